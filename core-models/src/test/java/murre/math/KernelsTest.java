package murre.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KernelsTest {
    private final Kernels scalar = new ScalarKernels();

    private interface Operation {
        void run(Kernels kernels, double[][] rows, int n);
    }

    @Test
    void everyVectorKernelMatchesItsTwinBitForBit() {
        assertThat(Kernels.BEST.vectorised())
                .as("the tests must run with the vector module")
                .isTrue();
        List<Operation> operations = List.of(
                (k, r, n) -> k.exp(r[0], -400, r[1], n),
                (k, r, n) -> k.exp(r[0], 1.7, r[0], n),
                (k, r, n) -> k.log(r[0], r[1], n),
                (k, r, n) -> k.logistic(r[0], r[1], r[2], n),
                (k, r, n) -> k.logisticSlope(r[0], r[1], n),
                (k, r, n) -> k.multiply(r[0], r[1], r[2], n),
                (k, r, n) -> k.multiplyAdd(r[0], r[1], r[2], r[3], n),
                (k, r, n) -> k.addScaled(0.3, r[0], r[1], n),
                (k, r, n) -> k.addScaled(0.3, r[0], 3, 20, r[1], 5, 21, 3, n % 21),
                (k, r, n) -> k.weightedSums(r[0], 2, 5, r[1], 1, 6, r[2], 3, n % 41),
                (k, r, n) -> k.weightedSums(r[0], 0, n % 9, r[1], 9, -1, r[2], 0, n % 60),
                (k, r, n) -> k.addRatio(r[0], r[1], r[2], n),
                (k, r, n) -> r[2][0] = k.dot(r[0], r[1], n),
                (k, r, n) -> k.takeLogisticSlope(r[0], r[1], r[2], 0.3, r[3], n),
                (k, r, n) -> k.scale(0.3, r[0], r[1], n),
                (k, r, n) -> k.survive(r[0], r[1], r[2], r[3], n),
                (k, r, n) -> k.surviveByOdds(r[0], 0.7, r[1], r[2], r[3], n),
                (k, r, n) -> k.surviveSlopes(r[0], r[1], r[2], r[3], r[4], r[5], n));
        RandomStream random = RandomStream.of(1, "kernels");
        for (Operation operation : operations) {
            // Enough repeats that the compiled code is compared too, and not only the interpreted.
            for (int repeat = 0; repeat < 3000; repeat++) {
                double[][] rows = Stream.generate(() ->
                                DoubleStream.generate(random::normal).limit(70).toArray())
                        .limit(6)
                        .toArray(double[][]::new);
                double[][] twin = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
                operation.run(Kernels.BEST, rows, repeat % 71);
                operation.run(scalar, twin, repeat % 71);
                assertThat(Arrays.deepEquals(rows, twin))
                        .as("operation %d at length %d", operations.indexOf(operation), repeat % 71)
                        .isTrue();
            }
            // Loads and stores are not checked, so whichever array is too short, the kernel must refuse it or not use
            // it.
            for (int shortened = 0; shortened < 6; shortened++) {
                double[][] rows = new double[6][64];
                rows[shortened] = new double[8];
                double[][] twin = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
                assertThat(catchThrowable(() -> operation.run(Kernels.BEST, rows, 16)) == null)
                        .isEqualTo(catchThrowable(() -> operation.run(scalar, twin, 16)) == null);
            }
        }
    }

    @Test
    void expAndLogAgreeWithTheJdk() {
        for (double x = -690; x < 700; x += 0.0371) {
            double exp = StrictMath.exp(x);
            assertThat(Math.abs(Elementary.exp(x) - exp)).isLessThanOrEqualTo(3 * Math.ulp(exp));
            assertThat(Math.abs(Elementary.log(exp) - StrictMath.log(exp))).isLessThanOrEqualTo(3 * Math.ulp(x));
        }
    }

    @Test
    void extremesAreHeldAndNanIsKept() {
        double[] x = {Double.NaN, 0, -1e9, 1e9, Double.NaN, 1, 1, 1, Double.NaN};
        double[] out = new double[x.length];
        Kernels.BEST.exp(x, 1, out, x.length);
        assertThat(out[0]).isNaN();
        assertThat(out[2]).isPositive().isLessThan(1e-300);
        assertThat(out[3]).isFinite().isGreaterThan(1e300);
        Kernels.BEST.log(x, out, x.length);
        assertThat(out[1]).isCloseTo(Math.log(Kernels.TINY), within(1e-12));
        assertThat(out[4]).isNaN();
        assertThat(out[8]).isNaN();
    }

    @Test
    void powerSumsMatchTheirTwinBitForBitAndDoublePrecisionClosely() {
        assertThat(PowerSums.BEST).isNotInstanceOf(ScalarPowerSums.class);
        RandomStream random = RandomStream.of(1, "sums");
        for (int repeat = 0; repeat < 20_000; repeat++) {
            int n = PowerSums.WIDTH * (1 + repeat % 5);
            PowerSums.Points points = new PowerSums.Points(new float[n], new float[n]);
            float[] weights = new float[n];
            float power = (float) (0.35 + 2 * random.uniform());
            double exact = 0;
            for (int i = 0; i < n; i++) {
                points.x()[i] = i == 0 ? 0.5f : (float) (5 * random.normal());
                points.y()[i] = i == 0 ? -1 : (float) (5 * random.normal());
                weights[i] = (float) (0.5 + random.uniform());
                exact += weights[i]
                        * Math.exp(-Math.pow(Math.hypot(points.x()[i] - 0.5, points.y()[i] + 1.0) / 2, 2 * power));
            }
            List<PowerSums.Buffers> results = Stream.of(PowerSums.BEST, new ScalarPowerSums())
                    .map(sums -> {
                        PowerSums.Buffers out = new PowerSums.Buffers(n);
                        sums.decay(points, weights, 0.5f, -1, 0.25f, power, out, n);
                        return out;
                    })
                    .toList();
            assertThat(Arrays.equals(results.get(0).sums(), results.get(1).sums()))
                    .isTrue();
            assertThat(results.get(0).sum(0) / exact).isCloseTo(1, within(2e-6));
        }
    }
}
