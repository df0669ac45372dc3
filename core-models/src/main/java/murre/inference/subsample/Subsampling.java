package murre.inference.subsample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import murre.data.InputException;
import murre.data.Words;
import murre.diagnostics.Estimate;
import murre.diagnostics.Sample;
import murre.diagnostics.Weights;
import murre.inference.Context;
import murre.inference.Draws;
import murre.inference.Evidence;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.IntegrationCheck;
import murre.inference.mcmc.Chains;
import murre.math.RandomStream;
import murre.model.Model;
import murre.model.score.BlockLikelihood;
import murre.model.score.Estimator;
import murre.parameter.Quantity;

/** The method of King, Sarzo and Elvira (2023): subsample, sample, correct and combine; then refine if need be. */
public final class Subsampling {
    /** A corrected subsample with n effective draws is biased by about 1 / n of an sd, and averaging keeps that. */
    private static final double LEAST_TYPICAL_ESS = 20;

    /** With refinement to follow, a correction is skipped if it would score more than this many rows × draws. */
    private static final double MOST_WORK = 2e8;

    private static final int AUDITED = 400;

    /** A bias of this many posterior sds, shown beyond doubt, makes the weights untrustworthy. */
    private static final double HARMFUL_BIAS = 0.1;

    private final Model model;
    private final Evidence<BlockLikelihood> evidence;
    private final SubsampleSettings settings;
    private final Context context;
    private final Strata strata;
    private final List<Round> rounds = new ArrayList<>();

    /**
     * How far the weights had come after a step.
     *
     * @param number 0 for the correction of the subsamples, and then that of the round of refinement
     */
    public record Round(int number, double effective, int draws) {}

    /**
     * The posterior, and the way to it.
     *
     * @param weights those of each subposterior's draws; none if the correction was skipped
     */
    public record Result(Fit fit, List<Subposterior> subposteriors, List<Weights> weights, List<Round> rounds) {
        /** The estimate of a quantity from one corrected subposterior. */
        public Estimate corrected(int subsample, Quantity quantity) {
            return new WeightedDraws(subposteriors.get(subsample).draws(), weights.get(subsample), 1, true)
                    .estimate(quantity);
        }
    }

    /** Prepares a run. The counts in the data must be whole numbers. */
    public Subsampling(Model model, Evidence<BlockLikelihood> evidence, SubsampleSettings settings, Context context) {
        this.model = model;
        this.evidence = evidence;
        this.settings = settings;
        this.context = context;
        strata = new Strata(settings.strata(), model.schema());
        requireAffordable(settings.share(evidence.units()));
    }

    /** Runs it. */
    public Result run() {
        double share = settings.share(evidence.units());
        double rows = evidence.blocks().each(block -> block.units().size()).stream()
                .mapToDouble(Integer::doubleValue)
                .sum();
        boolean weighted = !settings.refine() || rows * settings.count() * settings.draws() <= MOST_WORK;

        List<Subsample> subsamples = Subsample.plan(evidence.blocks(), strata, settings.count(), share, context.seed());
        context.progress()
                .stage("Sampling " + settings.count() + " subsamples of "
                        + Words.count((double) subsamples.get(0).size()) + " animals from "
                        + Words.count(subsamples.get(0).takes().size()) + " strata");
        List<Subposterior> subposteriors = Subposterior.sample(model, evidence, subsamples, settings, weighted);
        Draws pooled = new Draws(
                subposteriors.stream()
                        .flatMap(one -> Arrays.stream(one.draws()))
                        .toArray(double[][]::new),
                settings.count());
        if (!weighted) {
            context.progress()
                    .note(
                            "With so many distinct rows, weighting every subposterior draw would cost more than refinement,"
                                    + " so the run goes straight to refinement.");
            return new Result(refine(pooled, rows), subposteriors, List.of(), rounds);
        }
        Estimator estimator = evidence.integrated() ? settings.weighting().estimator() : Estimator.QUADRATURE;
        int level = IntegrationCheck.choose(evidence, pooled.thinned(12));
        Correction correction = new Correction(evidence, subsamples, subposteriors, level, settings.weighting());
        double[][] logWeights = correction.logWeights(estimator, context.progress());
        List<Weights> weights =
                Arrays.stream(logWeights).map(logs -> Weights.fromLogs(logs, 1)).toList();
        WeightedDraws combined = WeightedDraws.combine(subposteriors, weights, settings.combination());
        rounds.add(new Round(0, combined.weights().effectiveSize(), combined.values().length));
        List<Finding> findings = judge(combined, weights);
        if (estimator != Estimator.QUADRATURE
                && (settings.refine() ? findings.isEmpty() : Finding.reliable(findings))) {
            findings.addAll(audit(combined, logWeights, correction));
        }
        Fit fit = settings.refine() && !findings.isEmpty()
                ? refine(pooled, rows)
                : WeightedFit.of(combined, findings, context);
        return new Result(fit, subposteriors, weights, rounds);
    }

