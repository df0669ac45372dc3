/**
 * NUTS and Metropolis-Hastings chains, lengthened until they converge. Start with {@link Chains}; {@link SamplerPlan}
 * chooses the sampler. It may use math, data, diagnostics, parameter, model, likelihood, inference and
 * inference.approximate.
 */
package murre.inference.mcmc;
