package murre.inference.subsample;

import java.io.Serializable;
import java.util.List;
import murre.data.Blocks;
import murre.data.Units;
import murre.inference.Draws;
import murre.inference.Evidence;
import murre.inference.approximate.Laplace;
import murre.inference.mcmc.ChainState;
import murre.inference.mcmc.Leg;
import murre.inference.mcmc.Sampler;
import murre.inference.mcmc.Stretch;
import murre.inference.mcmc.Tuning;
import murre.math.RandomStream;
import murre.model.Model;
import murre.model.score.BlockLikelihood;
import murre.parameter.Quantity;

/**
 * Draws from the posterior given one subsample.
 *
 * @param animals the size of the subsample
 * @param draws the values of all parameters, for each draw
 */
public record Subposterior(long animals, double[][] draws) implements Serializable {

    /**
     * One task for each subsample draws its animals and samples their posterior.
     *
     * @param weighted whether the draws will be weighted, which makes it worth thinning them
     */
    static List<Subposterior> sample(
            Model model,
            Blocks<BlockLikelihood> blocks,
            List<Subsample> subsamples,
            SubsampleSettings settings,
            boolean weighted) {
        return blocks.gather(
                subsamples,
                (block, number, subsample) -> subsample.drawn(block.units(), number),
                (pieces, subsample) -> sample(model, Units.join(pieces), subsample, settings, weighted));
    }

    private static Subposterior sample(
            Model model, Units units, Subsample subsample, SubsampleSettings settings, boolean weighted) {
        Evidence<BlockLikelihood> evidence = Evidence.of(model, Blocks.local(List.of(units)));
        long seed = subsample.seed();
        Tuning tuning = Tuning.of(Laplace.of(evidence, seed), evidence, settings.draws(), seed);
        boolean augmented = settings.augmented() && model.heterogeneity().continuous();
        // Metropolis chains repeat a draw at each rejection, and a repeat costs as much to weight as a new draw.
        int thinning = tuning.proposal() == null || !weighted ? 1 : augmented ? 3 : 2;
        Leg leg = new Leg(
                ChainState.start(tuning, RandomStream.of(seed, "start")),
                seed,
                tuning.warmUp(),
                settings.draws(),
                thinning);
        Stretch<ChainState> result = leg.run(
                augmented ? Sampler.augmentation() : Sampler.collapsed(),
                evidence.blocks().atHand().orElseThrow(),
                tuning);
        return new Subposterior(subsample.size(), result.draws().toArray(double[][]::new));
    }

    /** A quantity in each draw. */
    public double[] of(Quantity quantity) {
        return new Draws(draws, 1).of(quantity);
    }
}