    private void requireAffordable(double share) {
        if (share * evidence.units() > SubsampleSettings.MOST_ANIMALS) {
            throw new InputException(
                    "each subsample would hold more than " + Words.count(SubsampleSettings.MOST_ANIMALS)
                            + " animals, which is the limit. Lower subsample.fraction or subsample.size.");
        }
        if ((double) settings.count() * settings.draws() * evidence.parameters().size() > Chains.MOST_NUMBERS) {
            throw new InputException("subsample.count times subsample.draws times the number of parameters is above "
                    + Words.count(Chains.MOST_NUMBERS) + ", which is the limit. Lower one of the two.");
        }
    }

    private Fit refine(Draws pooled, double rows) {
        return new Refinement(evidence, rows, context, rounds::add).run(pooled.mean());
    }

    private List<Finding> judge(WeightedDraws combined, List<Weights> weights) {
        double total =
                weights.stream().mapToDouble(settings.combination()::weigh).sum();
        double typical = total
                / weights.stream()
                        .mapToDouble(one -> settings.combination().weigh(one) / Math.max(1, one.effectiveSize()))
                        .sum();
        double k = combined.weights().paretoK();
        Map.Entry<String, Double> slowest =
                combined.slowest(evidence.parameters().reported());
        context.progress()
                .note("Corrected and combined: at least " + Words.count(slowest.getValue()) + " effective of "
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

    /**
     * Rescores some posterior draws exactly. Noise that leaves the weights unbiased is unrelated to the parameters in
     * such draws, and to first order any covariance between the two is the bias of that parameter's mean.
     */
    private List<Finding> audit(WeightedDraws combined, double[][] logWeights, Correction correction) {
        context.progress().stage("Checking the weights against quadrature");
        int each = settings.draws();
        int[] chosen = combined.weights().resample(AUDITED, RandomStream.of(context.seed(), "audit"));
        double[][] exact = correction.exact(IntStream.range(0, settings.count())
                .mapToObj(m -> Arrays.stream(chosen)
                        .filter(k -> k / each == m)
                        .map(k -> k % each)
                        .distinct()
                        .toArray())
                .toArray(int[][]::new));
        double[] errors = Arrays.stream(chosen)
                .mapToDouble(k -> logWeights[k / each][k % each] - exact[k / each][k % each])
                .toArray();
        double doubt = 3 * Math.sqrt(Sample.variance(errors) / AUDITED);
        for (Quantity quantity : evidence.parameters().reported()) {
            double[] x = Arrays.stream(chosen)
                    .mapToDouble(k -> quantity.at(combined.values()[k]))
                    .toArray();
            double mean = Sample.mean(x);
            double bias = Math.abs(IntStream.range(0, AUDITED)
                            .mapToDouble(i -> (x[i] - mean) * errors[i])
                            .sum())
                    / AUDITED
                    / Math.sqrt(Sample.variance(x));
            if (bias - doubt > HARMFUL_BIAS) {
                return List.of(
                        Finding.fault(
                                "The estimator of the weights shifts " + quantity.name() + " by about "
                                        + Words.rounded(bias, 2)
                                        + " of its sd. Raise subsample.particles, lower subsample.repeat-cap, or set subsample.estimator = quadrature."));
            }
        }
        return List.of();
    }
}
