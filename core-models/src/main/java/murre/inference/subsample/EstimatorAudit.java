package murre.inference.subsample;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import murre.data.Words;
import murre.diagnostics.Sample;
import murre.math.Doubles;
import murre.math.RandomStream;
import murre.parameter.Quantity;

/** Checks weights that were estimated from particles against quadrature. */
final class EstimatorAudit {
    private static final int AUDITED = 400;

    /** A bias of this many posterior sds, shown beyond doubt, makes the weights untrustworthy. */
    private static final double HARMFUL_BIAS = 0.1;

    private EstimatorAudit() {}

    /**
     * Rescores some posterior draws exactly. Noise that leaves the weights unbiased is unrelated to the parameters in
     * such draws, and to first order any covariance between the two is the bias of that parameter's mean.
     *
     * @return what the estimator does, if that is harmful
     */
    static Optional<String> bias(WeightedDraws combined, double[][] logWeights, Correction correction, long seed) {
        correction.progress().stage("Checking the weights against quadrature");
        int each = logWeights[0].length;
        int[] chosen = combined.weights().resample(AUDITED, RandomStream.of(seed, "audit"));
        int[][] positions = new int[logWeights.length][];
        Arrays.setAll(positions, m -> {
            IntStream own = Arrays.stream(chosen).filter(k -> k / each == m);
            return own.map(k -> k % each).distinct().toArray();
        });
        double[][] exact = correction.exact(positions);
        double[] errors = Doubles.map(chosen, k -> logWeights[k / each][k % each] - exact[k / each][k % each]);
        double doubt = 3 * Math.sqrt(Sample.variance(errors) / AUDITED);
        for (Quantity quantity : correction.scorer().full().parameters().reported()) {
            double[] x = Doubles.map(chosen, k -> quantity.at(combined.values()[k]));
            double mean = Sample.mean(x);
            double[] products = Doubles.tabulate(AUDITED, i -> (x[i] - mean) * errors[i]);
            double bias = Math.abs(Arrays.stream(products).sum()) / AUDITED / Math.sqrt(Sample.variance(x));
            if (bias - doubt > HARMFUL_BIAS) {
                return Optional.of("shifts " + quantity.name() + " by about " + Words.rounded(bias, 2) + " of its sd");
            }
        }
        return Optional.empty();
    }
}
