/**
 * Draws the subsamples. Start with {@link Subsample} for the published stratified ones, and {@link Inclusion} for
 * unequal probabilities. It may use math, data, likelihood and inference.subsample.
 */
package murre.inference.subsample.selection;
