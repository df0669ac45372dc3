package murre.formula.curve;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import murre.math.Doubles;
import murre.math.Kernels;
import murre.math.linear.LeastSquares;

/**
 * The columns of {@code bs} and {@code ns}, each held as a polynomial for every stretch between knots.
 *
 * @param knots rising, with the two ends of the data
 * @param pieces by column and stretch, the coefficients of the powers of the distance from the stretch's knot. The first stretch
 *     lies before the first knot, and the last after the last
 */
public record Splines(double[] knots, double[][][] pieces) implements Serializable {
    /** The ends of the data, and between them the stated knots or else so many at even quantiles. */
    public static double[] knots(Points points, List<Double> stated, int inner) {
        return Doubles.tabulate(
                inner + 2,
                k -> k == 0
                        ? points.x(0)
                        : k > inner
                                ? points.x(points.size() - 1)
                                : stated.isEmpty() ? points.quantile(k / (inner + 1.0)) : stated.get(k - 1));
    }

    /** B-splines without the first, which an intercept replaces. Beyond the ends their polynomials go on. */
    public static Splines basis(double[] knots, int degree) {
        int last = knots.length - 1;
        double[][][] pieces = new double[last + degree - 1][last + 2][];
        for (int stretch = 0; stretch <= last + 1; stretch++) {
            double[][] all = polynomials(
                    knots, degree, Math.max(0, Math.min(last - 1, stretch - 1)), knots[Math.max(0, stretch - 1)]);
            for (int column = 0; column < pieces.length; column++) {
                pieces[column][stretch] = all[column + 1];
            }
        }
        return new Splines(knots, pieces);
    }

    /** Natural cubic splines, which are straight beyond the ends. Two Householder reflections set apart the columns that bend there. */
    public static Splines natural(double[] knots) {
        double[][][] pieces = basis(knots, 3).pieces;
        int[] ends = {0, knots.length};
        for (int end = 0; end < 2; end++) {
            double[] normal = new double[pieces.length];
            for (int column = end; column < normal.length; column++) {
                normal[column] = pieces[column][ends[end]][2];
            }
            normal[end] += Math.copySign(LeastSquares.length(normal), normal[end] + 0.0);
            reflect(pieces, normal);
        }
        for (double[][] column : pieces) {
            Arrays.stream(ends).forEach(end -> Arrays.fill(column[end], 2, 4, 0));
        }
        return new Splines(knots, Arrays.copyOfRange(pieces, 2, pieces.length));
    }

    private static void reflect(double[][][] pieces, double[] normal) {
        double square = Kernels.BEST.dot(normal, normal, normal.length);
        for (int stretch = 0; stretch < pieces[0].length; stretch++) {
            double[] along = new double[4];
            for (int column = 0; column < normal.length; column++) {
                Kernels.BEST.addScaled(normal[column], pieces[column][stretch], along, 4);
            }
            for (int column = 0; column < normal.length; column++) {
                Kernels.BEST.addScaled(-2 * normal[column] / square, along, pieces[column][stretch], 4);
            }
        }
    }

    /** Every B-spline between two neighbouring knots, in powers of x − origin, by the recursion of Cox and de Boor. */
    private static double[][] polynomials(double[] knots, int degree, int interval, double origin) {
        double[] t = Doubles.tabulate(
                knots.length + 2 * degree, i -> knots[Math.max(0, Math.min(knots.length - 1, i - degree))] - origin);
        double[][] splines = new double[t.length - 1][degree + 1];
        splines[interval + degree][0] = 1;
        for (int d = 1; d <= degree; d++) {
            for (int j = 0; j + d + 1 < t.length; j++) {
                double rising = t[j + d] > t[j] ? 1 / (t[j + d] - t[j]) : 0;
                double falling = t[j + d + 1] > t[j + 1] ? 1 / (t[j + d + 1] - t[j + 1]) : 0;
                for (int power = d; power >= 0; power--) {
                    splines[j][power] = falling * t[j + d + 1] * splines[j + 1][power]
                            - rising * t[j] * splines[j][power]
                            + (power == 0 ? 0 : rising * splines[j][power - 1] - falling * splines[j + 1][power - 1]);
                }
            }
        }
        return splines;
    }

    /** The value of a column, numbered from 0. */
    public double at(int column, double x) {
        int found = Arrays.binarySearch(knots, x);
        int stretch = found >= 0 ? found + 1 : -found - 1;
        double distance = x - knots[Math.max(0, stretch - 1)];
        double[] coefficients = pieces[column][stretch];
        double value = 0;
        for (int power = coefficients.length - 1; power >= 0; power--) {
            value = value * distance + coefficients[power];
        }
        return value;
    }
}
