package murre.scr.detection;

import murre.math.Elementary;
import murre.scr.DetectionFunction;
import org.apache.commons.math3.special.Gamma;

/** Facts about the detection kernel g = exp(−(d / σ)^κ), at σ = 1. Under it, d^κ is gamma with shape 2 / κ. */
public final class PowerKernel {
    private PowerKernel() {}

    /** The kernel's value at a distance. */
    public static double at(double distance, double kappa) {
        return Elementary.exp(-StrictMath.pow(distance, kappa));
    }

    /** The share of its volume beyond a distance. */
    public static double shareBeyond(double distance, double kappa) {
        return Gamma.regularizedGammaQ(2 / kappa, Math.min(1e6, StrictMath.pow(distance, kappa)));
    }

    /** A distance beyond which at most {@link DetectionFunction#IGNORED_SHARE} of its volume lies. */
    public static double reach(double kappa) {
        // Γ(a, u) ≤ u^a exp(−u) / (u − max(a − 1, 0)). The start is above the root, and every step stays so.
        double a = 2 / kappa;
        double wanted = -Elementary.log(DetectionFunction.IGNORED_SHARE);
        double target = wanted - Gamma.logGamma(a);
        double u = a + Math.sqrt(2 * a * wanted) + wanted;
        for (int step = 0; step < 3; step++) {
            u = target + a * Elementary.log(u) - Elementary.log(u - Math.max(a - 1, 0));
        }
        return Elementary.exp(Elementary.log(u) / kappa);
    }

    /** The logarithm of the k-th moment of the distance, times the volume; k = 0 gives the volume over 2π. */
    public static double logMoment(int k, double kappa) {
        return Gamma.logGamma((2 + k) / kappa) - Elementary.log(kappa);
    }

    /** The derivative of {@link #logMoment} by log κ. */
    public static double logMomentSlope(int k, double kappa) {
        return -(2 + k) / kappa * Gamma.digamma((2 + k) / kappa) - 1;
    }

    /** The Fisher information of one capture about a coordinate of the centre. */
    public static double information(double kappa) {
        return 0.5 * kappa * Elementary.exp(-logMoment(0, kappa));
    }
}
