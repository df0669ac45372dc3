package murre.inference.subsample;

import java.io.Serializable;
import java.util.Arrays;
import murre.data.Blocks;
import murre.inference.FullLikelihood;
import murre.inference.IntegrationCheck;
import murre.inference.StepCache;
import murre.likelihood.BlockLikelihood;
import murre.math.Doubles;
import murre.math.LogDensity;
import murre.math.linear.Quadratic;
import murre.model.ExpansionRequest;
import org.jspecify.annotations.Nullable;

/**
 * How subsamples and their weights integrate over the individual effects.
 *
 * <p>The error of a coarse rule, summed over all the data, is very nearly quadratic where the posterior lies. So a rule
 * with half the nodes serves, once that quadratic is added back.
 *
 * @param correction the expansion of all the data by an accurate rule less that by this one; none if this one is accurate
 */
record QuadratureRule(int level, @Nullable Quadratic correction) implements Serializable {
    /** A coarse rule lies this many levels below the accurate one, and has about half its nodes. */
    static final int STEPS_DOWN = 2;

    /** A rule that is accurate as it stands. */
    static QuadratureRule accurate(int level) {
        return new QuadratureRule(level, null);
    }

    /**
     * A coarse rule if, with its correction, it matches the accurate level at some points; else the accurate one.
     *
     * @param summary the accurate expansion of all the data
     */
    static QuadratureRule choose(
            FullLikelihood<BlockLikelihood> full, int level, Quadratic summary, double[][] points) {
        Quadratic own = full.expansion(new ExpansionRequest(summary.centre(), level - STEPS_DOWN, false))
                .orElseThrow();
        QuadratureRule coarse = new QuadratureRule(level - STEPS_DOWN, summary.plus(-1, own));
        return coarse.error(full, points) <= IntegrationCheck.SAMPLING_TOLERANCE ? coarse : accurate(level);
    }

    /** Whether this is a coarse rule, which needs its correction. */
    boolean coarse() {
        return correction != null;
    }

    /** A block's log likelihood, without the correction. A coarse rule keeps the nodes of its expansion. */
    LogDensity open(BlockLikelihood block) {
        return correction == null ? block.evaluator(level) : block.openNear(correction.centre(), level);
    }

    /** What to add to the sum over all the blocks. */
    double correctionAt(double[] values) {
        return correction == null ? 0 : correction.evaluator().at(values, null);
    }

    /** The range of a coarse rule's errors in the log likelihood at some points, since a constant error changes no weight. */
    double error(FullLikelihood<BlockLikelihood> full, double[][] points) {
        double[] exact = full.distributed(level + STEPS_DOWN).atEach(points, null);
        String name = StepCache.name("coarse", new double[] {level}, Arrays.asList(points));
        Blocks.Work<BlockLikelihood, double[]> score = block -> open(block).atEach(points, null);
        double[][] byBlock =
                full.cache().step(name, () -> full.blocks().each(score).toArray(double[][]::new));
        double[] coarse = Doubles.tabulate(
                points.length,
                k -> Arrays.stream(byBlock).mapToDouble(sums -> sums[k]).sum());
        double[] errors = Doubles.tabulate(points.length, k -> coarse[k] + correctionAt(points[k]) - exact[k]);
        return Doubles.max(errors) - Doubles.min(errors);
    }
}
