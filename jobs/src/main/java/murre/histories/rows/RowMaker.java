package murre.histories.rows;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import murre.data.History;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Occasions;
import murre.data.Origin;
import murre.data.Words;
import murre.family.Family;
import murre.family.Notation;
import murre.histories.settings.RowSettings;
import murre.source.UnitRow;
import murre.table.Fields;
import murre.table.Table;
import org.jspecify.annotations.Nullable;

/** What every reader of histories does with one: checks it against the study, and keeps the needed covariates.
 *
 * @param site the position of the column that names a site, or −1
 * @param required the positions of the covariates without which a unit is set aside, by name
 */
public record RowMaker(
        Origin origin,
        Family family,
        Occasions occasions,
        boolean[] surveyed,
        CovariateColumns covariateColumns,
        @Nullable SiteColumns sites,
        int site,
        @Nullable Effort effort,
        Map<String, Integer> required,
        String seen,
        int padTo)
        implements Serializable {
    private static final String PADDING =
            "If a spreadsheet has dropped leading zeros, set data.pad-to to the full length.";

    /**
     * Sets up from a typical history of a file.
     *
     * @param labels the occasions' labels in the file, or none
     * @param names the file's columns, with an empty name for those of the history and the count
     */
    public static RowMaker of(
            Origin origin, LocatedText first, List<String> labels, List<String> names, ReadRequest request) {
        Family family = request.family();
        RowSettings settings = request.data().rows();
        String code = tidy(first.text(), settings.seen(), settings.padTo());
        int count = family.notation().occasions(code);
        int least = family.units().marked() ? 2 : 1;
        boolean sized = count >= least && count <= History.MOST_OCCASIONS;
        if (!settings.rejecting() || !sized) {
            first.read(text -> parse(family, code, true));
        }
        if (!sized) {
            throw first.mistake(Words.quote(code) + " has " + count + (count == 1 ? " occasion" : " occasions")
                    + ", but a study needs from " + least + " to " + History.MOST_OCCASIONS + ". " + PADDING);
        }
        first.read(text -> family.seasons(count));
        return of(
                origin,
                count,
                labels.size() == count ? labels : List.of(),
                names,
                request.site(names, origin.name()),
                request);
    }

    /** Sets up for a study with {@code count} occasions, as a file of encounters or visits gives it. */
    public static RowMaker of(
            Origin origin, int count, List<String> labels, List<String> names, int site, ReadRequest request) {
        return of(origin, Timeline.of(count, labels, request.analysis(), request.log()), names, site, request);
    }

    /** Sets up for a study whose occasions have been worked out. */
    public static RowMaker of(Origin origin, Occasions occasions, List<String> names, int site, ReadRequest request) {
        CovariateColumns selection = request.everything()
                ? CovariateColumns.all(names)
                : new LocatedText("", origin.name())
                        .read(none ->
                                CovariateColumns.of(names, request.analysis().covariates(), occasions));
        Effort effort = request.data()
                .effort()
                .map(file -> Effort.read(file, occasions, request))
                .orElse(null);
        if (effort != null) {
            if (site < 0) {
                throw new InputException(
                        "data.effort needs a column of sites in " + origin.name() + ". Name it under data.site.");
            }
            for (String name : effort.covariates()) {
                if (selection.covariates().containsKey(name)) {
                    throw new InputException(Words.quote(name) + " is a column of both " + origin.name() + " and "
                            + effort.source() + ". Rename one.");
                }
            }
            selection = selection.and(effort.covariates(), occasions.labels(), request.everything());
        }
        SiteColumns sites = request.family().units().named() && !request.everything()
                ? new SiteColumns(site >= 0 ? site : Table.position(names, "id"), selection.byOccasion())
                : null;
        if (!request.data().species().isEmpty()) {
            Table.required("data.species", request.data().species(), names, origin.name());
            if (site < 0) {
                throw new InputException(
                        "data.species needs a column of sites in " + origin.name() + ". Name it under data.site.");
            }
        }
        int usedSite = sites != null ? sites.name() : effort != null ? site : -1;
        String file = origin.files().get(0);
        request.log().role(file, "site", names, usedSite);
        request.log().role(file, "covariate", names, selection.positions());
        RowSettings rows = request.data().rows();
        List<String> unread = selection.unread().stream()
                .filter(name -> names.indexOf(name) != usedSite)
                .filter(name -> rows.keep().keySet().stream().noneMatch(name::equalsIgnoreCase))
                .toList();
        boolean[] surveyed = Timeline.surveyed(occasions, request.data());
        CovariateColumns columns = new CovariateColumns(selection.positions(), selection.covariates(), unread);
        return new RowMaker(
                origin,
                request.family(),
                occasions,
                surveyed,
                columns,
                sites,
                site,
                effort,
                required(names, origin, request),
                rows.seen(),
                rows.padTo());
    }

    private static Map<String, Integer> required(List<String> names, Origin origin, ReadRequest request) {
        Map<String, Integer> required = new TreeMap<>();
        for (LocatedText name : request.data().dropMissing()) {
            required.put(
                    name.text(), name.read(text -> Table.required("data.drop-missing", text, names, origin.name())));
        }
        return required;
    }

    /** Why {@code data.drop-missing} sets a unit aside, as the ledger words it; or the empty string. */
    public String reasonToDrop(IntFunction<String> values) {
        for (Map.Entry<String, Integer> covariate : required.entrySet()) {
            if (values.apply(covariate.getValue()).isEmpty()) {
                return "by data.drop-missing, for lack of " + covariate.getKey();
            }
        }
        return "";
    }

    private static String tidy(String written, String seen, int padTo) {
        String code = written.isEmpty() || written.indexOf('+') > 0
                ? written
                : "0".repeat(Math.max(0, padTo - written.length())) + written;
        for (int i = 0; i < seen.length(); i++) {
            code = code.replace(seen.charAt(i), '1');
        }
        return code;
    }

    private static History parse(Family family, String code, boolean released) {
        if (code.isEmpty()) {
            throw new InputException("the history is missing.");
        }
        if (Fields.mangled(code)) {
            throw new InputException(
                    Words.quote(code)
                            + " is a history that a spreadsheet has turned into a number. Its last digits are lost, so export it again with the column as text.");
        }
        return family.parse(code, released);
    }

    /** A count from a file. Negative means not released. */
    public static double count(String text) {
        double count = Words.parse(text);
        if (!(Math.abs(count) <= UnitRow.MOST_UNITS)) {
            throw new InputException("the count " + Words.quote(text) + " is not a number of animals.");
        }
        return count;
    }

    /**
     * Checks a history. A count of zero stands for no animal, and gives no row.
     *
     * @param values gives the value in each column of the file
     */
    public Optional<UnitRow> row(String written, double count, IntFunction<String> values, long line) {
        return row(written, count, values, occasion -> values.apply(site), line);
    }

    /** The same for an animal that may move. {@code whereabouts} gives its site at each occasion. */
    public Optional<UnitRow> row(
            String written, double count, IntFunction<String> values, IntFunction<String> whereabouts, long line) {
        String code = tidy(written, seen, padTo);
        Notation notation = family.notation();
        if (code.length() != notation.length(occasions.count())) {
            parse(family, code, true);
            throw new InputException(Words.quote(code) + " has " + notation.occasions(code)
                    + " occasions, but earlier rows have " + occasions.count() + ". " + PADDING);
        }
        if (count == 0) {
            return Optional.empty();
        }
        char[] symbols = code.toCharArray();
        for (int t = 0; t < surveyed.length; t++) {
            int at = notation.livePosition(t);
            if (!surveyed[t] && symbols[at] > '0') {
                throw new InputException(Words.quote(code) + " has a capture at occasion "
                        + occasions.labels().get(t) + ", which data.unsurveyed says had no survey.");
            }
            symbols[at] = !surveyed[t] && symbols[at] == '0' ? '.' : symbols[at];
        }
        List<String> kept = new ArrayList<>(covariateColumns.positions().length + 1);
        for (int position : covariateColumns.positions()) {
            kept.add(values.apply(position));
        }
        if (effort != null) {
            applyEffort(effort, symbols, whereabouts, kept);
        }
        if (sites != null) {
            sites.setAside(symbols, kept);
            kept.add(
                    sites.name() < 0
                            ? origin.files().size() > 1 ? origin.at(line) : Long.toString(line)
                            : values.apply(sites.name()));
        }
        History history = family.parse(new String(symbols), count > 0);
        return Optional.of(new UnitRow(history, kept, Math.abs(count), line));
    }

    /** Marks the occasions on which a unit's site was not run, and adds the covariates of the others. */
    private void applyEffort(Effort table, char[] symbols, IntFunction<String> whereabouts, List<String> kept) {
        int from = kept.size();
        kept.addAll(Collections.nCopies(table.covariates().size() * surveyed.length, ""));
        String place = whereabouts.apply(0);
        String[][] runs = table.of(place);
        for (int t = 0; t < surveyed.length; t++) {
            if (!whereabouts.apply(t).equals(place)) {
                place = whereabouts.apply(t);
                runs = table.of(place);
            }
            int at = family.notation().livePosition(t);
            if (runs[t] == null && symbols[at] > '0') {
                throw new InputException("there is a capture at the site " + Words.quote(place) + " at occasion "
                        + occasions.labels().get(t) + ", but " + table.source()
                        + " does not list the site as run then.");
            }
            symbols[at] = runs[t] == null ? '.' : symbols[at];
            for (int c = 0; runs[t] != null && c < runs[t].length; c++) {
                kept.set(from + c * surveyed.length + t, runs[t][c]);
            }
        }
    }

    /** The number of values that a row keeps. The last of a site's is its name. */
    public int columns() {
        return covariateColumns.positions().length
                + (effort == null ? 0 : effort.covariates().size() * surveyed.length)
                + (sites == null ? 0 : 1);
    }
}
