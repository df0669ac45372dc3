package murre.histories.read;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import murre.data.InputException;
import murre.data.Words;
import murre.family.Family;
import murre.family.HistoryFields;
import murre.math.Indices;
import murre.source.Lines;
import murre.source.Tally;
import murre.table.Table;
import murre.table.TimeLabels;

/**
 * Where a table keeps its histories.
 *
 * @param positions one column of whole histories, or a column for each occasion
 * @param labels the occasions' labels that the column names give, if any
 * @param whole whether it is one column of whole histories
 * @param occasions where the columns are {@link HistoryFields}, the length of the study; else 0
 */
record HistoryColumns(int[] positions, List<String> labels, boolean whole, int occasions) implements Serializable {
    private static final String LENGTH = "length";

    /** A stem and a number, as in 1986, V1, y.1 or mass_2006. */
    static final Pattern NUMBERED = Pattern.compile("(\\D*?)[._ -]?(\\d{1,9})");

    /** What people type round a history to keep its leading zeros. */
    private static final Pattern PROTECTION = Pattern.compile("^=?[\"']+|[\"']+$");

    HistoryColumns(int[] positions, List<String> labels, boolean whole) {
        this(positions, labels, whole, 0);
    }

    /** Whether a line of names could be the header of a table of histories. */
    static boolean plausible(List<String> names, List<String> stated, Family family) {
        if (!stated.isEmpty()) {
            return Table.position(names, stated.get(0)) >= 0;
        }
        if (family.fields().isPresent()) {
            return family.fields().get().names().stream().anyMatch(name -> Table.position(names, name) >= 0);
        }
        return names.stream().anyMatch(name -> name.matches("(?i)ch|H:.*"))
                || !numberedRuns(names, family).isEmpty()
                || responses(names, family).length > 0;
    }

    /**
     * Finds the columns.
     *
     * @param covariates names that the analysis uses, whose numbered columns are covariates over time
     */
    static HistoryColumns find(
            Table table, List<String> sample, List<String> stated, Set<String> covariates, Family family) {
        List<String> names = table.names();
        if (family.fields().isPresent()) {
            return ofFields(names, stated, family.fields().get().names());
        }
        if (!stated.isEmpty()) {
            for (String name : stated) {
                if (Table.position(names, name) < 0) {
                    throw new InputException("data.history names " + Words.quote(name) + ", which is not a column. "
                            + Words.suggest(name, names));
                }
            }
            int[] positions = stated.stream()
                    .mapToInt(name -> Table.position(names, name))
                    .toArray();
            return listed(names, positions, family);
        }
        if (table.starting("H:").length > 0) {
            return new HistoryColumns(table.starting("H:"), List.of(), table.starting("H:").length == 1);
        }
        int[] responses = responses(names, family);
        if (responses.length > 0) {
            return responses.length == 1
                    ? new HistoryColumns(responses, List.of(), false)
                    : of(names, responses, family);
        }
        if (Table.position(names, "ch") >= 0) {
            return of(names, new int[] {Table.position(names, "ch")}, family);
        }
        Map<String, int[]> runs = numberedRuns(names, family);
        runs.keySet().removeIf(stem -> covariates.stream().anyMatch(stem::equalsIgnoreCase));
        List<int[]> binary = new ArrayList<>(runs.values());
        List<List<String>> rows = runs.size() < 2 ? List.of() : table.sample(sample);
        // One bad row must not rule out the true history, and so leave another set of columns to pass for it.
        binary.removeIf(run -> rows.stream()
                        .filter(row -> !Arrays.stream(run).allMatch(i -> isOccasion(row.get(i), family)))
                        .count()
                > (rows.size() > 2 ? 1 : 0));
        if (binary.size() != 1) {
            throw new InputException(
                    "it is not clear which columns hold the history. Name the column \"ch\", or list the columns under data.history. "
                            + (Table.position(names, "y.1") >= 0
                                            && family.units().marked()
                                    ? "If the rows are sites, set model = occupancy, dynamic-occupancy or n-mixture."
                                    : "For a row per encounter, set data.ring."));
        }
        return of(names, binary.get(0), family);
    }

