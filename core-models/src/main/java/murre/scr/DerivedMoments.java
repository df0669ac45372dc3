package murre.scr;

/**
 * The distribution of a model's derived parameters, given the data and the values of the others.
 *
 * @param first the number of the first of them
 * @param variances 0 for one that is an expectation itself
 * @param least what the captures prove of each
 */
public record DerivedMoments(int first, double[] means, double[] variances, double[] least) {}
