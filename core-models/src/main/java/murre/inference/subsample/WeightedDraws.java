package murre.inference.subsample;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import murre.diagnostics.ChainDiagnostics;
import murre.diagnostics.Estimate;
import murre.diagnostics.Weights;
import murre.inference.Draws;
import murre.math.Kernels;
import murre.parameter.Quantity;

/**
 * Weighted draws, in groups of equal size that were each normalised on their own.
 *
 * @param values the values of all parameters, for each draw
 * @param chained whether the draws of a group come from one Markov chain, and so are correlated
 */
record WeightedDraws(double[][] values, Weights weights, int groups, boolean chained) {
    /** Fewer groups than this give too rough an estimate of the variance between them. */
    private static final int ENOUGH_GROUPS = 4;

    /** Combines corrected subposteriors (King et al., equation 6). */
    static WeightedDraws combine(
            List<Subposterior> subposteriors, List<Weights> weights, SubsampleSettings.Combination combination) {
        double total = weights.stream().mapToDouble(combination::weigh).sum() + Kernels.TINY;
        double[] combined = weights.stream()
                .flatMapToDouble(one -> {
                    double share = combination.weigh(one) / total;
                    return Arrays.stream(one.values()).map(weight -> share * weight);
                })
                .toArray();
        return new WeightedDraws(
                subposteriors.stream()
                        .flatMap(one -> Arrays.stream(one.draws()))
                        .toArray(double[][]::new),
                new Weights(combined),
                weights.size(),
                true);
    }

    Estimate estimate(Quantity quantity) {
        double[] x = new Draws(values, 1).of(quantity);
        double[] tails = weights.quantiles(x, 0.05, 0.95);
        double tailEss = Arrays.stream(tails)
                .map(cut ->
                        ess(Arrays.stream(x).map(value -> value <= cut ? 1 : 0).toArray()))
                .min()
                .orElseThrow();
        double ess = ess(x);
        return Estimate.of(
                x, weights, new Estimate.Precision(ess, tailEss, Math.sqrt(weights.variance(x) / ess), Double.NaN));
    }

    /** The quantity with the least effective sample size, and that size. */
    Map.Entry<String, Double> slowest(List<Quantity> quantities) {
        return quantities.stream()
                .map(quantity -> Map.entry(quantity.name(), ess(new Draws(values, 1).of(quantity))))
                .min(Map.Entry.comparingByValue())
                .orElseThrow();
    }

    /**
     * The posterior variance over the variance of the weighted mean. The latter is the larger of two estimates: from the
     * autocorrelated terms within each group, and from the scatter between the groups' means. The result never exceeds
     * what the weights alone allow.
     */
    private double ess(double[] x) {
        double[] w = weights.values();
        int size = x.length / groups;
        double mean = weights.mean(x);
        ChainDiagnostics chain = chained ? new ChainDiagnostics(1, size) : null;
        double within = 0;
        double between = 0;
        for (int from = 0; from < x.length; from += size) {
            double[] terms = IntStream.range(from, from + size)
                    .mapToDouble(k -> w[k] * (x[k] - mean))
                    .toArray();
            double inflation = chain == null ? 1 : size / chain.meanEss(terms);
            within += Kernels.BEST.dot(terms, terms, size) * (inflation > 1 ? inflation : 1);
            double sum = Arrays.stream(terms).sum();
            between += groups < ENOUGH_GROUPS ? 0 : sum * sum * groups / (groups - 1);
        }
        double ess = weights.variance(x) / Math.max(within, between);
        return Double.isNaN(ess) ? 1 : Math.min(ess, weights.effectiveSize());
    }
}
