package murre.inference.assess;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import murre.diagnostics.Sample;
import murre.family.Population;
import murre.inference.Draws;
import murre.likelihood.PopulationSums;
import murre.math.Doubles;
import murre.math.Kernels;
import murre.math.RandomStream;
import murre.math.linear.Cholesky;
import murre.math.linear.Eigensystem;

/**
 * Draws of a population's totals for large data. Over a narrow posterior a total's expectation is log-linear in the parameters, and
 * the number missed about it is normal. Both are checked.
 *
 * @param free the numbers of the parameters that vary
 * @param fitted some draws, at which {@code expected} holds the expectation of each total of all animals and then of each group
 * @param cumulants those of the totals given the parameters, as {@link PopulationSums#cumulants} has them
 */
record LinearTotals(
        List<Population.Total> totals, int[] free, double[][] fitted, double[][] expected, double[] cumulants) {
    /** The root mean square error of the expectation, in posterior sds of the total. */
    private static final double TOLERANCE = 0.03;

    /** Such a skewness moves the ends of an interval by a twentieth of the sd. */
    private static final double MOST_SKEWNESS = 0.1;

    static int pointsNeeded(int parameters) {
        return 2 * parameters + 60;
    }

    /** The totals by point, or none if either check fails. */
    Optional<double[][]> draw(double[][] points, long seed) {
        int size = totals.size();
        int groups = expected[0].length / size - 1;
        double[] centre = new Draws(fitted, 1).mean();
        double[][] design = Doubles.rows(fitted.length, k -> row(fitted[k], centre));
        Cholesky root = Cholesky.of(Doubles.rows(free.length + 1, i -> combine(design, k -> design[k][i])));
        double[][] rows = Doubles.rows(points.length, k -> row(points[k], centre));
        double[][] drawn = new double[points.length][expected[0].length];
        for (int group = Math.min(1, groups); group <= groups; group++) {
            int from = group * size;
            double[][] slopes = Doubles.rows(size, total -> slopes(design, root, from + total));
            if (!IntStream.range(0, size).allMatch(total -> accurate(design, slopes[total], from + total))) {
                return Optional.empty();
            }
            Eigensystem spread = Eigensystem.of(Doubles.rows(
                    size,
                    total -> Arrays.copyOfRange(
                            cumulants, (from + total) * (size + 1), (from + total) * (size + 1) + size)));
            RandomStream random = RandomStream.of(seed, "missed in a group", group);
            for (int k = 0; k < points.length; k++) {
                double[] missed = combine(
                        spread.vectors(), axis -> Math.sqrt(Math.max(0, spread.values()[axis])) * random.normal());
                for (int total = 0; total < size; total++) {
                    double value = at(rows[k], slopes[total], from + total) + missed[total];
                    drawn[k][from + total] = totals.get(total).holdsCaught() ? Math.rint(value) : value;
                    drawn[k][total] += group > 0 ? drawn[k][from + total] : 0;
                }
            }
        }
        return Optional.of(drawn);
    }

    private double[] row(double[] point, double[] centre) {
        return Doubles.tabulate(free.length + 1, i -> i == 0 ? 1 : point[free[i - 1]] - centre[free[i - 1]]);
    }

    private static double[] combine(double[][] vectors, IntToDoubleFunction weight) {
        double[] sum = new double[vectors[0].length];
        for (int k = 0; k < vectors.length; k++) {
            Kernels.BEST.addScaled(weight.applyAsDouble(k), vectors[k], sum, sum.length);
        }
        return sum;
    }

    private double[] slopes(double[][] design, Cholesky root, int total) {
        double[] slopes = combine(
                design, k -> expected[0][total] == 0 ? 0 : StrictMath.log(expected[k][total] / expected[0][total]));
        root.solve(slopes);
        root.solveTransposed(slopes);
        return slopes;
    }

    private double at(double[] row, double[] slopes, int total) {
        return expected[0][total] * StrictMath.exp(Kernels.BEST.dot(row, slopes, row.length));
    }

    private boolean accurate(double[][] design, double[] slopes, int total) {
        int size = totals.size();
        double variance = cumulants[total * (size + 1) + total % size];
        double spare = design.length - slopes.length;
        double[] errors = Doubles.tabulate(design.length, k -> at(design[k], slopes, total) - expected[k][total]);
        // A new point is missed by more than the fitted ones are, since the slopes have errors too.
        double meanSquare = Kernels.BEST.dot(errors, errors, errors.length) * design.length / (spare * spare);
        return meanSquare
                        <= TOLERANCE
                                * TOLERANCE
                                * (variance + Sample.variance(Doubles.map(expected, row -> row[total])))
                && cumulants[total * (size + 1) + size] <= MOST_SKEWNESS * variance * Math.sqrt(variance);
    }
}
