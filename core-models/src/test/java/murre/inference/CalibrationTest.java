package murre.inference;

import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.Ranks;
import murre.Studies;
import murre.data.LocatedText;
import murre.data.Units;
import murre.family.Family;
import murre.family.cjs.CormackJollySeber;
import murre.inference.approximate.Laplace;
import murre.inference.mcmc.ChainState;
import murre.inference.mcmc.Sampler;
import murre.inference.mcmc.SamplerPlan;
import murre.inference.mcmc.SegmentTask;
import murre.inference.subsample.SubsampleSettings;
import murre.inference.subsample.Subsampling;
import murre.likelihood.BlockLikelihood;
import murre.math.RandomStream;
import murre.model.Estimator;
import murre.model.Model;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CalibrationTest {
    private static final int REPLICATES = 200;

    private static final Map<String, LocatedText> PRIORS =
            Studies.stated("phi.intercept", "normal(0.5, 0.6)", "p", "beta(6, 6)", "phi.sd", "uniform(0, 2)");

    /** For the straight part of a curve, since a default prior is on a combination of parameters. */
    private static final Map<String, LocatedText> CURVE_PRIORS = Studies.stated(
            "phi.intercept",
            "normal(0.5, 0.6)",
            "p",
            "beta(6, 6)",
            "phi.sd",
            "uniform(0, 2)",
            "phi.w",
            "normal(0, 0.5)");

    private interface Method {
        double[][] draws(Model model, FullLikelihood<BlockLikelihood> full, long seed);
    }

    private static Method chain(Sampler.Factory<BlockLikelihood> factory, boolean hamiltonian) {
        return (model, full, seed) -> {
            Laplace laplace = Laplace.of(full, seed);
            SamplerPlan plan =
                    hamiltonian ? SamplerPlan.hamiltonian(laplace) : SamplerPlan.of(laplace, full, 100, seed);
            return new SegmentTask(ChainState.start(plan, 0, RandomStream.of(seed, "start")), seed, 60, Ranks.DRAWS, 12)
                    .run(factory, full.blocks().onDriver().orElseThrow(), plan)
                    .draws()
                    .toArray(double[][]::new);
        };
    }

    private static Method pipeline(boolean refine) {
        SubsampleSettings settings = new SubsampleSettings(
                2,
                refine ? 0.05 : 0.6,
                0,
                SubsampleSettings.DEFAULT.strata(),
                true,
                100,
                new SubsampleSettings.Weighting(Estimator.STRATIFIED, 30, 1, true, 6, 0.1),
                SubsampleSettings.Combination.ESS,
                refine);
        return (model, full, seed) -> new Subsampling(
                        model, full, settings, new Context(seed, 200, Progress.SILENT, StepCache.NONE))
                .run()
                .fit()
                .draws()
                .orElseThrow()
                .thinned(Ranks.DRAWS);
    }

    static Stream<Arguments> samplers() {
        return Stream.of(
                Arguments.of("opposed proposals", "~ 1 + (1 | id)", chain(Sampler.collapsed(), false)),
                Arguments.of("NUTS", "~ 1 + (1 | site) + (1 | id)", chain(Sampler.collapsed(), true)),
                Arguments.of("correlated slopes", "~ 1 + (1 + w + sex | site)", chain(Sampler.collapsed(), true)),
                Arguments.of(
                        "series and a curve",
                        "~ ar1(time) + rw(cohort) + s(w, k = 4)",
                        chain(Sampler.collapsed(), true)),
                Arguments.of("augmentation", "~ 1 + (1 | id)", chain(Sampler.augmentation(), false)),
                Arguments.of(
                        "augmentation with NUTS jumps",
                        "~ 1 + (1 | time) + (1 | id)",
                        chain(Sampler.augmentation(), true)),
                Arguments.of("the published pipeline", "~ 1 + (1 | id)", pipeline(false)),
                Arguments.of("the summarised pipeline", "~ 1 + (1 | id)", pipeline(true)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("samplers")
    @Tag("slow")
    void ranksAreUniform(String name, String survival, Method method) {
        Family family = new CormackJollySeber();
        Units marked = Studies.marked(family, 5, 120, RandomStream.of(1, "marked"));
        Model model = Studies.model(
                Studies.with(
                        Studies.specification(family, survival),
                        survival.contains("s(w") ? CURVE_PRIORS : PRIORS,
                        Map.of()),
                Studies.schema(5),
                marked);
        Ranks.assertUniform(IntStream.range(0, REPLICATES)
                .parallel()
                .mapToObj(seed -> {
                    RandomStream random = RandomStream.of(seed, name);
                    double[] truth = Ranks.fromPrior(model.parameters(), random);
                    FullLikelihood<BlockLikelihood> full =
                            new Studies.Study(model, Studies.simulate(model, marked, truth, random), truth).full();
                    return Ranks.of(truth, method.draws(model, full, seed), full.likelihood(2), random);
                })
                .toList());
    }
}
