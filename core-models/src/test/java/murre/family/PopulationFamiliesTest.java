package murre.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.Studies;
import murre.Written;
import murre.data.Blocks;
import murre.data.Column;
import murre.data.History;
import murre.data.LocatedText;
import murre.data.Occasions;
import murre.data.Schema;
import murre.data.Units;
import murre.diagnostics.Sample;
import murre.family.closed.Closed;
import murre.family.closed.RobustDesign;
import murre.family.entry.JollySeber;
import murre.family.entry.Pradel;
import murre.likelihood.BlockLikelihood;
import murre.likelihood.Grouping;
import murre.likelihood.MonteCarloLikelihood;
import murre.likelihood.PointwiseLikelihood;
import murre.likelihood.PopulationSums;
import murre.math.Doubles;
import murre.math.Kernels;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.model.Heterogeneity;
import murre.model.Model;
import murre.model.Simulator;
import murre.model.Specification;
import murre.parameter.ParameterSpace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The families whose likelihood is given capture, against {@link NaivePopulations}. */
class PopulationFamiliesTest {
    private static final int OCCASIONS = 6;

    private static Family robust(String emigration) {
        return RobustDesign.read(Written.of("sessions", "2 1 2 1", "emigration", emigration));
    }

    static Stream<Arguments> models() {
        Family growth = Pradel.read(Written.of("lambda", "~ 1"));
        Family recruitment = Pradel.read(Written.of());
        return Stream.of(
                Arguments.of(new Closed(), "~ time + mass", false),
                Arguments.of(new Closed(), "~ b * sex + w + (1 | id)", false),
                Arguments.of(new Closed(), "~ b + rain + (1 | id)", true),
                Arguments.of(new JollySeber(), "~ time; ~ sex + w; ~ time + mass", false),
                Arguments.of(new JollySeber(), "~ mass + (1 | id); ~ Time; ~ sex", false),
                Arguments.of(new JollySeber(), "~ 1; ~ 1 + (1 | id); ~ 1 + (1 | id)", true),
                Arguments.of(recruitment, "~ mass + (1 | id); ~ time; ~ time + sex", false),
                Arguments.of(growth, "~ sex; ~ w + (1 | id); ~ time", true),
                Arguments.of(robust("markov"), "~ session + mass; ~ session + time + b; ~ sex; ~ session", false),
                Arguments.of(robust("markov"), "~ 1 + (1 | id); ~ Time + w; ~ 1; ~ mass", false),
                Arguments.of(robust("random"), "~ Age; ~ b + (1 | id); ~ session", true),
                Arguments.of(robust("none"), "~ 1; ~ sex + (1 | id)", false));
    }

    /** A model with values at which lambda is above phi, and a plain grid over its individual effects. */
    private record Case(Model model, Units units, double[] values) {
        static Case of(Family family, String formulas, boolean mixture, History[] histories) {
            RandomStream random = RandomStream.of(1, formulas);
            Units units = Studies.withCovariates(histories, OCCASIONS, random)
                    .withCounts(Doubles.tabulate(histories.length, row -> 1 + row % 3));
            Specification specification = Studies.specification(family, formulas.split(";", -1));
            Schema schema = family.name().equals("robust")
                    ? Studies.schema(OCCASIONS, 0, 2, 0.5, 0, 1)
                    : Studies.schema(OCCASIONS, 1, 2, 0.5, 1, 1.5);
            if (family.name().equals("robust")) {
                Occasions visits = new Occasions(
                        List.of("1", "1", "2", "3", "3", "4"),
                        schema.occasions().times(),
                        Map.of());
                schema = new Schema(
                        schema.origin(), visits, schema.covariates(), List.of(), Map.of(), schema.ageAtMarking());
            }
            Model model = Studies.model(mixture ? Studies.mixture(specification) : specification, schema, units);
            ParameterSpace space = new ParameterSpace(model.parameters(), ParameterSpace.Purpose.POSTERIOR);
            double[] values = space.values(Doubles.tabulate(space.dimension(), i -> 0.3 * random.normal()));
            Arrays.setAll(values, i -> values[i] + (model.parameters().name(i).equals("lambda.intercept") ? 1 : 0));
            return new Case(model, units, values);
        }

