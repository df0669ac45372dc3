package murre.histories.read;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Origin;
import murre.data.Words;
import murre.histories.encounters.EncounterTable;
import murre.histories.rows.DistinctRows;
import murre.histories.rows.ReadRequest;
import murre.histories.rows.RowMaker;
import murre.histories.rows.SiteGaps;
import murre.source.Input;
import murre.source.LedgerBuilder;
import murre.source.Lines;
import murre.source.ParsedRow;
import murre.source.Rows;
import murre.source.Tally;
import murre.table.Condition;
import murre.table.ReadingLog;
import murre.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * The parser for a table of histories. The small-file path and Spark's tasks run the same one.
 *
 * @param yearly whether they are {@link YearlyRecoveries}
 * @param counts the positions of the columns of counts: none, one, or in E-SURGE's format one for each group
 * @param removal the position of E-SURGE's column that marks animals which were not released, or −1
 */
public record HistoryTable(
        Table table,
        HistoryColumns history,
        boolean yearly,
        int[] counts,
        int removal,
        Condition keep,
        RowMaker maker,
        @Nullable RepeatedNames repeats)
        implements Rows.Parser {
    private static final String GROUP = "group";

    static DistinctRows read(Input input, Table table, List<String> below, long[] skipped, ReadRequest request) {
        Lines lines = input.lines(skipped);
        HistoryTable parser = detect(input.origin(), table, below, lines, request);
        Rows parsed = lines.parse(parser);
        LedgerBuilder ledger = request.ledger(input.origin());
        ledger.add(parsed);
        SiteGaps.review(
                ledger,
                IntStream.range(0, parser.maker.occasions().count()).toArray(),
                parser.maker.occasions().labels(),
                request.log());
        if (parser.repeats != null) {
            parser.repeats.review(ledger, request.log());
        }
        return DistinctRows.finish(
                parser.maker, parsed, List.of(), ledger.build(request.log()), parser.layout(), Double.NaN);
    }

    /** Works out the layout from the lines below the header. */
    private static HistoryTable detect(
            Origin origin, Table written, List<String> below, Lines lines, ReadRequest request) {
        String source = origin.files().get(0);
        LocatedText header = new LocatedText("", source + " line " + Math.max(1, written.line()));
        List<String> plain = new ArrayList<>(written.names());
        plain.replaceAll(name -> name.replaceFirst("(?i)^\\$COV:", ""));
        Table table = new Table(written.fields(), plain, written.line(), written.rowNames());
        HistoryColumns found = header.read(none -> HistoryColumns.find(
                table, below, request.data().history(), request.analysis().covariates(), request.family()));
        HistoryColumns history =
                request.family().fields().isPresent() ? found.measured(table, lines, request.family()) : found;
        int frequency = header.read(none -> Table.position(table.names(), "freq"));
        int[] counts = frequency >= 0 ? new int[] {frequency} : table.starting("S:");
        int removal = Arrays.stream(table.starting("RC:")).findFirst().orElse(-1);
        List<String> names = new ArrayList<>(table.names());
        Stream.of(counts, history.positions(), new int[] {removal})
                .flatMapToInt(Arrays::stream)
                .filter(position -> position >= 0)
                .forEach(position -> names.set(position, ""));
        if (counts.length > 1) {
            names.add(GROUP);
        }
        List<LocatedText> codes = codes(table, history, below, source, request);
        boolean yearly = YearlyRecoveries.detect(
                history, codes.stream().map(LocatedText::text).toList(), source, request);
        LocatedText first = typical(codes, request);
        List<String> labels = history.labels();
        if (yearly) {
            first = new LocatedText(
                    YearlyRecoveries.pairs("1" + "0".repeat(history.positions().length - 1), request.family()),
                    first.where());
            labels = labels.stream()
                    .limit(request.family().notation().occasions(first.text()))
                    .toList();
        }
        Condition keep = request.keep(names, source);
        ReadingLog log = request.log();
        log.columns(source, table.names());
        log.role(source, "history", table.names(), history.positions());
        log.role(source, "count", table.names(), counts);
        log.role(source, "not released", table.names(), removal);
        RowMaker maker = RowMaker.of(origin, first, labels, names, request);
        log.role(source, "filter", names, keep.positions());
        if (!request.family().units().marked()
                && maker.occasions().count() == 1
                && !request.analysis().specification().fixed().containsKey("p")) {
            warnOfVisits(table, below, source, log);
        }
        if (request.family().hasSeasons()) {
            log.unused(source).stream()
                    .filter(name -> name.matches("(?i)year|season"))
                    .forEach(
                            name -> log.warn(
                                    "The column " + name + " of " + source
                                            + " was not used: each row was read as a site of its own, with all its seasons side by side. If a row is one season of a site, give the table a row for each visit, with the columns site, season, visit and y."));
        }
        return new HistoryTable(
                table, history, yearly, counts, removal, keep, maker, repeats(table.names(), history, maker, request));
    }

    /** A table of sites with one visit each may be a table of visits whose column of sites was not recognised. With p fixed, one visit is meant. */
    private static void warnOfVisits(Table table, List<String> below, String source, ReadingLog log) {
        List<List<String>> rows = table.sample(below);
        List<String> repeating = log.unused(source).stream()
                .filter(name -> rows.stream()
                                .map(row -> row.get(table.names().indexOf(name)))
                                .distinct()
                                .count()
                        < rows.size())
                .toList();
        if (!repeating.isEmpty()) {
            log.warn("Each row of " + source
                    + " was read as a site with one visit. If the rows are visits, name the column of sites under data.site. These columns have repeated values: "
                    + Words.list(repeating) + ".");
        }
    }

    /** The check of the column that names the units, unless there is none, or a formula groups the rows by it. */
    private static @Nullable RepeatedNames repeats(
            List<String> names, HistoryColumns history, RowMaker maker, ReadRequest request) {
        String ring = request.data().encounters().ring();
        boolean marked = maker.family().units().marked();
        int column = !marked
                ? (maker.site() >= 0 && maker.site() < names.size() ? maker.site() : Table.position(names, "id"))
                : !ring.isEmpty()
                        ? Table.required(
                                "data.ring", ring, names, maker.origin().name())
                        : EncounterTable.RINGS.stream()
                                .flatMap(usual -> names.stream()
                                        .filter(name ->
                                                name.replaceAll("[\\s._-]", "").equalsIgnoreCase(usual)))
                                .mapToInt(names::indexOf)
                                .findFirst()
                                .orElse(-1);
        if (column >= 0 && !request.data().species().isEmpty()) {
            int species = Table.position(names, request.data().species());
            return new RepeatedNames(
                    new int[] {column, species},
                    names.get(column) + " with " + names.get(species),
                    maker.origin(),
                    "Each row counts as a species of its own towards richness. Keep one row for each species and site.");
        }
        if (column < 0 || request.analysis().covariates().stream().anyMatch(names.get(column)::equalsIgnoreCase)) {
            return null;
        }
        request.log().role(maker.origin().files().get(0), marked ? "ring" : "site", names, column);
        String remedy = marked
                ? "Each row is fitted as a different animal. If they are one, join its rows into one history."
                : "Each row is fitted as a different site, which has an effect of its own under (1 | id). To give the rows of one site one effect, use (1 | "
                        + (names.get(column).equalsIgnoreCase("id")
                                ? "site), and name the column site."
                                : names.get(column) + ").")
                        + " If each row is one species at a site, set data.species."
                        + (history.positions().length == 1 && !history.whole()
                                ? " If the rows are visits, set data.site."
                                : "");
        return new RepeatedNames(new int[] {column}, names.get(column), maker.origin(), remedy);
    }

    /** The histories on some lines. Having none is an error. */
    private static List<LocatedText> codes(
            Table table, HistoryColumns history, List<String> below, String source, ReadRequest request) {
        List<LocatedText> codes = new ArrayList<>();
        List<InputException> mistakes = new ArrayList<>();
        for (int i = 0; i < below.size(); i++) {
            LocatedText line = new LocatedText(below.get(i), source + " line " + (table.line() + i + 1));
            try {
                List<String> row = line.read(table::row);
                if (!row.isEmpty()) {
                    codes.add(new LocatedText(
                            line.read(text -> history.read(
                                    table,
                                    row,
                                    request.family(),
                                    request.data().rows().seen())),
                            line.where()));
                }
            } catch (InputException e) {
                mistakes.add(e);
            }
        }
        if (codes.isEmpty() && mistakes.isEmpty()) {
            throw new InputException(source + " has a header but no rows.");
        }
        if (codes.isEmpty()) {
            boolean guessed = !history.whole()
                    && request.family().fields().isEmpty()
                    && request.data().history().isEmpty()
                    && request.family().units().marked();
            throw new InputException(mistakes.get(0).getMessage()
                    + (guessed
                            ? " If these columns are no occasions, list those under data.history; or for a row per encounter, set data.ring and data.date."
                            : ""));
        }
        return codes;
    }

    /** The history that sets the number of occasions: the first of the commonest length, or simply the first if bad rows stop the run. */
    private static LocatedText typical(List<LocatedText> codes, ReadRequest request) {
        Map<Integer, Long> lengths =
                codes.stream().collect(Collectors.groupingBy(code -> code.text().length(), Collectors.counting()));
        return codes.stream()
                .max(Comparator.comparingLong(code -> request.data().rows().rejecting()
                        ? lengths.getOrDefault(code.text().length(), 0L)
                        : 0))
                .orElseThrow();
    }

    public String layout() {
        return (table.starting("H:").length > 0
                        ? "an E-SURGE headed file"
                        : maker.family().fields().isPresent()
                                ? "a table of " + maker.family().units().plural()
                                : history.whole()
                                        ? "a table with a column of histories"
                                        : "a table with a column for each occasion")
                + ", " + table.fields().description();
    }

    @Override
    public List<ParsedRow> parse(String text, long line) {
        List<String> row = table.row(text);
        if (row.isEmpty()) {
            return List.of();
        }
        String written = history.read(table, row, maker.family(), maker.seen());
        String code = yearly ? YearlyRecoveries.pairs(written, maker.family()) : written;
        if (yearly && code.indexOf('1') < 0 && written.indexOf('1') >= 0) {
            return List.of(Tally.accepted("ringed in the last year", line));
        }
        boolean bySite =
                maker.site() >= 0 && maker.effort() == null && maker.family().holdsRecaptures();
        List<ParsedRow> rows = new ArrayList<>(2);
        String filtered = null;
        for (int group = 0; group < Math.max(1, counts.length); group++) {
            int own = group;
            IntFunction<String> values =
                    position -> position < table.names().size() ? table.fields().value(row.get(position)) : group(own);
            String unkept = keep.reasonToFilter(values);
            String reason = unkept.isEmpty() ? maker.reasonToDrop(values) : unkept;
            // A line is used if any of its groups is.
            filtered = filtered == null || reason.isEmpty() ? reason : filtered;
            if (reason.isEmpty()) {
                int at = counts.length == 0 ? -1 : counts[own];
                double count = at < 0
                        ? 1
                        : inColumn(at, () -> RowMaker.count(table.fields().count(row.get(at))));
                boolean removed = removal >= 0 && inColumn(removal, () -> removed(values.apply(removal)));
                double signed = removed ? -Math.abs(count) : count;
                inColumn(history.whole() ? history.positions()[0] : -1, () -> maker.row(code, signed, values, line))
                        .ifPresent(made -> {
                            rows.add(made);
                            if (bySite) {
                                SiteGaps.tally(
                                        values.apply(maker.site()),
                                        made,
                                        maker.family().notation(),
                                        rows);
                            }
                        });
            }
        }
        rows.add(Tally.accepted(requireNonNull(filtered), line));
        if (repeats != null && filtered.isEmpty()) {
            repeats.tally(position -> table.fields().value(row.get(position)), line, rows);
        }
        return rows;
    }

    private String group(int number) {
        String label = table.names().get(counts[number]).substring(2).strip();
        return label.isEmpty() ? Integer.toString(number + 1) : label;
    }

    private static boolean removed(String value) {
        if (!value.matches("0|-1")) {
            throw new InputException(Words.quote(value) + " should be -1 (not released) or 0.");
        }
        return value.equals("-1");
    }

    private <T> T inColumn(int position, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw position < 0 ? e : e.at("column " + table.names().get(position));
        }
    }
}
