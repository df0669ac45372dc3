package murre.scr.closed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.Landscapes;
import murre.Studies;
import murre.diagnostics.Sample;
import murre.diagnostics.Weights;
import murre.inference.IntegrationCheck;
import murre.math.Doubles;
import murre.math.RandomStream;
import murre.parameter.Link;
import murre.scr.Animal;
import murre.scr.DetectionFunction;
import murre.scr.DetectorType;
import murre.scr.Habitat;
import murre.scr.SpatialData;
import murre.scr.SpatialSpecification;
import murre.scr.mesh.DensitySurface;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class SpatialLikelihoodTest {
    private static final SpatialData DESIGN = Landscapes.design(4, 0.25, 3, true);

    static Stream<Arguments> models() {
        return Arrays.stream(DetectorType.values())
                .flatMap(type ->
                        Arrays.stream(DetectionFunction.values()).map(function -> Arguments.of(type, function)));
    }

    private static SpatialSpecification specification(DetectorType type, DetectionFunction function) {
        return Landscapes.specification(
                type, function, Map.of(), "~ forest + session", "~ bait + Time + b + bk", "~ sex");
    }

    /** In the order of the parameters; the naive likelihood below reads them by position. */
    private static double[] values(SpatialModel model) {
        double[] values = new double[model.parameters().size()];
        double[] stated = {-0.7, 0.4, -0.3, -1.2, 0.3, 0.1, -0.4, 0.9, -0.5, 0.3, 1.3};
        System.arraycopy(stated, 0, values, 0, stated.length);
        values[model.abundance(0) - 1] = -0.4;
        return values;
    }

    /** With one animal that dies and one of unknown sex. */
    private static SpatialModel simulated(DetectorType type, DetectionFunction function) {
        SpatialModel empty = new SpatialModel(specification(type, function), DESIGN);
        List<Animal> animals =
                new ArrayList<>(Landscapes.simulate(empty, values(empty), RandomStream.of(1, "animals")));
        animals.add(new Animal("dead", 0, animals.get(0).captures().subList(0, 1), true, Map.of("sex", "M")));
        animals.add(new Animal("unsexed", 0, animals.get(1).captures(), false, Map.of()));
        return new SpatialModel(specification(type, function), Landscapes.with(DESIGN, animals));
    }

    @ParameterizedTest
    @MethodSource("models")
    void matchesANaiveSumOverEveryCellAndDetectorAndHasItsGradient(DetectorType type, DetectionFunction function) {
        SpatialModel model = simulated(type, function);
        double[] values = values(model);
        assertThat(model.data().animals()).hasSizeGreaterThan(10);
        assertThat(model.evaluator(IntegrationCheck.FINEST).at(values, null))
                .isCloseTo(naive(model, values), within(1e-4));
        Studies.assertGradient(model.evaluator(0), values, 1e-5);
    }

    private static double naive(SpatialModel model, double[] values) {
        SpatialData data = model.data();
        Habitat habitat = data.habitat(0);
        double males = Link.LOGIT.inverse(values[model.abundance(0) - 1]);
        List<Animal> all = new ArrayList<>(data.animals());
        IntStream.range(0, 2)
                .forEach(session -> all.add(new Animal("never seen", session, List.of(), false, Map.of())));
        double sum = 0;
        for (Animal animal : all) {
            double integral = 0;
            for (int position = 0; position < habitat.cells().length; position++) {
                double x = habitat.raster().x(habitat.cells()[position]);
                double expected = Math.exp(values[0] + values[1] * Math.sin(x) + values[2] * animal.session())
                        * habitat.cover()[position]
                        * 0.25
                        * 0.25;
                for (int sex = 0; sex < 2; sex++) {
                    if (animal.traits().isEmpty() || animal.traits().containsValue(sex == 1 ? "M" : "F")) {
                        double probability = probability(
                                model, values, animal, sex, x, habitat.raster().y(habitat.cells()[position]));
                        integral += expected
                                * (sex == 1 ? males : 1 - males)
                                * (animal.captures().isEmpty() ? 1 - probability : probability);
                    }
                }
            }
            sum += animal.captures().isEmpty() ? -integral : Math.log(integral);
        }
        return sum;
    }

    private static double probability(SpatialModel model, double[] values, Animal animal, int sex, double x, double y) {
        DetectorType type = model.survey().detection().type;
        double[][] effort = model.data().sessions().get(animal.session()).effort();
        int end = animal.died()
                ? animal.captures().get(animal.captures().size() - 1).occasion() + 1
                : effort.length;
        double product = 1;
        for (int k = 0; k < end; k++) {
            double total = 0;
            double caught = 0;
            for (int j = 0; j < effort[k].length; j++) {
                int before = 0;
                int here = 0;
                int count = 0;
                for (Animal.Capture capture : animal.captures()) {
                    before |= capture.occasion() < k ? 1 : 0;
                    here |= capture.occasion() < k && capture.detector() == j ? 1 : 0;
                    count += capture.occasion() == k && capture.detector() == j ? capture.count() : 0;
                }
                double eta = values[3] + values[4] * (j % 2) + values[5] * k + values[6] * before + values[7] * here;
                double d = Math.sqrt(model.data().detectors().squaredDistance(j, x, y))
                        / Math.exp(values[8] + values[9] * sex);
                double g = switch (model.survey().detection().function) {
                    case HALF_NORMAL, HAZARD_HALF_NORMAL -> Math.exp(-d * d / 2);
                    case EXPONENTIAL -> Math.exp(-d);
                    case HAZARD_RATE -> 1 - Math.exp(-Math.pow(d, -Math.exp(values[10])));
                };
                double mean = effort[k][j] * Math.exp(eta) * g;
                double hazard = model.survey().detection().function == DetectionFunction.HAZARD_HALF_NORMAL
                        ? mean
                        : -effort[k][j] * Math.log1p(-g / (1 + Math.exp(-eta)));
                double missed = Math.exp(-hazard);
                product *= type == DetectorType.COUNT
                        ? Math.pow(mean, count) * Math.exp(-mean)
                        : type == DetectorType.MULTI ? 1 : count > 0 ? 1 - missed : missed;
                total += hazard;
                caught += count * hazard;
            }
            product *= type != DetectorType.MULTI
                    ? 1
                    : caught > 0 ? caught / total * (1 - Math.exp(-total)) : Math.exp(-total);
        }
        return product;
    }

    /** The score has mean zero under the simulator only if the two describe the same model. */
    @ParameterizedTest
    @EnumSource(DetectorType.class)
    void theSimulatorDrawsFromTheLikelihood(DetectorType type) {
        SpatialSpecification specification = specification(type, DetectionFunction.HALF_NORMAL);
        SpatialModel empty = new SpatialModel(specification, DESIGN);
        double[] values = values(empty);
        double[][] scores = new double[150][values.length];
        for (int replicate = 0; replicate < scores.length; replicate++) {
            List<Animal> animals = Landscapes.simulate(empty, values, RandomStream.of(replicate, "scores"));
            new SpatialModel(specification, Landscapes.with(DESIGN, animals))
                    .evaluator(IntegrationCheck.FINEST)
                    .at(values, scores[replicate]);
        }
        for (int i : empty.parameters().free()) {
            double[] score = Arrays.stream(scores).mapToDouble(row -> row[i]).toArray();
            assertThat(Sample.mean(score))
                    .as(empty.parameters().name(i))
                    .isCloseTo(0, within(4 * Math.sqrt(Sample.variance(score) / score.length)));
        }
    }

    @ParameterizedTest
    @EnumSource(DetectionFunction.class)
    void theRadiusHoldsAllButTheStatedShare(DetectionFunction function) {
        assertThat(function.shareBeyond(function.reach(5), 5))
                .isBetween(0.9 * DetectionFunction.IGNORED_SHARE, 1.000001 * DetectionFunction.IGNORED_SHARE);
    }

    @Test
    void theMapHoldsThePopulationAndACentreIsItsPosterior() {
        SpatialModel model = simulated(DetectorType.PROXIMITY, DetectionFunction.HALF_NORMAL);
        SpatialLikelihood likelihood = model.evaluator(IntegrationCheck.FINEST);
        DensitySurface surface = likelihood.surface(new double[][] {values(model)});
        double[] unseen = likelihood.abundances(values(model)).undetected();
        double mapped = Doubles.sum(surface.mean().orElseThrow().values()) * DESIGN.cellArea(0);
        assertThat(2 * mapped).isCloseTo(model.data().animals().size() + unseen[0] + unseen[1], within(1e-8));
        Animal animal = model.data().animals().get(0);
        Habitat habitat = DESIGN.habitat(0);
        double[] x =
                Arrays.stream(habitat.cells()).mapToDouble(habitat.raster()::x).toArray();
        double[] y =
                Arrays.stream(habitat.cells()).mapToDouble(habitat.raster()::y).toArray();
        Weights posterior = Weights.fromLogs(
                IntStream.range(0, x.length)
                        .mapToDouble(i -> values(model)[1] * Math.sin(x[i])
                                + Math.log(habitat.cover()[i]
                                        * probability(
                                                model,
                                                values(model),
                                                animal,
                                                animal.traits().containsValue("M") ? 1 : 0,
                                                x[i],
                                                y[i])))
                        .toArray(),
                1);
        assertThat(surface.centre(0).x()).isCloseTo(posterior.mean(x), within(1e-5));
        assertThat(surface.centre(0).sdY()).isCloseTo(Math.sqrt(posterior.variance(y)), within(1e-5));
    }

    @Test
    void equationFourCountsTheHabitatInEachWindow() {
        Augmentation augmentation = new Augmentation(new int[] {1}, 1.7, 5);
        assertThat(augmentation.layer(DESIGN.habitat(0)).stream()
                                .mapToDouble(Augmentation.Window::habitat)
                                .sum()
                        * 1.7
                        * 1.7)
                .isCloseTo(DESIGN.habitat(0).area(), within(1e-3));
        assertThat(augmentation.window(DESIGN.habitat(0), 5, 3).habitat()).isCloseTo(0.5, within(1e-12));
    }
}
