package murre.diagnostics;

import java.io.Serializable;
import java.util.Arrays;
import murre.math.Doubles;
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
        double[] values = Doubles.map(
                logs,
                log -> Double.isFinite(log) && power * (most - log) < 700 ? Elementary.exp(power * (log - most)) : 0);
        double total = Math.max(1, Arrays.stream(values).sum());
        return new Weights(Doubles.map(values, value -> value / total));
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

    public double mean(double[] x) {
        return Kernels.BEST.dot(values, x, values.length);
    }

    public double variance(double[] x) {
        double mean = mean(x);
        return mean(Doubles.map(x, value -> (value - mean) * (value - mean)));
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

    /** The shape of the tail of the weights. It is −∞ if they are equal, and +∞ if most of them are zero. */
    public double paretoK() {
        return ParetoTail.of(Sample.sorted(values)).k();
    }
}
