package murre.family;

/** One multiplicative part of a family's likelihood, computed for many lanes at a time.  */
public interface LikelihoodComponent {
    /** The rows that it needs in the {@link KernelBuffers}, for each step. */
    BufferCounts bufferCounts();

    /**
     * How many rows each step has.
     *
     * @param inputs the numbers that describe a history at that step
     * @param scratch the rows for its own use
     */
    record BufferCounts(int inputs, int scratch) {}

    /** Whether it uses a predictor. Units that differ only in what the others depend on share a lane. */
    default boolean reads(int predictor) {
        return true;
    }
}
