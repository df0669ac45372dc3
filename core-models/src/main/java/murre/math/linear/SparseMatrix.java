package murre.math.linear;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.math.Doubles;
import murre.math.Kernels;

/** A square matrix that stores only its entries that are not zero, row by row. */
public final class SparseMatrix implements Serializable {

    private final int[][] columns;
    private final double[][] entries;

    private SparseMatrix(int size) {
        columns = new int[size][];
        entries = new double[size][];
    }

    /** Builds a matrix from its rows, which are asked for in order and not kept. An entry that is not finite becomes zero. */
    public static SparseMatrix of(int size, IntFunction<double[]> rows) {
        SparseMatrix matrix = new SparseMatrix(size);
        int[] found = new int[size];
        double[] values = new double[size];
        for (int i = 0; i < size; i++) {
            double[] row = rows.apply(i);
            int count = 0;
            for (int j = 0; j < row.length; j++) {
                if (row[j] != 0 && Double.isFinite(row[j])) {
                    found[count] = j;
                    values[count++] = row[j];
                }
            }
            matrix.columns[i] = Arrays.copyOf(found, count);
            matrix.entries[i] = Arrays.copyOf(values, count);
        }
        return matrix;
    }

    public int size() {
        return columns.length;
    }

    /** A row with its zeros. */
    public double[] row(int i) {
        double[] row = new double[size()];
        addRow(i, 1, row);
        return row;
    }

    private void addRow(int i, double scale, double[] sum) {
        for (int k = 0; k < columns[i].length; k++) {
            sum[columns[i][k]] += scale * entries[i][k];
        }
    }

    /** The columns in which a row is not zero. */
    public BitSet joined(int i) {
        BitSet joined = new BitSet(size());
        Arrays.stream(columns[i]).forEach(joined::set);
        return joined;
    }

    /** All rows with their zeros. */
    public double[][] dense() {
        return Doubles.rows(size(), this::row);
    }

    /** The submatrix of the rows and columns from {@code first} on. */
    public SparseMatrix from(int first) {
        return of(size() - first, i -> Arrays.copyOfRange(row(first + i), first, size()));
    }

    /** Returns this + scale × other. */
    public SparseMatrix plus(double scale, SparseMatrix other) {
        return of(size(), i -> {
            double[] row = row(i);
            other.addRow(i, scale, row);
            return row;
        });
    }

    /** The mean of this and its transpose. */
    public SparseMatrix symmetrised() {
        int[] counts = new int[size()];
        Arrays.stream(columns).flatMapToInt(Arrays::stream).forEach(j -> counts[j]++);
        SparseMatrix transposed = new SparseMatrix(size());
        Arrays.setAll(transposed.columns, j -> new int[counts[j]]);
        Arrays.setAll(transposed.entries, j -> new double[counts[j]]);
        for (int i = size() - 1; i >= 0; i--) {
            for (int k = 0; k < columns[i].length; k++) {
                int j = columns[i][k];
                transposed.columns[j][--counts[j]] = i;
                transposed.entries[j][counts[j]] = entries[i][k];
            }
        }
        return of(size(), i -> {
            double[] row = new double[size()];
            addRow(i, 0.5, row);
            transposed.addRow(i, 0.5, row);
            return row;
        });
    }

    /** The product of a row and a vector. */
    public double rowTimes(int i, double[] x) {
        int[] own = columns[i];
        double[] values = entries[i];
        if (own.length == x.length) {
            return Kernels.BEST.dot(values, x, x.length);
        }
        double sum = 0;
        for (int k = 0; k < own.length; k++) {
            sum += values[k] * x[own[k]];
        }
        return sum;
    }

    /** For a checkpoint: for each row its columns, and then its entries. */
    Stream<double[]> pack() {
        return IntStream.range(0, size())
                .boxed()
                .flatMap(i ->
                        Stream.of(Arrays.stream(columns[i]).asDoubleStream().toArray(), entries[i]));
    }

    static SparseMatrix unpack(List<double[]> packed) {
        SparseMatrix matrix = new SparseMatrix(packed.size() / 2);
        Arrays.setAll(
                matrix.columns,
                i -> Arrays.stream(packed.get(2 * i)).mapToInt(j -> (int) j).toArray());
        Arrays.setAll(matrix.entries, i -> packed.get(2 * i + 1));
        return matrix;
    }
}
