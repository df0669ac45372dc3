package murre.histories.encounters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Origin;
import murre.data.Words;
import murre.family.Family;
import murre.histories.rows.DistinctRows;
import murre.histories.rows.ReadRequest;
import murre.histories.rows.RowMaker;
import murre.histories.settings.EncounterSettings;
import murre.histories.settings.Season;
import murre.math.Indices;
import murre.source.Input;
import murre.source.LedgerBuilder;
import murre.source.ParsedRow;
import murre.source.Rows;
import murre.source.Tally;
import murre.source.UnitRow;
import murre.table.Condition;
import murre.table.Table;
import org.jspecify.annotations.Nullable;

/** Reads a line for each encounter, brings each bird's together, and makes its history. */
public final class EncounterReader {
    /** The topics of its tallies: the encounters that count, by year, and those under a replaced ring. */
    private static final String YEAR = "year";

    private static final String JOINED = "joined";
    private static final int LEAST_BIRDS = 20;

    private EncounterReader() {}

    /**
     * Turns a line into a part of its bird.
     *
     * @param carried the positions of the columns that go with it
     * @param replaced the first ring of a bird, by each later one
     */
    private record Parser(
            EncounterFormat format,
            int[] carried,
            int species,
            Condition keep,
            Condition keepRinged,
            Map<String, String> replaced,
            Season season,
            boolean usesDead)
            implements Rows.Parser {
        @Override
        public List<ParsedRow> parse(String text, long line) {
            EncounterFormat.Encounter one = format.read(text, true).orElse(null);
            if (one == null) {
                return List.of();
            }
            String ring = spelling(one.ring());
            List<String> values = one.values();
            String[] kept = new String[carried.length];
            Arrays.setAll(kept, place -> values.get(carried[place]));
            // Putting on a replacement is no ringing, but it shows that the bird was alive.
            boolean replacing = one.ringing() && replaced.containsKey(ring);
            boolean unknown = one.fate() == EncounterFormat.Fate.UNKNOWN;
            Sighting sighting = new Sighting(
                    replaced.getOrDefault(ring, ring),
                    line,
                    one.days(),
                    replacing && unknown ? EncounterFormat.Fate.ALIVE : one.fate(),
                    one.ringing() && !replacing,
                    keep.unmet(values::get),
                    keepRinged.unmet(values::get),
                    species < 0 ? "" : values.get(species),
                    Arrays.asList(kept));
            List<ParsedRow> rows = new ArrayList<>(3);
            rows.add(sighting);
            if (replaced.containsKey(ring)) {
                rows.add(Tally.of(JOINED, "", line));
            }
            boolean counts = sighting.unkept().isEmpty()
                    && sighting.misfit(season).isEmpty()
                    && (sighting.dead() ? usesDead : sighting.alive() || one.ringing());
            if (counts) {
                rows.add(Tally.of(YEAR, Integer.toString(season.year(one.days().from())), line));
            }
            return rows;
        }
    }

    /** Letter case, blanks and EURING's padding do not tell rings apart. */
    public static String spelling(String ring) {
        return ring.replace(" ", "").replace(".", "").toUpperCase(Locale.ROOT);
    }

    /** The first ring of a bird, by each later one. */
    public static Map<String, String> replaced(ReadRequest request) {
        return request.data()
                .encounters()
                .replaced()
                .map(path -> ReplacedRings.read(path, EncounterReader::spelling, request.notes()))
                .orElse(Map.of());
    }

