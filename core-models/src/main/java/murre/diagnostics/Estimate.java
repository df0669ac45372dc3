package murre.diagnostics;

import murre.math.Doubles;

/** One row of a summary. A number that does not apply is NaN. The interval holds 95%. */
public record Estimate(double value, double sd, double lower, double median, double upper, Precision precision) {
    public static final Estimate NONE =
            new Estimate(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Precision.NONE);

    /** The 97.5% quantile of the standard normal. */
    public static final double NORMAL_975 = 1.959963984540054;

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

    /** An estimate whose excess over a known least is taken to be log-normal (Chao 1987). */
    public static Estimate logNormal(double value, double sd, double least) {
        double excess = Math.max(0, value - least);
        double logSd = excess > 0 ? Math.sqrt(StrictMath.log1p(sd * sd / (excess * excess))) : 0 * sd;
        double factor = StrictMath.exp(NORMAL_975 * logSd);
        return new Estimate(value, sd, least + excess / factor, Double.NaN, least + excess * factor, Precision.NONE);
    }

    /** The same with another interval. */
    public Estimate between(double low, double high) {
        return new Estimate(value, sd, low, median, high, precision);
    }

    /**
     * A number of animals, with a log-normal interval that never goes below those caught. The number missed is whole, so an interval that
     * starts below 1 of them starts at none.
     *
     * @param holdsCaught whether the estimate is those caught and some more, so that only the rest is log-normal
     */
    public static Estimate ofTotal(double value, double sd, double caught, boolean holdsCaught) {
        Estimate plain = logNormal(value, sd, holdsCaught ? caught : 0);
        return plain.between(caught + Math.floor(Math.max(0, plain.lower - caught)), Math.max(caught, plain.upper));
    }
}
