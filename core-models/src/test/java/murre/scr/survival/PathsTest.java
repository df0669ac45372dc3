package murre.scr.survival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.Meadows;
import murre.Studies;
import murre.math.RandomStream;
import murre.scr.Animal;
import murre.scr.CentreMoments;
import murre.scr.DetectionFunction;
import murre.scr.DetectorType;
import murre.scr.Detectors;
import murre.scr.detection.PowerKernel;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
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
        Paths paths = new Paths(model, values, StartingPaths.draw(model, values, random));
        paths.tabulate(values(model));
        IntStream.range(0, 20).forEach(i -> paths.refresh(paths.lengths(), random));
        return paths;
    }

    @ParameterizedTest
    @CsvSource({"MULTI,EXPONENTIAL", "PROXIMITY,GAMMA", "MULTI,LOG_NORMAL", "PROXIMITY,NONE"})
    void theDensityMatchesAPlainSumOverTraps(DetectorType type, Dispersal dispersal) {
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
            for (int k = animal.first(); k < data.end(animal); k++, centre++) {
                if (centre > paths[4][i]) {
                    continue;
                }
                int session = k;
                if (k > animal.first()) {
                    double eta = b.applyAsDouble("phi.intercept")
                            + mass * b.applyAsDouble("phi.mass")
                            + new double[] {0, 1, 1.5}[k - 1] * b.applyAsDouble("phi.Time");
                    double survival = Math.pow(
                            type == DetectorType.MULTI ? 1 / (1 + Math.exp(-eta)) : Math.exp(-Math.exp(-eta)),
                            data.intervals()[k - 1]);
                    if (centre == paths[4][i]) {
                        living *= 1 - survival;
                        continue;
                    }
                    living *= survival;
                    double d = Math.hypot(
                            paths[0][centre] - paths[0][centre - 1], paths[1][centre] - paths[1][centre - 1]);
                    sum += model.dispersal == Dispersal.NONE
                            ? d
                            : Math.log((model.dispersal == Dispersal.LOG_NORMAL
                                                    ? new LogNormalDistribution(
                                                            Math.log(mean) - shape * shape / 2, shape)
                                                    : new GammaDistribution(shape, mean / shape))
                                            .density(d)
                                    / d);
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
            sum += Math.log(living);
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
        Studies.assertGradient(paths::proposePassages, values(model), 1e-6);
    }

    @Test
    void aStretchHasThePlainDensityOfTheStretchedPathsAndItsJacobian() {
        SpatialSurvivalModel model = model(DetectorType.MULTI, Dispersal.GAMMA, 3);
        double[] here = values(model);
        double[] there = here.clone();
        there[model.design().firstOfDispersal()] += 0.2;
        Paths paths = paths(model, here);
        double[][] before = paths.save();
        double change = -paths.propose(here, null) + paths.proposeStretched(there);
        paths.accept();
        double steps = Arrays.stream(model.tracks)
                .mapToDouble(track -> before[4][track.animal()] - track.from() - 1)
                .sum();
        double expected = plain(model, DetectorType.MULTI, there, paths.save())
                - plain(model, DetectorType.MULTI, here, before)
                + 2 * 0.2 * steps;
        assertThat(change).isCloseTo(expected, within(1e-3));
        assertThat(paths.propose(there, null))
                .isCloseTo(new Paths(model, there, paths.save()).propose(there, null), within(1e-3));
    }

    @Test
    void theScoresThatAreKeptAreThoseOfThePresentPaths() {
        SpatialSurvivalModel model = model(DetectorType.MULTI, Dispersal.EXPONENTIAL, 0);
        double[] values = values(model);
        Paths paths = paths(model, values);
        double[] kept = new double[values.length];
        double[] fresh = new double[values.length];
        double[] near = Arrays.stream(values).map(Math::nextUp).toArray();
        assertThat(paths.propose(values, kept)).isCloseTo(paths.propose(near, fresh), within(1e-3));
        assertThat(kept).containsExactly(fresh, within(1e-3));
    }

    /** The tables are made at quite other values, so this fails unless their proposals are corrected. */
    @ParameterizedTest
    @EnumSource(names = {"EXPONENTIAL", "GAMMA", "NONE"})
    @Tag("slow")
    void pathsFromWrongTablesHaveTheirExactPosterior(Dispersal dispersal) {
        SurvivalSpecification specification =
                Meadows.specification(DetectorType.MULTI, dispersal, 3, Map.of(), Map.of());
        List<Animal> catches = Stream.of(0, 2)
                .map(k -> new Animal("a", k, List.of(new Animal.Capture(0, k / 2, 1)), false, Map.of()))
                .toList();
        SurvivalData design = Meadows.design(3, 1, false);
        SurvivalData data = Meadows.with(design, List.of(new SurvivalData.Marked(catches, 2)));
        SpatialSurvivalModel model = new SpatialSurvivalModel(specification, data);
        double[] values = logs(dispersal, 0.4, 0.8, 1.5, 0.9, 2, 4);
        Paths paths = new Paths(model, values, StartingPaths.draw(model, values, random));
        paths.tabulate(logs(dispersal, 0.15, 1.2, 2, 0.9, 2, 4));
        double[] sums = Paths.noSums(model);
        double alive = 0;
        int draws = 150_000;
        for (int i = 0; i < draws; i++) {
            paths.refresh(new double[] {1}, random);
            paths.record(sums, random);
            alive += paths.save()[4][0] - 3;
        }
        CentreMoments exact = weighted(model, dispersal == Dispersal.GAMMA ? 2 : 1);
        List<Paths.SessionCentre> sampled = Paths.centrePosteriors(model, sums);
        // Each tolerance is about four Monte Carlo errors of the two sides together.
        for (int c = 0; c < 4; c++) {
            CentreMoments.Centre expected = exact.summary(c, 0, 0, exact.weight(c));
            assertThat(sampled.get(c).centre().x()).isCloseTo(expected.x(), within(0.03 * expected.sdX()));
            assertThat(sampled.get(c).centre().sdY()).isCloseTo(expected.sdY(), withinPercentage(3));
        }
        assertThat(sampled.get(3).alive()).isCloseTo(exact.weight(3) / exact.weight(0), within(0.01));
        assertThat(alive / draws).isCloseTo(exact.weight(3) / exact.weight(0), within(0.01));
    }

    /** The logs of λ₀, σ, κ, the mean distance, the shape and the odds of survival, less those that the model lacks. */
    private static double[] logs(Dispersal dispersal, double... all) {
        return IntStream.range(0, all.length)
                .filter(i -> i == 3 ? dispersal != Dispersal.NONE : i != 4 || dispersal.shaped())
                .mapToDouble(i -> Math.log(all[i]))
                .toArray();
    }

    /** The one animal's centres from their prior, weighted by the plain likelihood. */
    private CentreMoments weighted(SpatialSurvivalModel model, int shape) {
        SurvivalData data = model.data();
        CentreMoments moments = CentreMoments.empty(4);
        double[] x = new double[4];
        double[] y = new double[4];
        for (int i = 0; i < 400_000; i++) {
            double weight = 1;
            double last = 0;
            for (int k = 0; k < 4; k++) {
                double length = model.dispersal == Dispersal.NONE ? 0 : 0.9 * random.gamma(shape) / shape;
                double angle = 2 * Math.PI * random.uniform();
                x[k] = k > 0 ? x[k - 1] + length * Math.cos(angle) : model.tracks[0].x() + 6 * random.uniform() - 3;
                y[k] = k > 0 ? y[k - 1] + length * Math.sin(angle) : model.tracks[0].y() + 6 * random.uniform() - 3;
                Optional<Animal> caught =
                        k % 2 == 0 ? Optional.of(data.animals().get(0).catches().get(k / 2)) : Optional.empty();
                weight *= k > 0 ? last : 1;
                last = Meadows.visit(
                        data, DetectorType.MULTI, k, caught, x[k], y[k], j -> new double[] {0.4, 0.8, 1.5});
            }
            double survival = 0.8 * 0.8;
            for (int k = 0; k < 4; k++) {
                moments.add(k, weight * (survival * last + (k < 3 ? 1 - survival : 0)), x[k], y[k]);
            }
        }
        return moments;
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
