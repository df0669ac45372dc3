package murre.diagnostics;

/** One row of a summary. A number that does not apply is NaN. The interval holds 95%. */
public record Estimate(double value, double sd, double lower, double median, double upper, Precision precision) {
    public static final Estimate NONE =
            new Estimate(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Precision.NONE);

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

    /** From equally weighted draws, sorted. */
    public static Estimate of(double[] sorted, Precision precision) {
        return new Estimate(
                Sample.mean(sorted),
                Math.sqrt(Sample.variance(sorted)),
                Sample.quantile(sorted, 0.025),
                Sample.quantile(sorted, 0.5),
                Sample.quantile(sorted, 0.975),
                precision);
    }

    /** From weighted draws. */
    public static Estimate of(double[] draws, Weights weights, Precision precision) {
        double[] quantiles = weights.quantiles(draws, 0.025, 0.5, 0.975);
        return new Estimate(
                weights.mean(draws),
                Math.sqrt(weights.variance(draws)),
                quantiles[0],
                quantiles[1],
                quantiles[2],
                precision);
    }
}
