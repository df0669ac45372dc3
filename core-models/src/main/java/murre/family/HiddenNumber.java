package murre.family;

/**
 * A number that each site has in each season and that is not observed, such as its abundance.
 *
 * @param name that of its total in the tables
 * @param binary whether it is 0 or 1, so that its mean over the sites is reported and not its sum
 */
public record HiddenNumber(String name, boolean binary) {
    /** A kernel that also gives the posterior moments of the hidden numbers. */
    public interface Moments extends Kernel {
        /** Straight after {@link #probability}: writes each number's mean and mean square, by season and lane. */
        void hiddenMoments(KernelBuffers buffers, double[][] means, double[][] squares);
    }
}
