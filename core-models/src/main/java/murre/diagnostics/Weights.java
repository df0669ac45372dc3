package murre.diagnostics;

import java.io.Serializable;
import java.util.Arrays;
import murre.math.Elementary;
import murre.math.Kernels;
import murre.math.RandomStream;

/**
 * Self-normalised importance weights (King et al., equation 5).
 *
 * @param values they sum to 1, or are all zero if no draw had a finite weight
 */
public record Weights(double[] values) implements Serializable {
    /** Above this Pareto k, estimates converge too slowly to be trusted at any practical sample size. */
    public static final double HIGHEST_K = 0.7;

    /** A weight stands out at this many times the mean. */
    private static final double OUTSTANDING = 10;

    /** Normalises log weights, raised to a power. NaN counts as −∞. */
    public static Weights fromLogs(double[] logs, double power) {
        double most = Arrays.stream(logs).filter(Double::isFinite).max().orElse(0);
        double[] values = Arrays.stream(logs)
                .map(log ->
                        Double.isFinite(log) && power * (most - log) < 700 ? Elementary.exp(power * (log - most)) : 0)
                .toArray();
        double total = Math.max(1, Arrays.stream(values).sum());
        return new Weights(Arrays.stream(values).map(value -> value / total).toArray());
    }

    /** Kish's effective sample size, which ignores any correlation between the draws. */
    public double effectiveSize() {
        double squares = Kernels.BEST.dot(values, values, values.length);
        return squares > 0 ? 1 / squares : 0;
    }

    /**
     * Whether a few draws may dominate: Pareto k is above a limit, and the largest weight stands out. Among nearly equal
     * weights k describes only their last few percent, and is often high without any harm.
     */
    public boolean heavyTailed(double highestK) {
        return Arrays.stream(values).max().orElse(1) * values.length > OUTSTANDING && paretoK() > highestK;
    }

    /** The weighted mean. */
    public double mean(double[] x) {
        return Kernels.BEST.dot(values, x, values.length);
    }

    /** The weighted variance. */
    public double variance(double[] x) {
        double mean = mean(x);
        return mean(
                Arrays.stream(x).map(value -> (value - mean) * (value - mean)).toArray());
    }

    /** The least values at which the cumulative weight reaches each of some rising probabilities. */
    public double[] quantiles(double[] x, double... probabilities) {
        double[] quantiles = new double[probabilities.length];
        int found = 0;
        double cumulative = 0;
        for (int i : Sample.order(x)) {
            cumulative += values[i];
            while (found < quantiles.length && cumulative >= probabilities[found]) {
                quantiles[found++] = x[i];
            }
        }
        Arrays.fill(quantiles, found, quantiles.length, Double.NaN);
        return quantiles;
    }

    /** The positions of equally weighted draws, by systematic resampling, in random order. */
    public int[] resample(int count, RandomStream random) {
        int[] chosen = new int[count];
        double offset = random.uniform();
        double cumulative = values[0];
        int at = 0;
        for (int i = 0; i < count; i++) {
            while (cumulative < (i + offset) / count && at < values.length - 1) {
                cumulative += values[++at];
            }
            int other = (int) random.below(i + 1L);
            chosen[i] = chosen[other];
            chosen[other] = at;
        }
        return chosen;
    }

    /**
     * The shape of a generalised Pareto distribution fitted to the largest weights, by the method of Zhang and Stephens
     * (2009) with the weak prior of Vehtari et al. (2024). It is −∞ if they are equal, and +∞ if most of them are zero.
     */
    public double paretoK() {
        double[] sorted = Sample.sorted(values);
        int n = (int) Math.ceil(Math.min(0.2 * sorted.length, 3 * Math.sqrt(sorted.length)));
        if (n < 5) {
            return Double.POSITIVE_INFINITY;
        }
        double cutoff = sorted[sorted.length - n - 1];
        double[] tail = Arrays.stream(sorted, sorted.length - n, sorted.length)
                .map(weight -> weight - cutoff)
                .toArray();
        double quartile = tail[(int) (n / 4.0 + 0.5) - 1];
        if (!(quartile > 0)) {
            return cutoff > 0 && tail[n - 1] <= cutoff ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        double[] grid = new double[30 + (int) Math.sqrt(n)];
        double[] profile = new double[grid.length];
        for (int j = 0; j < grid.length; j++) {
            grid[j] = 1 / tail[n - 1] + (1 - Math.sqrt(grid.length / (j + 0.5))) / (3 * quartile);
            double shape = shape(grid[j], tail);
            profile[j] = n * (StrictMath.log(-grid[j] / shape) - shape - 1);
        }
        double k = (n * shape(fromLogs(profile, 1).mean(grid), tail) + 5) / (n + 10);
        return Double.isNaN(k) ? Double.POSITIVE_INFINITY : k;
    }

    private static double shape(double theta, double[] tail) {
        return Arrays.stream(tail).map(x -> StrictMath.log1p(-theta * x)).sum() / tail.length;
    }
}
