package murre.scr.closed;

/** Some candidate activity centres, and the total hazard of each field at them. */
abstract class CandidateCentres {
    double[] x = new double[1];
    double[] y = new double[1];
    int count;

    /** Writes a field's total hazard at each place. */
    abstract void hazards(int field, double[] out);

    /** Takes the derivative by those totals. */
    void addSlopes(int field, double[] slopes) {
        throw new UnsupportedOperationException("These places have no gradient");
    }
}
