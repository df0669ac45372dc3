package murre.model;

import java.io.Serializable;
import java.util.Optional;
import murre.math.LogDensity;
import murre.math.linear.Quadratic;

/** The log likelihood of one block of data, ready to be evaluated. It is immutable, so threads may share it. */
public interface Likelihood extends Serializable {
    /**
     * An evaluator with its own buffers. Its argument is the values of all parameters.
     *
     * @param level how fine any numerical integration is: 0 is the coarsest, and the error falls quickly with each step
     */
    LogDensity evaluator(int level);

    /** A second-order expansion, if it can be had for less than a gradient for each parameter. */
    default Optional<Quadratic> expansion(ExpansionRequest asked) {
        return Optional.empty();
    }

    /** About how many histories an evaluation scores, each node of an integral counted. */
    default double work() {
        return 0;
    }

    /** Whether an evaluation costs so much that even a few of them are worth sharing among the cores. */
    default boolean costly() {
        return false;
    }
}
