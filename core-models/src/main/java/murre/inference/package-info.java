/**
 * What every method of fitting takes and gives; the methods are in the subpackages. Start with {@link FullLikelihood}
 * and {@link Fit}. It may use math, data, diagnostics, parameter, model, likelihood and inference.optimise.
 */
package murre.inference;
