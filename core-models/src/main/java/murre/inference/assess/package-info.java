/**
 * Judges a fitted model by predictive checks, sensitivity to the priors and cross-validation. Start with
 * {@link PredictiveCheck}. It may use math, data, diagnostics, parameter, formula, family, model, likelihood, inference
 * and inference.optimise.
 */
package murre.inference.assess;
