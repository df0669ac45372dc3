/** What the spatial capture-recapture models share: detectors, animals, habitat and density. Start with {@link SpatialData}. It may use math, data, diagnostics, parameter, formula and model. */
package murre.scr;
