package murre.family;

/**
 * The arrays on which a {@link Kernel} works. Up to {@link #LANES} distinct units lie side by side, each in a <em>lane</em>,
 * and every <em>row</em> here has one element for each lane. A <em>step</em> is one step of the kernel's recursion through a
 * history. Lanes are sorted by their first occasion, so those under way at a step are the first {@link #active} ones.
 */
public interface KernelBuffers {
    /** Enough to hide the cost of a call, and few enough that the rows stay in the first-level cache. */
    int LANES = 128;

    /** So many lanes, rounded up to whole vectors. A scalar remainder costs more than idle lanes, where those may hold anything. */
    static int padded(int lanes) {
        return (lanes + 7) & -8;
    }

    int steps();

    int lanes();

    /** The number of lanes that have begun by a step. */
    int active(int step);

    /** Whether derivatives will be asked for. */
    boolean wantsDerivatives();

    /** Whether a predictor has an individual effect, and so changes after {@link Kernel#prepare}. */
    boolean varies(int predictor);

    /** One of the numbers that {@link Kernel#encode} wrote for a step. Read only. */
    double[] input(int step, int input);

    /**
     * A predictor's natural values in one of its slots, with survival already raised to the interval's length. Only the lanes
     * that are {@link #active} at the slot's step have one. Read only.
     */
    double[] value(int predictor, int slot);

    /** Whether a predictor's values are 1 / (1 + {@link #odds}) in every slot. */
    boolean logistic(int predictor);

    /** A predictor's exp(−η) in a slot, without any individual effect. Read only. */
    double[] odds(int predictor, int slot);

    /** The derivatives by the values of {@link #value}. Only add to the row, since slots with equal values share a row. */
    double[] derivative(int predictor, int slot);

    /** A row for the kernel's own use, which keeps its contents until the derivatives have been added. */
    double[] scratch(int step, int number);

    /** One of two rows for the kernel's own use that belong to no step, as for a running product. Fill it before use. */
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
