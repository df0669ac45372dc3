package murre.scr.closed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import murre.Landscapes;
import murre.Studies;
import murre.inference.IntegrationCheck;
import murre.math.Indices;
import murre.math.RandomStream;
import murre.parameter.Link;
import murre.parameter.Parameter;
import murre.scr.Animal;
import murre.scr.DetectionFunction;
import murre.scr.DetectorType;
import murre.scr.Habitat;
import murre.scr.SpatialData;
import murre.scr.Traits;
import org.junit.jupiter.api.Test;

/** Animals that differ in detection by a number, or by a class that is never observed. */
class HeterogeneityTest {
    private static final SpatialData DESIGN = Landscapes.design(5, 0.25, 4, false);
    private static final Traits MASS = new Traits(Map.of(), List.of("mass"), false);

    private static SpatialModel model(List<Animal> animals, Traits traits, String p0, String sigma) {
        return new SpatialModel(
                Landscapes.specification(
                        DetectorType.PROXIMITY, DetectionFunction.HALF_NORMAL, Map.of(), "~ 1", p0, sigma),
                Landscapes.with(DESIGN, animals, traits));
    }

    private static List<Animal> animals() {
        SpatialModel empty = model(List.of(), Traits.NONE, "~ 1", "~ 1");
        List<Animal> plain = Landscapes.simulate(
                empty,
                Landscapes.values(empty, "density", "0.6", "p0", "0.3", "sigma", "0.7"),
                RandomStream.of(1, "animals"));
        return Indices.list(
                plain.size(),
                i -> new Animal(
                        "a" + i, 0, plain.get(i).captures(), false, Map.of("mass", Double.toString(i % 7 / 2.0))));
    }

    /** The integral over the habitat of the probability of some captures, at one p0 and σ. */
    private static double integral(List<Animal.Capture> captures, double logOdds, double logSigma) {
        Habitat habitat = DESIGN.habitat(0);
        double sum = 0;
        for (int position = 0; position < habitat.cells().length; position++) {
            int cell = habitat.cells()[position];
            double product = habitat.cover()[position] / 16;
            for (int j = 0; j < 25; j++) {
                double p = Link.LOGIT.inverse(logOdds)
                        * Math.exp(-DESIGN.detectors()
                                        .squaredDistance(
                                                j,
                                                habitat.raster().x(cell),
                                                habitat.raster().y(cell))
                                / 2
                                / Math.exp(2 * logSigma));
                int detector = j;
                long count = captures.stream()
                        .filter(capture -> capture.detector() == detector)
                        .count();
                product *= Math.pow(p, count) * Math.pow(1 - p, 4 - count);
            }
            sum += product;
        }
        return sum;
    }

    @Test
    void aNumberGivesTheConditionalLikelihoodAndTheHorvitzThompsonDensity() {
        List<Animal> animals = animals();
        SpatialLikelihood likelihood = model(animals, MASS, "~ mass", "~ 1").evaluator(IntegrationCheck.FINEST);
        double conditional = 0;
        double density = 0;
        double variance = 0;
        for (Animal animal : animals) {
            double logOdds = -2 + 0.8 * Double.parseDouble(animal.traits().get("mass"));
            double area = DESIGN.area(0) - integral(List.of(), logOdds, -0.3);
            conditional += Math.log(integral(animal.captures(), logOdds, -0.3) / area);
            density += 1 / area;
            variance += 1 / (area * area);
        }
        double[] values = {Math.log(density), -2, 0.8, -0.3, 0, 0};
        double[] gradient = new double[values.length];
        assertThat(likelihood.at(values, gradient))
                .isCloseTo(conditional + animals.size() * (Math.log(animals.size()) - 1), within(1e-4));
        assertThat(gradient[0]).isCloseTo(0, within(1e-4));
        values[0] += 1e-3;
        likelihood.at(values, gradient);
        assertThat(-1e-3 / gradient[0]).isCloseTo(variance / (density * density), withinPercentage(0.2));
    }

    @Test
    void aMixtureIsTheSumOverItsClasses() {
        List<Animal> animals = animals().stream()
                .map(one -> new Animal(one.id(), 0, one.captures(), false, Map.of()))
                .toList();
        SpatialModel model = model(animals, new Traits(Map.of(), List.of(), true), "~ 1", "~ h2");
        double second = Link.LOGIT.inverse(-0.5);
        ToDoubleFunction<List<Animal.Capture>> mixed =
                captures -> (1 - second) * integral(captures, -1, -0.6) + second * integral(captures, -1, -0.1);
        double naive = animals.stream()
                        .mapToDouble(one -> Math.log(mixed.applyAsDouble(one.captures())))
                        .sum()
                + mixed.applyAsDouble(List.of())
                - DESIGN.area(0);
        assertThat(model.evaluator(IntegrationCheck.FINEST).at(new double[] {0, -1, -0.6, 0.5, -0.5, 0, 0}, null))
                .isCloseTo(naive, within(1e-4));
        assertThat(model.parameters().all().get(3).role()).isInstanceOf(Parameter.Scale.class);
        assertThatThrownBy(() -> model(animals, model.data().traits(), "~ 1", "~ 0 + h2"))
                .hasMessageContaining("beside an intercept");
    }

    @Test
    void aNumberBesideAMixtureHasItsGradient() {
        SpatialModel model = model(animals(), new Traits(Map.of(), List.of("mass"), true), "~ mass", "~ h2 + mass");
        Studies.assertGradient(model.evaluator(0), new double[] {0.4, -2, 0.6, -0.6, 0.4, 0.1, 0.3, 0, 0}, 1e-5);
    }
}
