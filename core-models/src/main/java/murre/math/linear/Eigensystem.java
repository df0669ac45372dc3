package murre.math.linear;

import java.util.function.DoubleUnaryOperator;
import murre.math.Kernels;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * The eigendecomposition of a symmetric matrix.
 *
 * @param values the eigenvalues
 * @param vectors the unit eigenvector of each
 */
public record Eigensystem(double[] values, double[][] vectors) {
    /** Decomposes a finite, symmetric matrix. */
    public static Eigensystem of(double[][] matrix) {
        if (matrix.length == 0) {
            return new Eigensystem(new double[0], matrix);
        }
        EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(matrix, false));
        return new Eigensystem(eigen.getRealEigenvalues(), eigen.getVT().getData());
    }

    /** The matrix with the same eigenvectors and a function of each eigenvalue. */
    public double[][] map(DoubleUnaryOperator function) {
        int size = values.length;
        double[][] matrix = new double[size][size];
        for (int k = 0; k < size; k++) {
            double value = function.applyAsDouble(values[k]);
            for (int i = 0; i < size; i++) {
                Kernels.BEST.addScaled(value * vectors[k][i], vectors[k], matrix[i], size);
            }
        }
        return matrix;
    }
}
