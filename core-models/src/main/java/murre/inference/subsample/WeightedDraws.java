package murre.inference.subsample;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import murre.diagnostics.ChainDiagnostics;
import murre.diagnostics.Estimate;
import murre.diagnostics.Sample;
import murre.diagnostics.Weights;
import murre.inference.Draws;
import murre.inference.subsample.SubsampleSettings.Combination;
import murre.math.Doubles;
import murre.math.Kernels;
import murre.parameter.Quantity;
import org.apache.commons.math3.util.MathArrays;

/** Weighted draws, in chains of equal length whose weights were each normalised on their own. */
final class WeightedDraws {
    /** Fewer chains than this give too rough an estimate of the variance between them. */
    private static final int ENOUGH_CHAINS = 4;

    private final double[][] values;
    private final Weights weights;
    private final int chains;
    private final boolean apart;
    private final ChainDiagnostics diagnostics;

    /**
     * Joins draws and weights.
     *
     * @param values the values of all parameters, for each draw
     * @param apart whether the chains' targets lie far apart, as in the published algorithm, so that a few draws carry each
     */
    WeightedDraws(double[][] values, Weights weights, int chains, boolean apart) {
        this.values = values;
        this.weights = weights;
        this.chains = chains;
        this.apart = apart;
        diagnostics = new ChainDiagnostics(apart ? 1 : chains, values.length / chains);
    }

    /** The weights of each subsample's draws, normalised within it. */
    static List<Weights> normalised(double[][] logWeights) {
        return Arrays.stream(logWeights).map(logs -> Weights.fromLogs(logs, 1)).toList();
    }

    /** Combines corrected subposteriors (King et al., equation 6). */
    static WeightedDraws combine(
            List<Subposterior> subposteriors, List<Weights> weights, Combination combination, boolean apart) {
        double total = weights.stream().mapToDouble(combination::weigh).sum() + Kernels.TINY;
        double[][] parts = new double[weights.size()][];
        for (int m = 0; m < parts.length; m++) {
            Weights own = weights.get(m);
            parts[m] = MathArrays.scale(combination.weigh(own) / total, own.values());
        }
        double[] combined = MathArrays.concatenate(parts);
        return new WeightedDraws(
                Subposterior.pooled(subposteriors).values(), new Weights(combined), weights.size(), apart);
    }

    double[][] values() {
        return values;
    }

    Weights weights() {
        return weights;
    }

    /** The share of the draws that the weights keep effective. */
    double efficiency() {
        return weights.effectiveSize() / values.length;
    }

    Subsampling.Round asRound() {
        return new Subsampling.Round(weights.effectiveSize(), values.length);
    }

    /** The weighted mean of each parameter. One that never moves keeps its value to the last bit. */
    double[] mean() {
        double[] mean = values[0].clone();
        for (int k = 0; k < values.length; k++) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += weights.values()[k] * (values[k][i] - values[0][i]);
            }
        }
        return mean;
    }

    /** The draws with the largest weights. */
    Stream<double[]> heaviest(int count) {
        return Arrays.stream(Sample.order(weights.values()), values.length - count, values.length)
                .mapToObj(k -> values[k]);
    }

    /** The same draws with other weights. */
    WeightedDraws with(Weights other) {
        return new WeightedDraws(values, other, chains, apart);
    }

    Estimate estimate(Quantity quantity) {
        return estimate(new Draws(values, 1).of(quantity));
    }

    Estimate estimate(double[] x) {
        double ess = ess(x);
        double mcse = Math.sqrt(weights.variance(x) / ess);
        return Estimate.of(x, weights, new Estimate.Precision(ess, tailEss(x), mcse, Double.NaN));
    }

    /** The quantity with the least effective sample size, of its mean or if asked of a tail too, and that size. */
    Map.Entry<String, Double> slowest(List<Quantity> quantities, boolean withTails) {
        return quantities.parallelStream()
                .map(quantity -> {
                    double[] x = new Draws(values, 1).of(quantity);
                    return Map.entry(quantity.name(), withTails ? Math.min(ess(x), tailEss(x)) : ess(x));
                })
                .min(Map.Entry.comparingByValue())
                .orElseThrow();
    }

    /** The smaller effective sample size of the 5% and the 95% quantile. One at which the draws end, as at p = 1, is certain. */
    private double tailEss(double[] x) {
        double most = Doubles.max(x);
        DoubleUnaryOperator essAt = cut ->
                cut == most && !apart ? weights.effectiveSize() : ess(Doubles.map(x, value -> value <= cut ? 1 : 0));
        return Doubles.min(Doubles.map(weights.quantiles(x, 0.05, 0.95), essAt));
    }

    /**
     * The posterior variance over the variance of the weighted mean, and never more than the weights alone allow. The
     * weighted mean's error is a sum of terms w (x − mean), so their autocorrelation is what counts. Chains that disagree
     * show in it as a correlation that never dies away.
     */
    private double ess(double[] x) {
        double[] w = weights.values();
        double mean = weights.mean(x);
        double[] terms = Doubles.tabulate(x.length, k -> w[k] * (x[k] - mean));
        double ess = weights.variance(x) / (apart ? varianceApart(terms) : variance(terms));
        return Double.isNaN(ess) ? 1 : Math.min(ess, weights.effectiveSize());
    }

    private double variance(double[] terms) {
        double inflation = terms.length / diagnostics.meanEss(terms);
        return Kernels.BEST.dot(terms, terms, terms.length) * (inflation > 1 ? inflation : 1);
    }

    /** The larger of two estimates: from the terms within each chain, and from the scatter between the chains' sums. */
    private double varianceApart(double[] terms) {
        int length = terms.length / chains;
        double within = 0;
        double between = 0;
        for (int from = 0; from < terms.length; from += length) {
            double[] own = Arrays.copyOfRange(terms, from, from + length);
            within += variance(own);
            double sum = Arrays.stream(own).sum();
            between += chains < ENOUGH_CHAINS ? 0 : sum * sum * chains / (chains - 1);
        }
        return Math.max(within, between);
    }
}
