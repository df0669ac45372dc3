package murre.math;

import java.util.Arrays;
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

    /** The sum of some log densities, added in their order. */
    static LogDensity sum(LogDensity... parts) {
        if (parts.length == 1) {
            return parts[0];
        }
        return new LogDensity() {
            private double[] part = new double[0];

            @Override
            public double at(double[] values, double @Nullable [] gradient) {
                part = part.length == values.length ? part : new double[values.length];
                if (gradient != null) {
                    Arrays.fill(gradient, 0);
                }
                double sum = 0;
                for (LogDensity one : parts) {
                    sum += one.at(values, gradient == null ? null : part);
                    if (gradient != null) {
                        Kernels.BEST.addScaled(1, part, gradient, part.length);
                    }
                }
                return sum;
            }
        };
    }

    /** The values at many points. On distributed data this is one pass, where {@link #at} is one pass a point. */
    default double[] atEach(double[][] points, double @Nullable [][] gradients) {
        double[] values = new double[points.length];
        for (int i = 0; i < points.length; i++) {
            values[i] = at(points[i], gradients == null ? null : gradients[i]);
        }
        return values;
    }
}
