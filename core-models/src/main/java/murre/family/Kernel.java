package murre.family;

import java.util.Optional;
import murre.data.History;

/**
 * The probability of the history in each lane of some {@link KernelBuffers}, given the values of its predictors. A plain
 * kernel needs only {@link #bufferCounts}, {@link #encode}, {@link #probability} and {@link #addDerivatives}; the rest are for speed.
 */
public interface Kernel extends LikelihoodComponent {
    /** The simplest history that has the same value of this factor. Units that reduce alike share a lane. */
    default History reduce(History history) {
        return history;
    }

    /** Describes one step of a history by {@code bufferCounts().inputs()} numbers. It is called from the history's first step on. */
    void encode(History history, int step, double[] inputs);

    /** Whatever else the kernel wants to work out once for a history, and get back from {@link KernelBuffers#attachment}. */
    default Object attachment(History history) {
        return history;
    }

    /**
     * A kernel with the same inputs, scratch rows and {@link #prepare}, for the chance of what the likelihood takes as given, such as being caught at all. The two are each
     * averaged over the individual effects, and then divided.
     */
    default Optional<Kernel> denominator() {
        return Optional.empty();
    }

    /** The instance for one thread to use: a new one, if this keeps buffers of its own. */
    default Kernel forThread() {
        return this;
    }

    /** Does, once for a set of lanes, the work that no individual effect changes. */
    default void prepare(KernelBuffers buffers) {}

    /** Writes the probability of each lane's history, and not its logarithm, to {@code out}, which holds anything before. */
    void probability(KernelBuffers buffers, double[] out);

    /**
     * A shortcut for a model with one individual effect ε, when no derivative is wanted: writes each lane's probability
     * straight from the {@link KernelBuffers#odds} and exp(−ε). Returns false if there is none for these lanes.
     */
    default boolean probabilityFromOdds(KernelBuffers buffers, double factor, double[] out) {
        return false;
    }

    /**
     * Straight after {@link #probability}: adds weight × ∂probability/∂value to each row of {@link KernelBuffers#derivative}.
     * The weight is that of a node in the integral over individual effects.
     */
    void addDerivatives(KernelBuffers buffers, double weight);
}
