package murre.math;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Builds and scans arrays of doubles. Every method allocates, so inner loops use {@link Kernels} instead. */
public final class Doubles {
    private Doubles() {}

    /** The values of a function at 0 to n − 1, evaluated in that order. */
    public static double[] tabulate(int n, IntToDoubleFunction value) {
        return IntStream.range(0, n).mapToDouble(value).toArray();
    }

    /** The matrix whose rows are the values of a function at 0 to n − 1, evaluated in that order. */
    public static double[][] rows(int n, IntFunction<double[]> row) {
        return IntStream.range(0, n).mapToObj(row).toArray(double[][]::new);
    }

    public static double[] map(double[] x, DoubleUnaryOperator function) {
        return Arrays.stream(x).map(function).toArray();
    }

    public static double[] map(int[] x, IntToDoubleFunction function) {
        return Arrays.stream(x).mapToDouble(function).toArray();
    }

    public static <T> double[] map(T[] x, ToDoubleFunction<T> function) {
        return Arrays.stream(x).mapToDouble(function).toArray();
    }

    public static double[][] selectRows(double[][] matrix, int[] rows) {
        return rows(rows.length, i -> matrix[rows[i]]);
    }

    /** Returns start + scale × direction, rounded as by {@link Kernels#addScaled}. */
    public static double[] moved(double[] start, double scale, double[] direction) {
        double[] sum = start.clone();
        Kernels.BEST.addScaled(scale, direction, sum, sum.length);
        return sum;
    }

    public static double sum(double[] x) {
        double sum = 0;
        for (double value : x) {
            sum += value;
        }
        return sum;
    }

    public static double min(double[] x) {
        return Arrays.stream(x).min().orElseThrow();
    }

    public static double max(double[] x) {
        return Arrays.stream(x).max().orElseThrow();
    }
}
