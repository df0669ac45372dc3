package murre.histories.read;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Indices;
import murre.table.Fields;
import murre.table.Table;

/** A matrix of 0 and 1 without a header, as textbooks hand out. Columns of text beside it are named V and their position. */
final class PlainMatrix {
    private PlainMatrix() {}

    /** The table, if the first lines are such a matrix. */
    static Optional<Table> find(String source, List<String> lines, Consumer<String> notes) {
        String first =
                lines.stream().filter(line -> !line.isBlank()).findFirst().orElseThrow();
        Fields fields = Fields.SEPARATORS
                .chars()
                .mapToObj(separator -> new Fields((char) separator))
                .filter(own -> own.split(first).size() > 1)
                .findFirst()
                .orElse(new Fields(','));
        int width = fields.split(first).size();
        List<List<String>> rows = new Table(fields, Collections.nCopies(width, "column"), 0, false).sample(lines);
        int[] occasions = Indices.which(
                width,
                column -> mostly(rows, column, PlainMatrix::isOccasion)
                        && rows.stream().anyMatch(row -> !row.get(column).isEmpty()));
        if (rows.isEmpty()
                || occasions.length < 2
                || !Arrays.stream(occasions)
                        .allMatch(column -> isOccasion(rows.get(0).get(column)))) {
            return Optional.empty();
        }
        int from = occasions[0];
        int last = occasions[occasions.length - 1];
        boolean numbers = IntStream.range(0, width)
                .anyMatch(column -> (column < from || column > last)
                        && mostly(rows, column, value -> !Double.isNaN(Words.parse(value))));
        // A last column that has no 0 may well count the animals.
        boolean counts = rows.stream().noneMatch(row -> Words.parse(row.get(last)) == 0);
        if (numbers || counts || last - from >= occasions.length) {
            throw new InputException(
                    source + " has no header, and it is not clear which of its " + width
                            + " columns are occasions, counts or covariates. Name them all, as in data.columns = [y1, y2, y3, freq].");
        }
        notes.accept(source + " has no header. Its columns " + (from + 1) + " to " + (last + 1)
                + " were taken for the occasions. If any is something else, name them all under data.columns.");
        return Optional.of(new Table(
                fields,
                Indices.list(
                        width,
                        column -> column < from || column > last ? "V" + (column + 1) : "y." + (column - from + 1)),
                0,
                false));
    }

    private static boolean isOccasion(String value) {
        return value.isEmpty() || Words.parse(value) == 0 || Words.parse(value) == 1;
    }

    /** Whether nearly all values of a column pass a test, so that a bad row does not decide. */
    private static boolean mostly(List<List<String>> rows, int column, Predicate<String> test) {
        return rows.stream().filter(row -> !test.test(row.get(column))).count()
                <= (rows.size() > 2 ? 1 + rows.size() / 50 : 0);
    }
}
