package murre.inference.approximate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import murre.diagnostics.Sample;
import murre.diagnostics.Weights;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.math.linear.SparseMatrix;
import org.junit.jupiter.api.Test;

class ApproximationTest {
    private static final Whitening UNIT = Whitening.of(new double[3], SparseMatrix.of(3, i ->
            new double[] {i == 0 ? 1 : 0, i == 1 ? 1 : 0, i == 2 ? 1 : 0}));

    /** Three log-gamma variates of shape 50, standardised, far from zero as the log likelihood of large data is. */
    private static final LogDensity SMOOTH = (point, gradient) -> -3e7
            + Arrays.stream(point)
                    .map(x -> x / Math.sqrt(50))
                    .map(x -> 50 * (x - Math.exp(x)))
                    .sum();

    private static Optional<Interpolant> fit(LogDensity density) {
        return Interpolant.fit(
                UNIT,
                points -> Arrays.stream(points)
                        .map(point -> new double[] {density.at(point, null)})
                        .toArray(double[][]::new),
                1);
    }

    @Test
    void anInterpolantIsCloseWithinItsBallAndExactOutside() {
        LogDensity quick = fit(SMOOTH).orElseThrow().standingInFor(SMOOTH);
        RandomStream random = RandomStream.of(2, "points");
        double[][] points =
                Stream.generate(() -> UNIT.draw(2, random)).limit(2000).toArray(double[][]::new);
        assertThat(quick.atEach(points, null)).containsExactly(SMOOTH.atEach(points, null), within(0.01));
        assertThat(quick.at(new double[] {6, 0, 0}, null)).isEqualTo(SMOOTH.at(new double[] {6, 0, 0}, null));
    }

    @Test
    void aKinkOrAHoleIsRefused() {
        assertThat(fit((point, gradient) -> SMOOTH.at(point, null) - 0.2 * Math.abs(point[0] - 1)))
                .isEmpty();
        assertThat(fit((point, gradient) -> point[1] > 4 ? Double.NaN : SMOOTH.at(point, null)))
                .isEmpty();
    }

    /** If a move is reversible for the mixture, then from its draws f(from) g(to) and g(from) f(to) have the same mean. */
    @Test
    void opposedDrawsKeepTheMixtureInBalance() {
        RandomStream random = RandomStream.of(3, "mixture");
        double[][] cloud = Stream.generate(() -> new double[] {random.gamma(3), random.normal(), random.normal()})
                .limit(2000)
                .toArray(double[][]::new);
        Mixture mixture = Mixture.fit(cloud, Weights.fromLogs(new double[cloud.length], 1));
        assertThat(mixture.size()).isGreaterThan(3);
        int count = 200_000;
        double[][] gaps = new double[4][count];
        double products = 0;
        double[] from = new double[3];
        double[] to = new double[3];
        double[] shares = new double[mixture.size()];
        for (int k = 0; k < count; k++) {
            mixture.draw(random, from);
            double before = mixture.logDensity(from, to, shares);
            mixture.drawAntithetic(from, shares, random, to);
            gaps[0][k] = Math.tanh(to[0] - 3) - Math.tanh(from[0] - 3);
            gaps[1][k] = mixture.logDensity(to, new double[3], shares) - before;
            gaps[2][k] = (from[0] > 5 && to[0] < 2 ? 1 : 0) - (to[0] > 5 && from[0] < 2 ? 1 : 0);
            gaps[3][k] = Math.tanh(from[1]) * Math.tanh(to[1] * to[1] + to[0])
                    - Math.tanh(to[1]) * Math.tanh(from[1] * from[1] + from[0]);
            products += Math.signum(from[0] - 2.67) * Math.signum(to[0] - 2.67) / count;
        }
        for (double[] gap : gaps) {
            assertThat(Sample.mean(gap)).isCloseTo(0, within(3.5 * Math.sqrt(Sample.variance(gap) / count)));
        }
        assertThat(products).isLessThan(-0.2);
    }
}
