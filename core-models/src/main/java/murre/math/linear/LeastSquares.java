package murre.math.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import murre.math.Kernels;

/** Least squares on some vectors, of which any may depend on the earlier ones, by Gram-Schmidt with a second pass. */
public final class LeastSquares {
    private final List<double[]> directions = new ArrayList<>();
    private final ColumnBasis basis;
    private final Cholesky root;

    /**
     * A vector as a combination of the regressors.
     *
     * @param residual the length of what is left; 0 if it lies in the span
     */
    public record Regression(double[] coefficients, double residual) {}

    /** Orthogonalises the regressors, which must all have the same number of entries. */
    public LeastSquares(List<double[]> vectors) {
        double[][] rows = new double[vectors.size()][];
        for (int j = 0; j < rows.length; j++) {
            double[] rest = vectors.get(j).clone();
            rows[j] = project(rest);
            Kernels.BEST.scale(rows[j][j] > 0 ? 1 / rows[j][j] : 0, rest, rest, rest.length);
            directions.add(rest);
        }
        basis = new ColumnBasis(rows);
        root = basis.root();
    }

    /** The Euclidean length of a vector. */
    public static double length(double[] vector) {
        return Math.sqrt(Kernels.BEST.dot(vector, vector, vector.length));
    }

    /** Leaves the residual in the vector, and returns its coordinates followed by the residual's length. */
    private double[] project(double[] vector) {
        double whole = length(vector);
        double[] coordinates = new double[directions.size() + 1];
        for (int pass = 0; pass < 2; pass++) {
            for (int k = 0; k < directions.size(); k++) {
                double part = Kernels.BEST.dot(directions.get(k), vector, vector.length);
                Kernels.BEST.addScaled(-part, directions.get(k), vector, vector.length);
                coordinates[k] += part;
            }
        }
        double rest = length(vector);
        coordinates[directions.size()] = rest > ColumnBasis.ALIASED * whole ? rest : 0;
        return coordinates;
    }

    ColumnBasis basis() {
        return basis;
    }

    /** Regresses a vector on the regressors. Those that depend on earlier ones get the coefficient 0. */
    public Regression regress(double[] vector) {
        double[] coordinates = project(vector.clone());
        double[] coefficients = Arrays.copyOf(coordinates, directions.size());
        root.solveTransposed(coefficients);
        return new Regression(coefficients, coordinates[directions.size()]);
    }
}
