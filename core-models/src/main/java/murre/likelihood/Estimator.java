package murre.likelihood;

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

    /** As users write it, and as it stands in the names of a checkpoint's steps. */
    public String word() {
        return switch (this) {
            case PLAIN -> "plain";
            case STRATIFIED -> "stratified";
            case MIDPOINT -> "midpoint";
            case QUADRATURE -> "quadrature";
        };
    }

    /** The work of one evaluation, given that by quadrature. */
    public double work(double byQuadrature, int particles) {
        return this == QUADRATURE ? byQuadrature : byQuadrature * particles / BlockLikelihood.NODES;
    }
}
