package murre.scr.detection;

/** Some candidate activity centres, and the total hazard at them under each set of {@link DetectorConditions}. */
public abstract class CandidateCentres {
    public double[] x = new double[1];
    public double[] y = new double[1];
    public int count;

    /** Writes the total hazard at each place, under the detector conditions with a given number. */
    protected abstract void hazards(int condition, double[] out);

    /** Receives the derivative of the log likelihood by the total hazard at each place. */
    protected void addSlopes(int condition, double[] slopes) {
        throw new UnsupportedOperationException("These places have no gradient");
    }
}
