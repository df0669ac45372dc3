package murre.parameter;

import java.io.Serializable;
import murre.math.Elementary;

/** An open interval, and a smooth map onto it from the whole line. */
record Bounds(double low, double high) implements Serializable {
    static final Bounds NONE = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    Bounds intersect(Bounds other) {
        return new Bounds(Math.max(low, other.low), Math.min(high, other.high));
    }

    boolean unbounded() {
        return Double.isInfinite(low) && Double.isInfinite(high);
    }

    private boolean twoSided() {
        return Double.isFinite(low) && Double.isFinite(high);
    }

    /** One-sided intervals use softplus, which is linear far from the end and so keeps a normal shape normal. */
    double constrain(double u) {
        if (twoSided()) {
            return low + (high - low) * Elementary.logistic(u);
        }
        return Double.isFinite(low) ? low + Elementary.softplus(u) : high - Elementary.softplus(-u);
    }

    /** The inverse of {@link #constrain}. A value on or beyond an end is first moved just inside. */
    double unconstrain(double value) {
        if (twoSided()) {
            return Link.LOGIT.apply(Math.min(1 - 1e-12, Math.max(1e-12, (value - low) / (high - low))));
        }
        double gap = Math.max(1e-12, Double.isFinite(low) ? value - low : high - value);
        double u = gap + StrictMath.log(-StrictMath.expm1(-gap));
        return Double.isFinite(low) ? u : -u;
    }

    /** The value if it lies inside, else one that does. */
    double inside(double value) {
        return value > low && value < high ? value : constrain(0);
    }

    /** The logarithm of the derivative of {@link #constrain}. */
    double logSlope(double u) {
        if (twoSided()) {
            return Elementary.log(high - low) + Link.LOGIT.logSlope(u);
        }
        return -Elementary.softplus(Double.isFinite(low) ? -u : u);
    }

    /** The derivative of {@link #logSlope}. */
    double bend(double u) {
        if (twoSided()) {
            return Link.LOGIT.bend(u);
        }
        return Double.isFinite(low) ? Elementary.logistic(-u) : -Elementary.logistic(u);
    }
}
