package murre.distributions;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** The Cormack-Jolly-Seber history of an animal from its first capture on, given that capture: 1 where it was caught, else 0. */
public final class CjsDistribution implements HistoryDistribution<int[]> {
    private final MultistateDistribution single;

    private CjsDistribution(MultistateDistribution single) {
        this.single = single;
    }

    /** The distribution with constant probabilities. */
    public static CjsDistribution of(int occasions, double survival, double capture) {
        return of(occasions, new double[] {survival}, new double[] {capture});
    }

    /**
     * The distribution with probabilities that may change.
     *
     * @param survival by interval
     * @param capture by occasion from the second on
     */
    public static CjsDistribution of(int occasions, double[] survival, double[] capture) {
        return new CjsDistribution(MultistateDistribution.of(
                occasions, 1, column(survival), new double[][][] {{{1}}}, column(capture)));
    }

    private static double[][] column(double[] values) {
        return Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
    }

    @Override
    public double logProbability(int[] history) {
        return single.logProbability(history);
    }

    @Override
    public int[] simulate(RandomGenerator random) {
        return single.simulate(random);
    }
}
