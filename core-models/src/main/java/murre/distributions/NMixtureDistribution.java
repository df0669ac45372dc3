package murre.distributions;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import murre.math.AbundanceSum;
import murre.math.RandomStream;
import murre.math.SiteCounts;

/** Repeated counts at a site, by visit, with its abundance summed out. There is no bound to choose. */
public final class NMixtureDistribution implements HistoryDistribution<int[]> {
    private static final int MOST_TERMS = 20_000_000;
    private static final int MOST_COUNTED = 1_000_000;

    private final double lambda;
    private final double[] detection;
    private final double size;
    private final double precision;

    private NMixtureDistribution(double lambda, double[] detection, double size, double precision) {
        this.lambda = lambda;
        this.detection = detection;
        this.size = size;
        this.precision = precision;
    }

    /** The distribution with Poisson abundance of mean {@code lambda}, and binomial counts. {@code detection} is by visit. */
    public static NMixtureDistribution of(int visits, double lambda, double... detection) {
        Checks.require(lambda >= 0 && lambda <= 1e9, "lambda must be from 0 to 1e9, but is " + lambda);
        double[] checked = Checks.probabilities("detection", detection, visits);
        return new NMixtureDistribution(lambda, checked, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** A copy with negative binomial abundance, of variance λ + λ² / size. */
    public NMixtureDistribution withSize(double newSize) {
        return new NMixtureDistribution(lambda, detection, Checks.positive("size", newSize), precision);
    }

    /** A copy with beta-binomial counts, of shapes detection × precision and (1 − detection) × precision. */
    public NMixtureDistribution withPrecision(double newPrecision) {
        return new NMixtureDistribution(lambda, detection, size, Checks.positive("precision", newPrecision));
    }

    /**
     * {@inheritDoc}
     *
     * @throws ArithmeticException if the sum would need more than 20 million abundances
     */
    @Override
    public double logProbability(int[] history) {
        Checks.history(history, detection.length, MOST_COUNTED);
        int highest = Arrays.stream(history).max().orElse(0);
        if (IntStream.range(0, history.length)
                .anyMatch(t -> (history[t] > 0 && lambda * detection[t] == 0)
                        || (history[t] != MISSING && history[t] < highest && detection[t] == 1))) {
            return Double.NEGATIVE_INFINITY;
        }
        AbundanceSum sum = new AbundanceSum(history.length, MOST_TERMS);
        System.arraycopy(detection, 0, sum.detection, 0, detection.length);
        Arrays.fill(sum.detectionDispersion, 1 / precision);
        double log = sum.logProbability(SiteCounts.of(history, Double.isInfinite(precision)), lambda, 1 / size, false);
        if (Double.isInfinite(log)) {
            throw new ArithmeticException("the sum over abundance needs more than " + MOST_TERMS + " terms");
        }
        return log;
    }

    @Override
    public int[] simulate(RandomGenerator random) {
        RandomStream stream = Checks.stream(random);
        double animals = stream.poisson(lambda * (Double.isFinite(size) ? stream.gamma(size) / size : 1));
        return BetaBinomialDistribution.of(
                        detection.length, Math.toIntExact((long) animals), detection, new double[] {precision})
                .simulate(random);
    }
}
