package murre.scr.mesh;

import murre.math.Elementary;

/**
 * The probabilities of a normal step along one axis of a mesh, by whole nodes. They fall as exp(−c · offset²), with the c
 * that gives the step its true variance. From an sd of one node upwards that is the normal density itself.
 */
final class StepKernel {
    /** A step of this many sds is rare enough to ignore, unless an animal was seen to take it. */
    private static final double REACH = 6;

    /** Probabilities below exp(−this) are 0. */
    private static final double LEAST_LOG = 640;

    /** Above this variance, in nodes, the normal density has the right one to the last bit. */
    private static final double WIDE = 2.5;

    private static final int NEWTON_STEPS = 8;
    private static final int NARROW_OFFSETS = 16;

    /** By offset, with 0 at {@link #middle}; and their derivatives by the log of the sd. */
    final double[] weights;

    final double[] slopes;
    final int middle;

    private double sd;

    /** For steps of up to so many nodes. */
    StepKernel(int longest) {
        middle = longest;
        weights = new double[2 * longest + 1];
        slopes = new double[weights.length];
    }

    /** Sets the sd, in nodes. */
    void set(double nodes) {
        sd = Math.max(1e-12, nodes);
        double variance = sd * sd;
        double decay = variance < 0.25 ? -Elementary.log(variance / 2) : 0.5 / variance;
        double total = sd * Math.sqrt(2 * Math.PI);
        double spread = 2 * variance * variance;
        for (int step = 0; step < NEWTON_STEPS && variance < WIDE; step++) {
            double second = 0;
            double fourth = 0;
            total = 1;
            for (int offset = 1; offset <= NARROW_OFFSETS; offset++) {
                double both = 2 * Elementary.exp(-decay * offset * offset);
                total += both;
                second += both * offset * offset;
                fourth += both * offset * offset * offset * offset;
            }
            double found = second / total;
            spread = fourth / total - found * found;
            decay += Elementary.log(found / variance) * found / spread;
        }
        for (int offset = 0; offset <= middle; offset++) {
            double square = (double) offset * offset;
            double weight = decay * square > LEAST_LOG ? 0 : Elementary.exp(-decay * square) / total;
            weights[middle + offset] = weight;
            weights[middle - offset] = weight;
            slopes[middle + offset] = weight * (square - variance) * 2 * variance / spread;
            slopes[middle - offset] = slopes[middle + offset];
        }
    }

    /** The longest step that counts, in nodes, where one of so many is known to have been taken. */
    int reach(double known) {
        return (int) Math.min(1e6, known + REACH * sd + 2);
    }
}
