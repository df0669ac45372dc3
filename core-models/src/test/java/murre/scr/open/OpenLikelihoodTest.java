package murre.scr.open;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import murre.Landscapes;
import murre.Studies;
import murre.data.LocatedText;
import murre.diagnostics.Sample;
import murre.formula.syntax.Formula;
import murre.math.Doubles;
import murre.math.RandomStream;
import murre.parameter.Link;
import murre.scr.Animal;
import murre.scr.DerivedMoments;
import murre.scr.DetectionFunction;
import murre.scr.DetectorType;
import murre.scr.SpatialData;
import murre.scr.SpatialSpecification;
import murre.scr.closed.SpatialModel;
import murre.scr.mesh.DensitySurface;
import murre.scr.mesh.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenLikelihoodTest {
    private static final double[] INTERVALS = {1, 0.5, 2};

    /** Four sessions at four detectors, on 21 cells. */
    private static final SpatialData TINY = Landscapes.repeated(Landscapes.design(2, 1, 3, true), 4);

    private static final SpatialData WIDE = Landscapes.repeated(Landscapes.design(5, 0.125, 3, true), 4);

    /** Density and its forest, p0, sigma and its sex, the males; then two each for phi, f or lambda, and dispersal. */
    private static final double[] STATED = {-0.4, 0.5, -0.6, -0.2, 0.3, -0.4, 0.9, -0.5, -1, 0.3, 0.4, 0.3};

    private static OpenModel model(SpatialData data, Link link, boolean growth, boolean moving) {
        SpatialSpecification closed = Landscapes.specification(
                DetectorType.PROXIMITY, DetectionFunction.HALF_NORMAL, Map.of(), "~ forest", "~ 1", "~ sex");
        Map<String, Formula> formulas = new HashMap<>(closed.formulas());
        Map.of("phi", "~ sex", "f", "~ Time", "lambda", "~ Time", "dispersal", "~ sex")
                .forEach((name, text) -> formulas.put(name, Formula.parse(LocatedText.of(text))));
        SpatialSpecification shared =
                new SpatialSpecification(closed.detector(), closed.function(), formulas, Map.of(), Map.of(), Map.of());
        return new OpenModel(
                new OpenSpecification(shared, link, growth, moving),
                data,
                Arrays.copyOf(INTERVALS, data.sessions().size() - 1));
    }

    private static double[] values(OpenModel model, boolean growth) {
        double[] values = new double[model.parameters().size()];
        System.arraycopy(STATED, 0, values, 0, model.abundance(0));
        if (growth) {
            values[8] = 0.1;
            values[9] = -0.05;
        }
        return values;
    }

    /** With an animal that dies, and one of unknown sex that is missed twice between its captures. */
    private static SpatialData simulated(SpatialData design) {
        OpenModel empty = model(design, Link.LOGIT, false, true);
        List<Animal> animals =
                new ArrayList<>(Landscapes.simulate(empty, values(empty, false), RandomStream.of(2, "animals")));
        IntFunction<List<Animal.Capture>> once = session -> animals.stream()
                .filter(one -> one.session() == session)
                .findFirst()
                .orElseThrow()
                .captures()
                .subList(0, 1);
        animals.addAll(List.of(
                new Animal("dead", 1, once.apply(1), true, Map.of("sex", "M")),
                new Animal("unsexed", 0, once.apply(0), false, Map.of()),
                new Animal("unsexed", 3, once.apply(3), false, Map.of())));
        return Landscapes.with(design, animals);
    }

    /** Every class, entry, death and path of one animal, one by one. */
    private record Paths(SpatialData data, double[] values, boolean growth, boolean moving) {
        private double x(int cell) {
            return data.habitat(0).raster().x(data.habitat(0).cells()[cell]);
        }

        private double y(int cell) {
            return data.habitat(0).raster().y(data.habitat(0).cells()[cell]);
        }

        private double history(Animal seen, int session, int sex, int cell) {
            double[][] effort = data.sessions().get(session).effort();
            List<Animal.Capture> captures = seen == null ? List.of() : seen.captures();
            double product = 1;
            for (int k = 0; k < (seen != null && seen.died() ? captures.get(0).occasion() + 1 : effort.length); k++) {
                for (int j = 0; j < effort[k].length; j++) {
                    double p = Math.exp(-data.detectors().squaredDistance(j, x(cell), y(cell))
                                    / 2
                                    / Math.exp(2 * (values[3] + sex * values[4])))
                            / (1 + Math.exp(-values[2]));
                    double missed = Math.pow(1 - p, effort[k][j]);
                    product *= captures.contains(new Animal.Capture(k, j, 1)) ? 1 - missed : missed;
                }
            }
            return product;
        }

        private double[] step(int from, int sex, int cells) {
            double variance = Math.exp(2 * (values[10] + sex * values[11])) * 2 / Math.PI;
            double[] row = Doubles.tabulate(
                    cells,
                    to -> moving
                            ? data.habitat(0).cover()[to]
                                    * Math.exp(-(Math.pow(x(to) - x(from), 2) + Math.pow(y(to) - y(from), 2))
                                            / 2
                                            / variance)
                            : to == from ? 1 : 0);
            double total = Doubles.sum(row);
            return Doubles.map(row, weight -> weight / total);
        }

        /** The expected number of animals with these captures, by their first and last session alive. */
        double[][] expected(Animal[] seen) {
            int cells = data.habitat(0).cells().length;
            double[][] expected = new double[4][4];
            for (int sex : new int[] {0, 1}) {
                if (Arrays.stream(seen)
                        .anyMatch(one -> one != null && one.traits().containsValue(sex == 0 ? "M" : "F"))) {
                    continue;
                }
                double[][] histories =
                        Doubles.rows(4, t -> Doubles.tabulate(cells, cell -> history(seen[t], t, sex, cell)));
                double[][] steps = Doubles.rows(cells, from -> step(from, sex, cells));
                double phi = 1 / (1 + Math.exp(-values[6] - sex * values[7]));
                double size = Math.exp(sex * values[5]) / (1 + Math.exp(values[5]));
                double entering = size;
                for (int entry = 0; entry < 4 && (entry == 0 || seen[entry - 1] == null); entry++) {
                    for (int cell = 0; cell < cells; cell++) {
                        follow(
                                seen,
                                histories,
                                steps,
                                phi,
                                entry,
                                cell,
                                entering
                                        * data.habitat(0).cover()[cell]
                                        * Math.exp(values[0] + values[1] * Math.sin(x(cell))),
                                expected[entry]);
                    }
                    double grown = size
                            * Math.pow(
                                    Math.exp(values[8]
                                                    + Arrays.stream(INTERVALS, 0, entry)
                                                                    .sum()
                                                            * values[9])
                                            + (growth ? 0 : phi),
                                    INTERVALS[entry % 3]);
                    entering = grown - size * Math.pow(phi, INTERVALS[entry % 3]);
                    size = grown;
                }
            }
            return expected;
        }

        private void follow(
                Animal[] seen,
                double[][] histories,
                double[][] steps,
                double phi,
                int t,
                int cell,
                double before,
                double[] byLast) {
            double weight = before * histories[t][cell];
            double survival = t == 3 || (seen[t] != null && seen[t].died()) ? 0 : Math.pow(phi, INTERVALS[t]);
            byLast[t] += IntStream.range(t + 1, 4).allMatch(later -> seen[later] == null) ? weight * (1 - survival) : 0;
            for (int next = 0; next < steps.length && survival > 0; next++) {
                if (t == 2) {
                    byLast[3] += weight * survival * steps[cell][next] * histories[3][next];
                } else {
                    follow(seen, histories, steps, phi, t + 1, next, weight * survival * steps[cell][next], byLast);
                }
            }
        }
    }

    private static double alive(double[][] expected, int from, int to) {
        return IntStream.rangeClosed(0, from)
                .mapToDouble(entry -> Arrays.stream(expected[entry], to, 4).sum())
                .sum();
    }

    @ParameterizedTest
    @CsvSource({"false,true", "true,true", "false,false"})
    void theLikelihoodAndNAreThoseOfANaiveSumOverPaths(boolean growth, boolean moving) {
        SpatialData data = simulated(TINY);
        OpenModel model = model(data, Link.LOGIT, growth, moving);
        double[] values = values(model, growth);
        Paths paths = new Paths(data, values, growth, moving);
        double[][] never = paths.expected(new Animal[4]);
        double[] blind = values.clone();
        blind[2] = -700;
        double[][] all = new Paths(data, blind, growth, moving).expected(new Animal[4]);
        double sum = alive(never, 3, 0) - alive(all, 3, 0);
        double[] means = Doubles.tabulate(4, t -> alive(never, t, t));
        double[] variances = means.clone();
        Map<String, Animal[]> byName = new TreeMap<>();
        data.animals().forEach(one -> byName.computeIfAbsent(one.id(), id -> new Animal[4])[one.session()] = one);
        assertThat(byName).hasSizeGreaterThan(10);
        for (Animal[] seen : byName.values()) {
            double[][] expected = paths.expected(seen);
            sum += Math.log(alive(expected, 3, 0));
            for (int t = 0; t < 4; t++) {
                double chance = alive(expected, t, t) / alive(expected, 3, 0);
                means[t] += chance;
                variances[t] += chance * (1 - chance);
            }
        }
        assertThat(model.evaluator(0).at(values, null)).isCloseTo(sum, within(1e-5));

        DerivedMoments moments = model.moments(values).apply(values);
        DensitySurface surface = model.surface(new double[][] {values}, 0);
        RealisedAbundance abundance = new RealisedAbundance(model, 0);
        RandomStream random = RandomStream.of(1, "N");
        double[][] draws = Doubles.rows(4000, k -> {
            double[] own = values.clone();
            abundance.derive(own, random);
            return own;
        });
        for (int t : new int[] {0, 1, 2, 3}) {
            assertThat(moments.means()[t]).isCloseTo(means[t], within(1e-5));
            assertThat(moments.variances()[t]).isCloseTo(variances[t], within(1e-5));
            assertThat(moments.means()[4 + t]).isCloseTo(alive(all, t, t), within(1e-8));
            assertThat(Doubles.sum(surface.map(t).values())).isCloseTo(means[t], within(1e-5));
            double[] drawn = Doubles.map(draws, own -> own[model.abundance(t)]);
            assertThat(Sample.mean(drawn)).isCloseTo(means[t], within(4 * Math.sqrt(variances[t] / draws.length)));
            assertThat(Sample.variance(drawn)).isCloseTo(variances[t], withinPercentage(9));
        }
        assertThat(moments.means()[12]).as("recruits").isCloseTo(Doubles.sum(all[1]), within(1e-8));
    }

    /** The mesh of level 0 has a node every four cells, some with negative areas, and the shortest step is a tenth of that. */
    @ParameterizedTest
    @CsvSource({"LOGIT,false,true,0.4", "LOG_LOG,true,true,-0.8", "LOGIT,false,true,-2.7", "LOGIT,true,false,0"})
    void aCoarseMeshHasItsGradientAndIsCloseToEveryCell(Link link, boolean growth, boolean moving, double logDistance) {
        OpenModel model = model(simulated(WIDE), link, growth, moving);
        double[] values = values(model, growth);
        values[10] = logDistance;
        Studies.assertGradient(model.evaluator(0), values, 1e-4);
        double exact = model.evaluator(Mesh.EVERY_CELL).at(values, null);
        assertThat(model.evaluator(3).at(values, null))
                .isCloseTo(exact, within(logDistance > 0 ? 0.01 : 0.002 * Math.abs(exact)));
    }

    @Test
    void oneSessionIsTheClosedModel() {
        SpatialData first = Landscapes.with(
                Landscapes.repeated(WIDE, 1),
                simulated(WIDE).animals().stream()
                        .filter(one -> one.session() == 0)
                        .toList());
        OpenModel open = model(first, Link.LOGIT, false, true);
        SpatialModel closed = new SpatialModel(
                Landscapes.specification(
                        DetectorType.PROXIMITY, DetectionFunction.HALF_NORMAL, Map.of(), "~ forest", "~ 1", "~ sex"),
                first);
        double[] values = values(open, false);
        assertThat(open.evaluator(1).at(values, null))
                .isCloseTo(closed.evaluator(1).at(values, null), within(1e-9));
        assertThat(open.moments(values).apply(values).means()[0])
                .isCloseTo(closed.moments(values).apply(values).means()[0], within(1e-3));
    }

    /** The score has mean zero under the simulator only if the two describe the same model. */
    @Test
    void theSimulatorDrawsFromTheLikelihood() {
        SpatialData design = Landscapes.repeated(Landscapes.design(3, 0.25, 3, true), 4);
        OpenModel empty = model(design, Link.LOGIT, false, true);
        double[][] scores = new double[150][empty.parameters().size()];
        for (int replicate = 0; replicate < scores.length; replicate++) {
            List<Animal> animals =
                    Landscapes.simulate(empty, values(empty, false), RandomStream.of(replicate, "scores"));
            model(Landscapes.with(design, animals), Link.LOGIT, false, true)
                    .evaluator(0)
                    .at(values(empty, false), scores[replicate]);
        }
        for (int i : empty.parameters().free()) {
            double[] score = Doubles.map(scores, row -> row[i]);
            assertThat(Sample.mean(score))
                    .as(empty.parameters().name(i))
                    .isCloseTo(0, within(4 * Math.sqrt(Sample.variance(score) / score.length)));
        }
    }
}