    private static HistoryColumns ofFields(List<String> names, List<String> stated, List<String> usual) {
        List<String> wanted = stated.isEmpty() ? usual : stated;
        if (wanted.size() != usual.size() || wanted.stream().anyMatch(name -> Table.position(names, name) < 0)) {
            throw new InputException("this model needs the columns " + Words.list(usual) + ", but the file has "
                    + Words.list(names) + ". If they have other names, list those in this order under data.history.");
        }
        return new HistoryColumns(
                wanted.stream().mapToInt(name -> Table.position(names, name)).toArray(), List.of(), false);
    }

    private List<String> fields(Table table, List<String> row) {
        return Arrays.stream(positions)
                .mapToObj(position -> table.fields().value(row.get(position)))
                .toList();
    }

    /** Columns of fields with the length of the study, which takes a pass over the lines. Bad lines are left to the next pass. */
    HistoryColumns measured(Table table, Lines lines, Family family) {
        int longest = lines
                .parse((text, line) -> {
                    List<String> row = table.row(text);
                    return row.isEmpty()
                            ? List.of()
                            : List.of(Tally.of(
                                    LENGTH,
                                    Integer.toString(
                                            family.fields().orElseThrow().occasions(fields(table, row))),
                                    line));
                })
                .tallies()
                .stream()
                .filter(tally -> tally.topic().equals(LENGTH))
                .mapToInt(tally -> Integer.parseInt(tally.label()))
                .reduce(2, Math::max);
        return new HistoryColumns(positions, labels, false, longest);
    }

    private static boolean isOccasion(String value, Family family) {
        try {
            symbol(".", value, family, "");
            return true;
        } catch (InputException notOne) {
            return false;
        }
    }

    /** The columns y.1, y.2 and so on of a table of sites, as unmarked writes it; or y alone, where that is no coordinate. */
    private static int[] responses(List<String> names, Family family) {
        int[] numbered = Indices.which(names.size(), i -> names.get(i).matches("(?i)y[._ -]?\\d{1,9}"));
        boolean single = numbered.length == 0
                && Table.position(names, "y") >= 0
                && Table.position(names, "x") < 0
                && Table.position(names, "ch") < 0;
        return family.units().marked() ? new int[0] : single ? new int[] {Table.position(names, "y")} : numbered;
    }

