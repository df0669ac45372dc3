package murre.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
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
import murre.text.TextFile;

/**
 * A small table, read whole.
 *
 * @param rows their values, with the empty string for a missing one
 * @param lines the line of each row
 */
public record SmallTable(String source, List<String> names, List<List<String>> rows, long[] lines) {
    private static final Pattern BLANKS_OR_COMMAS = Pattern.compile("[\\s,]+");

    /** A row that starts with a spreadsheet's error, such as #DIV/0!, is no comment. */
    private static final Pattern COMMENT =
            Pattern.compile("\\s*+#(?!N/A\\b|NAME\\?|(?:DIV/0|VALUE|REF|NUM|NULL|SPILL|CALC)!)");

    /** The lines of a file, with those that are comments made empty. */
    public static List<String> lines(String text) {
        return text.lines()
                .map(line -> COMMENT.matcher(line).lookingAt() ? "" : line)
                .toList();
    }

    public static String source(LocatedText path) {
        return path.text().substring(path.text().lastIndexOf('/') + 1);
    }

    public static String text(LocatedText path, Consumer<String> notes) {
        return path.read(location -> TextFile.read(location, notes));
    }

    /** The table in a file, whose header has one of some names. {@code lacks} completes the error "has no header". */
    public static SmallTable read(LocatedText path, Collection<String> anyOf, String lacks, Consumer<String> notes) {
        return withHeader(source(path), lines(text(path, notes)), anyOf, notes)
                .orElseThrow(() -> new InputException(source(path) + " has no header " + lacks));
    }

    /** The table under the first header that has a column with one of the given names. */
    public static Optional<SmallTable> withHeader(
            String source, List<String> lines, Collection<String> anyOf, Consumer<String> notes) {
        Predicate<String> wanted = name -> anyOf.stream().anyMatch(name::equalsIgnoreCase);
        return Table.find(lines, source, header -> header.names().stream().anyMatch(wanted), notes)
                .map(table -> of(source, table.names(), lines, (int) table.line(), table::values));
    }

    /** A table without a header, as secr's files are: fields between blanks or commas, and comments after a #. */
    public static SmallTable bare(String source, List<String> lines) {
        Fields fields = new Fields(' ');
        return of(
                source,
                List.of(),
                lines,
                0,
                line -> BLANKS_OR_COMMAS
                        .splitAsStream(line.replaceFirst("#.*", "").replaceFirst("(?<!N)/", " / "))
                        .filter(field -> !field.isEmpty())
                        .map(field -> fields.value(field.replace("\"", "")))
                        .toList());
    }

    private static SmallTable of(
            String source, List<String> names, List<String> lines, int from, Function<String, List<String>> split) {
        List<List<String>> rows = new ArrayList<>();
        long[] numbers = new long[lines.size()];
        for (int i = from; i < lines.size(); i++) {
            List<String> row = new LocatedText(lines.get(i), source + " line " + (i + 1)).read(split);
            if (!row.isEmpty()) {
                numbers[rows.size()] = i + 1L;
                rows.add(row);
            }
        }
        return new SmallTable(source, names, rows, Arrays.copyOf(numbers, rows.size()));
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
        return new SmallTable(source, newNames, newRows, lines);
    }

    public int size() {
        return rows.size();
    }

    /** The position of the first of these columns that the table has, or −1. */
    public int position(String... candidates) {
        return Arrays.stream(candidates)
                .mapToInt(name -> new LocatedText(name, source).read(text -> Table.position(names, text)))
                .filter(position -> position >= 0)
                .findFirst()
                .orElse(-1);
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
            int position = position(name);
            if (position >= 0) {
                String[] values = rows.stream().map(row -> row.get(position)).toArray(String[]::new);
                ColumnType type = types.apply(name);
                covariates.put(
                        name, ColumnType.convert(values, type.numeric(type.survey(values, lines), Origin.of(source))));
            }
        }
        return covariates;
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
