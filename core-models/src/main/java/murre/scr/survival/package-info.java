/**
 * Open spatial capture-recapture with survival and dispersal (Ergon and Gardner 2014). Start with
 * {@link SpatialSurvivalModel}, then {@link Paths}.
 */
package murre.scr.survival;
