package murre.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import murre.Studies;
import murre.data.Column;
import murre.data.History;
import murre.data.LocatedText;
import murre.data.Schema;
import murre.data.Units;
import murre.family.Family;
import murre.family.HiddenExamples;
import murre.family.cjs.CormackJollySeber;
import murre.family.occupancy.Occupancy;
import murre.formula.syntax.FixedValue;
import murre.formula.syntax.Formula;
import murre.math.Doubles;
import murre.math.Indices;
import murre.math.Kernels;
import murre.math.RandomStream;
import murre.model.Model;
import murre.model.Simulator;
import murre.model.Specification;
import murre.model.UnknownFactor;
import murre.parameter.ParameterSpace;
import murre.parameter.Posterior;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Likelihoods with an unknown factor, fixed values, shared coefficients or trap dependence, against sums by hand. */
class SummedAndFixedTest {
    private static final Family CJS = new CormackJollySeber();

    private static Units birds() {
        return Studies.simulate(Studies.specification(CJS), 6, 300, 1, "phi", "0.7", "p", "0.5")
                .units();
    }

    private static double[] someValues(Model model) {
        ParameterSpace space = new ParameterSpace(model.parameters(), ParameterSpace.Purpose.LIKELIHOOD);
        RandomStream random = RandomStream.of(3, "values");
        return space.values(Doubles.tabulate(space.dimension(), i -> 0.4 * random.normal()));
    }

    private static void assertGradient(Model model, Units units, double[] values) {
        ParameterSpace space = new ParameterSpace(model.parameters(), ParameterSpace.Purpose.LIKELIHOOD);
        Studies.assertGradient(
                new Posterior(space, new BlockLikelihood(model, units).evaluator(6)), space.point(values), 1e-5);
    }

    /** The probability of a row, with a plain sum over an individual effect on survival. */
    private static double naive(Model model, double[] values, Units units, int row) {
        double sd = model.heterogeneity().continuous()
                ? values[model.heterogeneity().scale(0)]
                : 0;
        History history = units.histories()[row];
        return IntStream.rangeClosed(-20, 20)
                .mapToDouble(node -> {
                    double[][] natural = new Simulator(model, values, new boolean[0])
                            .naturalValues(units, row, new double[] {sd * node * 0.35, 0});
                    double[] capture = natural[1];
                    if (capture.length > natural[0].length) {
                        natural[1] = Doubles.tabulate(
                                natural[0].length,
                                t -> capture[2 * t + history.code().charAt(t) - '0']);
                    }
                    return 0.35
                            * Math.exp(-0.5 * Math.pow(node * 0.35, 2))
                            / Math.sqrt(2 * Math.PI)
                            * Studies.naiveProbability(CJS, history, natural);
                })
                .sum();
    }

    @Test
    void fixedValuesEscapeTheIndividualEffect() {
        Specification base = Studies.specification(CJS, "~ time + shared(mass) + (1 | id)", "~ td + shared(mass)");
        Map<String, Formula> formulas = new HashMap<>(base.formulas());
        formulas.put(
                "phi",
                formulas.get("phi")
                        .with(List.of(FixedValue.parse("phi[time == 2 & sex == 'M']", LocatedText.of("0.3")))));
        formulas.put("p", formulas.get("p").with(List.of(FixedValue.parse("p[w > 1]", LocatedText.of("0.8")))));
        Units units = birds();
        Model model = Studies.model(
                new Specification(CJS, formulas, Map.of(), base.effect(), Map.of(), Map.of()),
                Studies.schema(6, 1, 2),
                units);
        double[] values = someValues(model);
        int male = IntStream.range(0, units.size())
                .filter(row -> units.histories()[row].first() == 0
                        && "M".equals(units.columns().get(0).value(row)))
                .findFirst()
                .orElseThrow();
        assertThat(new Simulator(model, values, new boolean[0]).naturalValues(units, male, new double[] {2, 0})[0][1])
                .isCloseTo(0.09, within(1e-12));
        double expected = IntStream.range(0, units.size())
                .mapToDouble(row -> Math.log(naive(model, values, units, row)))
                .sum();
        assertThat(new BlockLikelihood(model, units).evaluator(6).at(values, null))
                .isCloseTo(expected, within(1e-7));
        assertThat(new BlockLikelihood(model, units).evaluator(6).at(values, new double[values.length]))
                .isCloseTo(expected, within(1e-7));
        assertGradient(model, units, values);
    }

