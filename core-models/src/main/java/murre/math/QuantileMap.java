package murre.math;

import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * Carries a variate of one symmetric distribution to the same quantile of another, by a table of cubic pieces. It
 * costs a few multiplications where the exact quantile function would cost an iteration.
 */
public final class QuantileMap implements Serializable {
    private static final int PIECES = 512;

    private final double perUnit;
    private final double[] cubics = new double[4 * PIECES];

    private QuantileMap(
            double range, DoubleUnaryOperator map, DoubleUnaryOperator fromDensity, DoubleUnaryOperator toDensity) {
        perUnit = PIECES / range;
        double value = 0;
        double slope = fromDensity.applyAsDouble(0) / toDensity.applyAsDouble(0) / perUnit;
        for (int piece = 0; piece < PIECES; piece++) {
            double x = (piece + 1) / perUnit;
            double nextValue = map.applyAsDouble(x);
            double nextSlope = fromDensity.applyAsDouble(x) / toDensity.applyAsDouble(nextValue) / perUnit;
            cubics[4 * piece] = value;
            cubics[4 * piece + 1] = slope;
            cubics[4 * piece + 2] = 3 * (nextValue - value) - 2 * slope - nextSlope;
            cubics[4 * piece + 3] = 2 * (value - nextValue) + slope + nextSlope;
            value = nextValue;
            slope = nextSlope;
        }
    }

    /** From log(u / (1 − u)) to the standard normal quantile of u. */
    public static QuantileMap logisticToNormal() {
        NormalDistribution normal = new NormalDistribution(null, 0, 1);
        return new QuantileMap(
                32,
                x -> upperQuantile(normal::cumulativeProbability, Elementary.logistic(-x)),
                x -> Elementary.logistic(x) * Elementary.logistic(-x),
                normal::density);
    }

    /** From a standard normal variate to Student's t. */
    public static QuantileMap normalToStudent(double degreesOfFreedom) {
        NormalDistribution normal = new NormalDistribution(null, 0, 1);
        TDistribution student = new TDistribution(null, degreesOfFreedom);
        return new QuantileMap(
                8,
                x -> upperQuantile(student::cumulativeProbability, normal.cumulativeProbability(-x)),
                normal::density,
                student::density);
    }

    /** Solved in the lower tail and on logarithmic scales, where small probabilities keep their precision. */
    private static double upperQuantile(DoubleUnaryOperator distribution, double tail) {
        double root = new BrentSolver(1e-14, 1e-14)
                .solve(500, y -> Elementary.log(distribution.applyAsDouble(-StrictMath.sinh(y)) / tail), 0, 40);
        return StrictMath.sinh(root);
    }

    /** The mapped value. Beyond the table, where under 1e-13 of the probability lies, it stays at the table's end. */
    public double apply(double x) {
        double position = Math.abs(x) * perUnit;
        position = position < PIECES - 1e-9 ? position : PIECES - 1e-9;
        int piece = (int) position;
        double t = position - piece;
        int at = 4 * piece;
        return Math.copySign(cubics[at] + t * (cubics[at + 1] + t * (cubics[at + 2] + t * cubics[at + 3])), x);
    }
}
