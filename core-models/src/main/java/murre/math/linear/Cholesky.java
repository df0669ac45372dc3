package murre.math.linear;

import java.io.Serializable;
import java.util.Arrays;
import murre.math.Elementary;
import murre.math.Kernels;

/**
 * The lower triangular root L of a symmetric matrix L Lᵀ. Unlike the one in Commons Math it accepts  a singular matrix,
 * as too few draws give, and solves without allocating.
 */
public final class Cholesky implements Serializable {

    private final double[][] lower;

    Cholesky(double[][] lower) {
        this.lower = lower;
    }

    /** Factors the lower triangle. A row that depends on the earlier ones is treated as unrelated to them. */
    public static Cholesky of(double[][] matrix) {
        int size = matrix.length;
        double[][] lower = new double[size][];
        for (int i = 0; i < size; i++) {
            double[] row = new double[i + 1];
            for (int j = 0; j < i; j++) {
                row[j] = lower[j][j] > 0 ? (matrix[i][j] - Kernels.BEST.dot(row, lower[j], j)) / lower[j][j] : 0;
            }
            double pivot = matrix[i][i] - Kernels.BEST.dot(row, row, i);
            if (pivot > 1e-14 * matrix[i][i]) {
                row[i] = Math.sqrt(pivot);
            } else {
                // Marked by its sign until the later rows, which must not use it, are done.
                Arrays.fill(row, 0);
                row[i] = matrix[i][i] > 0 ? -Math.sqrt(matrix[i][i]) : -1;
            }
            lower[i] = row;
        }
        for (int i = 0; i < size; i++) {
            lower[i][i] = Math.abs(lower[i][i]);
        }
        return new Cholesky(lower);
    }

    /** Returns log det L. */
    public double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < lower.length; i++) {
            sum += Elementary.log(lower[i][i]);
        }
        return sum;
    }

    /** Replaces x by L x. */
    public void multiply(double[] x) {
        for (int i = lower.length - 1; i >= 0; i--) {
            double[] row = lower[i];
            double sum = 0;
            for (int j = 0; j <= i; j++) {
                sum += row[j] * x[j];
            }
            x[i] = sum;
        }
    }

    /** Replaces x by Lᵀ x. */
    public void multiplyTransposed(double[] x) {
        for (int i = 0; i < lower.length; i++) {
            double[] row = lower[i];
            for (int j = 0; j < i; j++) {
                x[j] += row[j] * x[i];
            }
            x[i] *= row[i];
        }
    }

    /** Replaces x by L⁻¹ x. */
    public void solve(double[] x) {
        for (int i = 0; i < lower.length; i++) {
            double[] row = lower[i];
            double sum = x[i];
            for (int j = 0; j < i; j++) {
                sum -= row[j] * x[j];
            }
            x[i] = sum / row[i];
        }
    }

    /** Replaces x by L⁻ᵀ x. */
    public void solveTransposed(double[] x) {
        for (int i = lower.length - 1; i >= 0; i--) {
            double[] row = lower[i];
            double value = x[i] / row[i];
            x[i] = value;
            for (int j = 0; j < i; j++) {
                x[j] -= row[j] * value;
            }
        }
    }
}
