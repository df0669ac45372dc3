package murre.diagnostics;

import java.util.Arrays;
import murre.math.Doubles;
import murre.math.Kernels;

/**
 * How well the other units predict one, by Pareto-smoothed importance sampling (Vehtari, Gelman and Gabry 2017). It equals R's
 * {@code loo} with {@code r_eff = 1}.
 *
 * @param elpd the log of its predictive density
 * @param penalty by how much that falls short of its density given all the data
 * @param paretoK above {@link Weights#HIGHEST_K}, the estimate is not to be trusted
 */
public record LeaveOneOut(double elpd, double penalty, double paretoK) {
    /** The estimate from the unit's log likelihood in each draw. */
    public static LeaveOneOut of(double[] logLikelihoods) {
        int n = logLikelihoods.length;
        double least = Doubles.min(logLikelihoods);
        double[] weights = Doubles.map(logLikelihoods, log -> least - log);
        Kernels.BEST.exp(weights, 1, weights, n);
        Arrays.sort(weights);
        ParetoTail tail = ParetoTail.of(weights);
        double total = 0;
        double predicted = 0;
        double fitted = 0;
        for (int s = 0; s < n; s++) {
            int rank = s - (n - tail.length());
            double weight = rank >= 0 && Double.isFinite(tail.k()) ? Math.min(1, tail.smoothed(rank)) : weights[s];
            total += weight;
            predicted += weight / weights[s];
            fitted += 1 / weights[s] / n;
        }
        double elpd = least + StrictMath.log(predicted / total);
        return new LeaveOneOut(elpd, least + StrictMath.log(fitted) - elpd, tail.k());
    }
}
