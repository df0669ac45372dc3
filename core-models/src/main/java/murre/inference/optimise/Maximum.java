package murre.inference.optimise;

import java.util.Arrays;
import java.util.List;
import murre.inference.Finding;
import murre.inference.FullLikelihood;
import murre.math.linear.Eigensystem;
import murre.parameter.ParameterSpace;

/**
 * The highest point that a search found.
 *
 * @param level the level of the numerical integration
 * @param curvature minus the Hessian there, in the space's coordinates
 * @param findings the reasons, if any, to doubt it
 */
public record Maximum(
        FullLikelihood<?> full,
        int level,
        ParameterSpace space,
        Optimiser.Point top,
        Eigensystem curvature,
        ProfileLikelihood profile,
        List<Finding> findings) {

    /** A curvature that is next to none. In a space's coordinates each unit brings information of order one, unless it brings none. */
    static double flat(FullLikelihood<?> full) {
        return Math.min(1e-2, 1e-6 * full.units());
    }

    /** Whether some direction has next to no curvature. */
    boolean weak() {
        return Arrays.stream(curvature.values()).anyMatch(value -> value < flat(full));
    }

    public double[] values() {
        return space.values(top.position());
    }

    /** The log likelihood, without any prior. */
    public double logLikelihood() {
        return full.likelihood(level).at(values(), null);
    }
}
