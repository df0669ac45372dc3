package murre.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.Studies;
import murre.data.History;
import murre.data.InputException;
import murre.data.Units;
import murre.family.cjs.CormackJollySeber;
import murre.inference.FullLikelihood;
import murre.inference.IntegrationCheck;
import murre.likelihood.BlockLikelihood;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.model.Heterogeneity;
import murre.model.Model;
import murre.model.Simulator;
import murre.model.Specification;
import murre.parameter.Link;
import murre.parameter.ParameterSpace;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every family must do. */
class FamilyContractTest {
    private static final int OCCASIONS = 5;

    static List<Family> families() {
        return Studies.FAMILIES;
    }

    /** Between them these take every path through the scorer: pooled or not, each link, and each kind of effect. */
    static Stream<Arguments> models() {
        Heterogeneity.Choice normal = Heterogeneity.Choice.NORMAL;
        return Studies.FAMILIES.stream()
                .flatMap(family -> Stream.of(
                        Arguments.of(family, "~ 1", "~ 1", Link.LOGIT, normal, false),
                        Arguments.of(family, "~ sex * time + (1 | site)", "~ age + rain", Link.LOGIT, normal, true),
                        Arguments.of(family, "~ mass + w + offset(rain)", "~ w + cohort", Link.LOG_LOG, normal, true),
                        Arguments.of(family, "~ 1 + (1 | id)", "~ time", Link.LOGIT, normal, false),
                        Arguments.of(family, "~ ageclass(0, 1) + mass + (1 | id)", "~ sex", Link.LOGIT, normal, true),
                        Arguments.of(family, "~ Time + (1 | id)", "~ mass + (1 | id)", Link.LOG_LOG, normal, true),
                        Arguments.of(
                                family,
                                "~ sex",
                                "~ 1 + (1 | id)",
                                Link.LOGIT,
                                new Heterogeneity.Choice(Heterogeneity.Shape.STUDENT_T, 5),
                                false),
                        Arguments.of(
                                family,
                                "~ 1 + (1 | id)",
                                "~ time + (1 | id)",
                                Link.LOGIT,
                                new Heterogeneity.Choice(Heterogeneity.Shape.MIXTURE, 4),
                                false)));
    }

    private static double[] someValues(Model model, RandomStream random) {
        ParameterSpace space = new ParameterSpace(model.parameters(), ParameterSpace.Purpose.POSTERIOR);
        return space.values(DoubleStream.generate(() -> 0.3 * random.normal())
                .limit(space.dimension())
                .toArray());
    }

    /** Valid histories with counts, some not released and some with an occasion that had no survey. */
    private static Units awkwardUnits(Family family, int size, RandomStream random) {
        List<History> all = IntStream.range(0, OCCASIONS)
                .boxed()
                .flatMap(first -> Studies.allHistories(family, OCCASIONS, first).stream())
                .toList();
        History[] histories = Stream.generate(() -> {
                    History history = all.get((int) random.below(all.size()));
                    char[] code = history.code().toCharArray();
                    int at = (int) random.below(code.length);
                    code[at] = code[at] == '0' && random.uniform() < 0.1 ? '.' : code[at];
                    return family.parse(
                            new String(code),
                            (family.notation().holdsRecoveries() && HistoryCodes.recovered(history))
                                    || random.uniform() < 0.8);
                })
                .limit(size)
                .toArray(History[]::new);
        return Studies.withCovariates(histories, OCCASIONS, random)
                .withCounts(DoubleStream.generate(() -> 0.5 + random.below(3))
                        .limit(size)
                        .toArray());
    }

    @ParameterizedTest
    @MethodSource("models")
    void likelihoodMatchesANaiveSumAndGradientMatchesFiniteDifferences(
            Family family, String survival, String other, Link link, Heterogeneity.Choice effect, boolean unequal) {
        RandomStream random = RandomStream.of(1, survival);
        Specification base = Studies.specification(family, survival, other);
        Units units = awkwardUnits(family, other.contains("mass") ? 20 : 200, random);
        Model model = Studies.model(
                new Specification(family, base.formulas(), Map.of("phi", link), effect, Map.of(), Map.of()),
                unequal ? Studies.schema(OCCASIONS, 1, 2, 0.5, 1, 1.5) : Studies.schema(OCCASIONS),
                units);
        double[] values = someValues(model, random);
        LogDensity likelihood = new BlockLikelihood(model, units)
                .evaluator(model.heterogeneity().dimensions() == 2 ? 5 : 8);
        assertThat(likelihood.at(values, null))
                .isCloseTo(naiveLogLikelihood(model, units, values, effect), within(1e-5));
        Studies.assertGradient(likelihood, values, 1e-5);
    }

