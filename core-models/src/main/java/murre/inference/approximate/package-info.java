/**
 * Approximations to a posterior that the samplers build on: normal ones, mixtures of t, and polynomials. Start with
 * {@link Laplace}. It may use math, data, diagnostics, parameter, model, inference and inference.optimise.
 */
package murre.inference.approximate;
