package murre.math.linear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.math.Kernels;

/**
 * The coordinates of a sparse symmetric matrix as a forest, in which each is joined only to its ancestors and descendants. So the
 * coordinates at one depth have nothing in common, and one product of the matrix with all of them gives each one's entries.
 */
public final class EliminationTree {
    /** Descendants come before their ancestors. */
    private final int[] order;

    /** For each coordinate, its ancestors from the root down, and last itself. */
    private final int[][] paths;

    /** {@code joined} holds each coordinate's neighbours, and is used up. */
    public EliminationTree(BitSet[] joined) {
        Elimination elimination = Elimination.of(joined);
        order = elimination.order();
        paths = new int[order.length][];
        for (int turn = order.length - 1; turn >= 0; turn--) {
            int[] above = Arrays.stream(elimination.later()[turn])
                    .mapToObj(i -> paths[i])
                    .max(Comparator.comparingInt(path -> path.length))
                    .orElse(new int[0]);
            paths[order[turn]] = Arrays.copyOf(above, above.length + 1);
            paths[order[turn]][above.length] = order[turn];
        }
    }

    /** The number of depths. */
    public int height() {
        return Arrays.stream(paths).mapToInt(path -> path.length).max().orElse(0);
    }

    /** A vector with 1 for each coordinate at a depth. */
    public double[] atDepth(int depth) {
        return Doubles.map(paths, path -> path.length == depth + 1 ? 1 : 0);
    }

    /** Factors the matrix whose products with {@link #atDepth} are given, plus so much on its diagonal. Empty unless that is positive definite. */
    public Optional<Root> factor(double[][] products, double damping) {
        double[][] rows =
                Doubles.rows(paths.length, i -> Doubles.tabulate(paths[i].length, depth -> products[depth][i]));
        for (int i : order) {
            double[] row = rows[i];
            int own = row.length - 1;
            if (!(row[own] + damping > 0)) {
                return Optional.empty();
            }
            row[own] = Math.sqrt(row[own] + damping);
            for (int depth = 0; depth < own; depth++) {
                row[depth] /= row[own];
                Kernels.BEST.addScaled(-row[depth], row, rows[paths[i][depth]], depth + 1);
            }
        }
        return Optional.of(new Root(rows));
    }

    /** The root L of a matrix L Lᵀ. Column i has its entries at coordinate i and its ancestors. */
    public final class Root {
        private final double[][] columns;

        private Root(double[][] columns) {
            this.columns = columns;
        }

        /** Returns log det L. */
        public double logDeterminant() {
            return Arrays.stream(columns)
                    .mapToDouble(column -> Elementary.log(column[column.length - 1]))
                    .sum();
        }

        /** Returns (L Lᵀ)⁻¹ x. */
        public double[] solved(double[] x) {
            double[] half = x.clone();
            for (int i : order) {
                int own = paths[i].length - 1;
                half[i] /= columns[i][own];
                for (int depth = 0; depth < own; depth++) {
                    half[paths[i][depth]] -= columns[i][depth] * half[i];
                }
            }
            return spread(half);
        }

        /** Returns L⁻ᵀ x. It reaches from a coordinate only to its descendants. */
        public double[] spread(double[] x) {
            double[] result = x.clone();
            for (int turn = order.length - 1; turn >= 0; turn--) {
                int i = order[turn];
                int own = paths[i].length - 1;
                for (int depth = 0; depth < own; depth++) {
                    result[i] -= columns[i][depth] * result[paths[i][depth]];
                }
                result[i] /= columns[i][own];
            }
            return result;
        }
    }
}
