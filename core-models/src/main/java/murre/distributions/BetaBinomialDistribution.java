package murre.distributions;

import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import murre.math.AbundanceSum;
import murre.math.RandomStream;
import murre.math.SiteCounts;

/** Independent counts of a known number of animals, by visit, each with a beta-distributed probability of detection. */
public final class BetaBinomialDistribution implements HistoryDistribution<int[]> {
    private final int animals;
    private final double[] detection;
    private final double[] precision;

    private BetaBinomialDistribution(int animals, double[] detection, double[] precision) {
        this.animals = animals;
        this.detection = detection;
        this.precision = precision;
    }

    /**
     * The distribution of the counts of {@code animals} animals. The beta's shapes are detection × precision and (1 −
     * detection) × precision.
     *
     * @param detection by visit, the mean probability
     * @param precision by visit; +∞ gives the binomial
     */
    public static BetaBinomialDistribution of(int visits, int animals, double[] detection, double[] precision) {
        Checks.require(animals >= 0, "animals must be 0 or more, but is " + animals);
        double[] means = Checks.probabilities("detection", detection, visits);
        DoubleStream precisions = Checks.times("precision", precision.length, visits)
                .mapToDouble(t -> Checks.positive("precision", precision[t]));
        return new BetaBinomialDistribution(animals, means, precisions.toArray());
    }

    @Override
    public double logProbability(int[] history) {
        Checks.history(history, detection.length, Integer.MAX_VALUE);
        double log = 0;
        for (int t = 0; t < history.length; t++) {
            int found = history[t];
            if (found == MISSING) {
                continue;
            }
            if (found > animals || (found > 0 && detection[t] == 0) || (found < animals && detection[t] == 1)) {
                return Double.NEGATIVE_INFINITY;
            }
            double step = 1 / precision[t];
            log += SiteCounts.logFactorial(animals)
                    - SiteCounts.logFactorial(found)
                    - SiteCounts.logFactorial(animals - found)
                    + AbundanceSum.logRising(detection[t], step, found)
                    + AbundanceSum.logRising(1 - detection[t], step, animals - found)
                    - AbundanceSum.logRising(1, step, animals);
        }
        return log;
    }

    @Override
    public int[] simulate(RandomGenerator random) {
        RandomStream stream = Checks.stream(random);
        return IntStream.range(0, detection.length)
                .map(t -> (int) stream.binomial(
                        animals,
                        Double.isFinite(precision[t]) ? stream.beta(detection[t], precision[t]) : detection[t]))
                .toArray();
    }
}
