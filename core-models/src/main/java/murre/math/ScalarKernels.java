package murre.math;

/** The kernels as plain loops: the fallback, and the oracle that the vector kernels must match bit for bit. */
public final class ScalarKernels implements Kernels {
    @Override
    public boolean vectorised() {
        return false;
    }

    @Override
    public void exp(double[] x, double scale, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Elementary.exp(x[i] * scale);
        }
    }

    @Override
    public void log(double[] x, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Elementary.log(x[i]);
        }
    }

    @Override
    public void logistic(double[] odds, double[] factor, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = 1 / Math.fma(odds[i], factor[i], 1);
        }
    }

    @Override
    public void logisticSlope(double[] value, double[] slope, int n) {
        for (int i = 0; i < n; i++) {
            slope[i] *= (1 - value[i]) * value[i];
        }
    }

    @Override
    public void takeLogisticSlope(
            double[] value, double[] slope, double[] total, double weight, double[] moment, int n) {
        takeLogisticSlope(value, slope, total, weight, moment, 0, n);
    }

    static void takeLogisticSlope(
            double[] value, double[] slope, double[] total, double weight, double[] moment, int from, int n) {
        for (int i = from; i < n; i++) {
            double own = (1 - value[i]) * value[i] * slope[i];
            total[i] += own;
            moment[i] = Math.fma(own, weight, moment[i]);
            slope[i] = 0;
        }
    }

    @Override
    public void scale(double scale, double[] x, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = x[i] * scale;
        }
    }

    @Override
    public void surviveByOdds(double[] odds, double factor, double[] ifAlive, double[] ifDead, double[] rest, int n) {
        for (int i = 0; i < n; i++) {
            rest[i] = stepBackByOdds(odds[i], factor, ifAlive[i], ifDead[i], rest[i]);
        }
    }

    static double stepBackByOdds(double odds, double factor, double ifAlive, double ifDead, double rest) {
        double survival = 1 / Math.fma(odds, factor, 1);
        return stepBack(survival, ifAlive, ifDead, rest);
    }

    @Override
    public void multiply(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] * b[i];
        }
    }

    @Override
    public void multiplyAdd(double[] a, double[] b, double[] c, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.fma(a[i], b[i], c[i]);
        }
    }

    @Override
    public void addScaled(double scale, double[] x, double[] sum, int n) {
        for (int i = 0; i < n; i++) {
            sum[i] = Math.fma(x[i], scale, sum[i]);
        }
    }

    @Override
    public void addScaled(
            double scale,
            double[] x,
            int xFrom,
            int xStride,
            double[] sum,
            int sumFrom,
            int sumStride,
            int rows,
            int n) {
        for (int row = 0; row < rows; row++) {
            for (int i = 0; i < n; i++) {
                int at = sumFrom + row * sumStride + i;
                sum[at] = Math.fma(x[xFrom + row * xStride + i], scale, sum[at]);
            }
        }
    }

    @Override
    public int sumsAtOnce() {
        return 1;
    }

    @Override
    public void weightedSums(
            double[] weights,
            int first,
            int count,
            double[] x,
            int xFrom,
            int stride,
            double[] out,
            int outFrom,
            int n) {
        for (int i = 0; i < n; i++) {
            double sum = 0;
            for (int k = 0; k < count; k++) {
                sum = Math.fma(x[xFrom + k * stride + i], weights[first + k], sum);
            }
            out[outFrom + i] = sum;
        }
    }

    @Override
    public void addRatio(double[] a, double[] b, double[] sum, int n) {
        for (int i = 0; i < n; i++) {
            sum[i] += a[i] / (b[i] < TINY ? TINY : b[i]);
        }
    }

    @Override
    public double dot(double[] a, double[] b, int n) {
        int whole = n & -8;
        double total = 0;
        for (int part = 0; part < 8 && whole > 0; part++) {
            double sum = 0;
            for (int i = part; i < whole; i += 8) {
                sum = Math.fma(a[i], b[i], sum);
            }
            total += sum;
        }
        for (int i = whole; i < n; i++) {
            total = Math.fma(a[i], b[i], total);
        }
        return total;
    }

    @Override
    public void survive(double[] survival, double[] ifAlive, double[] ifDead, double[] rest, int n) {
        for (int i = 0; i < n; i++) {
            rest[i] = stepBack(survival[i], ifAlive[i], ifDead[i], rest[i]);
        }
    }

    @Override
    public void surviveSlopes(
            double[] survival,
            double[] ifAlive,
            double[] ifDead,
            double[] rest,
            double[] reach,
            double[] slope,
            int n) {
        stepForward(survival, ifAlive, ifDead, rest, reach, slope, 0, n);
    }

    static double stepBack(double survival, double ifAlive, double ifDead, double rest) {
        return Math.fma(survival * ifAlive, rest, (1 - survival) * ifDead);
    }

    static void stepForward(
            double[] survival,
            double[] ifAlive,
            double[] ifDead,
            double[] rest,
            double[] reach,
            double[] slope,
            int from,
            int to) {
        for (int i = from; i < to; i++) {
            slope[i] = Math.fma(ifAlive[i] * rest[i] - ifDead[i], reach[i], slope[i]);
            double alive = reach[i] * survival[i];
            rest[i] *= alive;
            reach[i] = alive * ifAlive[i];
        }
    }
}
