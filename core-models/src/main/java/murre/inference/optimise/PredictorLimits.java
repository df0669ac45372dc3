package murre.inference.optimise;

import murre.parameter.Link;
import murre.parameter.Parameter;
import murre.parameter.ParameterSpace;
import murre.parameter.Quantity;

/**
 * The values that a quantity's predictor can take, and how to tell that it is at an end of them.
 *
 * @param link the link on whose scale a symmetric interval stays within the range
 * @param unit the change on that scale that matters about as much as a unit of the logit
 * @param low the lower end, which a prior may set
 */
record PredictorLimits(Link link, double unit, double low, double high) {
    /** This many units from zero, a probability is within a thousandth of 0 or 1. */
    static final double EXTREME = 7;

    /** An sd this small adds next to no variance. */
    private static final double SMALLEST_SCALE = 0.02;

    static PredictorLimits of(Quantity quantity, ParameterSpace space) {
        boolean single = quantity.parameters().length == 1
                && quantity.weights()[0] == 1
                && quantity.rivals().isEmpty();
        if (!single) {
            return new PredictorLimits(Link.IDENTITY, 1, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        Parameter parameter = space.parameters().all().get(quantity.parameters()[0]);
        double[] limits = space.limits(quantity.parameters()[0]);
        Link unlessScale = parameter.role() instanceof Parameter.Share ? Link.LOGIT : Link.IDENTITY;
        Link link = parameter.role() instanceof Parameter.Scale ? Link.LOG : unlessScale;
        return new PredictorLimits(link, 1 / parameter.columnScale(), limits[0], limits[1]);
    }

    /** Whether a value is as good as at an end. */
    boolean extreme(double value) {
        return link == Link.LOG
                ? value < SMALLEST_SCALE * unit || value > EXTREME * unit
                : Math.abs(link.apply(value)) > EXTREME * unit;
    }

    /** Whether a value is pressed against a finite end. */
    boolean atLimit(double value) {
        return Math.min(value - low, high - value) < 1e-3 * unit;
    }

    /** The nearest value that is clearly away from the ends, which is where a probability is 2% or an sd is 0.37. */
    double moderate(double value) {
        double reach = link == Link.IDENTITY ? 4 * unit : link == Link.LOGIT ? 2 : 1;
        double centre = link == Link.LOG ? link.apply(unit) : 0;
        return Math.max(
                low,
                Math.min(high, link.inverse(Math.max(centre - reach, Math.min(centre + reach, link.apply(value))))));
    }
}
