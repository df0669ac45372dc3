package murre.math.linear;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.math.Kernels;

/**
 * A root L of a sparse symmetric matrix L Lᵀ, triangular once its coordinates are put in the order of {@link Elimination}, which keeps L about as sparse as the matrix.
 *
 * <p>Commons Math has no sparse factorisation, and a sampler solves with this at every step, so it must not allocate.
 */
public final class SparseCholesky implements Serializable {

    /** A diagonal entry counts as at least this, so that a coordinate without curvature has a finite scale. */
    private static final double LEAST_DIAGONAL = 1e-4;

    /** The least share of a diagonal entry that may be left when its turn comes. */
    private static final double LEAST_PIVOT = 1e-9;

    private static final double FIRST_DAMPING = 1e-8;

    private final int[] order;

    /** By step of the elimination: the coordinates that are eliminated later and joined to this one, and L's entries for them. */
    private final int[][] later;

    private final double[][] entries;
    private final double[] diagonal;

    private SparseCholesky(SparseMatrix matrix) {
        Elimination elimination = Elimination.of(
                IntStream.range(0, matrix.size()).mapToObj(matrix::joined).toArray(BitSet[]::new));
        order = elimination.order();
        later = elimination.later();
        entries = new double[order.length][];
        diagonal = new double[order.length];
    }

    /** Factors a symmetric matrix. If it is not positive definite, its diagonal is raised until it is. */
    public static SparseCholesky of(SparseMatrix matrix) {
        SparseCholesky root = new SparseCholesky(matrix);
        double damping = 0;
        while (!root.factor(matrix, damping)) {
            damping = Math.max(FIRST_DAMPING, 10 * damping);
        }
        if (damping > 0) {
            // The least damping that works may leave a direction with next to no curvature.
            root.factor(matrix, 2 * damping);
        }
        return root;
    }

    private boolean factor(SparseMatrix matrix, double damping) {
        int size = order.length;
        double[][] lower = new double[size][];
        double[] whole = new double[size];
        for (int i = 0; i < size; i++) {
            lower[i] = Arrays.copyOf(matrix.row(i), i + 1);
            whole[i] = Math.max(LEAST_DIAGONAL, Math.abs(lower[i][i])) * (1 + damping);
            lower[i][i] = whole[i];
        }
        for (int turn = 0; turn < size; turn++) {
            int own = order[turn];
            if (!(lower[own][own] > LEAST_PIVOT * whole[own]) && Double.isFinite(damping)) {
                return false;
            }
            diagonal[turn] = Math.sqrt(lower[own][own]);
            int[] others = later[turn];
            double[] column = new double[others.length];
            for (int a = 0; a < others.length; a++) {
                column[a] = lower[Math.max(own, others[a])][Math.min(own, others[a])] / diagonal[turn];
                double[] row = lower[others[a]];
                for (int b = 0; b <= a; b++) {
                    row[others[b]] -= column[a] * column[b];
                }
            }
            entries[turn] = column;
        }
        return true;
    }

    /** The coordinate that is eliminated at each turn. */
    public int[] order() {
        return order.clone();
    }

    /** L's diagonal entry at a turn. */
    public double pivot(int turn) {
        return diagonal[turn];
    }

    /** L below its diagonal, with rows and columns by turn. */
    public double[][] rowsByTurn() {
        int[] turns = new int[order.length];
        IntStream.range(0, order.length).forEach(turn -> turns[order[turn]] = turn);
        double[][] rows = Doubles.rows(order.length, double[]::new);
        for (int turn = 0; turn < order.length; turn++) {
            for (int a = 0; a < later[turn].length; a++) {
                rows[turns[later[turn][a]]][turn] = entries[turn][a];
            }
        }
        return rows;
    }

    /** Replaces x by L⁻¹ x. */
    public void solve(double[] x) {
        for (int turn = 0; turn < order.length; turn++) {
            double value = x[order[turn]] / diagonal[turn];
            x[order[turn]] = value;
            int[] others = later[turn];
            double[] column = entries[turn];
            for (int a = 0; a < others.length && value != 0; a++) {
                x[others[a]] -= column[a] * value;
            }
        }
    }

    /** Replaces x by L⁻ᵀ x. */
    public void solveTransposed(double[] x) {
        for (int turn = order.length - 1; turn >= 0; turn--) {
            x[order[turn]] = (x[order[turn]] - columnTimes(turn, x)) / diagonal[turn];
        }
    }

    /** Replaces x by L x. */
    public void multiply(double[] x) {
        for (int turn = order.length - 1; turn >= 0; turn--) {
            double value = x[order[turn]];
            x[order[turn]] = value * diagonal[turn];
            for (int a = 0; a < later[turn].length; a++) {
                x[later[turn][a]] += entries[turn][a] * value;
            }
        }
    }

    /** Returns log det L. */
    public double logDeterminant() {
        return Arrays.stream(diagonal).map(Elementary::log).sum();
    }

    /** Replaces x by Lᵀ x. */
    public void multiplyTransposed(double[] x) {
        for (int turn = 0; turn < order.length; turn++) {
            x[order[turn]] = x[order[turn]] * diagonal[turn] + columnTimes(turn, x);
        }
    }

    private double columnTimes(int turn, double[] x) {
        int[] others = later[turn];
        double[] column = entries[turn];
        double sum = 0;
        for (int a = 0; a < others.length; a++) {
            sum += column[a] * x[others[a]];
        }
        return sum;
    }

    /** A diagonal entry of the matrix's inverse. */
    public double variance(int i) {
        double[] column = new double[order.length];
        column[i] = 1;
        solve(column);
        return Kernels.BEST.dot(column, column, column.length);
    }
}
