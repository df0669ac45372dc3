package murre.parameter;

import murre.math.Elementary;

/** How a linear predictor η becomes a value on the natural scale. Every link increases with η. */
public enum Link {
    /** The value is η. */
    IDENTITY,
    /** The value is exp(η). */
    LOG,
    /** The value is exp(η), the odds of one outcome against a reference in a multinomial logit. */
    LOG_ODDS,
    /** The value is 1 / (1 + exp(−η)). */
    LOGIT,
    /** The value is exp(−exp(−η)), so that −η is a log hazard and a change of time unit only moves the intercept. */
    LOG_LOG;

    /** The natural value. */
    public double inverse(double eta) {
        return switch (this) {
            case IDENTITY -> eta;
            case LOG, LOG_ODDS -> Elementary.exp(eta);
            case LOGIT -> Elementary.logistic(eta);
            case LOG_LOG -> Elementary.exp(-Elementary.exp(-eta));
        };
    }

    /** The predictor for a natural value: infinite at or beyond an end of the link's range. */
    public double apply(double value) {
        double probability = Math.min(1, Math.max(0, value));
        return switch (this) {
            case IDENTITY -> value;
            case LOG, LOG_ODDS -> StrictMath.log(Math.max(0, value));
            case LOGIT -> StrictMath.log(probability) - StrictMath.log1p(-probability);
            case LOG_LOG -> -StrictMath.log(Math.abs(StrictMath.log(probability)));
        };
    }

    /** The logarithm of the derivative of {@link #inverse}. */
    public double logSlope(double eta) {
        return switch (this) {
            case IDENTITY -> 0;
            case LOG, LOG_ODDS -> eta;
            case LOGIT -> eta - 2 * Elementary.softplus(eta);
            case LOG_LOG -> -eta - Elementary.exp(-eta);
        };
    }

    /** The derivative of {@link #logSlope}. */
    public double logSlopeDerivative(double eta) {
        return switch (this) {
            case IDENTITY -> 0;
            case LOG, LOG_ODDS -> 1;
            case LOGIT -> 1 - 2 * Elementary.logistic(eta);
            case LOG_LOG -> Elementary.exp(-eta) - 1;
        };
    }

    /** Whether a natural value lies in the link's range, ends included. */
    public boolean covers(double value) {
        return this == IDENTITY || (value >= 0 && (this == LOG || this == LOG_ODDS || value <= 1));
    }
}
