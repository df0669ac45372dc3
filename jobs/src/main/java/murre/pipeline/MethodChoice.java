package murre.pipeline;

import murre.analysis.Method;
import murre.data.Words;

/** What {@code method = auto} picks, and why. */
record MethodChoice(Method method, String reason) {
    /** The measured crossover, in distinct rows; see docs/performance.md. */
    static final int MOST_ROWS_FOR_CHAINS = 300_000;

    static MethodChoice of(long rows, int parameters, boolean wholeCounts, boolean augmented) {
        String size = Words.count((double) rows) + " distinct rows";
        if (augmented) {
            return new MethodChoice(Method.MCMC, "mcmc.sampler asks for augmentation");
        }
        if (rows <= MOST_ROWS_FOR_CHAINS) {
            return new MethodChoice(Method.MCMC, "with " + size + " it is quickest to sample all the data at once");
        }
        return wholeCounts
                ? new MethodChoice(
                        Method.SUBSAMPLE,
                        "with " + size + " and " + parameters
                                + " parameters it is quickest to spread the data over tasks")
                : new MethodChoice(Method.MCMC, "fractional counts cannot be subsampled");
    }
}
