package murre.parameter;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Coordinates for the levels of random effects. In a point they start at {@code from}, after those of the other parameters. */
interface LevelCoordinates extends Serializable {
    RandomEffects prior();

    /** Sets each level, once the other parameters have their values. {@code scratch} is as long as a point. */
    void constrain(double[] point, int from, double[] values, double[] scratch);

    /** Sets each level's coordinate, once the other coordinates are in place. */
    void unconstrain(double[] values, double[] point, int from);

    /**
     * The log density of the coordinates. With a gradient, it also carries {@code byValue} back from the levels: it sets the derivatives by
     * their coordinates, and adds to those by the other coordinates and by the values of the sds and correlations.
     */
    double logDensity(
            double[] point,
            int from,
            double[] values,
            double[] byValue,
            double @Nullable [] gradient,
            double[] scratch);
}
