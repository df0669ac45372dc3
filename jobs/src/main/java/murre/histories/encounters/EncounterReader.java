package murre.histories.encounters;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Origin;
import murre.data.Words;
import murre.histories.rows.DistinctRows;
import murre.histories.rows.ReadRequest;
import murre.histories.rows.RowMaker;
import murre.histories.rows.SiteGaps;
import murre.histories.settings.EncounterSettings;
import murre.math.Indices;
import murre.settings.DataLocation;
import murre.source.Input;
import murre.source.LedgerBuilder;
import murre.source.Lines;
import murre.source.NamedParts;
import murre.source.ParsedRow;
import murre.source.Rows;
import murre.source.UnitRow;
import murre.source.UsedColumns;
import murre.table.Condition;
import murre.table.Identity;
import murre.table.QuotedLines;
import murre.table.Table;

/** Reads a line for each encounter, brings each bird's together, and makes its history. */
public final class EncounterReader {

    private static final int LEAST_BIRDS = 20;

    private EncounterReader() {}

    /** The first ring of a bird, by the {@link Identity#ring} of each later one. */
    public static Map<String, String> replaced(ReadRequest request) {
        return request.data()
                .encounters()
                .replaced()
                .map(path -> ReplacedRings.read(path, request.log()))
                .orElse(Map.of());
    }

    public static DistinctRows read(Input input, EncounterFormat format, long[] skipped, ReadRequest request) {
        EncounterSettings settings = request.data().encounters();
        String source = input.origin().name();
        List<String> names = format.names();
        requireFitting(format, request, source);
        int state = state(names, request, source);
        int site = request.site(names, source);
        int effortSite = request.data().effort().isPresent() ? site : -1;
        RingingTotals totals = settings.totals()
                .map(file -> new RingingTotals(file, names, request.log()))
                .orElse(null);
        int[] groups = totals == null ? new int[0] : totals.positions();
        int[] carried = Indices.which(
                names.size(),
                i -> request.wants(names.get(i))
                        || i == state
                        || i == effortSite
                        || Arrays.stream(groups).anyMatch(group -> group == i));
        int[] places = IntStream.range(0, names.size())
                .map(i -> Math.max(-1, Arrays.binarySearch(carried, i)))
                .toArray();
        int[] filled = settings.fillFromLater().stream()
                .mapToInt(name -> Table.required("data.fill-from-later", name, names, source))
                .toArray();
        SightingParser parser = parser(format, carried, site, source, request);
        List<String> offered =
                offered(parser, state, places, input.origin().files().get(0), request);

        Rows parts = parse(input, skipped, parser, request);
        Origin encounters = settings.recoveries()
                .map(file -> input.origin().and(file.name()))
                .orElse(input.origin());
        Origin origin =
                settings.totals().map(file -> encounters.and(file.name())).orElse(encounters);
        LedgerBuilder ledger = request.ledger(origin);
        ledger.add(parts);
        ledger.requireRows();
        noteUnjoined(ledger, format, request, source);
        EncounterReview.species(ledger, parser, source, request);
        DatedOccasions dated = DatedOccasions.of(ledger, totals, origin, source, request);
        SiteGaps.review(ledger, dated.numbers(), dated.labels(), request.log());
        RowMaker maker = RowMaker.of(origin, dated.occasions(request), offered, site, request);
        if (totals != null) {
            IntStream used = request.everything()
                    ? IntStream.empty()
                    : IntStream.concat(Arrays.stream(maker.covariateColumns().positions()), IntStream.of(state));
            IntStream.concat(used, IntStream.of(effortSite))
                    .filter(position -> position >= 0)
                    .forEach(position -> totals.require(position, names.get(position)));
        }
        int[] groupPlaces = totals == null
                ? null
                : Arrays.stream(groups).map(i -> places[i]).toArray();
        HistoryAssembler assembler =
                new HistoryAssembler(maker, parser, dated, places, state < 0 ? -1 : places[state], groupPlaces, filled);
        Rows birds = parts.assembled(Sighting::read, new NamedParts<>("ring", Identity::ring, origin, assembler));
        ledger.add(birds);
        if (dated.yearly()) {
            EncounterReview.season(ledger, request);
        }
        List<UnitRow> restored = totals == null
                ? List.of()
                : totals.restore(ledger.tallies(HistoryAssembler.ENTERED), maker, dated.numbers()[0], state, request);
        double lone = totals != null || ledger.count(HistoryAssembler.ALL) < LEAST_BIRDS
                ? Double.NaN
                : (double) ledger.count(HistoryAssembler.LONE) / (double) ledger.count(HistoryAssembler.ALL);
        return DistinctRows.finish(maker, birds, restored, ledger.build(request.log()), format.layout(), lone);
    }

