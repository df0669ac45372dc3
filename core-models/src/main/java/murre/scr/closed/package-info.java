/** Closed spatial capture-recapture. Start with {@link SpatialModel}; {@link SpatialLikelihood} integrates the activity centres out, and {@link AugmentedPopulation} samples them. It may use math, data, parameter, model, scr, scr.detection and scr.mesh. */
package murre.scr.closed;
