package murre.inference.subsample;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import murre.data.Words;
import murre.diagnostics.Weights;
import murre.inference.Context;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.FullLikelihood;
import murre.inference.IntegrationCheck;
import murre.inference.approximate.Interpolant;
import murre.inference.approximate.Laplace;
import murre.inference.mcmc.Chains;
import murre.inference.mcmc.Divergences;
import murre.inference.mcmc.SamplerPlan;
import murre.likelihood.BlockLikelihood;
import murre.math.Doubles;
import murre.math.RandomStream;
import murre.model.Estimator;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** One round: samples the subsamples and weights their draws, until every parameter has its effective size or the round fails. */
final class SubsampleRound {
    /** Weights that cost less work than this each are quicker computed than interpolated. */
    static final double WORTH_INTERPOLATING = 500_000;

    /** The first draws for each effective one that is wanted. NUTS needs about two for its tails. */
    private static final double FIRST_DRAWS = 2;

    /** A draw that takes less work than this takes a few milliseconds, and then twice as many are taken at once. */
    private static final double CHEAP_DRAW = 1e6;

    private static final String LEFT_VALID_REGION = "a chain left the region where the summary holds";

    /** More draws aim this far past the target, lest they fall just short. They add from 15% to 300%. Rules of thumb. */
    private static final double OVERSHOOT = 1.1;

    private final SubsampleSet subsamples;
    private final FullLikelihood<BlockLikelihood> full;
    private final Optional<Interpolant> polynomial;
    private final double work;
    private final Context context;
    private final List<Finding> findings = new ArrayList<>();
    private SubsampleSettings settings;
    private List<SubsampleChain> chains = List.of();
    private double[][] logWeights = new double[0][];
    private @Nullable Weighted weighted;

    /** The draws so far, with each subsample's weights and their combination. */
    record Weighted(List<Subposterior> subposteriors, List<Weights> weights, WeightedDraws combined) {}

    /** {@code work} is that of one evaluation of all the data by quadrature. */
    SubsampleRound(
            SubsampleSet subsamples,
            FullLikelihood<BlockLikelihood> full,
            SubsampleSettings settings,
            Optional<Interpolant> polynomial,
            double work,
            Context context) {
        this.subsamples = subsamples;
        this.full = full;
        this.settings = settings;
        this.polynomial = polynomial;
        this.work = work;
        this.context = context;
    }

    /** Returns why the round failed, if it did. As with any NUTS, it starts again with shorter steps if trajectories diverge. */
    Optional<String> run() {
        SamplerPlan plan = SamplerPlan.hamiltonian(subsamples.laplace());
        while (true) {
            Optional<SamplerPlan> cautious = plan.moreCautious();
            Optional<String> failure = sample(plan, cautious.isPresent() || !subsamples.exact());
            if (failure.isPresent() || !divergences().often()) {
                return failure;
            }
            if (cautious.isEmpty()) {
                // On the posterior itself no other round would do better, and the fit reports the divergences.
                return subsamples.exact()
                        ? Optional.empty()
                        : Optional.of("trajectories diverged even with short steps");
            }
            context.note("Some trajectories diverged. Starting again with shorter steps.");
            plan = cautious.get();
        }
    }

    private Optional<String> sample(SamplerPlan plan, boolean stopIfDiverging) {
        SubsampleChains sampler = new SubsampleChains(subsamples, plan, settings, full.cache(), context.progress());
        SubsampleSettings.Weighting weighting = settings.weighting();
        double workOfWeight = polynomial.isPresent() ? 0 : weighting.estimator().work(work, weighting.particles());
        Optional<List<SubsampleChain>> segment = sampler.first(firstDraws(workOfWeight), workOfWeight);
        chains = List.of();
        logWeights = new double[settings.count()][0];
        while (segment.isPresent()) {
            chains = chains.isEmpty() ? segment.get() : SubsampleChains.joined(chains, segment.get());
            if (stopIfDiverging && divergences().often()) {
                return Optional.empty();
            }
            Weighted now = weigh(segment.get());
            Optional<String> flaw = WeightChecks.flaw(now, full.parameters());
            int more = flaw.isPresent() ? 0 : drawsStillNeeded(now.combined);
            if (more == 0 && estimatorFails(now, flaw)) {
                logWeights = new double[settings.count()][0];
                now = weigh(chains);
                flaw = WeightChecks.flaw(now, full.parameters());
                more = flaw.isPresent() ? 0 : drawsStillNeeded(now.combined);
            }
            if (more == 0) {
                return flaw.or(this::coarseRuleErrs);
            }
            segment = sampler.more(more);
        }
        return Optional.of(LEFT_VALID_REGION);
    }

