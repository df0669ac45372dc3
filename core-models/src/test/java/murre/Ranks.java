package murre;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.model.Simulator;
import murre.parameter.Parameters;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;

/**
 * Simulation-based calibration (Talts et al. 2018): with the truth drawn from the prior and data from the truth, the
 * truth's rank among posterior draws is uniform if, and almost only if, the sampler is right.
 */
public final class Ranks {
    /** The draws among which the truth is ranked. */
    public static final int DRAWS = 9;

    private Ranks() {}

    /** Values of all parameters from their priors. */
    public static double[] fromPrior(Parameters parameters, RandomStream random) {
        Map<Integer, Double> drawn = new TreeMap<>();
        parameters
                .priors()
                .forEach((i, prior) -> drawn.put(
                        i, prior.on().link().apply(prior.distribution().draw(random))));
        return Simulator.values(parameters.fixing(drawn), random);
    }

    /** The log likelihood is ranked too: a sampler that ignored the data would pass on the parameters alone. */
    public static int[] of(double[] truth, double[][] draws, LogDensity likelihood, RandomStream random) {
        int[] ranks = new int[truth.length + 1];
        for (int i = 0; i < ranks.length; i++) {
            double own = i < truth.length ? truth[i] : likelihood.at(truth, null);
            int ties = 0;
            for (double[] draw : draws) {
                double value = i < truth.length ? draw[i] : likelihood.at(draw, null);
                ranks[i] += value < own ? 1 : 0;
                ties += value == own ? 1 : 0;
            }
            ranks[i] += (int) random.below(ties + 1);
        }
        return ranks;
    }

    public static void assertUniform(List<int[]> ranks) {
        int statistics = ranks.get(0).length;
        double limit = new ChiSquaredDistribution(DRAWS).inverseCumulativeProbability(1 - 0.002 / statistics);
        double expected = ranks.size() / (DRAWS + 1.0);
        for (int i = 0; i < statistics; i++) {
            int[] counts = new int[DRAWS + 1];
            for (int[] one : ranks) {
                counts[one[i]]++;
            }
            assertThat(Arrays.stream(counts)
                            .mapToDouble(count -> Math.pow(count - expected, 2) / expected)
                            .sum())
                    .as("statistic %d has ranks %s", i, Arrays.toString(counts))
                    .isLessThan(limit);
        }
    }
}
