package murre.inference.subsample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.inference.mcmc.ChainSegment;
import murre.inference.mcmc.ChainState;
import murre.inference.mcmc.Sampler;
import murre.inference.mcmc.SamplerPlan;
import murre.inference.mcmc.SegmentTask;
import murre.math.Doubles;
import org.apache.commons.math3.util.MathArrays;

/**
 * Some draws of one subsample's chain.
 *
 * @param draws the values of all parameters, for each draw
 * @param targets the subsample's estimate of the log likelihood at each
 * @param divergences the trajectories that diverged among all the {@code iterations}
 * @param animals the size of the subsample
 * @param state where the chain then stands
 */
record SubsampleChain(
        double[][] draws, double[] targets, int divergences, int iterations, long animals, ChainState state) {
    /** The rows of numbers that come before the draws. */
    private static final int HEADER = 2;

    /**
     * Runs a segment in a task. Returns it {@link #pack packed}, or no rows if the chain left the region where its target
     * holds.
     */
    static double[][] run(
            SubsampleTarget target, long animals, SegmentTask segment, SamplerPlan plan, boolean augmented) {
        Sampler.Factory<SubsampleTarget> sampler =
                augmented ? Sampler.augmenting(SubsampleTarget::augmented, 1) : Sampler.collapsed();
        ChainSegment<ChainState> result = segment.run(sampler, List.of(target), plan);
        double[][] draws = result.draws().toArray(double[][]::new);
        double[] targets = target.evaluator(plan.laplace().level()).atEach(draws, null);
        if (IntStream.range(0, draws.length).anyMatch(k -> target.leftValidRegion(draws[k], targets[k]))) {
            return new double[0][];
        }
        int iterations = segment.draws() * segment.thinning();
        return new SubsampleChain(draws, targets, result.divergences(), iterations, animals, result.state()).pack();
    }

    /** The rows that a checkpoint stores: {divergences, iterations, animals}, the targets, each draw, and the state's rows. */
    private double[][] pack() {
        List<double[]> rows =
                new ArrayList<>(List.of(new double[] {divergences, iterations, (double) animals}, targets));
        Collections.addAll(rows, draws);
        rows.addAll(state.pack());
        return rows.toArray(double[][]::new);
    }

    static SubsampleChain unpack(double[][] packed) {
        double[] counts = packed[0];
        double[] targets = packed[1];
        int end = HEADER + targets.length;
        double[][] draws = Arrays.copyOfRange(packed, HEADER, end);
        ChainState state = ChainState.unpack(Arrays.asList(packed).subList(end, packed.length));
        return new SubsampleChain(draws, targets, (int) counts[0], (int) counts[1], (long) counts[2], state);
    }

    /** This followed by the chain's next draws. */
    SubsampleChain then(SubsampleChain next) {
        Stream<double[]> both = Stream.concat(Arrays.stream(draws), Arrays.stream(next.draws));
        return new SubsampleChain(
                both.toArray(double[][]::new),
                MathArrays.concatenate(targets, next.targets),
                divergences + next.divergences,
                iterations + next.iterations,
                animals,
                next.state);
    }

    /** Every second draw. */
    SubsampleChain halved() {
        double[][] kept = Doubles.rows(draws.length / 2, k -> draws[2 * k + 1]);
        double[] keptTargets = Doubles.tabulate(kept.length, k -> targets[2 * k + 1]);
        return new SubsampleChain(kept, keptTargets, divergences, iterations, animals, state);
    }

    Subposterior subposterior() {
        return new Subposterior(animals, draws);
    }
}
