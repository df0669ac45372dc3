package murre.family.markov;

import murre.math.Kernels;

/** Arithmetic on a range of lanes that need not start at the first, in loops that the compiler vectorises. */
final class LaneArithmetic {
    private LaneArithmetic() {}

    static void addScaled(double scale, double[] x, double[] sum, int from, int to) {
        if (scale != 0) {
            for (int i = from; i < to; i++) {
                sum[i] += scale * x[i];
            }
        }
    }

    static void addProduct(double[] a, double[] b, double[] sum, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] += a[i] * b[i];
        }
    }

    /** Adds (1 − chance) · x. */
    static void addComplement(double[] chance, double[] x, double[] sum, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] += (1 - chance[i]) * x[i];
        }
    }

    /** Adds weight · (a − b). */
    static void addDifference(double[] weight, double[] a, double[] b, double[] sum, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] += weight[i] * (a[i] - b[i]);
        }
    }

    /** Sets out = chance · a + (1 − chance) · b. */
    static void mix(double[] chance, double[] a, double[] b, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = chance[i] * a[i] + (1 - chance[i]) * b[i];
        }
    }

    static void multiply(double[] a, double[] b, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = a[i] * b[i];
        }
    }

    /** Writes a / b, with zero over zero as zero. */
    static void divide(double[] a, double[] b, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = a[i] / (b[i] + Kernels.TINY);
        }
    }
}
