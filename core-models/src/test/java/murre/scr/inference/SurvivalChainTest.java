package murre.scr.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import murre.Meadows;
import murre.Ranks;
import murre.Studies;
import murre.data.Blocks;
import murre.data.LocatedText;
import murre.diagnostics.Estimate;
import murre.diagnostics.Weights;
import murre.inference.Context;
import murre.inference.Progress;
import murre.inference.StepCache;
import murre.inference.mcmc.Chains;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.parameter.Link;
import murre.parameter.ParameterSpace;
import murre.parameter.Parameters;
import murre.parameter.Quantity;
import murre.scr.Animal;
import murre.scr.DetectorType;
import murre.scr.Habitat;
import murre.scr.survival.Dispersal;
import murre.scr.survival.SpatialSurvivalModel;
import murre.scr.survival.SurvivalData;
import murre.scr.survival.SurvivalDesign;
import murre.scr.survival.SurvivalSpecification;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurvivalChainTest {
    @ParameterizedTest
    @CsvSource({"MULTI,EXPONENTIAL", "PROXIMITY,GAMMA", "MULTI,LOG_NORMAL"})
    @Tag("slow")
    void ranksAreUniform(DetectorType type, Dispersal dispersal) {
        Map<String, LocatedText> priors = Studies.stated(
                "lambda0",
                "gamma(6, 8)",
                "sigma",
                "uniform(0.5, 1)",
                "kappa",
                "uniform(1, 3)",
                "dispersal",
                "gamma(4, 6)",
                "phi",
                "beta(5, 2)");
        if (dispersal.shaped()) {
            priors.put("shape", LocatedText.of("uniform(0.6, 2)"));
        }
        SurvivalSpecification specification = Meadows.specification(type, dispersal, 0, priors, Map.of());
        SurvivalData design = Meadows.design(4, 15, false);
        Parameters parameters = new SpatialSurvivalModel(specification, design).parameters();
        Ranks.assertUniform(IntStream.range(0, dispersal.shaped() ? 120 : 300)
                .parallel()
                .mapToObj(seed -> {
                    RandomStream random = RandomStream.of(seed, "calibration");
                    double[] truth = Ranks.fromPrior(parameters, random);
                    SpatialSurvivalModel model = Meadows.simulate(specification, design, truth, random);
                    SurvivalChain chain = new SurvivalChain(model, SurvivalChain.start(model, random));
                    // Fifteen animals say little of the shape, which then mixes slowly.
                    int thinning = dispersal.shaped() ? 100 : 25;
                    chain.warmUp(5 * thinning, random);
                    double returning = model.data().animals().stream()
                                    .filter(animal -> animal.catches().size() > 1)
                                    .count()
                            / 15.0;
                    // There is no marginal likelihood to rank, so a distance between the data and the parameters stands
                    // in.
                    LogDensity closeness =
                            (values, gradient) -> Math.abs(Math.exp(values[values.length - 1]) / 4 - returning);
                    return Ranks.of(
                            truth,
                            chain.sample(Ranks.DRAWS, thinning, random).draws().toArray(double[][]::new),
                            closeness,
                            random);
                })
                .toList());
    }

    @Test
    @Tag("slow")
    void conditioningGivesThePosteriorOfTheIntegralOverTheHabitat() {
        SurvivalSpecification specification = Meadows.specification(
                DetectorType.MULTI,
                Dispersal.NONE,
                0,
                Studies.stated("sigma.intercept", "flat"),
                Studies.stated("lambda0", "0.5", "kappa", "2", "phi", "0"));
        double[] truth = {Math.log(0.5), Math.log(0.8), Math.log(2), -Parameters.CERTAIN};
        SpatialSurvivalModel model =
                Meadows.simulate(specification, Meadows.design(4, 30, false), truth, RandomStream.of(1, "animals"));
        double[] grid = IntStream.range(0, 25).mapToDouble(i -> -0.8 + 0.05 * i).toArray();
        Weights exact = Weights.fromLogs(
                Arrays.stream(grid)
                        .parallel()
                        .map(log -> integrated(model.data(), Math.exp(log)))
                        .toArray(),
                1);
        Estimate sampled = SurvivalFitting.sample(
                        model,
                        Blocks.local(List.of(model)),
                        Chains.Settings.DEFAULT,
                        0,
                        new Context(1, 2000, Progress.SILENT, StepCache.NONE))
                .fit()
                .estimate(Quantity.of("", 1, Link.IDENTITY));
        assertThat(sampled.value())
                .isCloseTo(exact.mean(grid), within(4 * sampled.precision().mcse()));
        assertThat(sampled.sd())
                .isCloseTo(Math.sqrt(exact.variance(grid)), withinPercentage(400 / Math.sqrt(2 * 2000)));
    }

    private static double integrated(SurvivalData data, double sigma) {
        Habitat habitat = data.habitat();
        ToDoubleFunction<Optional<Animal>> integral = caught -> IntStream.range(0, habitat.cells().length)
                .mapToDouble(position -> habitat.cover()[position]
                        * Meadows.visit(
                                data,
                                DetectorType.MULTI,
                                0,
                                caught,
                                habitat.raster().x(habitat.cells()[position]),
                                habitat.raster().y(habitat.cells()[position]),
                                j -> new double[] {0.5, sigma, 2}))
                .sum();
        double detected = Arrays.stream(habitat.cover()).sum() - integral.applyAsDouble(Optional.empty());
        return data.animals().stream()
                .mapToDouble(animal -> Math.log(integral.applyAsDouble(Optional.of(animal.last())) / detected))
                .sum();
    }

    @Test
    void straighteningHoldsTheMeanDistanceAndTheVolumeAndHasItsGradient() {
        SpatialSurvivalModel model = new SpatialSurvivalModel(
                Meadows.specification(
                        DetectorType.MULTI,
                        Dispersal.NONE,
                        2,
                        Map.of(),
                        Map.of(),
                        "lambda0",
                        "~ sex + rain",
                        "sigma",
                        "~ 0 + sex",
                        "kappa",
                        "~ sex"),
                Meadows.design(4, 6, false));
        ParameterSpace space = SurvivalChain.space(model);
        DetectionCoordinates ridge = new DetectionCoordinates(model.design(), space);
        double[] straight = {0, 0, 0, 0, 0, 0.5, -0.3, 0};
        double[] point = new double[straight.length];
        ridge.toSpace(straight, point);
        for (SurvivalDesign.Occasion[] occasions : model.design().occasions()) {
            assertThat(invariants(model, occasions[1], space.values(point)))
                    .containsExactly(
                            invariants(model, occasions[1], space.values(new double[point.length])), within(1e-9));
        }
        SurvivalChain chain = new SurvivalChain(model, SurvivalChain.start(model, RandomStream.of(1, "start")));
        LogDensity flat = (values, gradient) -> {
            Arrays.fill(gradient == null ? new double[0] : gradient, 0);
            return 0;
        };
        Studies.assertGradient(chain.straightened(flat), straight, 1e-6);
    }

    private static double[] invariants(SpatialSurvivalModel model, SurvivalDesign.Occasion occasion, double[] values) {
        List<Quantity> rows = model.design().rows();
        SurvivalDesign.Shape shape = model.design().shapes().get(occasion.shape());
        double sigma = rows.get(shape.sigma()).at(values);
        double kappa = rows.get(shape.kappa()).at(values);
        return new double[] {
            sigma * Gamma.gamma(3 / kappa) / Gamma.gamma(2 / kappa),
            rows.get(occasion.rate()).at(values) * sigma * sigma * Gamma.gamma(2 / kappa) / kappa
        };
    }
}
