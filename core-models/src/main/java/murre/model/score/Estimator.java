package murre.model.score;

/** The ways to integrate over the individual effects for an importance weight (King et al., sections 3.1 and 4.3). */
public enum Estimator {
    /** Independent particles. */
    PLAIN,
    /** One particle in each of N equally likely strata. */
    STRATIFIED,
    /** The middle of each stratum. */
    MIDPOINT,
    /** The checked quadrature rule. */
    QUADRATURE
}
