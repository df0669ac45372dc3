package murre.inference.subsample;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import murre.data.Blocks;
import murre.data.Words;
import murre.inference.Progress;
import murre.inference.StepCache;
import murre.inference.approximate.Laplace;
import murre.inference.mcmc.SamplerPlan;
import murre.inference.mcmc.SegmentTask;
import murre.inference.subsample.SubsampleTarget.DataExpansion;
import murre.inference.subsample.selection.DrawnRows;
import murre.inference.subsample.selection.Inclusion;
import murre.inference.subsample.selection.SamplingFrame;
import murre.math.Indices;
import murre.math.RandomStream;
import murre.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * How the subsamples of one round are drawn, and what each one's chain samples.
 *
 * @param companions the share of a drawn row's other animals that are drawn with it
 * @param summary the expansion of all the data; none if every row is drawn
 * @param allRows the number of distinct rows in the data
 */
record SubsampleSet(
        Model model,
        Laplace laplace,
        Blocks<SamplingFrame> frames,
        Inclusion inclusion,
        double companions,
        QuadratureRule rule,
        @Nullable DataExpansion summary,
        long allRows,
        long seed) {

    private record Task(long subsample, SegmentTask segment) implements Serializable {}

    /** Whether each subsample's target is the posterior itself. */
    boolean exact() {
        return summary == null;
    }

    /** The seed from which a subsample's members follow. */
    long seed(int subsample) {
        return RandomStream.derive(seed, "subsample", subsample);
    }

    /** The subsamples, for a line of progress. */
    String describe(int count) {
        return count + (count == 1 ? " subsample" : " subsamples")
                + (exact() ? " with all " : " of " + Words.count(inclusion.rows()) + " of the ")
                + Words.count(allRows) + " distinct rows";
    }

    /**
     * Runs a segment of each chain, in a task that draws its subsample afresh. Empty if one left the region where its target
     * holds.
     */
    Optional<List<SubsampleChain>> advance(
            List<SegmentTask> segments, SamplerPlan plan, boolean augmented, StepCache cache, Progress progress) {
        List<Task> tasks = Indices.list(segments.size(), m -> new Task(seed(m), segments.get(m)));
        Blocks.JointWork<DrawnRows, Task, double[][]> work = work(model, rule, summary, plan, augmented);
        List<double[][]> packed = SubsampleTasks.run(
                frames, tasks, task -> name(task, plan), piece(inclusion, companions), work, cache, progress);
        return packed.stream().anyMatch(one -> one.length == 0)
                ? Optional.empty()
                : Optional.of(packed.stream().map(SubsampleChain::unpack).toList());
    }

    private String name(Task task, SamplerPlan plan) {
        SegmentTask segment = task.segment;
        double[] counts = {
            (double) task.subsample,
            (double) segment.seed(),
            segment.warmUp(),
            segment.draws(),
            segment.thinning(),
            plan.acceptance(),
            rule.level(),
            companions
        };
        double[] slopes = summary == null ? new double[0] : summary.quadratic().slopes();
        List<double[]> inputs = new ArrayList<>(List.of(inclusion.probabilities(), slopes));
        inputs.addAll(segment.state().pack());
        return StepCache.name("summarised", counts, inputs);
    }

    private static Blocks.BlockWork<SamplingFrame, Task, DrawnRows> piece(Inclusion inclusion, double companions) {
        return (frame, block, task) -> inclusion.draw(frame, block, companions, task.subsample);
    }

    private static Blocks.JointWork<DrawnRows, Task, double[][]> work(
            Model model, QuadratureRule rule, @Nullable DataExpansion summary, SamplerPlan plan, boolean augmented) {
        return (pieces, task) -> {
            DrawnRows rows = DrawnRows.join(pieces);
            SubsampleTarget target = new SubsampleTarget(model, rows, plan.laplace(), rule, summary);
            long animals = Math.round(Arrays.stream(rows.animals()).sum());
            return SubsampleChain.run(target, animals, task.segment, plan, augmented);
        };
    }
}
