package murre.scr;

/** What a detector records on one occasion. */
public enum DetectorType {
    /** Whether it detected the animal, with probability p0·g, independently of the other detectors. */
    PROXIMITY,
    /** A Poisson count with mean lambda0·g. */
    COUNT,
    /** A capture that holds the animal, so that traps compete with hazards −log(1 − p0·g). */
    MULTI
}
