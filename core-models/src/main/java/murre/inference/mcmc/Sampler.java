package murre.inference.mcmc;

import java.io.Serializable;
import java.util.List;
import murre.inference.Evidence;
import murre.inference.approximate.Mixture;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.model.Likelihood;
import murre.model.score.BlockLikelihood;

/** A Markov chain in one thread. */
public interface Sampler {
    /** Builds a sampler inside a task. */
    @FunctionalInterface
    interface Factory<B> extends Serializable {
        /** A sampler for the posterior given these blocks, standing where the state says. */
        Sampler create(List<B> blocks, Tuning tuning, ChainState state);
    }

    /** The sampler with the individual effects integrated out. */
    static <B extends Likelihood> Factory<B> collapsed() {
        return (blocks, tuning, state) -> {
            LogDensity posterior = tuning.laplace()
                    .posterior(Evidence.sum(blocks, tuning.laplace().level()));
            Mixture proposal = tuning.proposal();
            return proposal == null
                    ? new Nuts(posterior, tuning, state)
                    : new Metropolis(Target.of(posterior), Jump.independent(proposal), tuning, state);
        };
    }

    /** Data augmentation, with an effect for every animal. */
    static Factory<BlockLikelihood> augmentation() {
        return (blocks, tuning, state) -> {
            Mixture proposal = tuning.proposal();
            Jump jump = proposal == null
                    ? new Nuts(tuning.laplace().posterior(Evidence.sum(blocks, 0)), tuning, state)
                    : Jump.independent(proposal);
            return new Metropolis(new Augmented(blocks, tuning.laplace().space(), state.latent()), jump, tuning, state);
        };
    }

    /** Runs so many iterations while tuning itself. Their draws are of no use. */
    void warmUp(int iterations, RandomStream random);

    /** Runs one iteration. */
    void step(RandomStream random);

    /** The present point; a view, not a copy. */
    double[] position();

    /** The number of divergent trajectories since warm-up. */
    int divergences();

    /** The present state. */
    ChainState state();
}
