package murre.histories.rows;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
import org.jspecify.annotations.Nullable;

/** What every reader of histories does with one: checks it against the study, and keeps the needed covariates. */
public record RowMaker(
        Origin origin,
        Family family,
        Occasions occasions,
        boolean[] surveyed,
        CovariateColumns covariateColumns,
        @Nullable SiteColumns sites,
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
        return of(origin, count, family.notation().holdsRecoveries() ? List.of() : labels, names, request);
    }

    /** Sets up for a study with {@code count} occasions, as a file of encounters or visits gives it. */
    public static RowMaker of(Origin origin, int count, List<String> labels, List<String> names, ReadRequest request) {
        Occasions occasions = Timeline.of(count, labels, request.analysis(), request.notes());
        CovariateColumns selection = request.everything()
                ? CovariateColumns.all(names)
                : new LocatedText("", origin.name())
                        .read(none ->
                                CovariateColumns.of(names, request.analysis().covariates(), occasions));
        SiteColumns sites =
                request.family().units().named() && !request.everything() ? SiteColumns.of(names, selection) : null;
        RowSettings rows = request.data().rows();
        List<String> unread = selection.unread().stream()
                .filter(name -> sites == null || names.indexOf(name) != sites.name())
                .filter(name -> rows.keep().keySet().stream().noneMatch(name::equalsIgnoreCase))
                .toList();
        boolean[] surveyed = Timeline.surveyed(occasions, request.data());
        CovariateColumns columns = new CovariateColumns(selection.positions(), selection.covariates(), unread);
        return new RowMaker(origin, request.family(), occasions, surveyed, columns, sites, rows.seen(), rows.padTo());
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

    /** The number of values that a row keeps. The last of a site's is its name. */
    public int columns() {
        return covariateColumns.positions().length + (sites == null ? 0 : 1);
    }
}
