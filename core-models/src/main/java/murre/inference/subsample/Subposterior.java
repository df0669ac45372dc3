package murre.inference.subsample;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import murre.data.Blocks;
import murre.data.Units;
import murre.inference.Draws;
import murre.inference.Evidence;
import murre.inference.Journal;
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
public record Subposterior(long animals, double[][] draws) {
    private static final int TASKS_PER_CORE = 4;

    /**
     * One task for each subsample draws its animals and samples their posterior. They go in waves, each kept as it ends.
     *
     * @param weighted whether the draws will be weighted, which makes it worth thinning them
     */
    static List<Subposterior> sample(
            Model model,
            Evidence<BlockLikelihood> evidence,
            List<Subsample> subsamples,
            SubsampleSettings settings,
            boolean weighted) {
        Function<Subsample, String> name = subsample -> Journal.name(
                "subsample", Stream.of(new double[] {subsample.number(), (double) subsample.size(), weighted ? 1 : 0}));
        double[][][] draws = subsamples.stream()
                .map(subsample ->
                        evidence.journal().recall(name.apply(subsample)).orElse(new double[0][]))
                .toArray(double[][][]::new);
        List<Subsample> left = subsamples.stream()
                .filter(subsample -> draws[subsample.number()].length == 0)
                .toList();
        int size = TASKS_PER_CORE * evidence.blocks().cores();
        for (int from = 0; from < left.size(); from += size) {
            List<Subsample> wave = left.subList(from, Math.min(left.size(), from + size));
            List<double[][]> results = evidence.blocks()
                    .<Subsample, Units, double[][]>gather(
                            wave,
                            (block, number, subsample) -> subsample.drawn(block.units(), number),
                            (pieces, subsample) -> sample(model, Units.join(pieces), subsample, settings, weighted));
            for (int i = 0; i < wave.size(); i++) {
                draws[wave.get(i).number()] = results.get(i);
                evidence.journal().keep(name.apply(wave.get(i)), results.get(i));
            }
        }
        return subsamples.stream()
                .map(subsample -> new Subposterior(subsample.size(), draws[subsample.number()]))
                .toList();
    }

    private static double[][] sample(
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
                tuning.thinned(thinning));
        return result.draws().toArray(double[][]::new);
    }

    /** A quantity in each draw. */
    public double[] of(Quantity quantity) {
        return new Draws(draws, 1).of(quantity);
    }
}
