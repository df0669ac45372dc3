package murre.histories.read;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.History;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Origin;
import murre.data.Words;
import murre.family.Family;
import murre.histories.rows.DistinctRows;
import murre.histories.rows.ReadRequest;
import murre.histories.rows.RowMaker;
import murre.source.Input;
import murre.source.LedgerBuilder;
import murre.source.NamedParts;
import murre.source.ParsedRow;
import murre.source.Rows;
import murre.source.Tally;
import murre.table.Condition;
import murre.table.Dates;
import murre.table.Identity;
import murre.table.ReadingLog;
import murre.table.Table;
import murre.table.TimeLabels;

/**
 * unmarked's long form: a row for each visit to a site.
 *
 * @param species the position of its column, or −1; likewise the season
 * @param when that of the visit's number or date, or −1 to take the visits in the order of their lines
 * @param carried those of the covariates
 * @param pooled that of a column of years or seasons that the model does not use, or −1
 * @param seen the characters that mean 1
 */
public record VisitTable(
        Table table,
        Family family,
        int site,
        int species,
        int season,
        int when,
        int response,
        Dates dates,
        Condition keep,
        int[] carried,
        int pooled,
        String seen)
        implements Rows.Parser {
    // The topics of the tallies of a first look at the sites.
    private static final String SEASON = "season";
    private static final String VISITS = "visits";
    private static final String BY_VISIT = "changes by visit";
    private static final String BY_SEASON = "changes by season";

    private static int find(List<String> names, String stated, String... usual) {
        return Table.position(names, stated.isEmpty() ? List.of(usual) : List.of(stated));
    }

    private static int response(List<String> names, ReadRequest request) {
        List<String> stated = request.data().history();
        return stated.size() == 1
                ? Table.position(names, stated.get(0))
                : stated.isEmpty() ? find(names, "", "y", "response", "count", "detected") : -1;
    }

    public static boolean recognises(List<String> names, ReadRequest request) {
        return !request.family().units().marked()
                && find(names, request.data().site(), "site", "sitename") >= 0
                && (!request.data().site().isEmpty()
                        || find(names, request.data().encounters().date(), "visit", "date") >= 0)
                && response(names, request) >= 0
                && names.stream().noneMatch(name -> name.matches("(?i)y[._ -]?\\d+|ch"));
    }

    public static DistinctRows read(Input input, Table table, List<String> below, long[] skipped, ReadRequest request) {
        List<String> names = table.names();
        String source = input.origin().files().get(0);
        String date = request.data().encounters().date();
        String session = request.data().session();
        if (!session.isEmpty() && !request.family().hasSeasons()) {
            throw new InputException(
                    "data.session does not apply to model = " + request.family().name() + ", which has one season.");
        }
        int site = find(names, request.data().site(), "site", "sitename");
        int season = !session.isEmpty()
                ? Table.required("data.session", session, names, source)
                : request.family().hasSeasons() ? find(names, "", "season", "year") : -1;
        int when = date.isEmpty() ? find(names, "", "visit", "date") : Table.required("data.date", date, names, source);
        if (when < 0) {
            request.note(
                    "A site's visits are taken in the order of their rows. data.date names a column that orders them.");
        }
        int response = response(names, request);
        List<String> times = table.sample(below).stream()
                .map(row -> when < 0 ? "" : row.get(when))
                .toList();
        Dates dates = request.data().encounters().dates(times, request.log());
        Condition keep = request.keep(names, input.origin().name());
        int[] carried = IntStream.range(0, names.size())
                .filter(i -> i != site && i != response && request.wants(names.get(i)))
                .filter(i -> !names.get(i).matches("(?i)visit|season"))
                .toArray();
        int year = request.family().hasSeasons() ? -1 : find(names, "", "season", "year");
        int pooled = year == when || year == site ? -1 : year;
        VisitTable parser = new VisitTable(
                table,
                request.family(),
                site,
                request.data().species().isEmpty()
                        ? -1
                        : Table.required("data.species", request.data().species(), names, source),
                season,
                when,
                response,
                dates,
                keep,
                carried,
                pooled,
                request.data().rows().seen());
        ReadingLog log = request.log();
        log.columns(source, names);
        Map.of("site", site, "season", season, "order of visits", when, "response", response)
                .forEach((role, position) -> log.role(source, role, names, position));
        log.role(
                source,
                "covariate",
                names,
                Arrays.stream(carried)
                        .filter(i -> request.analysis().covariates().stream().anyMatch(names.get(i)::equalsIgnoreCase))
                        .toArray());
        log.role(source, "filter", names, keep.positions());
        Rows parts = input.lines(skipped).parse(parser);
        LedgerBuilder ledger = request.ledger(input.origin());
        ledger.add(parts);
        ledger.requireRows();
        if (ledger.tallies(SEASON).size() > 1) {
            log.warn(pooledSeasons(source, names.get(pooled), ledger, request));
        }
        // This look at the sites keeps only its own tallies, since the next one says again what is doubtful in their
        // names.
        LedgerBuilder scan = request.ledger(input.origin());
        scan.add(parts.assembled(
                Visit::read, new NamedParts<>(names.get(site), Identity::key, input.origin(), parser::scan)));
        Wide wide = parser.wide(input.origin(), scan, request);
        Rows sites =
                parts.assembled(Visit::read, new NamedParts<>(names.get(site), Identity::key, input.origin(), wide));
        ledger.add(sites);
        String layout = "a table with a row for each visit, " + table.fields().description();
        return DistinctRows.finish(wide.maker, sites, List.of(), ledger.build(log), layout, Double.NaN);
    }

    private static String pooledSeasons(String source, String column, LedgerBuilder ledger, ReadRequest request) {
        return source + " has the " + column + "s "
                + Words.list(ledger.tallies(SEASON).keySet()) + ", but model = "
                + request.family().name()
                + " takes all visits to a site as one season, in which nothing changes there. If a site was visited in several, choose one under data.keep."
                + column + ", or give each site and " + column + " a name of its own.";
    }

    @Override
    public List<ParsedRow> parse(String text, long line) {
        List<String> values = table.values(text);
        if (values.isEmpty() || !keep.unmet(values::get).isEmpty()) {
            return values.isEmpty() ? List.of() : List.of(Tally.accepted(keep.reasonToFilter(values::get), line));
        }
        for (int position : new int[] {site, species, season, when}) {
            if (position >= 0 && values.get(position).isEmpty()) {
                throw new InputException(table.names().get(position) + " is missing.");
            }
        }
        double time = when < 0 ? 0 : Words.parse(values.get(when));
        if (numbered() && !(time == Math.rint(time) && time >= 1 && time <= History.MOST_OCCASIONS)) {
            throw new InputException("visit is " + Words.quote(values.get(when))
                    + ", but should be a whole number from 1 to " + History.MOST_OCCASIONS + ".");
        }
        String unit = Identity.likeness(Identity.key(values.get(site)))
                + (species < 0 ? "" : "\t" + Identity.key(values.get(species)));
        ParsedRow visit = new Visit(
                        values.get(site),
                        season < 0 ? "" : Identity.key(values.get(season)),
                        Double.isNaN(time)
                                ? (double) dates.parse(values.get(when)).middle()
                                : time,
                        HistoryColumns.cell(
                                table.names().get(response), values.get(response), values.get(response), family, seen),
                        Arrays.stream(carried).mapToObj(values::get).toList(),
                        line)
                .partOf(unit);
        return pooled < 0 ? List.of(visit) : List.of(visit, Tally.of(SEASON, values.get(pooled), line));
    }

    /** A number gives a visit its place. Dates give only the order. */
    private boolean numbered() {
        return when >= 0 && table.names().get(when).equalsIgnoreCase("visit");
    }

    /** A site's visits, by season and then by their place in it. Of two that claim one place, the later is left out. */
    private Map<String, Map<Integer, Visit>> arrange(List<Visit> site) {
        Map<String, Map<Integer, Visit>> seasons = new HashMap<>();
        site.stream().sorted(Comparator.comparingDouble(Visit::time)).forEachOrdered(visit -> {
            Map<Integer, Visit> visits = seasons.computeIfAbsent(visit.season(), label -> new TreeMap<>());
            visits.putIfAbsent(numbered() ? (int) visit.time() - 1 : visits.size(), visit);
        });
        return seasons;
    }

    /** A first look at a site: its seasons, its visits, and which covariates change. */
    private List<ParsedRow> scan(List<Visit> site) {
        List<ParsedRow> found = new ArrayList<>();
        long line = site.get(0).line();
        arrange(site).forEach((label, visits) -> {
            found.add(Tally.of(SEASON, label, line));
            found.add(Tally.of(VISITS, Integer.toString(Collections.max(visits.keySet()) + 1), line));
            changing(visits.values()).forEach(covariate -> found.add(Tally.of(BY_VISIT, covariate, line)));
        });
        changing(site).forEach(covariate -> found.add(Tally.of(BY_SEASON, covariate, line)));
        return found;
    }

    /** The numbers of the covariates that differ between some visits. */
    private Stream<String> changing(Collection<Visit> visits) {
        return IntStream.range(0, carried.length)
                .filter(i -> known(visits.stream(), i).distinct().count() > 1)
                .mapToObj(Integer::toString);
    }

    private static Stream<String> known(Stream<Visit> visits, int covariate) {
        return visits.map(visit -> visit.values().get(covariate)).filter(value -> !value.isEmpty());
    }

    /** Numbers put seasons in order, and so do their levels under {@code data.groups}. */
    private List<String> inOrder(Set<String> found, Origin origin, ReadRequest request) {
        List<String> sorted = found.stream()
                .sorted(Comparator.comparingDouble(Words::parse).thenComparing(Comparator.naturalOrder()))
                .toList();
        if (sorted.size() < 2) {
            return sorted;
        }
        String name = table.names().get(season);
        String remedy = "List them in order, as in data.groups { " + name + " = [...] }.";
        List<String> declared = request.data().levels().getOrDefault(name, List.of()).stream()
                .map(Identity::key)
                .toList();
        if (!declared.isEmpty()) {
            if (!declared.containsAll(found)) {
                throw new InputException(origin.name() + " has the seasons " + Words.list(sorted)
                        + ", but data.groups lists " + Words.list(declared) + ".");
            }
            return declared;
        }
        if (sorted.stream().anyMatch(label -> Double.isNaN(Words.parse(label)))) {
            request.log()
                    .warn("The seasons " + Words.list(sorted)
                            + " are taken in alphabetical order, which may not be their order in time. " + remedy);
        }
        Dates.intervals(
                sorted,
                sorted.size() - 1,
                gaps -> request.log()
                        .warn(
                                "The years " + Words.list(sorted)
                                        + " are not consecutive, but the model takes one step from each to the next. To allow for a missing year, list all under data.groups."));
        return new LocatedText("", origin.name()).read(none -> TimeLabels.unwrapped(sorted, false, remedy));
    }

    private Wide wide(Origin origin, LedgerBuilder ledger, ReadRequest request) {
        List<String> seasons = inOrder(ledger.tallies(SEASON).keySet(), origin, request);
        int visits = ledger.tallies(VISITS).keySet().stream()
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
                    family.seasons(count),
                    IntStream.range(0, count).map(t -> t / visits).toArray())) {
                throw new InputException(origin.name() + " has the seasons " + Words.list(seasons)
                        + ", so data.seasons should be " + seasons.size() + ".");
            }
            request.note("The seasons " + Words.list(seasons) + " are numbered from 1, with room for " + visits
                    + " visits in each.");
        }
        List<String> names = new ArrayList<>(
                List.of(request.data().site().isEmpty() ? "site" : table.names().get(site)));
        List<Wide.Cell> cells = new ArrayList<>();
        for (int i = 0; i < carried.length; i++) {
            String label = Integer.toString(i);
            int span = ledger.tallies(BY_VISIT).containsKey(label)
                    ? 1
                    : ledger.tallies(BY_SEASON).containsKey(label) ? visits : count;
            for (int from = 0; from < count; from += span) {
                names.add(table.names().get(carried[i]) + (span == count ? "" : "." + (from / span + 1)));
                cells.add(new Wide.Cell(i, from, from + span));
            }
        }
        IntStream.range(0, table.names().size())
                .filter(i -> !request.everything()
                        && IntStream.concat(IntStream.of(site, season, when, response), Arrays.stream(carried))
                                .noneMatch(own -> own == i))
                .forEach(i -> names.add(table.names().get(i)));
        return new Wide(this, RowMaker.of(origin, count, List.of(), names, 0, request), seasons, visits, cells);
    }

    /** Makes a site's row of the wide table, which has its name and then the {@code cells}. */
    private record Wide(VisitTable form, RowMaker maker, List<String> seasons, int visits, List<Cell> cells)
            implements Rows.Assembler<Visit> {
        /** A column that holds a covariate's value for a range of visits. */
        record Cell(int covariate, int from, int to) implements Serializable {}

        @Override
        public List<ParsedRow> assemble(List<Visit> site) {
            SortedMap<Integer, Visit> placed = new TreeMap<>();
            form.arrange(site)
                    .forEach((label, own) ->
                            own.forEach((place, visit) -> placed.put(seasons.indexOf(label) * visits + place, visit)));
            char[] code = ".".repeat(seasons.size() * visits).toCharArray();
            placed.forEach((t, visit) -> code[t] = visit.symbol());
            IntFunction<String> values =
                    column -> column == 0 ? site.get(0).name() : value(placed, cells.get(column - 1));
            String dropped = maker.reasonToDrop(values);
            List<ParsedRow> rows = new ArrayList<>();
            for (Visit visit : site) {
                if (placed.containsValue(visit)) {
                    rows.add(Tally.accepted(dropped, visit.line()));
                } else {
                    rows.add(Tally.rejected(visit.line()));
                    rows.add(new ParsedRow.BadLine(
                            "the site " + Words.quote(visit.name()) + " already has a row for this visit."
                                    + (form.species < 0
                                            ? " If the rows are of several species, set data.species."
                                            : ""),
                            true,
                            visit.line()));
                }
            }
            maker.row(
                            new String(code),
                            dropped.isEmpty() ? 1 : 0,
                            values,
                            site.get(0).line())
                    .ifPresent(rows::add);
            return rows;
        }

        private static String value(SortedMap<Integer, Visit> placed, Cell cell) {
            return known(placed.subMap(cell.from, cell.to).values().stream(), cell.covariate)
                    .findFirst()
                    .orElse("");
        }
    }
}
