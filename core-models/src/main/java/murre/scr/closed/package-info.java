/**
 * Closed spatial capture-recapture. Start with {@link SpatialModel}; {@link SpatialLikelihood} integrates the activity
 * centres out, and {@link AugmentedPopulation} samples them. It may use math, data, parameter, formula, model and scr.
 */
package murre.scr.closed;
