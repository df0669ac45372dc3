package murre.family;

import murre.math.Kernels;

/**
 * A factor of the form constant + sign × probability, which covers what can be observed of one event: it happened
 * (p), it did not (1 − p), it was not looked for (1), or the history rules this path out (0).
 */
public enum ObservationTerm {
    HAPPENED(0, 1),
    DID_NOT_HAPPEN(1, -1),
    UNOBSERVED(1, 0),
    RULED_OUT(0, 0);

    private final int constant;
    private final int sign;

    ObservationTerm(int constant, int sign) {
        this.constant = constant;
        this.sign = sign;
    }

    /** What a character of a history says. */
    public static ObservationTerm of(char symbol) {
        return symbol == '1' ? HAPPENED : symbol == '0' ? DID_NOT_HAPPEN : UNOBSERVED;
    }

    /** Writes the constant and the sign as two inputs, starting at {@code at}. */
    public void encode(double[] inputs, int at) {
        inputs[at] = constant;
        inputs[at + 1] = sign;
    }

    /** Computes the factor in each lane from inputs so written. */
    public static void evaluate(KernelBuffers buffers, int step, int at, int predictor, double[] out) {
        Kernels.BEST.multiplyAdd(
                buffers.input(step, at + 1),
                buffers.value(predictor, step),
                buffers.input(step, at),
                out,
                buffers.active(step));
    }

    /** Passes the derivative by the factor on to its probability. */
    public static void addDerivative(KernelBuffers buffers, int step, int at, int predictor, double[] byFactor) {
        double[] slope = buffers.derivative(predictor, step);
        Kernels.BEST.multiplyAdd(buffers.input(step, at + 1), byFactor, slope, slope, buffers.active(step));
    }
}
