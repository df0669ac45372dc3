package murre.parameter;

import java.io.Serializable;
import murre.math.Elementary;
import org.jspecify.annotations.Nullable;

/**
 * A distribution for a quantity.
 *
 * @param shift added to the quantity's predictor first
 * @param stated whether the user gave it
 */
public record Prior(Distribution distribution, Quantity on, double shift, boolean stated) implements Serializable {
    /** A default prior. */
    public Prior(Distribution distribution, Quantity on, double shift) {
        this(distribution, on, shift, false);
    }

    /** The value of the quantity that has this prior, given the values of all parameters. */
    public double valueAt(double[] values) {
        return on.link().inverse(on.predictor(values) + shift);
    }

    /** The log density of the parameters, up to a constant. */
    public double logDensity(double[] values) {
        double x = valueAt(values);
        return x < distribution.low() || x > distribution.high()
                ? Double.NEGATIVE_INFINITY
                : logDensity(values, null, true);
    }

    /** A default prior on one parameter, seen through a link. */
    public static Prior of(Distribution distribution, int parameter, Link link) {
        return new Prior(distribution, Quantity.of("", parameter, link), 0);
    }

    /**
     * The log density, whose gradient is added to {@code gradient}.
     *
     * @param jacobian whether to give the density of the parameter, and not that of the quantity
     */
    double logDensity(double[] values, double @Nullable [] gradient, boolean jacobian) {
        double eta = on.predictor(values) + shift;
        Link link = on.link();
        double x = link.inverse(eta);
        double logSlope = link.logSlope(eta);
        if (gradient != null) {
            double slope =
                    distribution.slope(x) * Elementary.exp(logSlope) + (jacobian ? link.logSlopeDerivative(eta) : 0);
            on.addGradient(slope, gradient);
        }
        return distribution.logDensity(x) + (jacobian ? logSlope : 0);
    }

    /** Where the prior allows its parameter to lie. */
    Bounds bounds() {
        return new Bounds(on.link().apply(distribution.low()), on.link().apply(distribution.high()));
    }
}
