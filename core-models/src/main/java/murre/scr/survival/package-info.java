/**
 * Open spatial capture-recapture with survival and dispersal (Ergon and Gardner 2014). Start with
 * {@link SpatialSurvivalModel}, then {@link Paths}. It may use math, data, diagnostics, parameter, formula, model, scr
 * and scr.closed.
 */
package murre.scr.survival;
