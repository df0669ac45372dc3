package murre.family;

import murre.data.History;

/** The probability of one history in each lane, given all its predictors. */
public interface Kernel extends LikelihoodComponent {
    /** The simplest history that has the same value of this factor. Units that reduce alike share a lane. */
    default History reduce(History history) {
        return history;
    }

    /** Writes the inputs for one step of a reduced history. */
    void encode(History history, int step, double[] inputs);

    /** Whatever else the kernel wants to work out once for a history, and get back from {@link KernelBuffers#attachment}. */
    default Object attachment(History history) {
        return history;
    }

    /** The instance for one thread to use: a new one, if this keeps buffers of its own. */
    default Kernel forThread() {
        return this;
    }

    /** Does, once for a frame, the work that no individual effect changes. */
    default void prepare(KernelBuffers buffers) {}

    /** Writes the probability of each lane. */
    void probability(KernelBuffers buffers, double[] out);

    /**
     * A shortcut for a model with one individual effect ε, when no derivative is wanted: writes each lane's probability
     * straight from the {@link KernelBuffers#odds} and exp(−ε). Returns false if there is none for this frame.
     */
    default boolean probabilityFromOdds(KernelBuffers buffers, double factor, double[] out) {
        return false;
    }

    /** Straight after {@link #probability}: adds weight × its derivative by each value to the frame's slopes. */
    void addDerivatives(KernelBuffers buffers, double weight);
}
