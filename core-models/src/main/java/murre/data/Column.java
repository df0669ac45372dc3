package murre.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import murre.math.Doubles;
import org.jspecify.annotations.Nullable;

/** One covariate's values, as numbers or as text. */
public sealed interface Column extends Serializable {
    /** The value as a Double or a String, or null where it is missing. */
    @Nullable
    Object value(int row);

    /** The number in a row: NaN where it is missing or the column holds text. */
    double number(int row);

    /** The given rows, in that order. */
    Column select(int[] rows);

    /** Columns of one kind, one after another. */
    static Column join(List<Column> parts) {
        if (parts.get(0) instanceof Numbers) {
            return new Numbers(parts.stream()
                    .flatMapToDouble(part -> Arrays.stream(((Numbers) part).values))
                    .toArray());
        }
        Stream<String> labels = parts.stream().flatMap(part -> Arrays.stream(((Labels) part).values));
        return new Labels(labels.toArray(String[]::new));
    }

    /** Numbers, with NaN for a missing one. */
    record Numbers(double[] values) implements Column {
        @Override
        public @Nullable Object value(int row) {
            return Double.isNaN(values[row]) ? null : values[row];
        }

        @Override
        public double number(int row) {
            return values[row];
        }

        @Override
        public Column select(int[] rows) {
            return new Numbers(Doubles.map(rows, row -> values[row]));
        }
    }

    /** Text, with the empty string for a missing value. */
    record Labels(String[] values) implements Column {
        @Override
        public @Nullable Object value(int row) {
            return values[row].isEmpty() ? null : values[row];
        }

        @Override
        public double number(int row) {
            return Double.NaN;
        }

        @Override
        public Column select(int[] rows) {
            return new Labels(Arrays.stream(rows).mapToObj(row -> values[row]).toArray(String[]::new));
        }
    }
}
