package murre.family;

/** A factor of a family's likelihood, computed for many lanes at a time.  */
public interface LikelihoodComponent {
    /** How many numbers describe a lane at each step. */
    int inputs();

    /** How many spare rows it needs at each step. */
    int scratchRows();

    /** Whether it uses a predictor. Units that differ only in what the others depend on share a lane. */
    default boolean reads(int predictor) {
        return true;
    }
}
