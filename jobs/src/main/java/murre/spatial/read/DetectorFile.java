package murre.spatial.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import murre.data.Column;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Doubles;
import murre.scr.CrossTable;
import murre.scr.Detectors;
import murre.scr.Session;
import murre.settings.DataLocation;
import murre.table.ReadingLog;
import murre.table.SmallTable;

/**
 * The detectors, from a table with a header or from secr's format.
 *
 * @param sessions for each detector, the one session that it belongs to, or empty for all
 * */
record DetectorFile(
        SmallTable table, Detectors detectors, List<String> sessions, Usage usage, Map<List<String>, Integer> byName) {
    static final int MOST_DETECTORS = 1_000_000;

    static DetectorFile read(TrappingSettings analysis, ReadingLog log) {
        DataLocation file = analysis.files().detectors();
        ColumnKeys keys = analysis.files().columns();
        String source = file.name();
        List<String> lines = SmallTable.lines(file.text(log));
        Optional<SmallTable> headed =
                SmallTable.withHeader(source, lines, keys.names("x", "detector"), file.missing(), log);
        SmallTable written = headed.orElseGet(() -> fromSecr(
                SmallTable.bare(source, lines, file.missing(), log),
                analysis.files().detectorColumns()));
        int session = keys.position(written, "session");
        SmallTable table = written.joined(session, analysis.levels().getOrDefault("session", List.of()));
        if (table.size() == 0 || table.size() > MOST_DETECTORS) {
            throw new InputException(source + " has " + Words.count(table.size()) + " detectors, but needs from 1 to "
                    + Words.count(MOST_DETECTORS) + ".");
        }
        int name = keys.required(table, "detector", "id", "name");
        List<String> names = table.texts(name);
        List<String> sessions = session < 0 ? Collections.nCopies(table.size(), "") : table.texts(session);
        Map<List<String>, Integer> byName = new HashMap<>();
        for (int row = 0; row < table.size(); row++) {
            Integer earlier = byName.put(List.of(sessions.get(row), names.get(row)), row);
            if (earlier != null) {
                throw table.mistake(
                        row,
                        "the detector " + Words.quote(names.get(row)) + " is already on line " + table.lines()[earlier]
                                + ".");
            }
        }
        Set<String> wanted = analysis.variables();
        wanted.removeAll(List.of("session", "x", "y"));
        double[] x = coordinates(table, keys.required(table, "x"));
        double[] y = coordinates(table, keys.required(table, "y"));
        Map<String, Column> covariates = table.covariates(wanted, analysis::columnType);
        Detectors detectors = new Detectors(source, names, x, y, table.lines(), CrossTable.steady(covariates));
        requireProjected(detectors, table);
        Usage usage = Usage.read(table, headed.isEmpty());
        DetectorFile read = new DetectorFile(table, detectors, sessions, usage, byName);
        return analysis.occasions() == 1 ? read.ofOneOccasion() : read;
    }

    /** The same detectors, in a study with one occasion. */
    DetectorFile ofOneOccasion() {
        return new DetectorFile(table, detectors, sessions, usage.ofOneOccasion(), byName);
    }

    private static double[] coordinates(SmallTable table, int position) {
        return Doubles.tabulate(
                table.size(), row -> table.number(row, position, value -> Math.abs(value) < 1e9, "a coordinate"));
    }

    /** Name, x and y; then usage as one word with a digit for each occasion, or a number for each occasion; then a slash and covariates. */
    private static SmallTable fromSecr(SmallTable bare, List<String> covariates) {
        if (bare.size() > 0
                && bare.rows().get(0).stream().skip(1).limit(2).allMatch(field -> Double.isNaN(Words.parse(field)))) {
            throw bare.mistake(
                    0,
                    "this is neither a header with the columns detector, x and y, nor a detector's name and position. If it is a header, name its columns under data.detector, data.x and data.y.");
        }
        // Words of 0 and 1 that differ in length are split too, so that the odd one is refused.
        boolean uneven = bare.rows().stream()
                                .filter(row -> row.size() > 3)
                                .map(row -> row.get(3).length())
                                .distinct()
                                .count()
                        > 1
                && bare.rows().stream()
                        .allMatch(row -> row.size() < 4 || row.get(3).matches("[01]+"));
        List<List<String>> rows = new ArrayList<>();
        List<String> names = new ArrayList<>(List.of("detector", "x", "y"));
        for (List<String> fields : bare.rows()) {
            int slash = fields.contains("/") ? fields.indexOf("/") : fields.size();
            List<String> row = new ArrayList<>(fields.subList(0, slash));
            if (row.size() == 4 && uneven) {
                row.addAll(row.remove(3).chars().mapToObj(Character::toString).toList());
            }
            List<String> rest = fields.subList(Math.min(slash + 1, fields.size()), fields.size());
            if (rows.isEmpty()) {
                IntStream.rangeClosed(1, row.size() - 3).forEach(occasion -> names.add("effort." + occasion));
                names.addAll(covariates);
                IntStream.rangeClosed(1, covariates.isEmpty() ? rest.size() : 0)
                        .forEach(number -> names.add("T" + number));
            }
            row.addAll(rest);
            rows.add(row);
        }
        return bare.named(names, rows);
    }

    /** A small, finely measured patch far from the origin, within the range of longitude and latitude, is in degrees. */
    private static void requireProjected(Detectors detectors, SmallTable table) {
        DoubleSummaryStatistics x = Arrays.stream(detectors.x()).summaryStatistics();
        DoubleSummaryStatistics y = Arrays.stream(detectors.y()).summaryStatistics();
        double extent = Math.max(x.getMax() - x.getMin(), y.getMax() - y.getMin());
        double offset = Math.max(Math.abs(x.getAverage()), Math.abs(y.getAverage()));
        boolean fine =
                Arrays.stream(detectors.x()).anyMatch(value -> Math.abs(value * 10 - Math.rint(value * 10)) > 1e-6);
        if (offset + extent / 2 <= 180
                && Math.min(Math.abs(x.getAverage()), Math.abs(y.getAverage())) <= 90
                && fine
                && offset > 2 * extent) {
            throw table.mistake(
                    0,
                    "the coordinates (" + Words.plain(detectors.x()[0]) + ", "
                            + Words.plain(detectors.y()[0]) + ") look like degrees. Project them"
                            + " to metres or km, as in UTM. If they are metres or km already, shift them so that they start near 0.");
        }
    }

    /** The detector with a name in a session, or −1. */
    int find(String session, String name) {
        return byName.getOrDefault(List.of(session, name), byName.getOrDefault(List.of("", name), -1));
    }

    /** The detector of a session at a position, or −1. */
    int find(String session, double x, double y) {
        return IntStream.range(0, detectors.count())
                .filter(j -> serves(j, session) && detectors.squaredDistance(j, x, y) < 1e-10)
                .findFirst()
                .orElse(-1);
    }

    boolean serves(int detector, String session) {
        return sessions.get(detector).isEmpty() || sessions.get(detector).equals(session);
    }

    /** A session with its effort. */
    Session session(String label, int occasions) {
        double[][] own = Arrays.stream(usage.effort())
                .map(row -> Doubles.tabulate(row.length, j -> serves(j, label) ? row[j] : 0))
                .toArray(double[][]::new);
        return new Session(
                label,
                IntStream.range(0, occasions)
                        .mapToObj(k -> own[usage.numbered() ? k : 0])
                        .toArray(double[][]::new));
    }
}
