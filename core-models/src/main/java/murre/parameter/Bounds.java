package murre.parameter;

import java.io.Serializable;
import murre.math.Elementary;

/**
 * An open interval, and a smooth map onto it from the whole line. The map is linear in the middle and bends away within
 * about a knee of each end: low + knee · (softplus(u) − softplus(u − width / knee)). A posterior that is normal but for
 * a nearby end so stays nearly normal, where a logarithm would give it a long tail. A large knee makes it a logit.
 */
record Bounds(double low, double high, double knee) implements Serializable {
    Bounds(double low, double high) {
        this(low, high, 1);
    }

    /** The part of this interval that lies in another. */
    Bounds intersect(Bounds other) {
        return new Bounds(Math.max(low, other.low), Math.min(high, other.high), knee);
    }

    boolean unbounded() {
        return Double.isInfinite(low) && Double.isInfinite(high);
    }

    private double width() {
        return (high - low) / knee;
    }

    double constrain(double u) {
        if (Double.isInfinite(low)) {
            return high - knee * Elementary.softplus(-u);
        }
        // Measured from the nearer end, so that rounding cannot carry it past that end.
        return u < width() / 2 ? low + rise(u) : high - rise(width() - u);
    }

    private double rise(double u) {
        return knee * (Elementary.softplus(u) - (Double.isInfinite(high) ? 0 : Elementary.softplus(u - width())));
    }

    /** The inverse of {@link #constrain}. A value on or beyond an end is first moved just inside. */
    double unconstrain(double value) {
        double above = Math.max(1e-12, (value - low) / knee);
        double below = Math.max(1e-12, (high - value) / knee);
        return (Double.isInfinite(low) ? -below : above) + logShare(above) - logShare(below);
    }

    private static double logShare(double gap) {
        return Elementary.log(-StrictMath.expm1(-gap));
    }

    /** The value itself if it lies inside the interval, else a value near the end that it has passed. */
    double inside(double value) {
        return value > low && value < high ? value : constrain(value <= low || Double.isInfinite(low) ? 0 : width());
    }

    /** The derivative of {@link #constrain}. */
    double slope(double u) {
        return Elementary.exp(logSlope(u)) * knee * -StrictMath.expm1(-width());
    }

    /** The logarithm of {@link #slope}, up to a constant. */
    double logSlope(double u) {
        if (Double.isInfinite(low)) {
            return -Elementary.softplus(u);
        }
        return -Elementary.softplus(-u) - (Double.isInfinite(high) ? 0 : Elementary.softplus(u - width()));
    }

    /** The derivative of {@link #logSlope}. */
    double logSlopeDerivative(double u) {
        return Double.isInfinite(low)
                ? -Elementary.logistic(u)
                : Elementary.logistic(-u) - Elementary.logistic(u - width());
    }
}