    private int firstDraws(double workOfWeight) {
        double perTarget =
                FIRST_DRAWS * (workOfWeight + SubsampleChains.workOfIteration(subsamples) < CHEAP_DRAW ? 2 : 1);
        double wanted = Math.max(
                2 * SubsampleSettings.FEWEST_DRAWS, Math.ceil(perTarget * context.targetEss() / settings.count()));
        return settings.draws() > 0 ? settings.draws() : (int) Math.min(mostDraws(), wanted);
    }

    private int mostDraws() {
        return Chains.MOST_NUMBERS / full.parameters().size() / settings.count();
    }

    /** Weights the latest draws of each chain, and combines them with the earlier ones. */
    private Weighted weigh(List<SubsampleChain> latest) {
        double[][] more = polynomial.isPresent()
                ? interpolate(polynomial.get(), latest)
                : correction(latest).logWeights(settings.weighting().estimator());
        Arrays.setAll(logWeights, m -> MathArrays.concatenate(logWeights[m], more[m]));
        List<Subposterior> subposteriors =
                chains.stream().map(SubsampleChain::subposterior).toList();
        List<Weights> weights = WeightedDraws.normalised(logWeights);
        weighted = new Weighted(
                subposteriors, weights, WeightedDraws.combine(subposteriors, weights, settings.combination(), false));
        return weighted;
    }

    private Correction correction(List<SubsampleChain> some) {
        List<double[][]> draws = some.stream().map(SubsampleChain::draws).toList();
        long[] seeds = new long[some.size()];
        Arrays.setAll(seeds, m -> RandomStream.derive(subsamples.seed(m), "weights", logWeights[m].length));
        int cap = settings.weighting().repeatCap();
        DrawScorer scorer = new DrawScorer(full, draws, List.of(), seeds, subsamples.rule(), cap, work);
        double[][] targets = some.stream().map(SubsampleChain::targets).toArray(double[][]::new);
        return new Correction(scorer, targets, settings.weighting(), context.progress());
    }

    private double[][] interpolate(Interpolant fitted, List<SubsampleChain> latest) {
        Laplace laplace = subsamples.laplace();
        double[][] points = latest.stream()
                .flatMap(chain -> Arrays.stream(chain.draws()))
                .map(laplace.space()::point)
                .toArray(double[][]::new);
        context.stage("Weighting " + Words.count(points.length) + " draws, by the polynomial where it holds");
        double[] posterior = fitted.standingInFor(laplace.posterior(full.distributed(laplace.level())))
                .atEach(points, null);
        double[] prior = laplace.logPrior().atEach(points, null);
        int length = points.length / latest.size();
        double[] likelihood = MathArrays.ebeSubtract(posterior, prior);
        return Doubles.rows(
                latest.size(),
                m -> Doubles.tabulate(
                        length, k -> likelihood[m * length + k] - latest.get(m).targets()[k]));
    }

    /**
     * The further draws that each chain needs; 0 if every mean and tail has its effective size, or if the run has reached
     * its limit.
     */
    private int drawsStillNeeded(WeightedDraws combined) {
        double ess = combined.slowest(full.parameters().reported(), true).getValue();
        context.note("The weights keep " + Math.round(100 * combined.efficiency()) + "% of "
                + Words.count(combined.values().length) + " draws. Every mean and tail has at least "
                + Words.count(ess) + " effective ones.");
        int have = chains.get(0).draws().length;
        double allowed =
                Math.min(mostDraws(), context.mostIterations() / divergences().iterations() * have);
        double growth = Math.min(3, Math.max(0.15, OVERSHOOT * context.targetEss() / ess - 1));
        return ess >= context.targetEss() ? 0 : (int) Math.max(0, Math.min(allowed - have, Math.ceil(growth * have)));
    }

