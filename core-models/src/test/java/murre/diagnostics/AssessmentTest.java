package murre.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.family.HistoryCodes;
import murre.inference.assess.CrossValidation;
import murre.math.RandomStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The expected values are R's: loo 2.5.1, fisher.test and chisq.test. */
class AssessmentTest {
    @ParameterizedTest
    @CsvSource({
        "0.3, 0.2, -0.98624055921, 0.00444128128968, 0.0823156218159",
        "3, 0.5, -6.97382239757, 2.34224918425835, 0.7082051792055",
        "4, 1.2, -25.23427609877, 20.59217750615325, 2.8984294263804"
    })
    void leaveOneOutIsThatOfLoo(double observed, double spread, double elpd, double penalty, double k) {
        NormalDistribution normal = new NormalDistribution();
        LeaveOneOut result = LeaveOneOut.of(IntStream.range(0, 1000)
                .mapToDouble(s ->
                        normal.logDensity(observed - spread * normal.inverseCumulativeProbability((s + 0.5) / 1000)))
                .toArray());
        assertThat(new double[] {result.elpd(), result.penalty(), result.paretoK()})
                .containsExactly(new double[] {elpd, penalty, k}, within(1e-8));
    }

    @Test
    void differencesAndStackingCountEachUnitOfARow() {
        List<CrossValidation> models = Stream.of(
                        new double[] {-1, -2, -1.5, -0.2, -3},
                        new double[] {-1.2, -1, -2.5, -0.9, -1.8},
                        new double[] {-3, -3, -3, -3, -3})
                .map(elpds -> new CrossValidation(new double[] {3, 2, 1, 2, 1}, elpds, 0, 0, 0))
                .toList();
        assertThat(models.get(0).minus(models.get(1)).value()).isCloseTo(-0.2, within(1e-12));
        assertThat(models.get(0).minus(models.get(1)).error()).isCloseTo(2.495495943, within(1e-8));
        assertThat(CrossValidation.stack(models)).containsExactly(new double[] {0.488397, 0.511603, 0}, within(1e-4));
    }

    @Test
    void sparseTablesArePooledAndThenTestedExactly() {
        assertThat(ChiSquared.of(new double[] {20, 0, 10, 8}, new double[] {11, 0, 15, 9})
                        .statistic())
                .isCloseTo(3.554442082, within(1e-8));
        assertThat(ChiSquared.of(new double[] {20, 10, 7, 1}, new double[] {11, 15, 9, 0}))
                .isEqualTo(ChiSquared.of(new double[] {20, 10, 8}, new double[] {11, 15, 9}));
        assertThat(ChiSquared.of(new double[] {5, 0, 0}, new double[] {1, 2, 1}).statistic())
                .isCloseTo(3.923380057, within(1e-8));
        assertThat(ChiSquared.of(new double[] {5, 3}, new double[] {0, 0})).isEqualTo(ChiSquared.NONE);
    }

    private static Recaptures birds(RandomStream random, double transients, double happiness) {
        Recaptures counts = Recaptures.empty(7);
        for (int bird = 0; bird < 1800; bird++) {
            char[] code = "0000000".toCharArray();
            code[bird % 6] = '1';
            boolean resident = random.uniform() > transients;
            for (int t = bird % 6 + 1; resident && t < 7 && random.uniform() < 0.7 + 0.03 * t; t++) {
                code[t] = random.uniform() < 0.3 + 0.1 * (t % 2) + (code[t - 1] == '1' ? happiness : 0) ? '1' : '0';
            }
            counts.add(HistoryCodes.marked(new String(code), true), 1, 1);
        }
        return counts;
    }

    @ParameterizedTest
    @EnumSource(Recaptures.Test.class)
    void underTheModelEachStatisticHasItsDegreesOfFreedomAsItsMean(Recaptures.Test test) {
        RandomStream random = RandomStream.of(1, "birds");
        ChiSquared sum = Stream.generate(() -> birds(random, 0, 0).test(test).test())
                .limit(100)
                .reduce(ChiSquared.NONE, ChiSquared::plus);
        assertThat(sum.degrees()).isGreaterThan(300);
        assertThat(sum.statistic()).isCloseTo(sum.degrees(), within(3.5 * Math.sqrt(2.0 * sum.degrees())));
    }

    @Test
    void transientsAndTrapHappinessShowWithTheirSigns() {
        RandomStream random = RandomStream.of(2, "birds");
        for (Recaptures.TestStatistic result : List.of(
                birds(random, 0.4, 0).test(Recaptures.Test.SEEN_AGAIN),
                birds(random, 0, 0.3).test(Recaptures.Test.NEXT_TIME))) {
            assertThat(result.test().p()).isLessThan(0.001);
            assertThat(result.excess()).isPositive();
        }
    }
}
