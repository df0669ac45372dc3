package murre.scr.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import murre.Landscapes;
import murre.Ranks;
import murre.Studies;
import murre.data.Blocks;
import murre.diagnostics.Estimate;
import murre.inference.Context;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.FullLikelihood;
import murre.inference.Progress;
import murre.inference.StepCache;
import murre.inference.approximate.Laplace;
import murre.inference.mcmc.ChainState;
import murre.inference.mcmc.Chains;
import murre.inference.mcmc.Sampler;
import murre.inference.mcmc.SamplerPlan;
import murre.inference.mcmc.SegmentTask;
import murre.math.RandomStream;
import murre.parameter.ParameterSpace;
import murre.parameter.Quantity;
import murre.scr.Animal;
import murre.scr.DetectionFunction;
import murre.scr.DetectorType;
import murre.scr.SpatialData;
import murre.scr.SpatialSpecification;
import murre.scr.closed.Augmentation;
import murre.scr.closed.SpatialModel;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpatialSamplersTest {
    private static final Context CONTEXT = new Context(1, 400, Progress.SILENT, StepCache.NONE);

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Tag("slow")
    void ranksAreUniform(boolean augmented) {
        SpatialData design = Landscapes.design(4, 0.25, 3, false);
        SpatialSpecification specification = Landscapes.specification(
                augmented ? DetectorType.MULTI : DetectorType.PROXIMITY,
                DetectionFunction.HALF_NORMAL,
                Studies.stated("density", "gamma(10, 20)", "p0", "beta(6, 14)", "sigma", "uniform(0.6, 1)"));
        SpatialModel empty = new SpatialModel(specification, design);
        Sampler.Factory<SpatialModel> factory =
                augmented ? ClosedFitting.augmented(new Augmentation(new int[] {70}, 0, 0)) : ClosedFitting.collapsed();
        Ranks.assertUniform(IntStream.range(0, 150)
                .parallel()
                .mapToObj(seed -> {
                    RandomStream random = RandomStream.of(seed, "calibration");
                    double[] truth = Ranks.fromPrior(empty.parameters(), random);
                    SpatialModel model = new SpatialModel(
                            specification, Landscapes.with(design, Landscapes.simulate(empty, truth, random)));
                    FullLikelihood<SpatialModel> full =
                            new FullLikelihood<>(model.parameters(), Blocks.local(List.of(model)), 1, true);
                    Laplace laplace = Laplace.of(full, seed);
                    SamplerPlan plan =
                            SamplerPlan.of(laplace, full, ClosedFitting.interpolant(model, laplace, seed), 100, seed);
                    double[][] draws = new SegmentTask(
                                    ChainState.start(plan, 0, random),
                                    seed,
                                    augmented ? 200 : 30,
                                    Ranks.DRAWS,
                                    augmented ? 40 : 4)
                            .run(factory, List.of(model), plan)
                            .draws()
                            .toArray(double[][]::new);
                    return Ranks.of(truth, draws, model.evaluator(2), random);
                })
                .toList());
    }

    private static SpatialModel simulated(SpatialSpecification specification, SpatialData design, String... values) {
        SpatialModel empty = new SpatialModel(specification, design);
        List<Animal> animals = new ArrayList<>(
                Landscapes.simulate(empty, Landscapes.values(empty, values), RandomStream.of(1, "animals")));
        animals.replaceAll(one ->
                one.id().endsWith("3") ? new Animal(one.id(), one.session(), one.captures(), false, Map.of()) : one);
        return new SpatialModel(specification, Landscapes.with(design, animals));
    }

    private static SpatialModel plain(int side, double cellSize) {
        return simulated(
                Landscapes.specification(DetectorType.PROXIMITY, DetectionFunction.HALF_NORMAL, Map.of()),
                Landscapes.design(side, cellSize, 2, false),
                "density",
                "0.5",
                "p0",
                "0.25",
                "sigma",
                "0.7");
    }

    private static ClosedFitting fitting(SpatialModel model, SpatialSettings settings) {
        return new ClosedFitting(model, Blocks.local(List.of(model)), settings, CONTEXT);
    }

    private static SpatialFitting.SpatialFit sample(SpatialModel model, SpatialSettings settings) {
        return fitting(model, settings).sample(Chains.Settings.DEFAULT);
    }

    @Test
    @Tag("slow")
    void augmentationGivesTheCollapsedPosterior() {
        SpatialModel model = simulated(
                Landscapes.specification(
                        DetectorType.COUNT, DetectionFunction.HALF_NORMAL, Map.of(), "~ forest", "~ bk", "~ sex"),
                Landscapes.design(4, 0.25, 3, true),
                "density.intercept",
                "0",
                "density.forest",
                "0.5",
                "lambda0.intercept",
                "-1",
                "lambda0.bk",
                "0.5",
                "sigma.intercept",
                "-0.4",
                "sigma.sex",
                "0.2",
                "share.sex",
                "-0.4");
        SpatialFitting.SpatialFit augmented = sample(model, new SpatialSettings(true, 0, 0, 0, 0));
        assertThat(augmented.findings()).isEmpty();
        Studies.assertSamePosterior(
                model.parameters(),
                augmented.fit(),
                sample(model, new SpatialSettings(false, 0, 0, 0, 0)).fit());
    }

    @Test
    @Tag("slow")
    void wideWindowsAndMaximumLikelihoodComeCloseToIt() {
        SpatialModel model = plain(9, 0.25);
        Fit exact = sample(model, new SpatialSettings(false, 0, 0, 0, 0)).fit();
        SpatialFitting.SpatialFit windowed = sample(model, new SpatialSettings(true, 0, 4, 9, 0));
        Fit maximum = fitting(model, new SpatialSettings(false, 0, 0, 0, 0))
                .maximise(ParameterSpace.Purpose.LIKELIHOOD)
                .fit();
        assertThat(windowed.findings()).isEmpty();
        for (Quantity quantity : model.parameters().reported()) {
            Estimate expected = exact.estimate(quantity);
            // Both are approximations to this posterior, so the margin is a part of its sd and not a Monte Carlo error.
            assertThat(windowed.fit().estimate(quantity).value())
                    .as(quantity.name())
                    .isCloseTo(expected.value(), within(0.5 * expected.sd()));
            assertThat(maximum.estimate(quantity).value())
                    .as(quantity.name())
                    .isCloseTo(expected.value(), within(0.5 * expected.sd()));
            assertThat(maximum.estimate(quantity).sd())
                    .as(quantity.name())
                    .isCloseTo(expected.sd(), withinPercentage(15));
        }
    }

    @Test
    void nothingIsTruncatedInSilence() {
        SpatialModel model = plain(5, 0.25);
        double[] values = Landscapes.values(model, "density", "0.5", "p0", "0.25", "sigma", "0.7");
        assertThat(fitting(model, new SpatialSettings(true, 4, 0, 0, 0))
                        .sample(new Chains.Settings(2, 50, 200))
                        .findings())
                .anyMatch(finding -> finding.severity() == Finding.Severity.FAULT
                        && finding.message().contains("Raise scr.augment"));
        assertThat(SpatialChecks.design(model.survey(), new SpatialSettings(false, 0, 0, 0, 1), values)
                        .get(0)
                        .message())
                .contains("Widen scr.buffer to 2.6");
        assertThat(SpatialChecks.design(model.survey(), new SpatialSettings(true, 0, 2, 3, 0), values))
                .hasSize(2)
                .allMatch(finding -> finding.message().contains("Widen scr.less"));
        assertThat(SpatialChecks.design(plain(5, 1).survey(), new SpatialSettings(false, 0, 0, 0, 0), values)
                        .get(0)
                        .message())
                .contains("scr.cell-size");
        assertThat(SpatialChecks.design(model.survey(), new SpatialSettings(false, 0, 0, 0, 2.8), values))
                .isEmpty();
    }
}
