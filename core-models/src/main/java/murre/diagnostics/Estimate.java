package murre.diagnostics;

import murre.math.Doubles;

/** One row of a summary. A number that does not apply is NaN. The interval holds 95%. */
public record Estimate(double value, double sd, double lower, double median, double upper, Precision precision) {
    public static final Estimate NONE =
            new Estimate(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Precision.NONE);

    /** The probabilities below the interval's lower end, the median and the upper end. */
    private static final double[] PROBABILITIES = {0.025, 0.5, 0.975};

    /**
     * How well the draws pin the estimate down.
     *
     * @param ess the bulk effective sample size, allowing for autocorrelation and for weights
     * @param mcse the Monte Carlo standard error of the mean
     */
    public record Precision(double ess, double tailEss, double mcse, double rhat) {
        /** For an estimate that has no Monte Carlo error, or whose error was not asked for. */
        public static final Precision NONE = new Precision(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    /** Summarises equally weighted draws, which must be sorted. */
    public static Estimate of(double[] sorted, Precision precision) {
        double[] at = Doubles.map(PROBABILITIES, probability -> Sample.quantile(sorted, probability));
        return new Estimate(Sample.mean(sorted), Math.sqrt(Sample.variance(sorted)), at[0], at[1], at[2], precision);
    }

    /** Summarises weighted draws. */
    public static Estimate of(double[] draws, Weights weights, Precision precision) {
        double[] at = weights.quantiles(draws, PROBABILITIES);
        return new Estimate(weights.mean(draws), Math.sqrt(weights.variance(draws)), at[0], at[1], at[2], precision);
    }
}
