package murre.inference.mcmc;

import murre.math.Elementary;

/** Dual averaging of the log step size towards a mean acceptance (Hoffman and Gelman 2014, section 3.2). */
final class StepSizeSearch {
    private final double target;
    private final double anchor;
    private double shortfall;
    private double logAverage;
    private int count;

    StepSizeSearch(double start, double target) {
        this.target = target;
        anchor = Elementary.log(2 * start);
        logAverage = Elementary.log(start);
    }

    /** Takes the acceptance at the last step size, and returns the next to try. */
    double next(double acceptance) {
        count++;
        shortfall += (target - acceptance - shortfall) / (count + 10);
        double logStep = anchor - Math.sqrt(count) / 0.1 * shortfall;
        logAverage += (logStep - logAverage) * Elementary.exp(-0.75 * Elementary.log(count));
        return Elementary.exp(logStep);
    }

    /** The step size to keep. */
    double settled() {
        return Elementary.exp(logAverage);
    }
}
