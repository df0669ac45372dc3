package murre.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import murre.data.Column;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Origin;
import murre.data.Words;
import murre.math.Indices;
import murre.settings.DataLocation;

/**
 * A small table, read whole.
 *
 * @param rows their values, with the empty string for a missing one
 *  @param lines the line of each row
 * @param log where the roles of its columns go
 */
public record SmallTable(String source, List<String> names, List<List<String>> rows, long[] lines, ReadingLog log) {
    private static final Pattern BLANKS_OR_COMMAS = Pattern.compile("[\\s,]+");

    /** A row that starts with a spreadsheet's error, such as #DIV/0!, is no comment. */
    private static final Pattern COMMENT =
            Pattern.compile("\\s*+#(?!N/A\\b|NAME\\?|(?:DIV/0|VALUE|REF|NUM|NULL|SPILL|CALC)!)");

    /** The lines of a file, with those that are comments made empty. */
    public static List<String> lines(String text) {
        return QuotedLines.of(text)
                .map(line -> COMMENT.matcher(line).lookingAt() ? "" : line)
                .toList();
    }

    /** The table in a file, whose header has one of some names. {@code lacks} completes the error "has no header". */
    public static SmallTable read(DataLocation file, Collection<String> anyOf, String lacks, ReadingLog log) {
        return withHeader(file.name(), lines(file.text(log)), anyOf, file.missing(), log)
                .orElseThrow(() -> new InputException(file.name() + " has no header " + lacks));
    }

    /** The table under the first header that has a column with one of the given names. {@code missing} are more values that mean so. */
    public static Optional<SmallTable> withHeader(
            String source, List<String> lines, Collection<String> anyOf, List<String> missing, ReadingLog log) {
        Predicate<String> wanted = name -> Table.position(List.of(name), List.copyOf(anyOf)) == 0;
        return Table.find(lines, source, header -> header.names().stream().anyMatch(wanted), log)
                .map(table ->
                        of(source, table.names(), lines, (int) table.line(), table.withMissing(missing)::values, log));
    }

    /** A table without a header, as secr's files are: fields between blanks or commas, and comments after a #. */
    public static SmallTable bare(String source, List<String> lines, List<String> missing, ReadingLog log) {
        Fields fields = new Fields(' ').withMissing(missing);
        return of(
                source,
                List.of(),
                lines,
                0,
                line -> BLANKS_OR_COMMAS
                        .splitAsStream(line.replaceFirst("#.*", "").replaceFirst("(?<!N)/", " / "))
                        .filter(field -> !field.isEmpty())
                        .map(field -> fields.value(field.replace("\"", "")))
                        .toList(),
                log);
    }

    private static SmallTable of(
            String source,
            List<String> names,
            List<String> lines,
            int from,
            Function<String, List<String>> split,
            ReadingLog log) {
        List<List<String>> rows = new ArrayList<>();
        long[] numbers = new long[lines.size()];
        for (int i = from; i < lines.size(); i++) {
            List<String> row = new LocatedText(lines.get(i), source + " line " + (i + 1)).read(split);
            if (!row.isEmpty()) {
                numbers[rows.size()] = i + 1L;
                rows.add(row);
            }
        }
        if (!names.isEmpty()) {
            log.columns(source, names);
        }
        return new SmallTable(source, names, rows, Arrays.copyOf(numbers, rows.size()), log);
    }

    /** The same rows under these names. Each must have a field for each name. */
    public SmallTable named(List<String> newNames, List<List<String>> newRows) {
        for (int row = 0; row < size(); row++) {
            if (newRows.get(row).size() != newNames.size()) {
                throw mistake(
                        row,
                        "the row has " + newRows.get(row).size() + " fields, where " + newNames.size()
                                + " are expected: " + Words.list(newNames) + ".");
            }
        }
        log.columns(source, newNames);
        return new SmallTable(source, newNames, newRows, lines, log);
    }

