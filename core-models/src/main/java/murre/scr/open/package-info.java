/** Spatial capture-recapture of a population with recruitment. Start with {@link OpenModel}; {@link OpenLikelihood} sums the paths out. It may use math, data, parameter, formula, model, scr, scr.detection and scr.mesh. */
package murre.scr.open;
