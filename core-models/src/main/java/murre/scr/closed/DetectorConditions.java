package murre.scr.closed;

import java.io.Serializable;

/**
 * The detectors as one class of animal meets them on one occasion. Occasions that are alike share an instance, so the total
 * hazard at a place is computed once for all of them.
 *
 * @param regimes for each detector
 * @param effort for each detector
 */
record DetectorConditions(int[] regimes, double[] effort) implements Serializable {}
