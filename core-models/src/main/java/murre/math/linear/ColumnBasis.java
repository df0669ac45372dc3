package murre.math.linear;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import murre.math.Indices;

/**
 * The columns of a design in an orthonormal basis: the transposed R of their QR decomposition.
 *
 * @param rows for each column, its coordinates. The last is the length of what the earlier columns leave of it, and is 0
 *     if it is aliased with them
 */
public record ColumnBasis(double[][] rows) implements Serializable {
    /**
     * A column is aliased if the earlier ones leave less than this share of its length. Lower powers of a year leave 1e-9 of
     * its cube.
     */
    static final double ALIASED = 1e-10;

    public int size() {
        return rows.length;
    }

    /** The number of columns that are not aliased. */
    public int rank() {
        return (int) IntStream.range(0, size()).filter(j -> !aliased(j)).count();
    }

    /** Whether a column is a combination of the earlier ones. */
    public boolean aliased(int column) {
        return rows[column][column] == 0;
    }

    /** A column as a vector with an entry for each column. */
    public double[] vector(int column) {
        return Arrays.copyOf(rows[column], size());
    }

    /** The root mean square of a column. */
    public double length(int column) {
        return LeastSquares.length(rows[column]);
    }

    /** The basis of a subset of the columns, which are given in rising order. */
    public ColumnBasis only(int[] columns) {
        if (columns.length == size()) {
            return this;
        }
        return new LeastSquares(Arrays.stream(columns).mapToObj(this::vector).toList()).basis();
    }

    /**
     * L, such that the coefficients L⁻ᵀ x give a predictor with the mean square |x|². The coordinate of an aliased column moves
     * the coefficients without moving the predictor.
     */
    public Cholesky root() {
        double[][] lower = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
        IntStream.range(0, size()).filter(this::aliased).forEach(j -> lower[j][j] = length(j) > 0 ? length(j) : 1);
        return new Cholesky(lower);
    }

    /** For each aliased column, the columns that combine to give it, followed by that column. */
    public List<int[]> aliases() {
        Cholesky root = root();
        List<int[]> sets = new ArrayList<>();
        for (int column : Indices.which(size(), this::aliased)) {
            double[] change = new double[size()];
            change[column] = 1;
            root.solveTransposed(change);
            IntPredicate involved = j -> j == column || Math.abs(change[j]) * length(j) > Math.sqrt(ALIASED);
            sets.add(IntStream.rangeClosed(0, column).filter(involved).toArray());
        }
        return sets;
    }
}
