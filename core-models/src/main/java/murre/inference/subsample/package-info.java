/**
 * Samples subsamples of the data, and corrects their draws by importance weights (King, Sarzo and Elvira 2023). Start
 * with {@link Subsampling}. It may use math, data, diagnostics, parameter, model, likelihood, inference,
 * inference.optimise, inference.approximate, inference.mcmc and inference.subsample.selection.
 */
package murre.inference.subsample;
