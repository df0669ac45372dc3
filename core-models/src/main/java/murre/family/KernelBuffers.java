package murre.family;

/**
 * Up to {@link #LANES} lanes as a family sees them. Every row has an element per lane. Lanes are sorted by their first
 * step, so those under way at any step are the first {@link #active} ones.
 */
public interface KernelBuffers {
    /** Enough to hide the cost of a call, and few enough that a frame stays in the first-level cache. */
    int LANES = 128;

    /** So many lanes, rounded up to whole vectors. A scalar remainder costs more than idle lanes, where those may hold anything. */
    static int padded(int lanes) {
        return (lanes + 7) & -8;
    }

    /** The number of steps. */
    int steps();

    /** The number of lanes. */
    int lanes();

    /** The number of lanes that have begun by a step. */
    int active(int step);

    /** Whether derivatives will be asked for. */
    boolean wantsDerivatives();

    /** Whether a predictor has an individual effect, and so changes after {@link Kernel#prepare}. */
    boolean varies(int predictor);

    /** A row of inputs. Read only. */
    double[] input(int step, int input);

    /** A predictor's natural values in a slot. Read only. */
    double[] value(int predictor, int slot);

    /** Whether a predictor's values are 1 / (1 + {@link #odds}) in every slot. */
    boolean logistic(int predictor);

    /** A predictor's exp(−η) in a slot, without any individual effect. Read only. */
    double[] odds(int predictor, int slot);

    /** The derivatives by the natural values. Only add to it: slots with equal values share a row. */
    double[] derivative(int predictor, int slot);

    /** A row for the family's own use. */
    double[] scratch(int step, int spare);

    /** Another such row, which belongs to no step. There are two. */
    double[] carry(int carry);

    /** What {@link Kernel#attachment} gave for a lane's history. */
    Object attachment(int lane);

    /**
     * Each lane's log probability is this much more than the logarithm of what the kernel gives. A kernel whose
     * probabilities could underflow sets it; under an individual effect, to something that no parameter changes.
     */
    double[] offsets();

    /** A row of ones. Read only. */
    double[] ones();
}