        double mean(int row, ToDoubleFunction<double[][]> function) {
            Heterogeneity effects = model.heterogeneity();
            double sum = 0;
            double total = 0;
            for (int node = effects.continuous() ? -24 : 0;
                    node <= (effects.continuous() ? 24 : effects.share() >= 0 ? 1 : 0);
                    node++) {
                double variate = effects.continuous() ? node / 3.0 : node;
                double weight = effects.share() < 0
                        ? Math.exp(-variate * variate / 2)
                        : node == 1 ? values[effects.share()] : 1 - values[effects.share()];
                double[] shifts = new double[model.designs().size()];
                for (int d = 0; d < effects.dimensions(); d++) {
                    shifts[effects.predictor(d)] = values[effects.scale(d)] * variate;
                }
                sum += weight
                        * function.applyAsDouble(
                                new Simulator(model, values, new boolean[0]).naturalValues(units, row, shifts));
                total += weight;
            }
            return sum / total;
        }

        double probability(int row) {
            return mean(row, own -> NaivePopulations.numerator(model, units.histories()[row], own));
        }

        double caught(int row, int session) {
            return mean(row, own -> NaivePopulations.caught(model, units.histories()[row], own, session));
        }
    }

    private static History[] allHistories(Family family) {
        return IntStream.range(0, OCCASIONS)
                .boxed()
                .flatMap(first -> Studies.allHistories(family, OCCASIONS, first).stream())
                .toArray(History[]::new);
    }

    /** Every history, some with a loss on capture and some without a survey. */
    private static History[] awkward(Family family) {
        RandomStream random = RandomStream.of(2, "awkward");
        return Arrays.stream(allHistories(family))
                .map(history -> {
                    char[] code = history.code().toCharArray();
                    int at = (int) random.below(2L * OCCASIONS);
                    if (at < OCCASIONS && code[at] == '0') {
                        code[at] = '.';
                    }
                    return family.parse(new String(code), random.uniform() < 0.75);
                })
                .toArray(History[]::new);
    }

    @ParameterizedTest
    @MethodSource("models")
    void theLikelihoodIsTheNaiveOneAndHasItsGradient(Family family, String formulas, boolean mixture) {
        Case own = Case.of(family, formulas, mixture, awkward(family));
        double naive = IntStream.range(0, own.units.size())
                .mapToDouble(row -> own.units.counts()[row]
                        * Math.log(own.probability(row)
                                / own.caught(
                                        row,
                                        NaivePopulations.firstSession(own.units.histories()[row]))))
                .sum();
        LogDensity likelihood = new BlockLikelihood(own.model, own.units).evaluator(6);
        assertThat(likelihood.at(own.values, null)).isCloseTo(naive, within(1e-6));
        assertThat(likelihood.at(own.values, new double[own.values.length])).isCloseTo(naive, within(1e-6));
        Studies.assertGradient(likelihood, own.values, 1e-5);
    }

