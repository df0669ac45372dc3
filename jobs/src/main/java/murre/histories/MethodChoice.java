package murre.histories;

import murre.data.Words;
import murre.inference.approximate.Interpolant;
import murre.settings.Method;

/** What {@code method = auto} picks, and why. */
record MethodChoice(Method method, String reason) {
    // The measured crossovers, in distinct rows; see docs/performance.md.
    private static final int WITH_A_POLYNOMIAL = 1_000_000;
    private static final int WITH_AN_INTEGRAL = 3000;
    private static final int OTHERWISE = 10_000;

    static MethodChoice of(long rows, int parameters, boolean integrated, boolean wholeCounts, boolean augmented) {
        String size = Words.count(rows) + " distinct rows and " + Words.count(parameters) + " parameters";
        if (augmented) {
            return new MethodChoice(Method.MCMC, "mcmc.sampler asks for augmentation");
        }
        if (rows
                <= (Interpolant.possible(parameters) ? WITH_A_POLYNOMIAL : integrated ? WITH_AN_INTEGRAL : OTHERWISE)) {
            return new MethodChoice(Method.MCMC, "with " + size + " it is quickest to sample all the data at once");
        }
        return wholeCounts
                ? new MethodChoice(Method.SUBSAMPLE, "with " + size + " it is quickest to spread the data over tasks")
                : new MethodChoice(Method.MCMC, "fractional counts cannot be subsampled");
    }
}
