package murre.inference.subsample;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Blocks;
import murre.data.Words;
import murre.inference.Journal;
import murre.inference.Progress;
import murre.inference.approximate.Laplace;
import murre.inference.mcmc.Leg;
import murre.inference.mcmc.Tuning;
import murre.math.RandomStream;
import murre.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * How the subsamples of one round are drawn, and what each one's chain samples.
 *
 * @param companions the share of a drawn row's other animals that are drawn with it
 * @param summary none if every row is drawn
 * @param allRows the number of distinct rows in the data
 */
record SubsampleDesign(
        Model model,
        Laplace laplace,
        Blocks<SamplingFrame> frames,
        Inclusion inclusion,
        double companions,
        QuadratureRule rule,
        SubsampleTarget.@Nullable DataExpansion summary,
        long allRows,
        long seed) {

    private record Task(long subsample, Leg leg) implements Serializable {}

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
                + (exact() ? " with all " : " of " + Words.count((double) inclusion.rows()) + " of the ")
                + Words.count((double) allRows) + " distinct rows";
    }

    /** Runs a leg of each subsample's chain, in a task that draws the subsample afresh. Empty if a chain escaped. */
    Optional<List<SubsampleChain>> advance(
            List<Leg> legs, Tuning tuning, boolean augmented, Journal journal, Progress progress) {
        List<double[][]> packed = Waves.run(
                frames,
                IntStream.range(0, legs.size())
                        .mapToObj(m -> new Task(seed(m), legs.get(m)))
                        .toList(),
                task -> name(task, tuning),
                piece(inclusion, companions),
                work(model, rule, summary, tuning, augmented),
                journal,
                progress);
        return packed.stream().anyMatch(one -> one.length == 0)
                ? Optional.empty()
                : Optional.of(packed.stream().map(SubsampleChain::unpack).toList());
    }

    private String name(Task task, Tuning tuning) {
        Leg leg = task.leg;
        double[] counts = {
            (double) task.subsample,
            (double) leg.seed(),
            leg.warmUp(),
            leg.draws(),
            leg.thinning(),
            tuning.acceptance(),
            rule.level(),
            companions
        };
        return Journal.name(
                "summarised",
                Stream.concat(
                        Stream.of(
                                counts,
                                inclusion.probabilities(),
                                summary == null
                                        ? new double[0]
                                        : summary.quadratic().slopes()),
                        leg.state().pack().stream()));
    }

    private static Blocks.BlockWork<SamplingFrame, Task, DrawnRows> piece(Inclusion inclusion, double companions) {
        return (frame, block, task) -> inclusion.draw(frame, block, companions, task.subsample);
    }

    private static Blocks.JointWork<DrawnRows, Task, double[][]> work(
            Model model,
            QuadratureRule rule,
            SubsampleTarget.@Nullable DataExpansion summary,
            Tuning tuning,
            boolean augmented) {
        return (pieces, task) -> {
            DrawnRows rows = DrawnRows.join(pieces);
            return SubsampleChain.run(
                    new SubsampleTarget(model, rows, tuning.laplace(), rule, summary),
                    Math.round(Arrays.stream(rows.animals()).sum()),
                    task.leg,
                    tuning,
                    augmented);
        };
    }
}
