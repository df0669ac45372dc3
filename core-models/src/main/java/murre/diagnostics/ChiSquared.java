package murre.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** A test statistic with its degrees of freedom. */
public record ChiSquared(double statistic, int degrees) {
    /** The result for a table that allows no test. */
    public static final ChiSquared NONE = new ChiSquared(0, 0);

    private static final double LEAST_EXPECTED = 2;

    /**
     * The test of independence in a table of two rows, with U-CARE's conventions for sparse ones. Empty columns are left out.
     * While an expected count is under 2, an end column joins its neighbour: the last one first, and then the end with the
     * smaller total. If that is not enough, the statistic is the one that matches Fisher's exact test.
     */
    public static ChiSquared of(double[] upper, double[] lower) {
        List<double[]> columns = IntStream.range(0, upper.length)
                .filter(j -> upper[j] + lower[j] > 0)
                .mapToObj(j -> new double[] {upper[j], lower[j]})
                .collect(Collectors.toCollection(ArrayList::new));
        double[] rows = {Arrays.stream(upper).sum(), Arrays.stream(lower).sum()};
        if (columns.size() < 2 || rows[0] == 0 || rows[1] == 0) {
            return NONE;
        }
        double share = Math.min(rows[0], rows[1]) / (rows[0] + rows[1]);
        Predicate<double[]> sparse = column -> share * (column[0] + column[1]) < LEAST_EXPECTED;
        while (columns.size() > 2 && columns.stream().anyMatch(sparse)) {
            double[] end = columns.remove(columns.size() - 1);
            double[] neighbour = columns.get(columns.size() - 1);
            Arrays.setAll(neighbour, row -> neighbour[row] + end[row]);
            if (columns.get(0)[0] + columns.get(0)[1] < neighbour[0] + neighbour[1]) {
                Collections.reverse(columns);
            }
        }
        if (columns.stream().anyMatch(sparse)) {
            double root = Erf.erfcInv(Math.max(1e-16, fisher(columns.get(0), columns.get(1))));
            return new ChiSquared(2 * root * root, 1);
        }
        double statistic = 0;
        for (double[] column : columns) {
            for (int row = 0; row < 2; row++) {
                double expected = rows[row] * (column[0] + column[1]) / (rows[0] + rows[1]);
                statistic += (column[row] - expected) * (column[row] - expected) / expected;
            }
        }
        return new ChiSquared(statistic, columns.size() - 1);
    }

    /** The probability, given the margins, of the tables that are no more likely than this one. */
    private static double fisher(double[] left, double[] right) {
        double a = Math.rint(left[0]);
        double top = a + Math.rint(right[0]);
        double side = a + Math.rint(left[1]);
        double total = top + Math.rint(left[1]) + Math.rint(right[1]);
        double least = Math.max(0, top + side - total);
        double[] logs = new double[(int) (Math.min(top, side) - least) + 1];
        for (int i = 1; i < logs.length; i++) {
            double x = least + i;
            logs[i] = logs[i - 1] + StrictMath.log((top - x + 1) * (side - x + 1) / (x * (total - top - side + x)));
        }
        double[] chances = Weights.fromLogs(logs, 1).values();
        double own = chances[(int) (a - least)];
        DoubleStream noLikelier = Arrays.stream(chances).filter(chance -> chance <= own * (1 + 1e-7));
        return Math.min(1, noLikelier.sum());
    }

    /** The sum of two independent statistics. */
    public ChiSquared plus(ChiSquared other) {
        return new ChiSquared(statistic + other.statistic, degrees + other.degrees);
    }

    /** The probability of a larger statistic; NaN without degrees of freedom. */
    public double p() {
        return degrees == 0 ? Double.NaN : Gamma.regularizedGammaQ(degrees / 2.0, statistic / 2);
    }

    /** The statistic over its degrees of freedom, ĉ. */
    public double dispersion() {
        return degrees == 0 ? Double.NaN : statistic / degrees;
    }
}