    @ParameterizedTest
    @MethodSource("models")
    void theObservableHistoriesSumToOne(Family family, String formulas, boolean mixture) {
        History[] all = allHistories(family);
        Case own = Case.of(family, formulas, mixture, all);
        Units alike = new Units(
                all,
                own.units.counts(),
                own.units.lines(),
                own.units.select(new int[all.length]).columns());
        double[][] logs = PointwiseLikelihood.of(own.model, alike, new double[][] {own.values}, 3);
        Map<Integer, Double> byCondition = IntStream.range(0, all.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> family.name().equals("robust") ? NaivePopulations.firstSession(all[row]) : 0,
                        Collectors.summingDouble(row -> Math.exp(logs[row][0]))));
        assertThat(byCondition.values()).allSatisfy(total -> assertThat(total).isCloseTo(1, within(1e-12)));
    }

    static Stream<Arguments> modelsWithTotals() {
        return models().filter(model ->
                !((Family) model.get()[0]).description().totals().isEmpty());
    }

    /** What one animal adds to a total before p*, and what its loss takes. */
    private static double[] parts(Case own, int row, int total) {
        History history = own.units.histories()[row];
        if (own.model.family().name().equals("robust")) {
            return new double[] {
                history.code()
                                .substring(NaivePopulations.STARTS[total], NaivePopulations.STARTS[total + 1])
                                .contains("1")
                        ? 1
                        : 0,
                0
            };
        }
        int t = total - 1;
        return total == 0
                ? new double[] {1, 0}
                : new double[] {
                    own.mean(
                            row,
                            values -> IntStream.rangeClosed(0, t)
                                    .mapToDouble(from -> NaivePopulations.shares(own.model, values)[from]
                                            * NaivePopulations.surviving(values, from, t))
                                    .sum()),
                    history.released() || t <= history.last()
                            ? 0
                            : own.mean(
                                            row,
                                            values -> NaivePopulations.numerator(own.model, history, values)
                                                    * NaivePopulations.surviving(values, history.last(), t))
                                    / own.probability(row)
                };
    }

    @ParameterizedTest
    @MethodSource("modelsWithTotals")
    void totalsAreTheNaiveSumsAndTheirDrawsHaveThoseMoments(Family family, String formulas, boolean mixture) {
        Case own = Case.of(family, formulas, mixture, awkward(family));
        Grouping sexes = Grouping.of(own.model, List.of("sex"), Blocks.local(List.of(own.units)), 10);
        PopulationSums sums = new PopulationSums(own.model, own.units, sexes, 6);
        double[] means = sums.expected(own.values, own.values);
        double[] variances = sums.variances(own.values);
        double[] cumulants = sums.cumulants(own.values);
        RandomStream random = RandomStream.of(3, "missed");
        PopulationSums coarse = new PopulationSums(own.model, own.units, sexes, 0);
        double[][] draws = Doubles.rows(2000, k -> coarse.drawn(own.values, random));
        int size = means.length / 3;
        for (int k = 0; k < means.length; k++) {
            double mean = 0;
            double variance = 0;
            for (int row = 0; row < own.units.size(); row++) {
                double[] parts = parts(own, row, k % size);
                if (parts[0] > 0
                        && (k < size
                                || sexes.labels(k / size)
                                        .containsValue(
                                                own.units.columns().get(0).value(row)))) {
                    double caught = own.caught(row, k % size);
                    mean += own.units.counts()[row] * (parts[0] / caught - parts[1]);
                    variance += own.units.counts()[row] * parts[0] * parts[0] * (1 - caught) / (caught * caught);
                }
            }
            int total = k;
            double[] drawn = Doubles.map(draws, draw -> draw[total]);
            assertThat(means[k]).isCloseTo(mean, withinPercentage(1e-5));
            assertThat(variances[k]).isCloseTo(variance, withinPercentage(1e-5));
            assertThat(k < size ? variance : cumulants[k * (size + 1) + k % size])
                    .isCloseTo(variance, withinPercentage(1e-5));
            assertThat(Sample.mean(drawn)).isCloseTo(mean, within(4 * Math.sqrt(variance / draws.length)));
            assertThat(Sample.variance(drawn)).isCloseTo(variance, withinPercentage(15));
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void anUnknownLevelIsSummedOverAboveAndBelowTheLine(Family family, String formulas, boolean mixture) {
        Case known = Case.of(family, formulas, mixture, awkward(family));
        Units units = known.units;
        Arrays.fill(((Column.Labels) units.columns().get(0)).values(), 0, 8, "");
        Specification plain = Studies.specification(family, formulas.split(";", -1));
        Model model = Studies.model(
                new Specification(
                        family,
                        plain.formulas(),
                        Map.of(),
                        (mixture ? Studies.mixture(plain) : plain).effect(),
                        Map.of(),
                        Map.of(),
                        LocatedText.of("sex")),
                known.model.schema(),
                units);
        double[] values = Arrays.copyOf(known.values, model.parameters().size());
        values[values.length - 1] = Math.log(3);
        double[] naive = Doubles.tabulate(units.size(), row -> {
            double above = 0;
            double below = 0;
            for (int level = 0; level < 2; level++) {
                Case given = new Case(model, model.unknownFactor().withLevel(units, level), values);
                above += model.unknownFactor().level(units, row) == 1 - level
                        ? 0
                        : (1 + 2 * level) * given.probability(row);
                below += (1 + 2 * level) * given.caught(row, NaivePopulations.firstSession(units.histories()[row]));
            }
            return Math.log(above / below);
        });
        LogDensity likelihood = new BlockLikelihood(model, units).evaluator(6);
        assertThat(Doubles.map(PointwiseLikelihood.of(model, units, new double[][] {values}, 6), row -> row[0]))
                .containsExactly(naive, within(1e-7));
        assertThat(likelihood.at(values, null))
                .isCloseTo(Kernels.BEST.dot(naive, units.counts(), naive.length), within(1e-6));
        Studies.assertGradient(likelihood, values, 1e-5);
    }

    @Test
    void particlesEstimateTheSameLikelihood() {
        Case own = Case.of(new Closed(), "~ time + (1 | id)", false, awkward(new Closed()));
        BlockLikelihood block = new BlockLikelihood(own.model, own.units);
        double exact = block.evaluator(6).at(own.values, null);
        assertThat(new MonteCarloLikelihood(block, true, 4000, 1).at(own.values, RandomStream.of(1, "particles")))
                .isCloseTo(exact, within(0.02));
        assertThat(MonteCarloLikelihood.midpoints(block, 4000).at(own.values, null))
                .isCloseTo(exact, within(0.02));
    }
}
