package murre.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.apache.commons.math3.distribution.HypergeometricDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;

class RandomNumbersTest {
    @Test
    void aStreamFollowsFromItsIdentityAlone() {
        assertThat(RandomStream.of(1, "chain", 2, 3).uniform())
                .isEqualTo(RandomStream.of(1, "chain", 2, 3).uniform())
                .isNotEqualTo(RandomStream.of(1, "chain", 3, 2).uniform())
                .isNotEqualTo(RandomStream.of(2, "chain", 2, 3).uniform())
                .isNotEqualTo(RandomStream.of(1, "start", 2, 3).uniform());
    }

    @Test
    void drawsWithoutReplacementAreHypergeometric() {
        RandomStream random = RandomStream.of(1, "test");
        int repeats = 20_000;
        int[] counts = new int[6];
        for (int i = 0; i < repeats; i++) {
            long[] taken = random.hypergeometric(new long[] {7, 0, 5, 8}, 6);
            assertThat(Arrays.stream(taken).sum()).isEqualTo(6);
            assertThat(taken[1]).isZero();
            counts[(int) taken[2]]++;
        }
        for (int k = 0; k < counts.length; k++) {
            double expected = repeats * new HypergeometricDistribution(20, 5, 6).probability(k);
            assertThat((double) counts[k]).isCloseTo(expected, within(4 * Math.sqrt(expected)));
        }
    }

    @Test
    void quantileMapsAgreeWithTheExactQuantiles() {
        QuantileMap normal = QuantileMap.logisticToNormal();
        QuantileMap student = QuantileMap.normalToStudent(4);
        for (double u : new double[] {1e-7, 0.001, 0.13, 0.5, 0.77, 0.9999}) {
            double z = new NormalDistribution().inverseCumulativeProbability(u);
            double t = new TDistribution(4).inverseCumulativeProbability(u);
            assertThat(normal.apply(Math.log(u / (1 - u)))).isCloseTo(z, within(1e-7));
            assertThat(student.apply(z)).isCloseTo(t, within(1e-6 * (1 + Math.abs(t))));
        }
    }
}