    /** Integrates on a plain grid of the effect itself, with the densities of Commons Math. */
    private static double naiveLogLikelihood(Model model, Units units, double[] values, Heterogeneity.Choice effect) {
        Heterogeneity heterogeneity = model.heterogeneity();
        List<double[]> nodes = new ArrayList<>();
        if (heterogeneity.dimensions() == 0) {
            nodes.add(new double[] {1, 0, 0});
        } else if (heterogeneity.share() >= 0) {
            nodes.add(new double[] {1 - values[heterogeneity.share()], 0, 0});
            nodes.add(new double[] {values[heterogeneity.share()], 1, 1});
        } else if (effect.shape() == Heterogeneity.Shape.STUDENT_T) {
            TDistribution student = new TDistribution(effect.degreesOfFreedom());
            for (int i = -70; i <= 70; i++) {
                double t = Math.sinh(0.1 * i);
                nodes.add(new double[] {
                    0.1 * Math.cosh(0.1 * i) * student.density(t), t * Math.sqrt(1 - 2 / effect.degreesOfFreedom()), 0
                });
            }
        } else {
            NormalDistribution normal = new NormalDistribution();
            int reach = heterogeneity.dimensions() == 2 ? 22 : 0;
            for (int i = -22; i <= 22; i++) {
                for (int j = -reach; j <= reach; j++) {
                    nodes.add(new double[] {
                        normal.density(i / 3.0) / 3 * (reach == 0 ? 1 : normal.density(j / 3.0) / 3), i / 3.0, j / 3.0
                    });
                }
            }
        }
        Simulator simulator = new Simulator(model, values, new boolean[0]);
        return IntStream.range(0, units.size())
                .mapToDouble(row -> units.counts()[row]
                        * Math.log(nodes.stream()
                                .mapToDouble(node -> {
                                    double[] effects =
                                            new double[model.designs().size()];
                                    for (int d = 0; d < heterogeneity.dimensions(); d++) {
                                        effects[heterogeneity.predictor(d)] =
                                                values[heterogeneity.scale(d)] * node[1 + d];
                                    }
                                    return node[0]
                                            * Studies.naiveProbability(
                                                    model.family(),
                                                    units.histories()[row],
                                                    simulator.naturalValues(units, row, effects));
                                })
                                .sum()))
                .sum();
    }

    @ParameterizedTest
    @MethodSource("families")
    void allHistoriesSumToOneAndTheSimulatorDrawsThemInProportion(Family family) {
        RandomStream random = RandomStream.of(2, family.name());
        Units all = Studies.withCovariates(Studies.allHistories(family, 4, 0).toArray(History[]::new), 4, random);
        Model model = Studies.model(
                Studies.specification(family, "~ time + (1 | id)", "~ time"), Studies.schema(4, 1, 2, 0.5), all);
        double[] values = someValues(model, random);
        Simulator simulator = new Simulator(model, values, new boolean[] {true, true, true, true});
        int animals = 40_000;
        Map<String, Long> counts = Stream.generate(() -> simulator.history(all, 0, random))
                .limit(animals)
                .collect(Collectors.groupingBy(code -> code, Collectors.counting()));
        double total = 0;
        double chiSquared = 0;
        for (int row = 0; row < all.size(); row++) {
            double probability = Math.exp(
                    new BlockLikelihood(model, all.select(row)).evaluator(3).at(values, null));
            total += probability;
            chiSquared += Math.pow(counts.getOrDefault(all.histories()[row].code(), 0L) - animals * probability, 2)
                    / (animals * probability);
        }
        assertThat(total).isCloseTo(1, within(1e-12));
        assertThat(chiSquared)
                .isLessThan(new ChiSquaredDistribution(all.size() - 1).inverseCumulativeProbability(0.999));
    }

    @Test
    void aHistoryHasItsTextbookProbability() {
        Family family = new CormackJollySeber();
        Units units = Studies.withCovariates(new History[] {family.parse("1010", true)}, 4, RandomStream.of(1, "one"));
        Model model = Studies.model(Studies.specification(family), Studies.schema(4), units);
        double[] values = {Link.LOGIT.apply(0.8), Link.LOGIT.apply(0.3)};
        assertThat(Math.exp(new BlockLikelihood(model, units).evaluator(0).at(values, null)))
                .isCloseTo(0.8 * 0.7 * 0.8 * 0.3 * (1 - 0.8 * 0.3), within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 1, 3, 10})
    void theChosenRuleIsAccurateForAnyStandardDeviation(double sd) {
        Studies.Study study = Studies.simulate(
                Studies.specification(new CormackJollySeber(), "~ 1 + (1 | id)"),
                11,
                3000,
                1,
                "phi",
                "0.6",
                "p",
                "0.4",
                "phi.sd[id]",
                String.valueOf(sd));
        FullLikelihood<BlockLikelihood> full = study.full();
        int level = IntegrationCheck.choose(full, new double[][] {study.truth()});
        assertThat(level).isLessThan(IntegrationCheck.FINEST);
        assertThat(full.likelihood(level).at(study.truth(), null))
                .isCloseTo(full.likelihood(14).at(study.truth(), null), within(2e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "0,1020,position 3",
        "0,0000,no capture",
        "1,101,odd length",
        "1,0100,was not marked",
        "1,1010,live recapture",
        "2,1110,met again"
    })
    void explainsBadHistories(int family, String code, String message) {
        assertThatThrownBy(() -> Studies.FAMILIES.get(family).parse(code, true))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
