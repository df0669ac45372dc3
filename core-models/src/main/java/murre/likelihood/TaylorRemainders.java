package murre.likelihood;

import murre.data.Units;
import murre.math.Doubles;

/** How far each row's log likelihood departs from its second-order expansion. */
public final class TaylorRemainders {
    /** The share of the way to a point at which the slope and the curvature towards it are measured. */
    private static final double STEP = 1e-3;

    private TaylorRemainders() {}

    /** For each row with all its units, the root mean square of its departure from the expansion at some points. */
    public static double[] of(BlockLikelihood block, int level, double[] centre, double[][] points) {
        Units units = block.units();
        RowLikelihood rows = new RowLikelihood(block.model(), units, block, whole -> whole.ruleNear(centre, level));
        double[] here = rows.logs(centre);
        double[] squares = new double[here.length];
        for (double[] point : points) {
            double[] ahead = rows.logs(towards(centre, point, STEP));
            double[] behind = rows.logs(towards(centre, point, -STEP));
            double[] there = rows.logs(point);
            for (int i = 0; i < here.length; i++) {
                double slope = (ahead[i] - behind[i]) / (2 * STEP);
                double bend = (ahead[i] - 2 * here[i] + behind[i]) / (STEP * STEP);
                double remainder = there[i] - here[i] - slope - bend / 2;
                squares[i] += remainder * remainder;
            }
        }
        return Doubles.tabulate(here.length, row -> units.counts()[row] * Math.sqrt(squares[row] / points.length));
    }

    private static double[] towards(double[] from, double[] to, double share) {
        return Doubles.tabulate(from.length, i -> from[i] + share * (to[i] - from[i]));
    }
}
