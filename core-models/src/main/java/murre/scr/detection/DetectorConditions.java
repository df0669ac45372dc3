package murre.scr.detection;

import java.io.Serializable;

/**
 * The detectors as one class of animal meets them on one occasion. Occasions that are alike share an instance, so the total
 * hazard at a place is computed once for all of them.
 *
 * @param place the first session with the habitat in which they hold
 * @param regimes for each detector
 * @param effort for each detector
 */
public record DetectorConditions(int place, int[] regimes, double[] effort) implements Serializable {}
