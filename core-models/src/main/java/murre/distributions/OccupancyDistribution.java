package murre.distributions;

import java.util.random.RandomGenerator;

/** The detections at a site in one season, by visit: 1 or 0. */
public final class OccupancyDistribution implements HistoryDistribution<int[]> {
    private final DynamicOccupancyDistribution season;

    private OccupancyDistribution(DynamicOccupancyDistribution season) {
        this.season = season;
    }

    /** {@code detection} is by visit, at an occupied site. */
    public static OccupancyDistribution of(int visits, double occupancy, double... detection) {
        return new OccupancyDistribution(DynamicOccupancyDistribution.of(
                new int[] {visits}, occupancy, new double[0], new double[0], new double[][] {detection}));
    }

    @Override
    public double logProbability(int[] history) {
        return season.logProbability(new int[][] {history});
    }

    @Override
    public int[] simulate(RandomGenerator random) {
        return season.simulate(random)[0];
    }
}
