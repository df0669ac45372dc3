package murre.family.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.Studies;
import murre.data.History;
import murre.data.Units;
import murre.family.Family;
import murre.inference.FullLikelihood;
import murre.inference.optimise.Maximisation;
import murre.likelihood.BlockLikelihood;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.model.Model;
import murre.model.Simulator;
import murre.parameter.ParameterSpace;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Recoveries alone, given that the animal was found. */
class ConditionalRecoveryTest {
    private static final int OCCASIONS = 5;
    private static final Family FAMILY = new ConditionalRecovery();

    private static Model model(String formula, Units units) {
        return Studies.model(
                Studies.specification(FAMILY, formula), Studies.schema(OCCASIONS, 1, 2, 0.5, 1, 1.5), units);
    }

    private static double[] someValues(Model model, RandomStream random) {
        ParameterSpace space = new ParameterSpace(model.parameters(), ParameterSpace.Purpose.POSTERIOR);
        return space.values(DoubleStream.generate(() -> 0.3 * random.normal())
                .limit(space.dimension())
                .toArray());
    }

    /** By Bayes' rule from the full model, with any constant reporting. An animal that was not found adds nothing. */
    private static double conditional(History history, double[] survival) {
        double[] reporting = new double[OCCASIONS];
        Arrays.fill(reporting, 0.3);
        double[][] values = {survival, reporting};
        Family full = new Recovery();
        History lost =
                full.parse("00".repeat(history.first()) + "10" + "00".repeat(OCCASIONS - 1 - history.first()), true);
        return history.code().equals(lost.code())
                ? 1
                : Studies.naiveProbability(full, history, values) / (1 - Studies.naiveProbability(full, lost, values));
    }

    @ParameterizedTest
    @ValueSource(strings = {"~ 1", "~ sex + time", "~ ageclass(0, 1) + mass + w", "~ sex + (1 | id)"})
    void likelihoodFollowsFromTheFullModelAndGradientMatchesFiniteDifferences(String formula) {
        RandomStream random = RandomStream.of(1, formula);
        List<History> all = IntStream.range(0, OCCASIONS)
                .boxed()
                .flatMap(first -> Studies.allHistories(FAMILY, OCCASIONS, first).stream())
                .toList();
        Units units = Studies.withCovariates(
                Stream.generate(() -> all.get((int) random.below(all.size())))
                        .limit(200)
                        .toArray(History[]::new),
                OCCASIONS,
                random);
        Model model = model(formula, units);
        double[] values = someValues(model, random);
        Simulator simulator = new Simulator(model, values, new boolean[0]);
        double sd = model.heterogeneity().dimensions() == 0
                ? 0
                : values[model.heterogeneity().scale(0)];
        NormalDistribution normal = new NormalDistribution();
        double expected = 0;
        for (int row = 0; row < units.size(); row++) {
            double probability = 0;
            for (int node = -24; node <= 24; node++) {
                double[] survival = simulator.naturalValues(units, row, new double[] {sd * node / 3})[0];
                probability += normal.density(node / 3.0) / 3 * conditional(units.histories()[row], survival);
            }
            expected += Math.log(probability);
        }
        LogDensity likelihood = new BlockLikelihood(model, units).evaluator(8);
        assertThat(likelihood.at(values, null)).isCloseTo(expected, within(1e-5));
        Studies.assertGradient(likelihood, values, 1e-5);
    }

    @Test
    void recoveriesSumToOneAndTheSimulatorDrawsThemInProportion() {
        RandomStream random = RandomStream.of(2, "recoveries");
        Units all = Studies.withCovariates(
                Studies.allHistories(FAMILY, OCCASIONS, 1).stream()
                        .filter(FAMILY::informative)
                        .toArray(History[]::new),
                OCCASIONS,
                random);
        Model model = model("~ Time", all);
        double[] values = someValues(model, random);
        boolean[] surveyed = {true, true, true, true, true};
        Units newcomer =
                Studies.withCovariates(new History[] {FAMILY.firstEncounter(1, surveyed, 0)}, OCCASIONS, random);
        Simulator simulator = new Simulator(model("~ Time", newcomer), values, surveyed);
        int animals = 20_000;
        Map<String, Long> counts = Stream.generate(() -> simulator.history(newcomer, 0, random))
                .limit(animals)
                .collect(Collectors.groupingBy(code -> code, Collectors.counting()));
        double total = 0;
        double chiSquared = 0;
        for (int row = 0; row < all.size(); row++) {
            double expected = animals
                    * Math.exp(new BlockLikelihood(model, all.select(row))
                            .evaluator(0)
                            .at(values, null));
            total += expected / animals;
            chiSquared += Math.pow(counts.getOrDefault(all.histories()[row].code(), 0L) - expected, 2) / expected;
        }
        assertThat(total).isCloseTo(1, within(1e-12));
        assertThat(chiSquared)
                .isLessThan(new ChiSquaredDistribution(all.size() - 1).inverseCumulativeProbability(0.999));
    }

    @Test
    void theHigherOfTwoMaximaIsFound() {
        int[][] foundByCohortAndAge = {
            {26, 12, 8, 8, 5, 1}, {26, 18, 8, 4, 4}, {24, 19, 12, 5}, {24, 24, 12}, {39, 21}, {60}
        };
        Map<String, Integer> counts = new TreeMap<>();
        for (int first = 0; first < 6; first++) {
            for (int age = 0; first + age < 6; age++) {
                counts.put(
                        "00".repeat(first)
                                + (age == 0 ? "11" : "10" + "00".repeat(age - 1) + "01")
                                + "00".repeat(5 - first - age),
                        foundByCohortAndAge[first][age]);
            }
        }
        Units units = Studies.withCovariates(
                        counts.keySet().stream()
                                .map(code -> FAMILY.parse(code, true))
                                .toArray(History[]::new),
                        6,
                        RandomStream.of(1, "found"))
                .withCounts(counts.values().stream()
                        .mapToDouble(Integer::doubleValue)
                        .toArray());
        Model model = Studies.model(Studies.specification(FAMILY, "~ Time"), Studies.schema(6), units);
        FullLikelihood<?> full = new Studies.Study(model, units, new double[0]).full();
        LogDensity likelihood = full.likelihood(0);
        double highestOnAGrid = IntStream.range(0, 100 * 100)
                .mapToDouble(cell ->
                        likelihood.at(new double[] {0.05 * Math.floorDiv(cell, 100), 0.01 * (cell % 100) - 0.3}, null))
                .max()
                .orElseThrow();
        assertThat(Maximisation.find(full, ParameterSpace.Purpose.LIKELIHOOD, 1).logLikelihood())
                .isBetween(highestOnAGrid, highestOnAGrid + 0.005);
    }

    @Test
    void anIntervalWithoutASearchIsRefused() {
        assertThatThrownBy(() -> new ConditionalRecovery().parse("11000.", true))
                .hasMessageContaining("without a search");
    }
}