    public static DistinctRows read(Input input, EncounterFormat format, long[] skipped, ReadRequest request) {
        EncounterSettings settings = request.data().encounters();
        Family family = request.family();
        String source = input.origin().name();
        List<String> names = format.names();
        requireFitting(format, request, source);
        int state = state(names, request, source);
        RingingTotals totals = settings.totals()
                .map(path -> new RingingTotals(path, names, request.notes()))
                .orElse(null);
        int[] groups = totals == null ? new int[0] : totals.positions();
        int[] carried = Indices.which(
                names.size(),
                i -> request.wants(names.get(i))
                        || i == state
                        || Arrays.stream(groups).anyMatch(group -> group == i));
        int[] places = IntStream.range(0, names.size())
                .map(i -> Math.max(-1, Arrays.binarySearch(carried, i)))
                .toArray();
        Parser parser = new Parser(
                format,
                carried,
                Table.position(names, "species"),
                request.keep(names, source),
                Condition.of("data.keep-ringed", settings.keepRinged(), names, source),
                replaced(request),
                settings.season(),
                family.notation().holdsRecoveries());
        Rows parts = input.lines(skipped).parse(parser);
        Origin origin = totals == null ? input.origin() : totals.after(input.origin());
        LedgerBuilder ledger = request.ledger(origin);
        ledger.add(parts);
        noteUnjoined(ledger, format, request, source);

        int[] years = years(ledger, totals, request, source);
        List<String> offered = Indices.list(
                names.size(),
                i -> i == state || (!request.everything() && places[i] < 0 && inUse(i, format, parser))
                        ? ""
                        : names.get(i));
        List<String> labels = IntStream.rangeClosed(years[0], years[1])
                .mapToObj(Integer::toString)
                .toList();
        RowMaker maker = RowMaker.of(origin, labels.size(), labels, offered, request);
        if (totals != null && !request.everything()) {
            IntStream.concat(Arrays.stream(maker.covariateColumns().positions()), IntStream.of(state))
                    .filter(position -> position >= 0)
                    .forEach(position -> totals.require(position, names.get(position)));
        }
        int[] groupPlaces = totals == null
                ? null
                : Arrays.stream(groups).map(i -> places[i]).toArray();
        int statePlace = state < 0 ? -1 : places[state];
        HistoryAssembler assembler = new HistoryAssembler(
                maker, settings.season(), years[0], format.marksRinging(), places, statePlace, groupPlaces);
        Rows birds = parts.assembled(Sighting::read, assembler);
        ledger.add(birds);
        List<UnitRow> restored = totals == null
                ? List.of()
                : totals.restore(ledger.tallies(HistoryAssembler.ENTERED), maker, years[0], state, request);
        double lone = totals != null || ledger.count(HistoryAssembler.ALL) < LEAST_BIRDS
                ? Double.NaN
                : (double) ledger.count(HistoryAssembler.LONE) / (double) ledger.count(HistoryAssembler.ALL);
        return DistinctRows.finish(maker, birds, restored, ledger.build(request.notes()), format.layout(), lone);
    }

    private static void noteUnjoined(LedgerBuilder ledger, EncounterFormat format, ReadRequest request, String source) {
        if (request.data().encounters().replaced().isPresent() && ledger.count(JOINED) == 0) {
            request.note("In " + source + ", no row has a new ring of data.replaced, so no rings were joined."
                    + (format instanceof EuringFormat ? " Write each with its scheme, as in GBT A12345." : ""));
        }
    }

    private static boolean inUse(int position, EncounterFormat format, Parser parser) {
        return Stream.of(format.structural(), parser.keep.positions(), parser.keepRinged.positions())
                .flatMapToInt(Arrays::stream)
                .anyMatch(own -> own == position);
    }

    private static void requireFitting(EncounterFormat format, ReadRequest request, String source) {
        if (!request.family().units().marked()) {
            throw new InputException(source + " holds encounters with ringed birds, but model = "
                    + request.family().name() + " needs visits to sites.");
        }
        for (String key : format instanceof EncounterTable
                ? List.<String>of()
                : List.of("ring", "date", "date-order", "dead", "ringing")) {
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

    /** The stated years; else from the first to the last with an encounter that counts. With totals, they start where those do. */
    private static int[] years(
            LedgerBuilder ledger, @Nullable RingingTotals totals, ReadRequest request, String source) {
        if (request.data().encounters().years().length > 0) {
            return request.data().encounters().years();
        }
        IntSummaryStatistics met = ledger.tallies(YEAR).keySet().stream()
                .mapToInt(Integer::parseInt)
                .summaryStatistics();
        IntSummaryStatistics ringed =
                totals == null ? met : totals.years(request.data()).summaryStatistics();
        int[] years = {ringed.getMin(), Math.max(met.getMax(), ringed.getMax())};
        if (years[0] >= years[1]) {
            throw new InputException(
                    source + " has encounters in " + (met.getCount() == 0 ? "no season" : "one season alone")
                            + " that pass data.keep and data.season, and a study needs two or more. A season needs dates that are exact to within it.");
        }
        return years;
    }
}
