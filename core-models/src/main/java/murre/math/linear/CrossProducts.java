package murre.math.linear;

import java.io.Serializable;
import java.util.Arrays;
import murre.math.Doubles;

/**
 * The sums of products of some columns, kept to twice the precision of a double. Squaring halves the digits that tell
 * columns apart, so plain sums could not tell the cube of a year from a column that is an exact combination of others.
 */
public final class CrossProducts implements Serializable {

    /** For each pair in the lower triangle, the sum and then its rounding error. */
    private final double[][] sums;

    public CrossProducts(int columns) {
        sums = Doubles.rows(columns, i -> new double[2 * i + 2]);
    }

    /** Adds the product of two entries of a row, for columns i ≥ j. */
    public void add(int i, int j, double a, double b) {
        addProduct(sums[i], 2 * j, a, 0, b, 0);
    }

    /** Adds the sums of another set of rows. */
    public void merge(CrossProducts other) {
        for (int i = 0; i < sums.length; i++) {
            for (int at = 0; at < sums[i].length; at += 2) {
                addProduct(sums[i], at, other.sums[i][at], other.sums[i][at + 1], 1, 0);
            }
        }
    }

    /** Adds (a + aError)(b + bError) to a sum and its error, by Knuth's two-sum. */
    private static void addProduct(double[] sum, int at, double a, double aError, double b, double bError) {
        double product = a * b;
        double total = sum[at] + product;
        double part = total - sum[at];
        double error = (sum[at] - (total - part))
                + (product - part)
                + sum[at + 1]
                + (Math.fma(a, b, -product) + a * bError + aError * b);
        sum[at] = total + error;
        sum[at + 1] = error - (sum[at] - total);
    }

    /** The columns in an orthonormal basis, with mean squares over some total weight as their squared lengths. */
    public ColumnBasis basis(double weight) {
        double[][] root = Arrays.stream(sums).map(double[]::clone).toArray(double[][]::new);
        for (int i = 0; i < root.length; i++) {
            double[] row = root[i];
            for (int j = 0; j <= 2 * i; j += 2) {
                double[] above = root[j / 2];
                for (int k = 0; k < j; k += 2) {
                    if (row[k] != 0 && above[k] != 0) {
                        addProduct(row, j, -row[k], -row[k + 1], above[k], above[k + 1]);
                    }
                }
                if (j < 2 * i) {
                    divide(row, j, above[j], above[j + 1]);
                } else {
                    squareRoot(row, j, ColumnBasis.ALIASED * ColumnBasis.ALIASED * sums[i][j]);
                }
            }
        }
        double unit = Math.sqrt(weight);
        return new ColumnBasis(Doubles.rows(root.length, i -> Doubles.tabulate(i + 1, j -> root[i][2 * j] / unit)));
    }

    private static void divide(double[] number, int at, double by, double byError) {
        double quotient = by > 0 ? number[at] / by : 0;
        addProduct(number, at, -quotient, 0, by, byError);
        number[at + 1] = by > 0 ? number[at] / by : 0;
        number[at] = quotient;
    }

    private static void squareRoot(double[] number, int at, double negligible) {
        double root = number[at] > negligible ? Math.sqrt(number[at]) : 0;
        addProduct(number, at, -root, 0, root, 0);
        number[at + 1] = root > 0 ? number[at] / (2 * root) : 0;
        number[at] = root;
    }
}
