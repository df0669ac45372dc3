package murre.inference.subsample;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import murre.data.Words;
import murre.diagnostics.Weights;
import murre.inference.Progress;
import murre.inference.StepCache;
import murre.inference.mcmc.ChainState;
import murre.inference.mcmc.SamplerPlan;
import murre.inference.mcmc.SegmentTask;
import murre.likelihood.BlockLikelihood;
import murre.math.Indices;
import murre.math.RandomStream;

/** The chains of one round's subsamples, which go on from where they stand each time that more draws are asked for. */
final class SubsampleChains {
    /** The iterations of warm-up, which are few because NUTS has the Hessian as its metric. */
    private static final int WARM_UP = 120;

    /** An iteration of NUTS takes about 3 d^¼ gradients for d parameters, and each costs as much as five plain evaluations. */
    private static final int EVALUATIONS_PER_ITERATION = 15;

    /** Below this effective size for each draw, thinning by half loses little. */
    private static final double SLOW = 0.5;

    private final SubsampleSet subsamples;
    private final SamplerPlan plan;
    private final SubsampleSettings settings;
    private final StepCache cache;
    private final Progress progress;
    private List<ChainState> states;
    private int segments;
    private int thinning = 1;

    SubsampleChains(
            SubsampleSet subsamples, SamplerPlan plan, SubsampleSettings settings, StepCache cache, Progress progress) {
        this.subsamples = subsamples;
        this.plan = plan;
        this.settings = settings;
        this.cache = cache;
        this.progress = progress;
        states = Indices.list(
                settings.count(), m -> ChainState.start(plan, m, RandomStream.of(subsamples.seed(m), "start")));
    }

    /** The work of one iteration of one chain, as {@link murre.model.Likelihood#work} counts it. */
    static double workOfIteration(SubsampleSet subsamples) {
        double ofPass = (double) subsamples.inclusion().rows() * BlockLikelihood.workOfLane(subsamples.model());
        int dimension = subsamples.laplace().space().dimension();
        return ofPass * EVALUATIONS_PER_ITERATION * Math.sqrt(Math.sqrt(dimension));
    }

    /**
     * The first draws of each chain; empty if one left the region where its target holds. Where a weight costs more than the
     * iterations that would lie between two draws, the chains run on and are thinned until their draws are nearly
     * independent.
     */
    Optional<List<SubsampleChain>> first(int draws, double workOfWeight) {
        progress.stage("Sampling " + subsamples.describe(settings.count()) + ", " + Words.count(draws) + " draws each, "
                + (settings.augmented() ? "by data augmentation" : "by the collapsed sampler"));
        Optional<List<SubsampleChain>> chains = segment(draws);
        while (chains.isPresent() && 2 * thinning * workOfIteration(subsamples) < workOfWeight && slow(chains.get())) {
            List<SubsampleChain> before = chains.get();
            progress.stage("Sampling as many again, to keep one draw in " + 2 * thinning);
            chains = segment(draws)
                    .map(more -> joined(before, more).stream()
                            .map(SubsampleChain::halved)
                            .toList());
            thinning *= 2;
        }
        return chains;
    }

    /** The next draws of each chain; empty if one left the region where its target holds. */
    Optional<List<SubsampleChain>> more(int draws) {
        progress.stage("Sampling " + Words.count(draws) + " more draws from each subsample");
        return segment(draws);
    }

    /** Each chain followed by its next draws. */
    static List<SubsampleChain> joined(List<SubsampleChain> chains, List<SubsampleChain> more) {
        return Indices.list(chains.size(), m -> chains.get(m).then(more.get(m)));
    }

    private Optional<List<SubsampleChain>> segment(int draws) {
        int number = segments++;
        List<SegmentTask> tasks = new ArrayList<>();
        for (int m = 0; m < states.size(); m++) {
            // The word "leg" is part of the seed, so changing it would change every draw.
            long seed = RandomStream.derive(subsamples.seed(m), "leg", number);
            tasks.add(new SegmentTask(states.get(m), seed, number == 0 ? WARM_UP : 0, draws, thinning));
        }
        Optional<List<SubsampleChain>> chains = subsamples.advance(tasks, plan, settings.augmented(), cache, progress);
        chains.ifPresent(all -> states = all.stream().map(SubsampleChain::state).toList());
        return chains;
    }

    private boolean slow(List<SubsampleChain> chains) {
        List<Subposterior> all =
                chains.stream().map(SubsampleChain::subposterior).toList();
        int length = chains.get(0).draws().length;
        Weights even = Weights.fromLogs(new double[length], 1);
        WeightedDraws pooled = WeightedDraws.combine(
                all, Collections.nCopies(all.size(), even), SubsampleSettings.Combination.EQUAL, false);
        return pooled.slowest(subsamples.model().parameters().reported(), true).getValue() < SLOW * length * all.size();
    }
}