    /** The sets of two or more columns with one stem and different numbers. */
    private static Map<String, int[]> numberedRuns(List<String> names, Family family) {
        Map<String, List<Integer>> byStem = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            Matcher name = NUMBERED.matcher(names.get(i));
            if (name.matches()) {
                byStem.computeIfAbsent(name.group(1).toLowerCase(Locale.ROOT), stem -> new ArrayList<>())
                        .add(i);
            }
        }
        Map<String, int[]> runs = new LinkedHashMap<>();
        byStem.forEach((stem, positions) -> {
            // A row of data has numbers too, but mostly zeros and ones.
            long binary = positions.stream()
                    .filter(i -> names.get(i).matches("[01]+"))
                    .count();
            boolean data = stem.isEmpty()
                    && (2 * binary >= positions.size()
                            || !numbersOccasions(
                                    positions.stream().map(names::get).toList(), family));
            // Two bare numbers that are not years are more likely coordinates, or an animal and an occasion.
            boolean pair = stem.isEmpty()
                    && positions.size() == 2
                    && !positions.stream().allMatch(i -> names.get(i).matches("(18|19|20|21)\\d\\d"));
            if (positions.size() > 1 && !data && !pair) {
                runs.put(stem, positions.stream().mapToInt(Integer::intValue).toArray());
            }
        });
        return runs;
    }

    /** Whether bare numbers name occasions: they are years, or follow each other, or are nothing that a cell could hold. */
    private static boolean numbersOccasions(List<String> numbers, Family family) {
        int[] values = numbers.stream()
                .mapToInt(number -> Integer.parseInt(NUMBERED.matcher(number).replaceFirst("$2")))
                .toArray();
        if (Arrays.stream(values).distinct().count() < values.length
                && Arrays.stream(values).anyMatch(value -> value < 1800)) {
            return false;
        }
        return Arrays.stream(values).allMatch(value -> value >= 1800)
                || IntStream.range(1, values.length).allMatch(i -> values[i] == values[i - 1] + 1)
                || !numbers.stream().allMatch(number -> isOccasion(number, family));
    }

    /** The columns that {@code data.history} lists, in that order. Their numbers label them if each has its own. */
    private static HistoryColumns listed(List<String> names, int[] positions, Family family) {
        List<String> chosen = Arrays.stream(positions).mapToObj(names::get).toList();
        if (positions.length == 1) {
            return new HistoryColumns(
                    positions, List.of(), !family.holdsCounts() || chosen.get(0).equalsIgnoreCase("ch"));
        }
        List<String> written = chosen.stream()
                .filter(NUMBERED.asMatchPredicate())
                .map(name -> NUMBERED.matcher(name).replaceFirst("$2"))
                .toList();
        List<Integer> numbers =
                written.stream().map(Integer::valueOf).distinct().toList();
        boolean rising = numbers.equals(numbers.stream().sorted().toList());
        return new HistoryColumns(
                positions,
                numbers.size() < chosen.size()
                        ? chosen
                        : rising ? numbers.stream().map(String::valueOf).toList() : written,
                false);
    }

    /** Columns that were found by their names, in the order of their numbers. */
    private static HistoryColumns of(List<String> names, int[] positions, Family family) {
        if (positions.length == 1) {
            return listed(names, positions, family);
        }
        TimeLabels.unwrapped(
                Arrays.stream(positions)
                        .mapToObj(i -> NUMBERED.matcher(names.get(i)).replaceFirst("$2"))
                        .toList(),
                true,
                "List the columns in their true order under data.history.");
        Map<Integer, Integer> byNumber = new TreeMap<>();
        for (int position : positions) {
            Integer other = byNumber.put(
                    Integer.parseInt(NUMBERED.matcher(names.get(position)).replaceFirst("$2")), position);
            if (other != null) {
                throw new InputException("the columns " + Words.quote(names.get(other)) + " and "
                        + Words.quote(names.get(position)) + " are the same occasion.");
            }
        }
        return new HistoryColumns(
                byNumber.values().stream().mapToInt(Integer::intValue).toArray(),
                byNumber.keySet().stream().map(String::valueOf).toList(),
                false);
    }

    /**
     * The character for one cell. In a table of sites an empty cell is a missed visit, as it is to R, and so is PRESENCE's hyphen.
     *
     * @param value the field, or empty if that means missing
     * @param seen the characters that mean 1
     */
    private static char symbol(String field, String value, Family family, String seen) {
        if (family.units().marked() ? value.isEmpty() && !field.isEmpty() : value.isEmpty() || value.equals("-")) {
            return '.';
        }
        if (value.length() == 1 && seen.contains(value)) {
            return '1';
        }
        boolean logical = !family.holdsStates() && !family.holdsCounts() && value.length() > 1;
        return family.symbol(
                logical && value.equalsIgnoreCase("true")
                        ? "1"
                        : logical && value.equalsIgnoreCase("false") ? "0" : value);
    }

    /** A row's history. */
    String read(Table table, List<String> row, Family family, String seen) {
        if (occasions > 0) {
            return family.fields().orElseThrow().code(fields(table, row), occasions);
        }
        if (whole) {
            String field = row.get(positions[0]);
            String code = field.isEmpty() || Character.isLetterOrDigit(field.charAt(0))
                    ? field
                    : PROTECTION.matcher(field).replaceAll("");
            for (int i = 0; i < seen.length(); i++) {
                code = code.replace(seen.charAt(i), '1');
            }
            return family.code(family.units().marked() ? code : code.replace('-', '.'));
        }
        StringBuilder history = new StringBuilder();
        for (int position : positions) {
            String field = row.get(position);
            String value = table.fields().value(field);
            history.append(cell(table.names().get(position), field, value, family, seen));
        }
        return history.toString();
    }

    /** The same as {@link #symbol}, with the column and the remedy in any complaint. */
    static char cell(String column, String field, String value, Family family, String seen) {
        try {
            return symbol(field, value, family, seen);
        } catch (InputException e) {
            boolean binary = !family.holdsStates() && !family.holdsCounts() && value.matches("[1-9A-Za-z]");
            throw new InputException(
                    "the column " + column + (field.isEmpty() ? " is empty" : " has " + Words.quote(field)) + ". "
                            + e.getMessage() + (binary ? " If it means seen, list it under data.seen." : ""));
        }
    }
}
