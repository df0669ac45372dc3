package murre.math;

import org.jspecify.annotations.Nullable;

/** A log density or log likelihood. An instance may own buffers, so each thread needs its own. */
@FunctionalInterface
public interface LogDensity {
    /**
     * The value at a point, which is NaN or −∞ outside the domain.
     *
     * @param gradient overwritten with the gradient, unless null
     */
    double at(double[] point, double @Nullable [] gradient);

    /** The values at many points. On distributed data this is one pass, where {@link #at} is one pass a point. */
    default double[] atEach(double[][] points, double @Nullable [][] gradients) {
        double[] values = new double[points.length];
        for (int i = 0; i < points.length; i++) {
            values[i] = at(points[i], gradients == null ? null : gradients[i]);
        }
        return values;
    }
}
