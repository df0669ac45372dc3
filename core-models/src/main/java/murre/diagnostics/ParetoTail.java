package murre.diagnostics;

import java.util.Arrays;

/**
 * A generalised Pareto distribution fitted to the largest of some weights, by the method of Zhang and Stephens (2009) with the
 * weak prior of Vehtari et al. (2024).
 *
 * @param length how many weights it was fitted to
 * @param cutoff the largest of the others
 * @param k its shape: −∞ if the weights are equal, and +∞ if they are too few or most of them are zero
 */
record ParetoTail(int length, double cutoff, double k, double sigma) {
    static ParetoTail of(double[] sorted) {
        int n = (int) Math.ceil(Math.min(0.2 * sorted.length, 3 * Math.sqrt(sorted.length)));
        if (n < 5) {
            return new ParetoTail(n, 0, Double.POSITIVE_INFINITY, 0);
        }
        double cutoff = sorted[sorted.length - n - 1];
        double[] tail = Arrays.stream(sorted, sorted.length - n, sorted.length)
                .map(weight -> weight - cutoff)
                .toArray();
        double quartile = tail[(int) (n / 4.0 + 0.5) - 1];
        if (!(quartile > 0)) {
            boolean equal = cutoff > 0 && tail[n - 1] <= cutoff;
            return new ParetoTail(n, cutoff, equal ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY, 0);
        }
        double[] grid = new double[30 + (int) Math.sqrt(n)];
        double[] profile = new double[grid.length];
        for (int j = 0; j < grid.length; j++) {
            grid[j] = 1 / tail[n - 1] + (1 - Math.sqrt(grid.length / (j + 0.5))) / (3 * quartile);
            double shape = shape(grid[j], tail);
            profile[j] = n * (StrictMath.log(-grid[j] / shape) - shape - 1);
        }
        double theta = Weights.fromLogs(profile, 1).mean(grid);
        double shape = shape(theta, tail);
        double k = (n * shape + 5) / (n + 10);
        return new ParetoTail(n, cutoff, Double.isNaN(k) ? Double.POSITIVE_INFINITY : k, -shape / theta);
    }

    /** The mean of log(1 − θx). One logarithm serves a run of factors, since leave-one-out fits a tail for every unit. */
    private static double shape(double theta, double[] tail) {
        double sum = 0;
        double product = 1;
        for (double x : tail) {
            product *= 1 - theta * x;
            if (product > 1e100 || product < 1e-100) {
                sum += StrictMath.log(product);
                product = 1;
            }
        }
        return (sum + StrictMath.log(product)) / tail.length;
    }

    /** The smoothed value of the weight with some rank in the tail, from 0. */
    double smoothed(int rank) {
        return cutoff + sigma * StrictMath.expm1(-k * StrictMath.log1p(-(rank + 0.5) / length)) / k;
    }
}
