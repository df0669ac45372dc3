package murre.scr;

import murre.math.Elementary;

/** How detection falls with distance d from an animal's activity centre. Each is 1 at the centre. */
public enum DetectionFunction {
    /** exp(−d² / 2σ²). */
    HALF_NORMAL,
    /** exp(−d / σ). */
    EXPONENTIAL,
    /** 1 − exp(−(d / σ)^−z). */
    HAZARD_RATE,

    /** The half-normal, as the shape of the hazard and not of the probability. */
    HAZARD_HALF_NORMAL;

    /** Detectors are ignored only beyond the radius that holds all but this share of the function's volume. */
    public static final double IGNORED_SHARE = 1e-6;

    /** The value at a distance in units of σ. */
    public double at(double sigmas, double shape) {
        return switch (this) {
            case HALF_NORMAL, HAZARD_HALF_NORMAL -> Elementary.exp(-0.5 * sigmas * sigmas);
            case EXPONENTIAL -> Elementary.exp(-sigmas);
            case HAZARD_RATE -> -StrictMath.expm1(-StrictMath.pow(sigmas, -shape));
        };
    }

    /** The share of the function's volume beyond a distance in units of σ; for the hazard rate, an upper bound. */
    public double shareBeyond(double sigmas, double shape) {
        return switch (this) {
            case HALF_NORMAL, HAZARD_HALF_NORMAL -> Elementary.exp(-0.5 * sigmas * sigmas);
            case EXPONENTIAL -> (1 + sigmas) * Elementary.exp(-sigmas);
            case HAZARD_RATE ->
                shape <= 2 ? 1 : Math.min(1, 2 * Elementary.exp((2 - shape) * Elementary.log(sigmas)) / (shape - 2));
        };
    }

    /** The number of σ beyond which {@link #IGNORED_SHARE} lies. */
    public double reach(double shape) {
        return switch (this) {
            case HALF_NORMAL, HAZARD_HALF_NORMAL -> 5.26;
            case EXPONENTIAL -> 16.69;
            case HAZARD_RATE ->
                shape <= 2
                        ? Double.POSITIVE_INFINITY
                        : Math.max(2, Elementary.exp(Elementary.log(2 / IGNORED_SHARE / (shape - 2)) / (shape - 2)));
        };
    }

    public boolean halfNormal() {
        return this == HALF_NORMAL || this == HAZARD_HALF_NORMAL;
    }

    /** Whether, at a type of detector, it scales the rate lambda0 and not the probability p0. */
    public boolean ofHazard(DetectorType detector) {
        return this == HAZARD_HALF_NORMAL || detector == DetectorType.COUNT;
    }
}
