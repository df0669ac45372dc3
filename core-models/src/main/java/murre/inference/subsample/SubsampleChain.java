package murre.inference.subsample;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.inference.mcmc.ChainSegment;
import murre.inference.mcmc.ChainState;
import murre.inference.mcmc.Sampler;
import murre.inference.mcmc.SamplerPlan;
import murre.inference.mcmc.SegmentTask;

/**
 * Some draws of one subsample's chain.
 *
 * @param draws the values of all parameters, for each draw
 * @param targets the subsample's estimate of the log likelihood at each
 * @param divergences the trajectories that diverged among so many {@code iterations}
 * @param animals the size of the subsample
 * @param state where the chain then stands
 */
record SubsampleChain(
        double[][] draws, double[] targets, int divergences, int iterations, long animals, ChainState state) {
    /** The rows of numbers that come before the draws. */
    private static final int HEADER = 2;

    /** Runs a leg in a task. Returns it {@link #pack packed}, or no numbers at all if the chain escaped. */
    static double[][] run(
            SubsampleTarget target, long animals, SegmentTask segment, SamplerPlan plan, boolean augmented) {
        Sampler.Factory<SubsampleTarget> sampler =
                augmented ? Sampler.augmenting(SubsampleTarget::augmented, 1) : Sampler.collapsed();
        ChainSegment<ChainState> stretch = segment.run(sampler, List.of(target), plan);
        double[][] draws = stretch.draws().toArray(double[][]::new);
        double[] targets = target.open(plan.laplace().level()).atEach(draws, null);
        if (IntStream.range(0, draws.length).anyMatch(k -> target.escaped(draws[k], targets[k]))) {
            return new double[0][];
        }
        return new SubsampleChain(
                        draws,
                        targets,
                        stretch.divergences(),
                        segment.draws() * segment.thinning(),
                        animals,
                        stretch.state())
                .pack();
    }

    /** The three counts, the targets, the draws and the state. */
    private double[][] pack() {
        return Stream.of(
                        List.of(new double[] {divergences, iterations, (double) animals}, targets),
                        Arrays.asList(draws),
                        state.pack())
                .flatMap(List::stream)
                .toArray(double[][]::new);
    }

    static SubsampleChain unpack(double[][] packed) {
        double[] counts = packed[0];
        double[] targets = packed[1];
        int end = HEADER + targets.length;
        return new SubsampleChain(
                Arrays.copyOfRange(packed, HEADER, end),
                targets,
                (int) counts[0],
                (int) counts[1],
                (long) counts[2],
                ChainState.unpack(Arrays.asList(packed).subList(end, packed.length)));
    }

    /** This followed by the chain's next draws. */
    SubsampleChain then(SubsampleChain next) {
        return new SubsampleChain(
                Stream.concat(Arrays.stream(draws), Arrays.stream(next.draws)).toArray(double[][]::new),
                DoubleStream.concat(Arrays.stream(targets), Arrays.stream(next.targets))
                        .toArray(),
                divergences + next.divergences,
                iterations + next.iterations,
                animals,
                next.state);
    }

    /** Every second draw. */
    SubsampleChain halved() {
        return new SubsampleChain(
                IntStream.range(0, draws.length / 2)
                        .mapToObj(k -> draws[2 * k + 1])
                        .toArray(double[][]::new),
                IntStream.range(0, draws.length / 2)
                        .mapToDouble(k -> targets[2 * k + 1])
                        .toArray(),
                divergences,
                iterations,
                animals,
                state);
    }

    Subposterior subposterior() {
        return new Subposterior(animals, draws);
    }
}
