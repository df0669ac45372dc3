/** The likelihood with the levels of random effects integrated out by the Laplace approximation. Start with {@link MarginalLikelihood}. */
package murre.inference.marginal;
