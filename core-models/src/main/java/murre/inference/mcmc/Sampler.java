package murre.inference.mcmc;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import murre.inference.FullLikelihood;
import murre.inference.approximate.Interpolant;
import murre.inference.approximate.Mixture;
import murre.likelihood.AugmentedEffects;
import murre.likelihood.BlockLikelihood;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.model.Latent;
import murre.model.Likelihood;

/** A Markov chain in one thread. */
public interface Sampler {
    /**
     * A sampler, and what fills in the derived parameters of its present draw.
     */
    record Chain(Sampler sampler, BiConsumer<double[], RandomStream> derive) {}

    /** Builds a chain inside a task. */
    @FunctionalInterface
    interface Factory<B> extends Serializable {
        /** A chain on the posterior given these blocks, standing where the state says. */
        Chain create(List<B> blocks, SamplerPlan plan, ChainState state);

        /** The iterations for each draw that is kept. */
        default int thinning() {
            return 1;
        }

        /** Whether its chains sample latent variables too. */
        default boolean augments() {
            return false;
        }
    }

    /** Makes the latent variables of one block, from saved ones or from none. */
    @FunctionalInterface
    interface LatentFactory<B> extends Serializable {
        Latent create(B block, double[] saved);
    }

    /** The sampler that the plan chose, on a likelihood without latent variables. */
    static Sampler on(LogDensity likelihood, SamplerPlan plan, ChainState state) {
        LogDensity posterior = plan.laplace().posterior(likelihood);
        Mixture proposal = plan.proposal();
        Interpolant interpolant = plan.interpolant();
        if (proposal == null) {
            return Hamiltonian.on(posterior, plan, state);
        }
        Target target = Target.of(interpolant == null ? posterior : interpolant.standingInFor(posterior));
        return new Metropolis(target, Proposal.from(proposal, plan.antithetic()), plan, state);
    }

    /** The sampler with the individual effects integrated out. */
    static <B extends Likelihood> Factory<B> collapsed() {
        return (blocks, plan, state) ->
                new Chain(on(FullLikelihood.sum(blocks, plan.laplace().level()), plan, state), (values, random) -> {});
    }

    /** Data augmentation, with an effect for every animal. */
    static Factory<BlockLikelihood> augmentation() {
        return augmenting(AugmentedEffects::new, 1);
    }

    /** Data augmentation with any latent variables. */
    static <B extends Likelihood> Factory<B> augmenting(LatentFactory<B> latents, int thinning) {
        return new Factory<>() {
            @Override
            public Chain create(List<B> blocks, SamplerPlan plan, ChainState state) {
                Mixture proposal = plan.proposal();
                Proposal moves = proposal == null
                        ? Hamiltonian.on(plan.laplace().posterior(FullLikelihood.sum(blocks, 0)), plan, state)
                        : Proposal.from(proposal, plan.antithetic());
                List<double[]> saved = state.latent();
                Latent[] parts = new Latent[blocks.size()];
                Arrays.setAll(
                        parts, b -> latents.create(blocks.get(b), saved.isEmpty() ? new double[0] : saved.get(b)));
                Target joint = new Augmented(parts, plan.laplace().space());
                return new Chain(
                        new Metropolis(joint, moves, plan, state), (values, random) -> parts[0].derive(values));
            }

            @Override
            public int thinning() {
                return thinning;
            }

            @Override
            public boolean augments() {
                return true;
            }
        };
    }

    /** Tunes the sampler over some iterations, whose draws are discarded. */
    void warmUp(int iterations, RandomStream random);

    void step(RandomStream random);

    /** The present point; a view, not a copy. */
    double[] position();

    /** The number of divergent trajectories since warm-up. */
    int divergences();

    ChainState state();
}