    public int size() {
        return rows.size();
    }

    /** The position of the first of these columns that the table has, or −1. */
    public int position(String... candidates) {
        return new LocatedText("", source).read(none -> Table.position(names, List.of(candidates)));
    }

    /** Gives a role to the column at a position, unless that is −1, and returns the position. */
    public int as(String role, int position) {
        log.role(source, role, names, position);
        return position;
    }

    /** The same table, after refusing one without rows. */
    public SmallTable filled() {
        if (rows.isEmpty()) {
            throw new InputException(source + " has a header but no rows.");
        }
        return this;
    }

    /** How the values of a column are written. */
    public Spellings spellings(int position) {
        Spellings spellings = new Spellings();
        IntStream.range(0, size()).forEach(row -> spellings.add(rows.get(row).get(position), 1, lines[row]));
        return spellings;
    }

    /** The table with one spelling for each value of a column, unless its position is −1. Any {@code known} spelling is preferred. */
    public SmallTable joined(int position, Collection<String> known) {
        Map<String, String> same =
                position < 0 ? Map.of() : spellings(position).join(names.get(position), known, Origin.of(source), log);
        if (same.isEmpty()) {
            return this;
        }
        List<List<String>> changed = rows.stream()
                .map(row -> Indices.list(
                        row.size(), i -> i == position ? same.getOrDefault(row.get(i), row.get(i)) : row.get(i)))
                .toList();
        return new SmallTable(source, names, changed, lines, log);
    }

    /** The position of the first of these columns that the table has. Having none is an error. */
    public int required(String... candidates) {
        if (position(candidates) < 0) {
            throw new InputException(source + " has no column " + Words.quote(candidates[0]) + ". Its columns are "
                    + Words.list(names) + ".");
        }
        return position(candidates);
    }

    /** The text in a cell. A missing value is an error. */
    public String text(int row, int position) {
        if (rows.get(row).get(position).isEmpty()) {
            throw mistake(row, names.get(position) + " is missing.");
        }
        return rows.get(row).get(position);
    }

    /** The number in a cell, which must pass a test. {@code expected} completes the error "... but should be". */
    public double number(int row, int position, DoublePredicate valid, String expected) {
        double number = Words.parse(text(row, position));
        if (Double.isNaN(number) || !valid.test(number)) {
            throw mistake(
                    row,
                    names.get(position) + " is " + Words.quote(text(row, position)) + ", but should be " + expected
                            + ".");
        }
        return number;
    }

    /** The columns that an analysis names, each as numbers or as a factor. */
    public Map<String, Column> covariates(Collection<String> wanted, Function<String, ColumnType> types) {
        Map<String, Column> covariates = new TreeMap<>();
        for (String name : wanted) {
            int position = as("covariate", Table.position(names, name));
            if (position >= 0) {
                covariates.put(name, new StackedColumn().add(this, position).typed(types.apply(name), log));
            }
        }
        return covariates;
    }

    /** The text in a cell, or the empty string if it is missing or the position is −1. */
    public String cell(int row, int position) {
        return position < 0 ? "" : rows.get(row).get(position);
    }

    /** Some of the rows. */
    public SmallTable select(int[] numbers) {
        return new SmallTable(
                source,
                names,
                Arrays.stream(numbers).mapToObj(rows::get).toList(),
                Arrays.stream(numbers).mapToLong(row -> lines[row]).toArray(),
                log);
    }

    public InputException mistake(int row, String message) {
        return new InputException(message).at(source + " line " + lines[row]);
    }

    /** A column that must be filled in every row. */
    public List<String> texts(int position) {
        return Indices.list(size(), row -> text(row, position));
    }

    /** The names of all columns but those at some positions. */
    public List<String> namesExcept(Set<Integer> positions) {
        return IntStream.range(0, names.size())
                .filter(i -> !positions.contains(i) && !names.get(i).isEmpty())
                .mapToObj(names::get)
                .toList();
    }
}