    /** Whether weights from particles are flawed or biased. If so, this round goes on by quadrature, and says why. */
    private boolean estimatorFails(Weighted now, Optional<String> flaw) {
        Estimator estimator = settings.weighting().estimator();
        if (estimator == Estimator.QUADRATURE) {
            return false;
        }
        Optional<String> cause =
                flaw.or(() -> EstimatorAudit.bias(now.combined, logWeights, correction(chains), context.seed())
                        .map(harm -> "it " + harm));
        cause.ifPresent(text -> {
            String message = "Under subsample.estimator = " + estimator.word() + " " + text
                    + ", so the draws were weighted by quadrature instead. More subsample.particles or a lower subsample.repeat-cap may avoid that.";
            context.note(message);
            findings.add(Finding.warning(message));
            settings = settings.byQuadrature();
        });
        return cause.isPresent();
    }

    /** A coarse rule was chosen on the normal approximation, so it is checked again where the draws lie. */
    private Optional<String> coarseRuleErrs() {
        if (!subsamples.rule().coarse()) {
            return Optional.empty();
        }
        context.stage("Checking the coarse rule of integration at the draws");

        return subsamples.rule().error(full, checkedDraws()) <= IntegrationCheck.HARMFUL
                ? Optional.empty()
                : Optional.of("the coarse rule of integration erred at the draws");
    }

    private double[][] checkedDraws() {
        WeightedDraws combined = requireNonNull(weighted).combined;
        RandomStream random = RandomStream.of(subsamples.seed(), "checked");
        int[] chosen = combined.weights().resample(IntegrationCheck.CHECKED_DRAWS, random);
        return Doubles.selectRows(combined.values(), chosen);
    }

    private Divergences divergences() {
        return new Divergences(
                chains.stream().mapToInt(SubsampleChain::divergences).sum(),
                chains.stream().mapToInt(SubsampleChain::iterations).sum());
    }

    /** The draws that were last weighted, if any were. */
    Optional<Weighted> weighted() {
        return Optional.ofNullable(weighted);
    }

    /** The result of a round that did not fail. */
    Fit fit() {
        WeightedDraws combined = requireNonNull(weighted).combined;
        List<Finding> all = new ArrayList<>(findings);
        Map.Entry<String, Double> slowest = combined.slowest(full.parameters().reported(), true);
        String remedy = "Simplify the model, or give weakly identified parameters tighter priors.";
        all.addAll(context.judgeEss(slowest.getKey(), slowest.getValue(), remedy));
        all.addAll(divergences().findings());
        context.stage("Checking the numerical integration");
        all.addAll(IntegrationCheck.judge(full, subsamples.laplace().level(), checkedDraws()));
        all.add(Finding.note("The result is the weighted draws of " + subsamples.describe(settings.count()) + ": "
                + Words.count(chains.get(0).draws().length) + " draws each, with " + settings.choices()
                + (polynomial.isPresent()
                        ? ", and a polynomial in place of the likelihood in the weights."
                        : subsamples.rule().coarse() ? ", on a coarse rule whose error a quadratic corrects." : ".")));
        WeightedFit fit = WeightedFit.of(combined, all, context);
        all.addAll(subsamples.laplace().modes().findings(subsamples.laplace().space(), fit.resampled()));
        return new WeightedFit(combined, fit.counted(), fit.chosen(), fit.resampled(), List.copyOf(all));
    }

    /** What this round did. */
    Subsampling.Procedure procedure(Subsampling.Source source) {
        Subsampling.Target target = subsamples.exact() ? Subsampling.Target.EXACT : Subsampling.Target.SUMMARISED;
        boolean jumping = subsamples.laplace().modes().several();
        return new Subsampling.Procedure(
                source,
                target,
                settings,
                polynomial.isPresent(),
                subsamples.rule().coarse(),
                jumping);
    }
}
