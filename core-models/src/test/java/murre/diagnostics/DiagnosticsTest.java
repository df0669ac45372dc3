package murre.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import murre.math.RandomStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are those of R's posterior 1.4.0 and loo 2.5.1 on the same numbers. */
class DiagnosticsTest {
    /** An autoregression driven by a linear congruential generator, which R can repeat exactly. */
    private static double[] series(int count, double correlation) {
        double[] x = new double[count];
        long state = 1;
        for (int i = 0; i < count; i++) {
            state = state * 16807 % 2147483647;
            x[i] = (i > 0 ? correlation * x[i - 1] : 0) - Math.log(state / 2147483647.0);
        }
        return x;
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
        4, 500, 0, false, 1.0004390858, 1924.8497177, 1929.8820098, 0.023855198522
        4, 501, 0.9, false, 1.0331387822, 122.51478707, 185.88288418, 0.20192865857
        1, 1000, -0.5, false, 0.99916722132, 3000, 946.59673025, 0.022587466523
        2, 300, 0.6, true, 1.0016752837, 140.96762055, 190.38346887, 0.44975297815
        4, 40, 0.99, false, 4.0141172195, 5.3172842147, 13.265840461, 8.4044213702
        """)
    void chainsAgreeWithPosterior(
            int chains,
            int length,
            double correlation,
            boolean ties,
            double rhat,
            double bulk,
            double tail,
            double mcse) {
        double[] x = Arrays.stream(series(chains * length, correlation))
                .map(value -> ties ? Math.floor(value * 4) : value)
                .toArray();
        ChainDiagnostics diagnostics = new ChainDiagnostics(chains, length);
        assertThat(diagnostics.mixing(x).rhat()).isCloseTo(rhat, withinPercentage(1e-6));
        assertThat(diagnostics.mixing(x).bulkEss()).isCloseTo(bulk, withinPercentage(1e-6));
        assertThat(diagnostics.tailEss(x, Sample.sorted(x))).isCloseTo(tail, withinPercentage(1e-6));
        assertThat(Math.sqrt(Sample.variance(x) / diagnostics.meanEss(x))).isCloseTo(mcse, withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0.3, 0.5972393476", "1.1, 1.5119202853"})
    void paretoKAgreesWithLoo(double power, double k) {
        assertThat(Weights.fromLogs(series(2000, 0), power).paretoK()).isCloseTo(k, within(1e-7));
    }

    @Test
    void equalWeightsAreHarmlessAndASingleOneIsNot() {
        double[] logs = new double[1000];
        assertThat(Weights.fromLogs(logs, 1).effectiveSize()).isCloseTo(1000, within(1e-6));
        assertThat(Weights.fromLogs(logs, 1).heavyTailed(Weights.HIGHEST_K)).isFalse();
        logs[7] = 1e4;
        assertThat(Weights.fromLogs(logs, 1).effectiveSize()).isEqualTo(1);
        assertThat(Weights.fromLogs(logs, 1).heavyTailed(Weights.HIGHEST_K)).isTrue();
    }

    @Test
    void resamplingKeepsEachDrawInProportion() {
        int[] chosen = new Weights(new double[] {0.5, 0, 0.2, 0.3}).resample(100, RandomStream.of(1, "resample"));
        assertThat(IntStream.range(0, 4)
                        .map(k -> (int)
                                Arrays.stream(chosen).filter(one -> one == k).count())
                        .toArray())
                .containsExactly(50, 0, 20, 30);
    }
}
