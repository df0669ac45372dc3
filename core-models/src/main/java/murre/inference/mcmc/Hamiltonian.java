package murre.inference.mcmc;

import murre.math.LogDensity;
import murre.math.RandomStream;

/** A sampler that follows the gradient. Its iteration is reversible, so it can also propose moves for another target. */
interface Hamiltonian extends Sampler, Jump {
    /** NUTS, with jumps between the modes if there are several. */
    static Hamiltonian on(LogDensity posterior, Tuning tuning, ChainState state) {
        return tuning.laplace().modes().several()
                ? new ModeJumping(posterior, tuning, state)
                : new Nuts(posterior, tuning.laplace().whitening(), tuning.acceptance(), state);
    }

    @Override
    void warmUp(int iterations, RandomStream random);

    @Override
    int divergences();
}
