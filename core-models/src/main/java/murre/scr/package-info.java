/**
 * What the closed and the open spatial capture-recapture models share: detectors, animals and habitat. Start with
 * {@link Animal} and {@link Habitat}. It may use math, data, diagnostics, parameter and formula.
 */
package murre.scr;