    /** Every third unit loses its level of the factor in a column. */
    private static Units hiding(Units units, int column) {
        List<Column> columns = new ArrayList<>(units.columns());
        columns.set(
                column,
                new Column.Labels(Indices.list(
                                units.size(),
                                row -> row % 3 == 0
                                        ? ""
                                        : (String) units.columns().get(column).value(row))
                        .toArray(String[]::new)));
        return new Units(units.histories(), Doubles.tabulate(units.size(), row -> 1 + row % 2), units.lines(), columns);
    }

    private static Model summingOver(String factor, Specification base, Schema schema, Units units) {
        return Studies.model(
                new Specification(
                        base.family(),
                        base.formulas(),
                        Map.of(),
                        base.effect(),
                        Map.of(),
                        Map.of(),
                        LocatedText.of(factor)),
                schema,
                units);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "sex; 0; ~ sex * mass + (1 | site) + (1 | id); ~ sex",
                "site; 2; ~ site + time; ~ (1 | site)",
                "sex; 0; ~ 1; ~ 1"
            })
    void anUnknownLevelIsSummedOver(String name, int column, String survival, String capture) {
        Units units = hiding(birds(), column);
        Model model = summingOver(name, Studies.specification(CJS, survival, capture), Studies.schema(6), units);
        UnknownFactor factor = model.unknownFactor();
        double[] values = someValues(model);
        double[] odds = Doubles.tabulate(
                factor.levels().size(), level -> level == 0 ? 1 : Math.exp(values[factor.firstShare() + level - 1]));
        double[] expected = Doubles.tabulate(
                units.size(),
                row -> Math.log(IntStream.range(0, odds.length)
                        .filter(level -> row % 3 == 0
                                || factor.label(level)
                                        .equals(units.columns().get(column).value(row)))
                        .mapToDouble(level -> odds[level]
                                / Arrays.stream(odds).sum()
                                * naive(model, values, factor.withLevel(units, level), row))
                        .sum()));
        assertThat(Doubles.map(PointwiseLikelihood.of(model, units, new double[][] {values}, 6), row -> row[0]))
                .containsExactly(expected, within(1e-8));
        assertThat(new BlockLikelihood(model, units).evaluator(6).at(values, null))
                .isCloseTo(Kernels.BEST.dot(expected, units.counts(), units.size()), within(1e-6));
        assertGradient(model, units, values);
        ExpansionTest.assertExpansion(new Studies.Study(model, units, values).full(2), values);
    }

    @Test
    void theTotalOfHiddenNumbersHasTheRightGradient() {
        Studies.Study study =
                HiddenExamples.simulated(Occupancy.SINGLE, 200, RandomStream.of(1, "sites"), "~ 1", "~ 1");
        Units units = hiding(study.units(), 0);
        Model model = summingOver(
                "sex",
                Studies.specification(Occupancy.SINGLE, "~ sex + (1 + mass | site)", "~ (1 | time) + (1 | sex)"),
                study.model().schema(),
                units);
        BlockLikelihood block = new BlockLikelihood(model, units);
        double[] values = someValues(model);
        double[] slopes = HiddenNumbers.of(block, 1, new double[][] {values}, 0).slopes()[0];
        for (int i = 0; i < values.length; i++) {
            double[][] around = {values.clone(), values.clone()};
            around[0][i] += 1e-6;
            around[1][i] -= 1e-6;
            double[][] totals = HiddenNumbers.of(block, 1, around, 0).totals();
            assertThat(slopes[i])
                    .as(model.parameters().name(i))
                    .isCloseTo((totals[0][0] - totals[1][0]) / 2e-6, within(1e-3));
        }
    }
}
