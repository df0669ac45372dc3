package murre.distributions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** The detections at a site, by season and visit: 1 or 0. */
public final class DynamicOccupancyDistribution implements HistoryDistribution<int[][]> {
    private final int[] visits;
    private final HmmDistribution chain;

    private DynamicOccupancyDistribution(int[] visits, HmmDistribution chain) {
        this.visits = visits;
        this.chain = chain;
    }

    /** The distribution with constant probabilities, and the same number of visits in every season. */
    public static DynamicOccupancyDistribution of(
            int seasons, int visits, double occupancy, double persistence, double colonisation, double detection) {
        int[] each = IntStream.range(0, seasons).map(s -> visits).toArray();
        double[][] constant = {{detection}};
        return of(each, occupancy, new double[] {persistence}, new double[] {colonisation}, constant);
    }

    /**
     * The distribution with probabilities that may change.
     *
     * @param visits the number in each season, which may be 0
     * @param occupancy in the first season
     * @param persistence by interval between seasons, that an occupied site stays so
     * @param colonisation likewise, that an empty site becomes occupied
     * @param detection by season and visit, at an occupied site
     */
    public static DynamicOccupancyDistribution of(
            int[] visits, double occupancy, double[] persistence, double[] colonisation, double[][] detection) {
        double[] stays = Checks.probabilities("persistence", persistence, visits.length - 1);
        double[] comes = Checks.probabilities("colonisation", colonisation, visits.length - 1);
        int[] given = Checks.times("detection", detection.length, visits.length).toArray();
        List<double[][]> transition = new ArrayList<>();
        List<double[][]> observation = new ArrayList<>();
        // Each season begins with a step at which nothing can be seen, so that it may have no visit.
        for (int s = 0; s < visits.length; s++) {
            if (s > 0) {
                transition.add(new double[][] {{1 - comes[s - 1], comes[s - 1]}, {1 - stays[s - 1], stays[s - 1]}});
            }
            observation.add(new double[][] {{1, 0}, {1, 0}});
            for (double p : Checks.probabilities("detection", detection[given[s]], visits[s])) {
                transition.add(new double[][] {{1, 0}, {0, 1}});
                observation.add(new double[][] {{1, 0}, {1 - p, p}});
            }
        }
        double[] initial = {1 - Checks.probability("occupancy", occupancy), occupancy};
        double[][][] moves = transition.toArray(double[][][]::new);
        double[][][] events = observation.toArray(double[][][]::new);
        return new DynamicOccupancyDistribution(
                visits.clone(), HmmDistribution.of(events.length, initial, moves, events));
    }

    @Override
    public double logProbability(int[][] history) {
        Checks.require(
                history.length == visits.length,
                "the history must have " + visits.length + " seasons, but has " + history.length);
        IntStream.range(0, visits.length).forEach(s -> Checks.history(history[s], visits[s], 1));
        return chain.logProbability(Arrays.stream(history)
                .flatMapToInt(season -> IntStream.concat(IntStream.of(0), Arrays.stream(season)))
                .toArray());
    }

    @Override
    public int[][] simulate(RandomGenerator random) {
        int[] steps = chain.simulate(random);
        int[][] history = new int[visits.length][];
        int from = 1;
        for (int s = 0; s < visits.length; s++) {
            history[s] = Arrays.copyOfRange(steps, from, from + visits[s]);
            from += visits[s] + 1;
        }
        return history;
    }
}
