package murre.scr.closed;

/** Some candidate activity centres, and the total hazard at them under each set of {@link DetectorConditions}. */
abstract class CandidateCentres {
    double[] x = new double[1];
    double[] y = new double[1];
    int count;

    /** Writes the total hazard at each place, under the detector conditions with a given number. */
    abstract void hazards(int condition, double[] out);

    /** Receives the derivative of the log likelihood by the total hazard at each place. */
    void addSlopes(int condition, double[] slopes) {
        throw new UnsupportedOperationException("These places have no gradient");
    }
}
