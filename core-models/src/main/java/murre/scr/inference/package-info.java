/**
 * Fits and checks the spatial models. Start with {@link SpatialFitting} for the closed one, and {@link SurvivalFitting}
 * for the open one. It may use math, data, diagnostics, parameter, inference, scr, scr.closed and scr.survival.
 */
package murre.scr.inference;
