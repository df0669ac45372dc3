package murre.inference.mcmc;

import murre.inference.approximate.Whitening;
import murre.math.LogDensity;
import murre.math.RandomStream;

/** A sampler that follows the gradient. Its iteration is reversible, so it can also propose moves for another target. */
interface Hamiltonian extends Sampler, Jump {
    /** NUTS, with jumps between the modes if there are several. */
    static Hamiltonian on(LogDensity posterior, Tuning tuning, ChainState state) {
        if (tuning.laplace().modes().several()) {
            return new ModeJumping(posterior, tuning, state);
        }
        Whitening ofRidges = tuning.laplace().ridges().metric();
        return ofRidges == null
                ? new Nuts(posterior, tuning.laplace().whitening(), true, tuning.acceptance(), state)
                : new Nuts(posterior, ofRidges, false, tuning.acceptance(), state);
    }

    @Override
    void warmUp(int iterations, RandomStream random);

    @Override
    int divergences();
}
