package murre.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import murre.Studies;
import murre.diagnostics.Weights;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AbundanceSumTest {
    @ParameterizedTest
    @CsvSource({"0.3,0,0", "6,0.8,0", "6,3,0.2", "900,0,0", "900,0.1,0", "300,0,0.05"})
    void bothSumsMatchALongPlainOne(double lambda, double spread, double scatter) {
        RandomStream random = RandomStream.of(1, "counts");
        double[] p = {0.3, 0.6, 0.05, 0.4};
        double animals = random.poisson(1.2 * lambda);
        int[] counts = IntStream.range(0, 4)
                .map(j -> j == 2 ? -1 : (int) random.binomial(animals, p[j]))
                .toArray();
        double[] abundances = IntStream.range(Arrays.stream(counts).max().orElseThrow(), 6000)
                .asDoubleStream()
                .toArray();
        double[] logs = Arrays.stream(abundances)
                .map(n -> joint(n, counts, lambda, spread, p, scatter))
                .toArray();
        double most = Arrays.stream(logs).max().orElseThrow();
        Weights posterior = Weights.fromLogs(logs, 1);
        for (boolean finite : scatter == 0 ? List.of(true, false) : List.of(false)) {
            AbundanceSum sum = new AbundanceSum(4, 100_000);
            System.arraycopy(p, 0, sum.detection, 0, 4);
            Arrays.fill(sum.detectionDispersion, scatter);
            SiteCounts tallies = SiteCounts.of(counts, finite);
            assertThat(sum.logProbability(tallies, lambda, spread, true))
                    .isCloseTo(
                            most
                                    + Math.log(Arrays.stream(logs)
                                            .map(log -> Math.exp(log - most))
                                            .sum()),
                            within(1e-9));
            assertThat(sum.mean()).isCloseTo(posterior.mean(abundances), withinPercentage(1e-7));
            assertThat(sum.variance()).isCloseTo(posterior.variance(abundances), withinPercentage(1e-6));
            Studies.assertGradient(
                    (point, gradient) -> {
                        sum.detection[1] = point[2];
                        double log = sum.logProbability(tallies, point[0], spread * Math.exp(point[1]), true);
                        if (gradient != null) {
                            System.arraycopy(
                                    new double[] {sum.byMean(), sum.byAbundanceDispersion(), sum.byDetection[1]},
                                    0,
                                    gradient,
                                    0,
                                    3);
                        }
                        return log;
                    },
                    new double[] {lambda, 0, p[1]},
                    1e-5);
        }
    }

    private static double joint(double n, int[] counts, double lambda, double spread, double[] p, double scatter) {
        double size = 1 / spread;
        double log = -Gamma.logGamma(n + 1)
                + (spread == 0
                        ? n * Math.log(lambda) - lambda
                        : Gamma.logGamma(n + size)
                                - Gamma.logGamma(size)
                                + n * Math.log(lambda / (lambda + size))
                                - size * Math.log1p(lambda / size));
        for (int j = 0; j < counts.length; j++) {
            int y = counts[j];
            log += y < 0
                    ? 0
                    : Gamma.logGamma(n + 1)
                            - Gamma.logGamma(y + 1)
                            - Gamma.logGamma(n - y + 1)
                            + (scatter == 0
                                    ? y * Math.log(p[j]) + (n - y) * Math.log(1 - p[j])
                                    : Beta.logBeta(y + p[j] / scatter, n - y + (1 - p[j]) / scatter)
                                            - Beta.logBeta(p[j] / scatter, (1 - p[j]) / scatter));
        }
        return log;
    }
}
