package murre.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import murre.math.Doubles;
import murre.math.Indices;

/**
 * A block of distinct rows of data. Each row stands for a count of identical, independent units, such as birds.
 *
 * @param lines the first line of the file on which each row stands
 * @param columns the covariates that the analysis uses, as numbered by the {@link Schema}
 */
public record Units(History[] histories, double[] counts, long[] lines, List<Column> columns) implements Serializable {
    /** A block holds about this many rows. It is fixed, so that sums do not depend on the cluster. */
    public static final int ROWS_PER_BLOCK = 1 << 15;

    /** The number of distinct rows. */
    public int size() {
        return counts.length;
    }

    /** The number of units. */
    public double total() {
        return Arrays.stream(counts).sum();
    }

    /** The given rows, in that order. */
    public Units select(int... rows) {
        return new Units(
                Arrays.stream(rows).mapToObj(row -> histories[row]).toArray(History[]::new),
                Doubles.map(rows, row -> counts[row]),
                Arrays.stream(rows).mapToLong(row -> lines[row]).toArray(),
                columns.stream().map(column -> column.select(rows)).toList());
    }

    /** The same rows with other counts, leaving out those whose count is zero. */
    public Units withCounts(double[] newCounts) {
        int[] kept = Indices.which(size(), row -> newCounts[row] > 0);
        return new Units(histories, newCounts, lines, columns).select(kept);
    }

    /** The rows of several blocks, one after another. */
    public static Units join(List<Units> blocks) {
        Stream<History> histories = blocks.stream().flatMap(block -> Arrays.stream(block.histories));
        DoubleStream counts = blocks.stream().flatMapToDouble(block -> Arrays.stream(block.counts));
        LongStream lines = blocks.stream().flatMapToLong(block -> Arrays.stream(block.lines));
        List<Column> columns = Indices.list(
                blocks.get(0).columns.size(),
                c -> Column.join(
                        blocks.stream().map(block -> block.columns.get(c)).toList()));
        return new Units(histories.toArray(History[]::new), counts.toArray(), lines.toArray(), columns);
    }
}
