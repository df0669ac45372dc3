package murre.likelihood;

import java.util.Optional;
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
        BlockLikelihood whole = new BlockLikelihood(block.model(), units, Optional.empty());
        IntegratedLikelihood integral = whole.near(centre, level, null);
        double[] here = new double[units.size()];
        double[] ahead = new double[here.length];
        double[] behind = new double[here.length];
        double[] there = new double[here.length];
        double[] squares = new double[here.length];
        integral.each(centre, here);
        for (double[] point : points) {
            integral.each(towards(centre, point, STEP), ahead);
            integral.each(towards(centre, point, -STEP), behind);
            integral.each(point, there);
            for (int i = 0; i < here.length; i++) {
                double slope = (ahead[i] - behind[i]) / (2 * STEP);
                double bend = (ahead[i] - 2 * here[i] + behind[i]) / (STEP * STEP);
                double remainder = there[i] - here[i] - slope - bend / 2;
                squares[i] += remainder * remainder;
            }
        }
        int[] lanes = Lane.positions(whole.kernel(), block.model(), units);
        return Doubles.tabulate(
                lanes.length,
                row -> lanes[row] < 0 ? 0 : units.counts()[row] * Math.sqrt(squares[lanes[row]] / points.length));
    }

    private static double[] towards(double[] from, double[] to, double share) {
        return Doubles.tabulate(from.length, i -> from[i] + share * (to[i] - from[i]));
    }
}
