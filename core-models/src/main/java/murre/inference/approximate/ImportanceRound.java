package murre.inference.approximate;

import murre.diagnostics.Sample;
import murre.diagnostics.Weights;
import murre.math.Elementary;
import murre.math.LogDensity;
import murre.math.RandomStream;

/**
 * Draws from a proposal with their log importance weights, all scored in one pass over the data.
 *
 * @param points in the coordinates of the posterior
 */
public record ImportanceRound(Mixture proposal, double[][] points, double[] logWeights) {
    private static final int MOST_ROUNDS = 8;
    private static final double GOOD_EFFICIENCY = 0.85;

    /** Below this Pareto k the weights have a finite variance. */
    private static final double GOOD_K = 0.5;

    /** A round stalls if it multiplies the efficiency by less than this, and two in a row end the search. A rule of thumb. */
    private static final double LEAST_GAIN = 1.1;

    /** Under this efficiency the proposal is still finding the posterior, so no round counts as stalled. */
    private static final double STILL_SEARCHING = 0.1;

    /** Draws points from a proposal, and weights them. */
    private static ImportanceRound draw(Mixture proposal, int count, LogDensity posterior, RandomStream random) {
        double[][] points = new double[count][proposal.dimension()];
        for (double[] point : points) {
            proposal.draw(random, point);
        }
        double[] logWeights = posterior.atEach(points, null);
        double[] scratch = new double[proposal.dimension()];
        double[] shares = new double[proposal.size()];
        for (int k = 0; k < count; k++) {
            logWeights[k] -= proposal.logDensity(points[k], scratch, shares);
        }
        return new ImportanceRound(proposal, points, logWeights);
    }

    /**
     * Adaptive importance sampling: starts from the normal approximation, and refits the proposal to its own tempered
     * draws until it is good or stops improving.
     *
     * @param wanted the effective draws that the proposal is to yield; a long run repays a more careful fit
     * @return the best round
     */
    public static ImportanceRound adapt(Whitening start, LogDensity posterior, int wanted, RandomStream random) {
        int dimension = start.centre().length;
        // The sizes of the rounds are rules of thumb: more coordinates mean more covariances to estimate.
        ImportanceRound last = draw(Mixture.around(start), Math.max(500, 120 * dimension), posterior, random);
        ImportanceRound best = last;
        int stalled = 0;
        int size = Math.max(Math.max(1500, 250 * dimension), Math.min(wanted / 5, 8000));
        int leastRounds = wanted > 2 * size ? 3 : 1;
        for (int round = 1;
                round < MOST_ROUNDS && stalled < 2 && (round < leastRounds || !best.good()) && last.efficiency() > 0;
                round++) {
            last = draw(Mixture.fit(last.points, last.tempered()), size, posterior, random);
            stalled = last.efficiency() < LEAST_GAIN * best.efficiency() && best.efficiency() > STILL_SEARCHING
                    ? stalled + 1
                    : 0;
            // An early round may look better only because its few draws missed a tail.
            best = round < leastRounds || last.good() || last.efficiency() > best.efficiency() ? last : best;
        }
        return best;
    }

    public Weights weights() {
        return Weights.fromLogs(logWeights, 1);
    }

    /** Effective draws per draw. */
    public double efficiency() {
        return weights().effectiveSize() / points.length;
    }

    /** The weight that a point with some log posterior would get, as a multiple of the draws' mean weight. */
    public double relativeWeight(double[] point, double logPosterior) {
        double[] scratch = new double[proposal.dimension()];
        double[] shares = new double[proposal.size()];
        int heaviest = Sample.order(logWeights)[points.length - 1];
        double logMean =
                logWeights[heaviest] - Elementary.log(points.length * weights().values()[heaviest]);
        return Elementary.exp(logPosterior - proposal.logDensity(point, scratch, shares) - logMean);
    }

    /** Whether the proposal is so close that no more rounds are tried. */
    private boolean good() {
        return efficiency() > GOOD_EFFICIENCY && !weights().heavyTailed(GOOD_K);
    }

    /** The weights, flattened just enough to leave a fifth of the draws effective. */
    private Weights tempered() {
        Weights weights = weights();
        for (double power = 0.8; power > 1e-6 && weights.effectiveSize() < 0.2 * points.length; power *= 0.8) {
            weights = Weights.fromLogs(logWeights, power);
        }
        return weights;
    }
}
