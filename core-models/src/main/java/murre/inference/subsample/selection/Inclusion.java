package murre.inference.subsample.selection;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import murre.math.Elementary;
import murre.math.Kernels;
import murre.math.RandomStream;

/**
 * The probability with which each row enters a subsample. It rises in proportion to the row's remainder, which makes the
 * variance of the log weights least, and is 1 for the rows that an expansion serves worst: those of a rare site, sex or
 * covariate value. Remainders are rounded into classes, so that a histogram is all that the driver needs.
 *
 * @param probabilities by class
 * @param rows how many distinct rows a subsample holds
 * @param variance that which the log weights are expected to have
 * @param before for each block, the expected number of rows drawn from the earlier ones
 */
public record Inclusion(double[] probabilities, long rows, double variance, double[] before) implements Serializable {
    /** The classes cover the remainders from 2⁻⁶⁰ to 2²⁰. */
    static final int CLASSES = 320;

    private static final int CLASS_OF_ONE = 240;
    private static final double CLASS_WIDTH = Elementary.log(2) / 4;

    /** This share of a subsample is spread evenly, for the sake of any row whose remainder was underrated. */
    private static final double EVEN_SHARE = 0.1;

    /** The class of a remainder. One that could not be computed counts as the largest. */
    public static short classOf(double remainder) {
        if (!(remainder < Double.POSITIVE_INFINITY)) {
            return CLASSES - 1;
        }
        long own = CLASS_OF_ONE + Math.round(Elementary.log(remainder) / CLASS_WIDTH);
        return (short) Math.max(0, Math.min(CLASSES - 1, own));
    }

    /**
     * The probabilities for subsamples of {@code size} rows, or of all if there are no more. {@code histograms} has one for
     * each block.
     */
    public static Inclusion of(double[][] histograms, long size) {
        double[] counts = new double[CLASSES];
        Arrays.stream(histograms).forEach(one -> Kernels.BEST.addScaled(1, one, counts, CLASSES));
        double all = Arrays.stream(counts).sum();
        double[] probabilities = new double[CLASSES];
        Arrays.fill(probabilities, 1);
        // Bisection for the class at which the probability reaches 1.
        double low = -CLASSES;
        double high = 2 * CLASSES;
        while ((double) size < all && high - low > 1e-11) {
            double certain = (low + high) / 2;
            double even = EVEN_SHARE * (double) size / all;
            Arrays.setAll(probabilities, k -> Math.min(1, even + Elementary.exp((k - certain) * CLASS_WIDTH)));
            boolean tooMany = Kernels.BEST.dot(counts, probabilities, CLASSES) > (double) size;
            low = tooMany ? certain : low;
            high = tooMany ? high : certain;
        }
        double variance = IntStream.range(0, CLASSES)
                .mapToDouble(k ->
                        counts[k] * Elementary.exp(2 * (k - CLASS_OF_ONE) * CLASS_WIDTH) * (1 / probabilities[k] - 1))
                .sum();
        double[] before = new double[histograms.length];
        for (int block = 1; block < before.length; block++) {
            before[block] = before[block - 1] + Kernels.BEST.dot(histograms[block - 1], probabilities, CLASSES);
        }
        return new Inclusion(probabilities, Math.min(size, (long) all), variance, before);
    }

    /** A block's part of the subsample with some seed. */
    public DrawnRows draw(SamplingFrame frame, int block, double companions, long seed) {
        double start = (RandomStream.of(seed, "systematic").uniform() + before[block]) % 1;
        return frame.draw(probabilities, start, companions);
    }
}
