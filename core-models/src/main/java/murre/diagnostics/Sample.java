package murre.diagnostics;

import java.util.Arrays;
import murre.math.Doubles;

/** Moments and quantiles of equally weighted numbers. */
public final class Sample {
    private Sample() {}

    public static double mean(double[] x) {
        double sum = 0;
        for (double value : x) {
            sum += value;
        }
        return sum / x.length;
    }

    /** The variance, with the divisor n − 1. */
    public static double variance(double[] x) {
        double mean = mean(x);
        double sum = 0;
        for (double value : x) {
            sum += (value - mean) * (value - mean);
        }
        return sum / (x.length - 1);
    }

    public static double[] sorted(double[] x) {
        double[] sorted = x.clone();
        Arrays.sort(sorted);
        return sorted;
    }

    /** A quantile of sorted numbers, interpolated as R does by default. */
    public static double quantile(double[] sorted, double probability) {
        double position = probability * (sorted.length - 1);
        int below = (int) position;
        int above = Math.min(below + 1, sorted.length - 1);
        return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
    }

    /** The positions of the numbers from the greatest to the least. Numbers that are equal keep their order. */
    public static int[] descendingOrder(double[] x) {
        return order(Doubles.map(x, value -> -value));
    }

    /** The positions of the numbers from the least to the greatest. Numbers that are equal keep their order. */
    public static int[] order(double[] x) {
        // A radix sort on the bits, because sorting is most of the cost of rank-based diagnostics.
        int n = x.length;
        long[] keys = new long[n];
        int[] order = new int[n];
        for (int i = 0; i < n; i++) {
            long bits = Double.doubleToLongBits(x[i] + 0.0);
            keys[i] = bits < 0 ? ~bits : bits | Long.MIN_VALUE;
            order[i] = i;
        }
        int[] next = new int[n];
        for (int shift = 0; shift < 64; shift += 11) {
            sortByDigit(keys, shift, order, next);
            int[] old = order;
            order = next;
            next = old;
        }
        return order;
    }

    /** One stable counting sort on 11 bits of the keys. */
    private static void sortByDigit(long[] keys, int shift, int[] from, int[] to) {
        int[] starts = new int[2049];
        for (long key : keys) {
            starts[((int) (key >>> shift) & 2047) + 1]++;
        }
        for (int digit = 0; digit < 2048; digit++) {
            starts[digit + 1] += starts[digit];
        }
        for (int i : from) {
            to[starts[(int) (keys[i] >>> shift) & 2047]++] = i;
        }
    }
}
