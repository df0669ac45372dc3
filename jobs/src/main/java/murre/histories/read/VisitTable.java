package murre.histories.read;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import murre.data.History;
import murre.data.InputException;
import murre.data.Origin;
import murre.data.Words;
import murre.family.Family;
import murre.family.SiteFamily;
import murre.histories.rows.DistinctRows;
import murre.histories.rows.ReadRequest;
import murre.histories.rows.RowMaker;
import murre.source.Input;
import murre.source.Ledger;
import murre.source.ParsedRow;
import murre.source.Rows;
import murre.table.Condition;
import murre.table.Dates;
import murre.table.Table;

/**
 * unmarked's long form: a row for each visit to a site.
 *
 * @param season the position of its column, or −1
 * @param when that of the visit's number or date
 * @param carried those of the covariates
 */
public record VisitTable(
        Table table,
        Family family,
        int site,
        int season,
        int when,
        int response,
        Dates dates,
        Condition keep,
        int[] carried)
        implements Rows.Parser {
    private static final String SEASON = "season ";
    private static final String VISITS = "visits ";
    private static final String BY_VISIT = "by visit ";
    private static final String BY_SEASON = "by season ";

    /** The first fields of a part; the covariates follow. */
    private static final int OWN_FIELDS = 3;

    private static int find(List<String> names, String... usual) {
        return Arrays.stream(usual)
                .mapToInt(name -> Table.position(names, name))
                .filter(position -> position >= 0)
                .findFirst()
                .orElse(-1);
    }

    private static int response(List<String> names, ReadRequest request) {
        List<String> stated = request.data().history();
        return stated.size() == 1
                ? Table.position(names, stated.get(0))
                : stated.isEmpty() ? find(names, "y", "response", "count", "detected") : -1;
    }

    public static boolean recognises(List<String> names, ReadRequest request) {
        return request.family() instanceof SiteFamily
                && find(names, "site", "sitename") >= 0
                && find(names, "visit", "date") >= 0
                && response(names, request) >= 0
                && names.stream().noneMatch(name -> name.matches("(?i)y[._ -]?\\d+|ch"));
    }

    public static DistinctRows read(Input input, Table table, List<String> below, long[] skipped, ReadRequest request) {
        List<String> names = table.names();
        int[] own = {
            find(names, "site", "sitename"),
            request.family().predictorNames().contains("gamma") ? find(names, "season", "year") : -1,
            find(names, "visit", "date"),
            response(names, request)
        };
        VisitTable parser = new VisitTable(
                table,
                request.family(),
                own[0],
                own[1],
                own[2],
                own[3],
                Dates.of(
                        request.data().encounters(),
                        table.sample(below).stream().map(row -> row.get(own[2])).toList(),
                        request.notes()),
                Condition.of(
                        "data.keep",
                        request.data().rows().keep(),
                        names,
                        input.origin().name()),
                IntStream.range(0, names.size())
                        .filter(i -> i != own[0]
                                && i != own[3]
                                && request.wants(names.get(i))
                                && !names.get(i).matches("(?i)visit|season"))
                        .toArray());
        Rows parts = input.lines(skipped).parse(parser);
        Ledger.Builder ledger =
                new Ledger.Builder(input.origin(), request.data().rows().rejecting());
        ledger.add(parts);
        ledger.add(parts.assembled(parser::survey));
        Wide wide = parser.wide(input.origin(), ledger, request);
        Rows sites = parts.assembled(wide);
        ledger.add(sites);
        return DistinctRows.finish(
                wide.maker,
                sites,
                List.of(),
                ledger.build(request.notes()),
                "a table with a row for each visit, " + table.fields().description(),
                Double.NaN);
    }

    @Override
    public List<ParsedRow> parse(String text, long line) {
        List<String> values = table.values(text);
        if (values.isEmpty() || !keep.unmet(values::get).isEmpty()) {
            return values.isEmpty()
                    ? List.of()
                    : List.of(ParsedRow.tally(Ledger.FILTERED + "by data.keep." + keep.unmet(values::get), line));
        }
        for (int position : new int[] {site, season, when}) {
            if (position >= 0 && values.get(position).isEmpty()) {
                throw new InputException(table.names().get(position) + " is missing.");
            }
        }
        double time = Words.parse(values.get(when));
        if (numbered() && !(time == Math.rint(time) && time >= 1 && time <= History.MOST_OCCASIONS)) {
            throw new InputException("visit is " + Words.quote(values.get(when))
                    + ", but should be a whole number from 1 to " + History.MOST_OCCASIONS + ".");
        }
        List<String> fields = new ArrayList<>(List.of(
                season < 0 ? "" : values.get(season),
                Double.toString(
                        Double.isNaN(time)
                                ? (double) dates.parse(values.get(when)).middle()
                                : time),
                values.get(response).isEmpty() ? "." : String.valueOf(family.symbol(values.get(response)))));
        Arrays.stream(carried).forEach(position -> fields.add(values.get(position)));
        return List.of(ParsedRow.part(values.get(site), fields, line));
    }

    /** A number gives a visit its place. Dates give only the order. */
    private boolean numbered() {
        return table.names().get(when).equalsIgnoreCase("visit");
    }

    /** A site's rows, by season and then by the place of the visit. Of two that claim one place, the later is left out. */
    private Map<String, Map<Integer, ParsedRow>> arrange(List<ParsedRow> parts) {
        Map<String, Map<Integer, ParsedRow>> seasons = new HashMap<>();
        parts.stream()
                .sorted(Comparator.comparingDouble(
                        part -> Double.parseDouble(part.fields().get(1))))
                .forEachOrdered(part -> {
                    Map<Integer, ParsedRow> visits =
                            seasons.computeIfAbsent(part.fields().get(0), label -> new TreeMap<>());
                    visits.putIfAbsent(
                            numbered() ? (int) Double.parseDouble(part.fields().get(1)) - 1 : visits.size(), part);
                });
        return seasons;
    }

    /** A first look at a site: its seasons, its visits, and which covariates change. */
    private List<ParsedRow> survey(List<ParsedRow> parts) {
        Set<String> found = new HashSet<>();
        arrange(parts).forEach((label, visits) -> {
            found.add(SEASON + label);
            found.add(VISITS + (Collections.max(visits.keySet()) + 1));
            IntStream.range(0, carried.length)
                    .filter(i -> changes(visits.values(), i))
                    .forEach(i -> found.add(BY_VISIT + i));
        });
        IntStream.range(0, carried.length).filter(i -> changes(parts, i)).forEach(i -> found.add(BY_SEASON + i));
        return found.stream()
                .map(what -> ParsedRow.tally(what, parts.get(0).line()))
                .toList();
    }

    private static boolean changes(Collection<ParsedRow> parts, int covariate) {
        return parts.stream()
                        .map(part -> part.fields().get(OWN_FIELDS + covariate))
                        .filter(value -> !value.isEmpty())
                        .distinct()
                        .count()
                > 1;
    }

    private Wide wide(Origin origin, Ledger.Builder ledger, ReadRequest request) {
        List<String> seasons = ledger.starting(SEASON).keySet().stream()
                .sorted(Comparator.comparingDouble(Words::parse).thenComparing(Comparator.naturalOrder()))
                .toList();
        int visits = ledger.starting(VISITS).keySet().stream()
                .mapToInt(Integer::parseInt)
                .max()
                .orElseThrow(() -> new InputException(origin.name() + " has no visits to use."));
        int count = visits * seasons.size();
        if (count > History.MOST_OCCASIONS) {
            throw new InputException(origin.name() + " has " + seasons.size() + " seasons of up to " + visits
                    + " visits, and the limit is " + History.MOST_OCCASIONS + " in all.");
        }
        if (season >= 0) {
            if (!Arrays.equals(
                    ((SiteFamily) family).seasons(count),
                    IntStream.range(0, count).map(t -> t / visits).toArray())) {
                throw new InputException(origin.name() + " has the seasons " + Words.list(seasons)
                        + ", so data.seasons should be " + seasons.size() + ".");
            }
            request.notes()
                    .accept("The seasons " + Words.list(seasons) + " are numbered from 1, with room for " + visits
                            + " visits in each.");
        }
        List<String> names = new ArrayList<>(List.of("site"));
        List<int[]> cells = new ArrayList<>(List.of(new int[0]));
        for (int i = 0; i < carried.length; i++) {
            int span = ledger.count(BY_VISIT + i) > 0 ? 1 : ledger.count(BY_SEASON + i) > 0 ? visits : count;
            for (int from = 0; from < count; from += span) {
                names.add(table.names().get(carried[i]) + (span == count ? "" : "." + (from / span + 1)));
                cells.add(new int[] {i, from, from + span});
            }
        }
        IntStream.range(0, table.names().size())
                .filter(i -> !request.everything()
                        && IntStream.concat(IntStream.of(site, season, when, response), Arrays.stream(carried))
                                .noneMatch(own -> own == i))
                .forEach(i -> names.add(table.names().get(i)));
        return new Wide(this, RowMaker.of(origin, count, List.of(), names, request), seasons, visits, cells);
    }

    /**
     * Makes a site's row of the wide table.
     *
     * @param cells for each of its columns after the name: the covariate, and the visits from and to which it holds
     */
    private record Wide(VisitTable form, RowMaker maker, List<String> seasons, int visits, List<int[]> cells)
            implements Rows.Assembler {
        @Override
        public List<ParsedRow> assemble(List<ParsedRow> parts) {
            Map<Integer, ParsedRow> placed = new TreeMap<>();
            form.arrange(parts)
                    .forEach((label, own) ->
                            own.forEach((visit, part) -> placed.put(seasons.indexOf(label) * visits + visit, part)));
            char[] code = ".".repeat(seasons.size() * visits).toCharArray();
            placed.forEach((t, part) -> code[t] = part.fields().get(2).charAt(0));
            List<ParsedRow> rows = new ArrayList<>();
            for (ParsedRow part : parts) {
                rows.add(ParsedRow.tally(placed.containsValue(part) ? Ledger.USED : Ledger.REJECTED, part.line()));
                if (!placed.containsValue(part)) {
                    rows.add(ParsedRow.bad(
                            ": the site " + Words.quote(part.unit()) + " already has a row for this visit.",
                            part.line()));
                }
            }
            IntFunction<String> values = column -> column == 0
                    ? parts.get(0).unit()
                    : IntStream.range(cells.get(column)[1], cells.get(column)[2])
                            .filter(placed::containsKey)
                            .mapToObj(
                                    t -> requireNonNull(placed.get(t)).fields().get(OWN_FIELDS + cells.get(column)[0]))
                            .filter(value -> !value.isEmpty())
                            .findFirst()
                            .orElse("");
            maker.row(new String(code), 1, values, parts.get(0).line()).ifPresent(rows::add);
            return rows;
        }
    }
}
