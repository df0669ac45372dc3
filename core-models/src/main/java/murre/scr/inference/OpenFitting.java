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
import murre.scr.open.OpenModel;
import murre.scr.open.RealisedAbundance;

/** Fits spatial capture-recapture with recruitment. */
public final class OpenFitting extends SpatialFitting<OpenModel> {
    /** The level of integration for drawing N, at which its error is already far below its sd. */
    private static final int ABUNDANCE_LEVEL = 0;

    private static final String IMPOSSIBLE =
            "lambda is below phi after session %s, which would need negative recruitment. Write a formula for f in place of lambda, or simplify that for lambda.";

    /** {@code blocks} holds the model as its one block. */
    public OpenFitting(OpenModel model, Blocks<OpenModel> blocks, SpatialSettings settings, Context context) {
        super(model, blocks, settings, context);
    }

    @Override
    SampledFit run(Laplace laplace, Chains.Settings chains, List<Finding> findings) {
        ChainFit fit = new Chains<>(full, collapsed(), chains, context).run(laplace);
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
    static Sampler.Factory<OpenModel> collapsed() {
        return (blocks, plan, state) -> new Sampler.Chain(
                Sampler.on(blocks.get(0).evaluator(plan.laplace().level()), plan, state),
                new RealisedAbundance(blocks.get(0), ABUNDANCE_LEVEL)::derive);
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
        model.impossibleAfter(values)
                .ifPresent(session ->
                        findings.add(Finding.fault("At the estimates, " + IMPOSSIBLE.replace("%s", session))));
        return findings;
    }

    @Override
    public List<PredictiveCheck> check(Draws draws) {
        return SpatialFeatures.check(model, model.data().sessions().size() > 1, draws, context.seed());
    }
}
