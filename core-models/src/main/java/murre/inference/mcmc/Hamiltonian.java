package murre.inference.mcmc;

import murre.inference.approximate.Whitening;
import murre.math.LogDensity;
import murre.math.RandomStream;

/** A sampler that follows the gradient. Its iteration is reversible, so it can also propose moves for another target. */
interface Hamiltonian extends Sampler, Proposal {
    /** NUTS, with jumps between the modes if there are several. */
    static Hamiltonian on(LogDensity posterior, SamplerPlan plan, ChainState state) {
        if (plan.laplace().modes().several()) {
            return new ModeJumping(posterior, plan, state);
        }
        Whitening ofRidges = plan.laplace().ridges().metric();
        return ofRidges == null
                ? new Nuts(posterior, plan.laplace().whitening(), true, plan.acceptance(), state)
                : new Nuts(posterior, ofRidges, false, plan.acceptance(), state);
    }

    @Override
    void warmUp(int iterations, RandomStream random);

    @Override
    int divergences();
}
