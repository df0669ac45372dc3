package murre.inference.mcmc;

import murre.inference.approximate.Mixture;
import murre.math.RandomStream;

/** A proposal that can cross the whole posterior in one move. */
interface Jump {
    /** Writes a proposal, and returns log q(from | to) − log q(to | from). */
    double propose(double[] from, double[] to, RandomStream random);

    /** Tunes the proposal before the chain starts. */
    default void warmUp(int iterations, RandomStream random) {}

    /** A chain's state, with what this proposal has learned. */
    default ChainState saveInto(ChainState state) {
        return state;
    }

    /** Draws that ignore where the chain stands. */
    static Jump independent(Mixture mixture) {
        double[] scratch = new double[mixture.dimension()];
        return (from, to, random) -> {
            mixture.draw(random, to);
            return mixture.logDensity(from, scratch) - mixture.logDensity(to, scratch);
        };
    }
}
