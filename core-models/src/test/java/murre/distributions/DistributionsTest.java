package murre.distributions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DistributionsTest {
    /** A distribution, the length of its histories, and the highest value worth listing. */
    static Stream<Arguments> distributions() {
        double[][] moves = {{0.7, 0.3}, {0.4, 0.6}};
        HistoryDistribution<int[][]> seasons = DynamicOccupancyDistribution.of(
                new int[] {2, 0, 1}, 0.6, new double[] {0.8, 0.5}, new double[] {0.3}, new double[][] {
                    {0.4, 0.6}, {}, {0.5}
                });
        HistoryDistribution<int[]> flattened = new HistoryDistribution<>() {
            @Override
            public double logProbability(int[] y) {
                return seasons.logProbability(new int[][] {{y[0], y[1]}, {}, {y[2]}});
            }

            @Override
            public int[] simulate(RandomGenerator random) {
                return Arrays.stream(seasons.simulate(random))
                        .flatMapToInt(Arrays::stream)
                        .toArray();
            }
        };
        return Stream.of(
                Arguments.of(CjsDistribution.of(4, new double[] {0.8, 0.6, 0.7}, new double[] {0.5}), 4, 1),
                Arguments.of(
                        MultistateDistribution.of(
                                3, 2, new double[][] {{0.9, 0.7}}, new double[][][] {moves}, new double[][] {
                                    {0.5}, {0.3, 0.8}
                                }),
                        3,
                        2),
                Arguments.of(
                        HmmDistribution.of(
                                3, new double[] {0.2, 0.8}, moves, new double[][] {{0.1, 0.2, 0.7}, {0.5, 0.5, 0}}),
                        3,
                        2),
                Arguments.of(OccupancyDistribution.of(3, 0.6, 0.2, 0.5, 0.7), 3, 1),
                Arguments.of(flattened, 3, 1),
                Arguments.of(NMixtureDistribution.of(2, 3, 0.3, 1), 2, 40),
                Arguments.of(NMixtureDistribution.of(1, 200, 0.3), 1, 200),
                Arguments.of(NMixtureDistribution.of(2, 2, 0.5).withSize(3).withPrecision(4), 2, 50),
                Arguments.of(
                        BetaBinomialDistribution.of(
                                2, 5, new double[] {0.3, 0.9}, new double[] {2, Double.POSITIVE_INFINITY}),
                        2,
                        6));
    }

    @ParameterizedTest
    @MethodSource("distributions")
    void allHistoriesSumToOneAndAreDrawnInProportion(HistoryDistribution<int[]> distribution, int length, int highest) {
        Random random = new Random(1);
        int draws = 20_000;
        Map<String, Long> counts = Stream.generate(() -> Arrays.toString(distribution.simulate(random)))
                .limit(draws)
                .collect(Collectors.groupingBy(text -> text, Collectors.counting()));
        boolean marked = distribution instanceof CjsDistribution || distribution instanceof MultistateDistribution;
        double total = 0;
        double lastLeftOut = 0;
        double chiSquared = 0;
        int cells = 0;
        for (int number = 0; number < Math.pow(highest + 1, length); number++) {
            int code = number;
            int[] history = IntStream.range(0, length)
                    .map(t -> code / (int) Math.pow(highest + 1, t) % (highest + 1))
                    .toArray();
            if (!marked || history[0] > 0) {
                double expected = draws * Math.exp(distribution.logProbability(history));
                total += expected / draws;
                chiSquared += expected > 10
                        ? Math.pow(counts.getOrDefault(Arrays.toString(history), 0L) - expected, 2) / expected
                        : 0;
                cells += expected > 10 ? 1 : 0;
                if (history[length - 1] == 0) {
                    history[length - 1] = HistoryDistribution.MISSING;
                    lastLeftOut += Math.exp(distribution.logProbability(history));
                }
            }
        }
        assertThat(new double[] {total, lastLeftOut}).containsExactly(new double[] {1, 1}, within(1e-10));
        assertThat(chiSquared).isLessThan(new ChiSquaredDistribution(cells).inverseCumulativeProbability(0.999));
    }

    @Test
    void impossibleArgumentsAreNamed() {
        assertThatThrownBy(() -> CjsDistribution.of(3, 1.2, 0.5))
                .hasMessage("survival must be from 0 to 1, but is 1.2");
        assertThatThrownBy(() -> OccupancyDistribution.of(3, 0.5, 0.2, 0.3))
                .hasMessage("detection must have 1 or 3 values, but has 2");
        assertThatThrownBy(() -> HmmDistribution.of(2, new double[] {1}, new double[][] {{0.9}}, new double[][] {{1}}))
                .hasMessageContaining("transition must have rows that sum to 1");
        assertThatThrownBy(() -> CjsDistribution.of(2, 0.5, 0.5).logProbability(new int[] {1, 2}))
                .isInstanceOf(IllegalArgumentException.class);
    }
}
