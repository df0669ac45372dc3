package murre.scr.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import murre.data.Blocks;
import murre.data.Words;
import murre.inference.Context;
import murre.inference.Draws;
import murre.inference.Finding;
import murre.inference.SampledFit;
import murre.inference.approximate.Laplace;
import murre.inference.assess.PossibleValues;
import murre.inference.assess.PredictiveCheck;
import murre.inference.mcmc.ChainFit;
import murre.inference.mcmc.Chains;
import murre.inference.mcmc.Sampler;
import murre.math.Doubles;
import murre.parameter.ParameterSpace;
import murre.scr.open.OpenModel;
import murre.scr.open.RealisedAbundance;

/** Fits spatial capture-recapture with recruitment. */
public final class OpenFitting extends SpatialFitting<OpenModel> {

    private static final String IMPOSSIBLE =
            "lambda is below phi after session %s, which would need negative recruitment. Write a formula for f in place of lambda, or simplify that for lambda.";

    /** {@code blocks} holds the model as its one block. */
    public OpenFitting(OpenModel model, Blocks<OpenModel> blocks, SpatialSettings settings, Context context) {
        super(model, blocks, settings, context);
    }

    @Override
    SampledFit run(Laplace laplace, Chains.Settings chains, List<Finding> findings) {
        int level = RealisedAbundance.level(
                model, laplace.space().values(laplace.whitening().centre()));
        ChainFit fit = new Chains<>(full, collapsed(level), chains, context).run(laplace);
        List<Optional<String>> impossible =
                Arrays.stream(fit.points()).map(model::impossibleAfter).toList();
        String message = IMPOSSIBLE.replace(
                "%s",
                Words.list(
                        impossible.stream().flatMap(Optional::stream).distinct().toList()));
        PossibleValues possible = PossibleValues.of(
                model.parameters(), fit, k -> impossible.get(k).isEmpty(), message, context);
        findings.addAll(possible.findings());
        return (SampledFit) possible.fit();
    }

    /** The sampler with the paths summed out, which draws each N given the parameters. */
    private static Sampler.Factory<OpenModel> collapsed(int abundanceLevel) {
        return (blocks, plan, state) -> new Sampler.Chain(
                Sampler.on(blocks.get(0).evaluator(plan.laplace().level()), plan, state),
                new RealisedAbundance(blocks.get(0), abundanceLevel)::derive);
    }

    @Override
    List<Finding> judge(double[] values) {
        List<Finding> findings = new ArrayList<>(super.judge(values));
        if (findings.stream().allMatch(one -> one.severity() == Finding.Severity.NOTE)) {
            SpatialChecks.movement(
                            model.greatestStep(values),
                            Doubles.max(model.survey().detection().sigmas(values)),
                            settings.buffer())
                    .ifPresent(findings::add);
        }
        return findings;
    }

    @Override
    public SpatialFit maximise(ParameterSpace.Purpose purpose) {
        SpatialFit fitted = super.maximise(purpose);
        List<Finding> findings = new ArrayList<>(fitted.findings());
        model.impossibleAfter(fitted.draws()[0])
                .ifPresent(
                        session -> findings.add(Finding.fault("At the maximum, " + IMPOSSIBLE.replace("%s", session))));
        return new SpatialFit(model, fitted.fit(), findings, fitted.draws());
    }

    @Override
    public List<PredictiveCheck> check(Draws draws) {
        return SpatialFeatures.check(model, model.data().sessions().size() > 1, draws, context.seed());
    }
}
