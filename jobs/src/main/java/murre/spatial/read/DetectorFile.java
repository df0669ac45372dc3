package murre.spatial.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import murre.data.Column;
import murre.data.History;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Doubles;
import murre.scr.Detectors;
import murre.scr.Session;
import murre.table.SmallTable;

/**
 * The detectors, from a table with a header or from secr's format.
 *
 * @param sessions for each detector, the one session that it belongs to, or empty for all
 * @param effort by occasion and detector; one row applies to every occasion, unless the columns are numbered
 * @param numbered whether the rows of effort are one for each occasion
 */
record DetectorFile(
        SmallTable table,
        Detectors detectors,
        List<String> sessions,
        double[][] effort,
        boolean numbered,
        Map<List<String>, Integer> byName) {
    static final int MOST_DETECTORS = 1_000_000;
    private static final Pattern EFFORT = Pattern.compile("(?i)(effort|usage)[._ ]?(\\d{1,9})");

    static DetectorFile read(TrappingSettings analysis, Consumer<String> notes) {
        String source = SmallTable.source(analysis.files().detectors());
        List<String> lines = SmallTable.lines(SmallTable.text(analysis.files().detectors(), notes));
        SmallTable table = SmallTable.withHeader(source, lines, List.of("x", "detector"), notes)
                .orElseGet(() -> fromSecr(
                        SmallTable.bare(source, lines), analysis.files().detectorColumns()));
        if (table.size() == 0 || table.size() > MOST_DETECTORS) {
            throw new InputException(source + " has " + Words.count(table.size()) + " detectors, but needs from 1 to "
                    + Words.count(MOST_DETECTORS) + ".");
        }
        int name = table.required("detector", "trap", "trapid", "id", "name");
        int session = table.position("session");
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
        double[] x = column(table, table.required("x"), false);
        double[] y = column(table, table.required("y"), false);
        Map<String, Column> covariates = table.covariates(wanted, analysis::columnType);
        Detectors detectors = new Detectors(source, names, x, y, table.lines(), covariates);
        requireProjected(detectors, table);
        int[] numbered = effortColumns(table);
        int single = table.position("effort", "usage");
        double[][] effort = new double[Math.max(1, numbered.length)][table.size()];
        if (numbered.length > 0 || single >= 0) {
            Arrays.setAll(effort, k -> column(table, numbered.length > 0 ? numbered[k] : single, true));
        } else {
            Arrays.fill(effort[0], 1);
        }
        return new DetectorFile(table, detectors, sessions, effort, numbered.length > 0, byName);
    }

    private static double[] column(SmallTable table, int position, boolean effort) {
        return Doubles.tabulate(
                table.size(),
                row -> table.number(
                        row,
                        position,
                        value -> Math.abs(value) < 1e9 && (!effort || value >= 0),
                        effort
                                ? "one effort of 0 or more; effort by occasion goes in columns effort.1, effort.2 and so on"
                                : "a coordinate"));
    }

    private static int[] effortColumns(SmallTable table) {
        TreeMap<Integer, Integer> byOccasion = new TreeMap<>();
        for (int position = 0; position < table.names().size(); position++) {
            Matcher name = EFFORT.matcher(table.names().get(position));
            if (name.matches() && byOccasion.put(Integer.parseInt(name.group(2)), position) != null) {
                throw new InputException(
                        table.source() + " has two columns of effort for occasion " + name.group(2) + ".");
            }
        }
        if (!byOccasion.isEmpty()
                && (byOccasion.firstKey() != 1
                        || byOccasion.lastKey() != byOccasion.size()
                        || byOccasion.size() > History.MOST_OCCASIONS)) {
            throw new InputException(table.source() + " has effort for the occasions " + Words.list(byOccasion.keySet())
                    + ", which should be 1, 2, 3 and so on, up to at most " + History.MOST_OCCASIONS + ".");
        }
        return byOccasion.values().stream().mapToInt(Integer::intValue).toArray();
    }

    /** Name, x and y; then usage as one word of zeros and ones, or a number for each occasion; then a slash and covariates. */
    private static SmallTable fromSecr(SmallTable bare, List<String> covariates) {
        List<List<String>> rows = new ArrayList<>();
        List<String> names = new ArrayList<>(List.of("detector", "x", "y"));
        for (List<String> fields : bare.rows()) {
            int slash = fields.contains("/") ? fields.indexOf("/") : fields.size();
            List<String> row = new ArrayList<>(fields.subList(0, slash));
            if (row.size() == 4 && row.get(3).matches("[01]+")) {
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

    private boolean serves(int detector, String session) {
        return sessions.get(detector).isEmpty() || sessions.get(detector).equals(session);
    }

    /** A session with its effort. */
    Session session(String label, int occasions) {
        double[][] own = Arrays.stream(effort)
                .map(row -> Doubles.tabulate(row.length, j -> serves(j, label) ? row[j] : 0))
                .toArray(double[][]::new);
        return new Session(
                label,
                IntStream.range(0, occasions)
                        .mapToObj(k -> own[numbered ? k : 0])
                        .toArray(double[][]::new));
    }
}
