package murre.spatial.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import murre.data.History;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Doubles;
import murre.table.SmallTable;

/**
 * The effort of the detectors.
 *
 * @param effort by occasion and detector; one row applies to every occasion, unless the rows are numbered. NaN after
 *     the last occasion of a detector's session
 * @param numbered whether the rows are one for each occasion
 * @param whole where a word of digits was read as one for each occasion, those words as numbers; else none
 */
record Usage(double[][] effort, boolean numbered, double[] whole) {
    private static final Pattern NAMED = Pattern.compile("(?i)(?:effort|usage)[._ ]?(\\d{1,9})");

    /** oSCR names the columns by their numbers alone, before which R puts an X. */
    private static final Pattern BARE = Pattern.compile("X?(\\d{1,9})(?:\\.0)?");

    /** Fewer columns than this with one stem are more likely covariates. */
    private static final int FEWEST_OCCASIONS = 3;

    /** Reads it from the columns that have no other role. {@code sessions} are by row, and {@code secr} is whether the file is in secr's format. */
    static Usage read(SmallTable table, List<String> sessions, boolean secr) {
        int[] numbered = columns(table, NAMED);
        int single = table.position("effort", "usage");
        int separator = table.position("sep");
        table.as(
                "separator",
                IntStream.range(0, table.size())
                                .allMatch(row -> table.cell(row, separator).equals("/"))
                        ? separator
                        : -1);
        numbered = numbered.length == 0 && single < 0 ? columns(table, BARE) : numbered;
        int word = numbered.length == 1 && secr ? numbered[0] : numbered.length == 0 ? single : -1;
        if (word >= 0 && isWord(table.texts(word), sessions, secr)) {
            List<String> words = table.texts(table.as("usage by occasion", word));
            double[][] used =
                    new double[words.stream().mapToInt(String::length).max().orElseThrow()][];
            Arrays.setAll(
                    used,
                    k -> Doubles.tabulate(
                            words.size(),
                            row -> k >= words.get(row).length()
                                    ? Double.NaN
                                    : words.get(row).charAt(k) == '0' ? 0 : 1));
            return new Usage(
                    used, true, words.stream().mapToDouble(Words::parse).toArray());
        }
        if (numbered.length == 0 && single < 0) {
            warnOfUnused(table);
            return new Usage(new double[][] {Doubles.tabulate(table.size(), row -> 1)}, false, new double[0]);
        }
        String expected = "one effort of 0 or more; effort by occasion goes in columns effort.1, effort.2 and so on";
        int[] columns = numbered.length > 0 ? numbered : new int[] {single};
        Map<String, Integer> filled = new HashMap<>();
        for (int row = 0; row < table.size(); row++) {
            int last = columns.length;
            while (last > 1 && table.cell(row, columns[last - 1]).isEmpty()) {
                last--;
            }
            filled.merge(sessions.get(row), last, Math::max);
        }
        double[][] effort = new double[columns.length][];
        Arrays.setAll(effort, k -> {
            int column = table.as("effort", columns[k]);
            return Doubles.tabulate(
                    table.size(),
                    row -> k < filled.getOrDefault(sessions.get(row), 0)
                            ? table.number(row, column, value -> value >= 0 && value < 1e9, expected)
                            : Double.NaN);
        });
        if (word >= 0
                && Arrays.stream(effort[0]).anyMatch(value -> value > 1000)
                && table.texts(word).stream().allMatch(text -> text.matches("[01]+"))) {
            table.log()
                    .warn(
                            table.source() + ": " + table.names().get(word)
                                    + " is read as amounts of effort, but looks like a digit for each occasion. If a spreadsheet has dropped its leading zeros, put them back.");
        }
        return new Usage(effort, numbered.length > 0, new double[0]);
    }

    /** Whether a column has a digit for each occasion. To secr, any digit above 0 means used. Under a header, 10 and 11 are amounts. */
    private static boolean isWord(List<String> values, List<String> sessions, boolean secr) {
        Map<String, Integer> lengths = new HashMap<>();
        boolean digits = values.stream().anyMatch(value -> value.length() > 1)
                && IntStream.range(0, values.size()).allMatch(row -> {
                    String value = values.get(row);
                    return value.length() == lengths.computeIfAbsent(sessions.get(row), unseen -> value.length())
                            && value.length() <= History.MOST_OCCASIONS
                            && value.matches(secr ? "\\d+" : "[01]+");
                });
        boolean unlikeAmounts = values.stream()
                .anyMatch(value ->
                        (value.length() > 1 && value.startsWith("0")) || (value.length() > 2 && value.endsWith("11")));
        return digits && (secr || unlikeAmounts);
    }

    private static int[] columns(SmallTable table, Pattern pattern) {
        // Several sessions may share one file, which is then read for each.
        List<String> free = new ArrayList<>(table.log().unused(table.source()));
        free.addAll(table.log().withRole(table.source(), "effort"));
        free.addAll(table.log().withRole(table.source(), "usage by occasion"));
        TreeMap<Integer, Integer> byOccasion = new TreeMap<>();
        for (int position = 0; position < table.names().size(); position++) {
            Matcher name = pattern.matcher(table.names().get(position));
            if (name.matches()
                    && free.contains(name.group())
                    && byOccasion.put(Integer.parseInt(name.group(1)), position) != null) {
                throw new InputException(
                        table.source() + " has two columns of effort for occasion " + name.group(1) + ".");
            }
        }
        boolean inOrder =
                byOccasion.isEmpty() || (byOccasion.firstKey() == 1 && byOccasion.lastKey() == byOccasion.size());
        if (pattern.equals(BARE) && (!inOrder || byOccasion.size() < 2)) {
            return new int[0];
        }
        if (!inOrder || byOccasion.size() > History.MOST_OCCASIONS) {
            throw new InputException(table.source() + " has effort for the occasions " + Words.list(byOccasion.keySet())
                    + ", which should be 1, 2, 3 and so on, up to at most " + History.MOST_OCCASIONS + ".");
        }
        return byOccasion.values().stream().mapToInt(Integer::intValue).toArray();
    }

    /** Warns of numbered columns of 0 and 1 that nothing uses. */
    private static void warnOfUnused(SmallTable table) {
        List<String> binary = table.log().unused(table.source()).stream()
                .filter(name -> name.matches(".*\\d")
                        && table.rows().stream()
                                .allMatch(row ->
                                        row.get(table.names().indexOf(name)).matches("[01]?")))
                .toList();
        if (binary.size() >= FEWEST_OCCASIONS) {
            table.log()
                    .warn(
                            table.source() + ": the columns " + Words.list(binary)
                                    + " were not used, so every detector counts as working throughout. If they say when each worked, name them effort.1, effort.2 and so on.");
        }
    }

    /** The number of occasions of a detector's session, where the rows are numbered. */
    int occasions(int detector) {
        return (int) Arrays.stream(effort)
                .filter(row -> !Double.isNaN(row[detector]))
                .count();
    }

    /** The effort in a study with just one occasion, where a word such as 25 can only be an amount. */
    Usage ofOneOccasion() {
        boolean amounts =
                Arrays.stream(whole).anyMatch(number -> !Words.plain(number).matches("[01]+"));
        return amounts ? new Usage(new double[][] {whole}, true, new double[0]) : this;
    }
}
