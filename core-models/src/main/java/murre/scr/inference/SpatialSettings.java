package murre.scr.inference;

/**
 * The choices in fitting a spatial model.
 *
 * @param augmented whether to sample the centres and the undetected animals, and not sum them out
 * @param extra the augmented animals of each session or, with windows, their layers; 0 to choose
 * @param centreWindow the width of a centre's window, or 0 for none
 * @param detectorWindow the width of its window of detectors
 * @param buffer the distance from the detectors at which the habitat was cut off, or 0
 */
public record SpatialSettings(
        boolean augmented, int extra, double centreWindow, double detectorWindow, double buffer) {}
