package murre.model;

import java.util.Locale;
import murre.likelihood.BlockLikelihood;

/** The ways to integrate over the individual effects for an importance weight (King et al., sections 3.1 and 4.3). */
public enum Estimator {
    /** Independent particles. */
    PLAIN,
    /** One particle in each of N equally likely strata. */
    STRATIFIED,
    /** The middle of each stratum. */
    MIDPOINT,
    /** The checked quadrature rule. */
    QUADRATURE;

    /** The name as users write it. The names of a checkpoint's steps hold it too, so the constants must keep theirs. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The work of one evaluation, given that by quadrature. */
    public double work(double byQuadrature, int particles) {
        return this == QUADRATURE ? byQuadrature : byQuadrature * particles / BlockLikelihood.NODES;
    }
}
