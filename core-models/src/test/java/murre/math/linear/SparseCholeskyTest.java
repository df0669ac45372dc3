package murre.math.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import murre.math.RandomStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.junit.jupiter.api.Test;

class SparseCholeskyTest {
    private static final int SIZE = 60;

    /** Pairs of levels that all meet the first three coordinates, as sites meet an intercept. */
    private static SparseMatrix arrow(double ridge) {
        RandomStream random = RandomStream.of(1, "arrow");
        double[][] dense = new double[SIZE][SIZE];
        for (int unit = 0; unit < 400; unit++) {
            int site = 3 + 2 * (int) random.below((SIZE - 3) / 2);
            int[] members = {0, 1, 2, site, site + 1};
            double[] x = DoubleStream.generate(random::normal).limit(5).toArray();
            for (int a = 0; a < 5; a++) {
                for (int b = 0; b < 5; b++) {
                    dense[members[a]][members[b]] += x[a] * x[b];
                }
            }
        }
        IntStream.range(0, SIZE).forEach(i -> dense[i][i] += ridge);
        return SparseMatrix.of(SIZE, i -> dense[i]);
    }

    @Test
    void solvesAndVariancesMatchTheDenseInverse() {
        SparseMatrix matrix = arrow(1);
        SparseCholesky root = SparseCholesky.of(matrix);
        double[][] inverse = org.apache.commons.math3.linear.MatrixUtils.inverse(
                        new Array2DRowRealMatrix(matrix.dense()))
                .getData();
        for (int i = 0; i < SIZE; i++) {
            double[] x = new double[SIZE];
            x[i] = 1;
            root.solve(x);
            double[] half = x.clone();
            root.solveTransposed(x);
            assertThat(x).containsExactly(inverse[i], within(1e-12));
            assertThat(root.variance(i)).isCloseTo(inverse[i][i], within(1e-12));
            root.multiplyTransposed(x);
            assertThat(x).containsExactly(half, within(1e-12));
        }
    }

    @Test
    void anIndefiniteMatrixStillGivesAnUphillDirection() {
        SparseMatrix matrix = arrow(-12);
        assertThat(Arrays.stream(Eigensystem.of(matrix.dense()).values()).min().orElseThrow())
                .isNegative();
        SparseCholesky root = SparseCholesky.of(matrix);
        assertThat(IntStream.range(0, SIZE).mapToDouble(root::variance))
                .allMatch(variance -> variance > 0 && variance < 1e5);
    }
}
