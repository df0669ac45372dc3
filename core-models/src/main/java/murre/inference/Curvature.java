package murre.inference;

import java.util.Arrays;
import murre.diagnostics.Estimate;
import murre.math.Kernels;
import murre.math.RandomStream;
import murre.parameter.Link;
import murre.parameter.Parameters;
import murre.parameter.Quantity;

/**
 * A maximum and the curvature there, from which any quantity gets its standard error. Directions without curvature belong to
 * parameters that are confounded or on a boundary, and a quantity that moves along one gets none.
 *
 * @param values those of all parameters
 * @param directions how they change along each principal direction
 * @param precisions the curvature along each, or 0 where it is flat
 */
public record Curvature(double[] values, double[][] directions, double[] precisions) {

    /** The number of parameters that the data can estimate. */
    public int rank() {
        return (int)
                Arrays.stream(precisions).filter(precision -> precision > 0).count();
    }

    /** The standard error of a quantity's linear predictor, or NaN if it cannot be estimated. */
    public double standardError(Quantity quantity) {
        Quantity linear = quantity.tangent(values);
        double variance = 0;
        double flat = 0;
        double all = 0;
        for (int k = 0; k < directions.length; k++) {
            double change = linear.predictor(directions[k]);
            all += change * change;
            flat += precisions[k] > 0 ? 0 : change * change;
            variance += precisions[k] > 0 ? change * change / precisions[k] : 0;
        }
        return flat <= 1e-6 * all ? Math.sqrt(variance) : Double.NaN;
    }

    /** A quantity, with an interval that is symmetric on the scale of its link. */
    public Estimate estimate(Quantity quantity) {
        return estimate(quantity.at(values), quantity.link(), quantity.predictor(values), standardError(quantity));
    }

    /** The estimate of a value whose linear predictor {@code eta} has a given standard error. */
    public static Estimate estimate(double value, Link link, double eta, double error) {
        double sd = error * StrictMath.exp(link.logSlope(eta));
        boolean fixedAtZero = value == 0 && link != Link.IDENTITY && error < Parameters.CERTAIN / 4;
        if (fixedAtZero) {
            return new Estimate(0, 0, 0, Double.NaN, 0, Estimate.Precision.NONE);
        }
        double lower = link.inverse(eta - Estimate.NORMAL_975 * error);
        double upper = link.inverse(eta + Estimate.NORMAL_975 * error);
        return new Estimate(value, sd, lower, Double.NaN, upper, Estimate.Precision.NONE);
    }

    /** A draw from the normal approximation, which stays still along the flat directions. */
    public double[] draw(RandomStream random) {
        double[] draw = values.clone();
        for (int k = 0; k < directions.length; k++) {
            double distance = precisions[k] > 0 ? random.normal() / Math.sqrt(precisions[k]) : 0;
            Kernels.BEST.addScaled(distance, directions[k], draw, draw.length);
        }
        return draw;
    }
}
