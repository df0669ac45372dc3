package murre.scr.survival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import murre.Meadows;
import murre.Studies;
import murre.math.RandomStream;
import murre.scr.Animal;
import murre.scr.DetectionFunction;
import murre.scr.DetectorType;
import murre.scr.Detectors;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PathsTest {
    private static final String[] FORMULAS = {
        "lambda0",
        "~ rain + sex",
        "sigma",
        "~ mass + Time",
        "kappa",
        "~ sex",
        "dispersal",
        "~ sex",
        "phi",
        "~ mass + Time"
    };

    private final RandomStream random = RandomStream.of(1, "paths");

    private SpatialSurvivalModel model(DetectorType type, Dispersal dispersal, double window) {
        SurvivalSpecification specification =
                Meadows.specification(type, dispersal, window, Map.of(), Map.of(), FORMULAS);
        SurvivalData design = Meadows.design(7, 24, true);
        List<SurvivalData.Marked> animals = new ArrayList<>(
                Meadows.simulate(specification, design, values(new SpatialSurvivalModel(specification, design)), random)
                        .data()
                        .animals());
        for (int i = 0; i < animals.size(); i += 5) {
            List<Animal> catches = new ArrayList<>(animals.get(i).catches());
            Animal last = catches.remove(catches.size() - 1);
            catches.add(new Animal(last.id(), last.session(), last.captures().subList(0, 1), true, Map.of()));
            animals.set(i, new SurvivalData.Marked(catches, i));
        }
        return new SpatialSurvivalModel(specification, Meadows.with(design, animals));
    }

    private double[] values(SpatialSurvivalModel model) {
        return model.parameters().all().stream()
                .mapToDouble(parameter -> parameter.start() + 0.1 * random.normal())
                .toArray();
    }

    private Paths paths(SpatialSurvivalModel model, double[] values) {
        Paths paths = new Paths(model, values, Paths.start(model, random));
        IntStream.range(0, 20).forEach(i -> paths.refresh(random));
        return paths;
    }

    @ParameterizedTest
    @CsvSource({"MULTI,EXPONENTIAL", "PROXIMITY,GAMMA", "MULTI,LOG_NORMAL", "PROXIMITY,NONE"})
    void theDensityMatchesAPlainSumOverTrapsAndTimesOfDeath(DetectorType type, Dispersal dispersal) {
        SpatialSurvivalModel model = model(type, dispersal, 3);
        double[] here = values(model);
        double[] there = values(model);
        Paths paths = paths(model, here);
        double expected = -plain(model, type, here, paths.save());
        double change = -paths.propose(here, null) + paths.propose(there, null);
        paths.accept();
        assertThat(change).isCloseTo(expected + plain(model, type, there, paths.save()), within(1e-3));
    }

    private static double plain(SpatialSurvivalModel model, DetectorType type, double[] values, double[][] paths) {
        Map<String, Double> named = new HashMap<>();
        IntStream.range(0, values.length)
                .forEach(i -> named.put(model.parameters().name(i), values[i]));
        ToDoubleFunction<String> b = name -> named.getOrDefault(name, 0.0);
        SurvivalData data = model.data();
        double sum = 0;
        int centre = 0;
        for (int i = 0; i < data.animals().size(); i++) {
            SurvivalData.Marked animal = data.animals().get(i);
            double male = i % 2;
            double mass = Math.sin(i);
            double mean = Math.exp(b.applyAsDouble("dispersal.intercept") + male * b.applyAsDouble("dispersal.sex[M]"));
            double shape = Math.exp(b.applyAsDouble("shape.intercept"));
            double living = 1;
            double dead = 0;
            for (int k = animal.first(); k < data.end(animal); k++, centre++) {
                int session = k;
                if (k > animal.first()) {
                    double eta = b.applyAsDouble("phi.intercept")
                            + mass * b.applyAsDouble("phi.mass")
                            + new double[] {0, 1, 1.5}[k - 1] * b.applyAsDouble("phi.Time");
                    double survival = Math.pow(
                            type == DetectorType.MULTI ? 1 / (1 + Math.exp(-eta)) : Math.exp(-Math.exp(-eta)),
                            data.intervals()[k - 1]);
                    dead += k > animal.last().session() ? living * (1 - survival) : 0;
                    living *= survival;
                    double d = Math.hypot(
                            paths[0][centre] - paths[0][centre - 1], paths[1][centre] - paths[1][centre - 1]);
                    // A step after the last capture is measured in mean distances.
                    sum += model.dispersal == Dispersal.NONE
                            ? d
                            : Math.log((model.dispersal == Dispersal.LOG_NORMAL
                                                    ? new LogNormalDistribution(
                                                            Math.log(mean) - shape * shape / 2, shape)
                                                    : new GammaDistribution(shape, mean / shape))
                                            .density(d)
                                    / d
                                    * (k > animal.last().session() ? mean * mean : 1));
                }
                living *= Meadows.visit(
                        data,
                        type,
                        k,
                        animal.catches().stream()
                                .filter(one -> one.session() == session)
                                .findFirst(),
                        paths[0][centre],
                        paths[1][centre],
                        j -> new double[] {
                            Math.exp(b.applyAsDouble("lambda0.intercept")
                                    + male * b.applyAsDouble("lambda0.sex[M]")
                                    + data.occasionCovariates()
                                                    .get("rain")
                                                    .get(j)
                                                    .number(session)
                                            * b.applyAsDouble("lambda0.rain")),
                            Math.exp(b.applyAsDouble("sigma.intercept")
                                    + mass * b.applyAsDouble("sigma.mass")
                                    + j * b.applyAsDouble("sigma.Time")),
                            Math.exp(b.applyAsDouble("kappa.intercept") + male * b.applyAsDouble("kappa.sex[M]"))
                        });
            }
            sum += Math.log(living + dead);
        }
        return sum;
    }

    @ParameterizedTest
    @CsvSource({"MULTI,EXPONENTIAL,0", "PROXIMITY,GAMMA,0", "MULTI,LOG_NORMAL,3", "PROXIMITY,NONE,3"})
    void theGradientMatchesFiniteDifferences(DetectorType type, Dispersal dispersal, double window) {
        SpatialSurvivalModel model = model(type, dispersal, window);
        Paths paths = paths(model, values(model));
        // The sums over traps are in single precision, so the step is long.
        Studies.assertGradient(paths::propose, values(model), 1e-3, 2e-3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.78, 1, 2, 5, 50})
    void theReachBoundsWhatIsIgnoredAndWastesLittle(double kappa) {
        assertThat(PowerKernel.shareBeyond(PowerKernel.reach(kappa), kappa))
                .isBetween(DetectionFunction.IGNORED_SHARE / 3, DetectionFunction.IGNORED_SHARE);
    }

    @Test
    void aNeighbourhoodHoldsEveryTrapInReachWhateverWasAskedBefore() {
        Detectors detectors = Meadows.design(30, 1, true).detectors();
        Neighbourhoods used = new Neighbourhoods(detectors, 0.6);
        for (int i = 0; i < 300; i++) {
            double x = 50 * random.uniform() - 10;
            double y = 50 * random.uniform() - 10;
            double radius = Math.exp(1 + 1.5 * random.normal());
            int count = used.search(x, y, radius);
            Neighbourhoods fresh = new Neighbourhoods(detectors, 0.6);
            assertThat(fresh.search(x, y, radius)).isEqualTo(count);
            int[] found = Arrays.copyOf(used.patch.numbers(), count);
            assertThat(found).isEqualTo(Arrays.copyOf(fresh.patch.numbers(), count));
            assertThat(Arrays.stream(found)
                            .boxed()
                            .collect(Collectors.toSet())
                            .containsAll(IntStream.range(0, detectors.count())
                                    .filter(j -> detectors.squaredDistance(j, x, y) <= radius * radius)
                                    .boxed()
                                    .toList()))
                    .isTrue();
        }
    }
}
