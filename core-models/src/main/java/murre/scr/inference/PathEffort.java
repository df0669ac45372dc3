package murre.scr.inference;

import java.util.List;
import murre.math.Doubles;
import murre.math.RandomStream;
import murre.scr.survival.Paths;

/**
 * Learns how often to update each animal's path. A few animals, such as one that was caught far from its other captures,
 * hold most of what the paths hide about the parameters, and the chain mixes only as fast as they do. The measure is how
 * much an animal's log density ratio between two posterior draws changes as its path moves.
 */
final class PathEffort {
    /** The updates grow as this power of that change's variance for each centre. It and the next two are rules of thumb. */
    private static final double POWER = 0.6;

    /** The updates of a centre in an iteration: on average, and at least. */
    private static final double MEAN = 0.7;

    private static final double FEWEST = 0.2;

    private final Paths paths;
    private final double[] variances;
    private double[][] pair = new double[0][];
    private double[] ratios = new double[0];

    PathEffort(Paths paths) {
        this.paths = paths;
        variances = new double[paths.lengths().length];
    }

    /** Notes how the ratios have changed since the last call, and takes two of the draws for the next. */
    void observe(List<double[]> draws, RandomStream random) {
        if (pair.length > 0) {
            double[] now = ratios();
            for (int i = 0; i < now.length; i++) {
                variances[i] += (now[i] - ratios[i]) * (now[i] - ratios[i]);
            }
        }
        pair = Doubles.rows(2, i -> draws.get((int) random.below(draws.size())));
        ratios = ratios();
    }

    private double[] ratios() {
        double[] first = paths.logDensities(pair[0]);
        double[] second = paths.logDensities(pair[1]);
        return Doubles.tabulate(first.length, i -> first[i] - second[i]);
    }

    /** By animal, the mean number of updates in an iteration. They are equal if nothing was learnt. */
    double[] updates() {
        double[] lengths = paths.lengths();
        double[] shares = Doubles.tabulate(lengths.length, i -> StrictMath.pow(variances[i] / lengths[i], POWER));
        double cost = 0;
        double centres = 0;
        for (int i = 0; i < lengths.length; i++) {
            cost += shares[i] * lengths[i];
            centres += lengths[i];
        }
        double scale = MEAN * centres / cost;
        return Doubles.map(
                shares, share -> scale > 0 && Double.isFinite(scale) ? Math.max(FEWEST, scale * share) : MEAN);
    }
}
