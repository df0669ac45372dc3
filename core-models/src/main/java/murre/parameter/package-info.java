/**
 * A model's parameters with their priors and fixed values, and the unconstrained coordinates in which they are fitted.
 * Start with {@link Parameters}, then {@link ParameterSpace}. It may use math and data.
 */
package murre.parameter;
