package murre.inference.subsample;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import murre.data.Blocks;
import murre.data.Units;
import murre.data.Words;
import murre.diagnostics.Weights;
import murre.inference.Context;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.FullLikelihood;
import murre.inference.IntegrationCheck;
import murre.inference.StepCache;
import murre.inference.approximate.Interpolant;
import murre.inference.approximate.Laplace;
import murre.inference.mcmc.ChainSegment;
import murre.inference.mcmc.ChainState;
import murre.inference.mcmc.Sampler;
import murre.inference.mcmc.SamplerPlan;
import murre.inference.mcmc.SegmentTask;
import murre.inference.subsample.Subsampling.CorrectedFit;
import murre.inference.subsample.selection.Strata;
import murre.inference.subsample.selection.Subsample;
import murre.likelihood.BlockLikelihood;
import murre.math.RandomStream;
import murre.model.Estimator;
import murre.model.Model;

/** The algorithm of King, Sarzo and Elvira (2023), in which a subsample's target knows nothing of the remaining data. */
record PublishedAlgorithm(
        Model model, FullLikelihood<BlockLikelihood> full, Strata strata, SubsampleSettings settings, Context context) {
    /** A corrected subsample with n effective draws is biased by about 1 / n of an sd, and averaging keeps that. */
    private static final double LEAST_TYPICAL_ESS = 20;

    CorrectedFit run() {
        List<Subsample> subsamples =
                Subsample.plan(full.blocks(), strata, settings.count(), settings.share(full.units()), context.seed());
        context.stage("Sampling " + settings.count() + " subsamples of "
                + Words.count(subsamples.get(0).size()) + " animals from "
                + Words.count(subsamples.get(0).takes().size()) + " strata");
        List<double[][]> draws = sample(subsamples);
        List<Subposterior> subposteriors = subsamples.stream()
                .map(subsample -> new Subposterior(subsample.size(), draws.get(subsample.number())))
                .toList();
        SubsampleSettings.Weighting weighting = settings.weighting();
        long[] seeds = subsamples.stream().mapToLong(Subsample::seed).toArray();
        double[][] checked = Subposterior.pooled(subposteriors).thinned(IntegrationCheck.CHECKED_DRAWS);
        QuadratureRule rule = QuadratureRule.accurate(IntegrationCheck.choose(full, checked));
        DrawScorer scorer = new DrawScorer(full, draws, subsamples, seeds, rule, weighting.repeatCap(), full.work());
        Correction correction =
                new Correction(scorer, new double[settings.count()][settings.draws()], weighting, context.progress());
        double[][] logWeights = correction.logWeights(weighting.estimator());
        List<Weights> weights = WeightedDraws.normalised(logWeights);
        WeightedDraws combined = WeightedDraws.combine(subposteriors, weights, settings.combination(), true);
        List<Finding> findings = judge(combined, weights);
        if (weighting.estimator() != Estimator.QUADRATURE && Finding.reliable(findings)) {
            EstimatorAudit.bias(combined, logWeights, correction, context.seed())
                    .ifPresent(
                            harm -> findings.add(
                                    Finding.fault(
                                            "The estimator of the weights " + harm
                                                    + ". Raise subsample.particles, lower subsample.repeat-cap, or set subsample.estimator = quadrature.")));
        }
        Subsampling.Procedure procedure = new Subsampling.Procedure(
                Subsampling.Source.SUBSAMPLES, Subsampling.Target.SUBSAMPLE_ALONE, settings, false, false, false);
        Fit fit = WeightedFit.of(combined, findings, context);
        return new CorrectedFit(fit, subposteriors, weights, List.of(combined.asRound()), procedure);
    }

    private List<double[][]> sample(List<Subsample> subsamples) {
        Model sent = model;
        boolean augmented = settings.augmented();
        int draws = settings.draws();
        return SubsampleTasks.<BlockLikelihood, Subsample, Units>run(
                full.blocks(),
                subsamples,
                // The last number is part of the name under which checkpoints already hold this step.
                subsample -> StepCache.name(
                        "subsample", new double[] {subsample.number(), (double) subsample.size(), 1}, List.of()),
                (block, number, subsample) -> subsample.drawn(block.units(), number),
                (pieces, subsample) -> sample(sent, Units.join(pieces), augmented, draws, subsample.seed()),
                full.cache(),
                context.progress());
    }

    private static double[][] sample(Model model, Units units, boolean augmented, int draws, long seed) {
        FullLikelihood<BlockLikelihood> full = FullLikelihood.of(model, Blocks.local(List.of(units)));
        Laplace laplace = Laplace.of(full, seed);
        // A polynomial only shapes the proposals of augmentation, but would be the collapsed sampler's target.
        Optional<Interpolant> polynomial = augmented ? Interpolant.of(laplace, full, seed) : Optional.empty();
        SamplerPlan plan = SamplerPlan.of(laplace, full, polynomial, draws, seed);
        // Metropolis chains repeat a draw at each rejection, and a repeat costs as much to weight as a new draw.
        int thinning = plan.proposal() == null ? 1 : augmented ? 3 : 2;
        ChainState start = ChainState.start(plan, 0, RandomStream.of(seed, "start"));
        Sampler.Factory<BlockLikelihood> sampler = augmented ? Sampler.augmentation() : Sampler.collapsed();
        ChainSegment<ChainState> segment = new SegmentTask(start, seed, plan.warmUp(), draws, thinning)
                .run(sampler, full.blocks().onDriver().orElseThrow(), plan.thinned(thinning));
        return segment.draws().toArray(double[][]::new);
    }

    private List<Finding> judge(WeightedDraws combined, List<Weights> weights) {
        SubsampleSettings.Combination combination = settings.combination();
        ToDoubleFunction<Weights> perEffectiveDraw = one -> combination.weigh(one) / Math.max(1, one.effectiveSize());
        double total = weights.stream().mapToDouble(combination::weigh).sum();
        double typical = total / weights.stream().mapToDouble(perEffectiveDraw).sum();
        double k = combined.weights().paretoK();
        Map.Entry<String, Double> slowest = combined.slowest(full.parameters().reported(), false);
        context.note("Corrected and combined: at least " + Words.count(slowest.getValue()) + " effective of "
                + Words.count(combined.values().length) + " draws, Pareto k " + Words.rounded(k, 2) + ".");
        String remedy = "Set subsample.refine = true, or raise subsample.fraction.";
        List<Finding> findings = new ArrayList<>();
        if (!(typical >= LEAST_TYPICAL_ESS) || combined.weights().heavyTailed(Weights.HIGHEST_K)) {
            findings.add(Finding.fault(
                    "The importance weights are depleted: a typical subsample keeps " + Words.rounded(typical, 2)
                            + " effective draws of " + Words.count(settings.draws()) + " ("
                            + Words.count(LEAST_TYPICAL_ESS) + " are needed) and Pareto k is "
                            + Words.rounded(k, 2) + " (at most " + Weights.HIGHEST_K
                            + "). The estimates are biased, and more subsamples will not mend that. "
                            + remedy));
        }
        findings.addAll(context.judgeEss(slowest.getKey(), slowest.getValue(), remedy));
        return findings;
    }
}