    private static SightingParser parser(
            EncounterFormat format, int[] carried, int site, String source, ReadRequest request) {
        List<String> names = format.names();
        EncounterSettings settings = request.data().encounters();
        int species = Table.position(names, "species");
        Condition keep = request.keep(names, source);
        boolean reviewed =
                request.family().holdsRecaptures() && request.data().effort().isEmpty();

        return new SightingParser(
                format,
                carried,
                species,
                reviewed ? site : -1,
                keep.only(position -> position != species),
                keep.only(position -> position == species),
                Condition.of("data.keep-ringed", settings.keepRinged(), names, source),
                replaced(request),
                request.missing().stream().map(Identity::value).collect(Collectors.toSet()),
                settings.periods(request.family()),
                request.family().notation().holdsRecoveries());
    }

    /** Parses the lines of the main files, and then those of any file of recoveries. */
    private static Rows parse(Input input, long[] skipped, SightingParser parser, ReadRequest request) {
        DataLocation file = request.data().encounters().recoveries().orElse(null);
        if (file == null) {
            return input.lines(skipped).parse(parser);
        }
        List<String> lines = QuotedLines.of(file.text(request.log())).toList();
        EncounterTable table = EncounterTable.ofRecoveries(
                file, lines.subList(0, Math.min(lines.size(), Table.SAMPLE_LINES)), request);
        String name = file.name();
        request.log().columns(name, table.names());
        table.roles().forEach((role, positions) -> request.log().role(name, role, table.names(), positions));
        RecoveriesFile recoveries = RecoveriesFile.of(table, parser.format().names());
        SightingParser second = parser.of(recoveries);
        request.log()
                .role(
                        name,
                        "filter",
                        table.names(),
                        Arrays.stream(second.keep().positions())
                                .map(i -> recoveries.own()[i])
                                .toArray());
        long start = Origin.line(input.origin().files().size(), 0);
        List<Lines.Line> more = IntStream.range((int) table.table().line(), lines.size())
                .mapToObj(i -> new Lines.Line(start + i + 1, lines.get(i), false))
                .toList();
        return input.lines(skipped).and(more).parse(new TwoParsers(parser, second, start));
    }

    /** One parser for the lines before {@code start}, and another for the rest. */
    private record TwoParsers(Rows.Parser first, Rows.Parser second, long start) implements Rows.Parser {
        @Override
        public List<ParsedRow> parse(String text, long line) {
            return (line < start ? first : second).parse(text, line);
        }

        @Override
        public Optional<UsedColumns> columns() {
            return first.columns().map(columns -> columns.before(start));
        }
    }

    /** The columns that the histories may draw on, with an empty name for each that has another role alone. */
    private static List<String> offered(
            SightingParser parser, int state, int[] places, String file, ReadRequest request) {
        List<String> names = parser.format().names();
        Map<String, int[]> roles = new TreeMap<>(parser.format().roles());
        roles.put("state", new int[] {state});
        roles.put(
                "filter",
                Stream.of(parser.keep(), parser.keepSpecies(), parser.keepRinged())
                        .flatMapToInt(filter -> Arrays.stream(filter.positions()))
                        .toArray());
        request.log().columns(file, names);
        roles.forEach((role, positions) -> request.log().role(file, role, names, positions));
        Set<Integer> taken =
                roles.values().stream().flatMapToInt(Arrays::stream).boxed().collect(Collectors.toSet());
        return Indices.list(
                names.size(),
                i -> i == state || (!request.everything() && places[i] < 0 && taken.contains(i)) ? "" : names.get(i));
    }

    private static void noteUnjoined(LedgerBuilder ledger, EncounterFormat format, ReadRequest request, String source) {
        if (request.data().encounters().replaced().isPresent() && ledger.count(SightingParser.JOINED) == 0) {
            request.note("In " + source + ", no row has a new ring of data.replaced, so no rings were joined."
                    + (format instanceof EuringFormat ? " Write each with its scheme, as in GBT A12345." : ""));
        }
    }

    private static void requireFitting(EncounterFormat format, ReadRequest request, String source) {
        if (!request.family().units().marked() || request.family().fields().isPresent()) {
            throw new InputException(source + " holds encounters with ringed birds, but model = "
                    + request.family().name() + " needs "
                    + request.family()
                            .fields()
                            .map(fields -> "a table with the columns " + Words.list(fields.names()))
                            .orElse("visits to sites")
                    + ".");
        }
        for (String key : format instanceof EncounterTable
                ? List.<String>of()
                : List.of("ring", "date", "date-order", "dead", "ringing", "recovery-date", "recoveries")) {
            if (request.data().encounters().given().contains(key)) {
                throw new InputException("data." + key + " does not apply to " + source + ", because " + format.layout()
                        + " has its own field for that.");
            }
        }
    }

    private static int state(List<String> names, ReadRequest request, String source) {
        String stated = request.data().encounters().state();
        int position = Table.position(names, stated.isEmpty() ? "state" : stated);
        if (!request.family().holdsStates() && !stated.isEmpty()) {
            throw new InputException(
                    "data.state does not apply to model = " + request.family().name() + ".");
        }
        if (request.family().holdsStates() && position < 0) {
            throw new InputException("model = " + request.family().name()
                    + " needs the column that holds each encounter's state, as one letter or digit. Name it under"
                    + " data.state. " + source + " has " + Words.list(names) + ".");
        }
        return request.family().holdsStates() ? position : -1;
    }
}
