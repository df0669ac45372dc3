package murre.inference.mcmc;

import murre.inference.approximate.Mixture;
import murre.math.RandomStream;

/** A proposal that can cross the whole posterior in one move. */
interface Proposal {
    /** Writes a proposal, and returns log q(from | to) − log q(to | from). */
    double propose(double[] from, double[] to, RandomStream random);

    /** Tunes the proposal before the chain starts. */
    default void warmUp(int iterations, RandomStream random) {}

    /** The number of its trajectories that have diverged since its warm-up. */
    default int divergences() {
        return 0;
    }

    /** A chain's state, with what this proposal has learned. */
    default ChainState saveInto(ChainState state) {
        return state;
    }

    /** Draws from a mixture: independently of the chain's position or, if {@code opposed}, antithetically to it. */
    static Proposal from(Mixture mixture, boolean opposed) {
        double[] scratch = new double[mixture.dimension()];
        double[] shares = new double[mixture.size()];
        return (from, to, random) -> {
            double before = mixture.logDensity(from, scratch, shares);
            if (opposed) {
                mixture.drawAntithetic(from, shares, random, to);
            } else {
                mixture.draw(random, to);
            }
            return before - mixture.logDensity(to, scratch, shares);
        };
    }
}
