package murre.model;

import murre.data.History;

/** The probability of one history in each lane, given all its predictors. */
public interface Kernel extends Factor {
    /** The simplest history that has the same value of this factor. Units that reduce alike share a lane. */
    default History reduce(History history) {
        return history;
    }

    /** Writes the inputs for one step of a reduced history. */
    void encode(History history, int step, double[] inputs);

    /** Does, once for a frame, the work that no individual effect changes. */
    default void prepare(Frame frame) {}

    /** Writes the probability of each lane. */
    void probability(Frame frame, double[] out);

    /** Straight after {@link #probability}: adds weight × its derivative by each value to the frame's slopes. */
    void slopes(Frame frame, double weight);
}
