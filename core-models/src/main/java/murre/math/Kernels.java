package murre.math;

/**
 * The array operations of the inner loops. Each acts on the first {@code n} elements, and an output may be one of the
 * inputs. The vector and the scalar implementation round alike, so results do not depend on which one runs.
 */
public interface Kernels {
    /** The vector kernels or their scalar twins, as {@link KernelChoice} decides. */
    Kernels BEST = KernelChoice.choose(Kernels.class, "VectorKernels", new ScalarKernels());

    /** Arguments of {@link #log} are raised to this, so that a zero count times a logarithm is zero. */
    double TINY = 1e-300;

    boolean vectorised();

    /** Sets out = exp(scale · x), with the exponent held within ±708. */
    void exp(double[] x, double scale, double[] out, int n);

    /** Sets out = log(max(x, {@link #TINY})). */
    void log(double[] x, double[] out, int n);

    /** Sets out = 1 / (1 + odds · factor): the inverse logit of η + ε, from exp(−η) and exp(−ε). */
    void logistic(double[] odds, double[] factor, double[] out, int n);

    /** Multiplies slope by value · (1 − value), the derivative of the inverse logit. */
    void logisticSlope(double[] value, double[] slope, int n);

    /** With s = slope · value · (1 − value): adds s to total and weight · s to moment, and clears slope. */
    void takeLogisticSlope(double[] value, double[] slope, double[] total, double weight, double[] moment, int n);

    /** Sets out = scale · x. */
    void scale(double scale, double[] x, double[] out, int n);

    /** Sets out = a · b. */
    void multiply(double[] a, double[] b, double[] out, int n);

    /** Sets out = a · b + c. */
    void multiplyAdd(double[] a, double[] b, double[] c, double[] out, int n);

    /** Adds scale · x to sum. */
    void addScaled(double scale, double[] x, double[] sum, int n);

    /** Adds scale · x to sum over a rectangle of {@code rows} × n, within two grids that are stored row after row. */
    void addScaled(
            double scale,
            double[] x,
            int xFrom,
            int xStride,
            double[] sum,
            int sumFrom,
            int sumStride,
            int rows,
            int n);

    /** {@link #weightedSums} is quickest where n is a multiple of this power of 2. */
    int sumsAtOnce();

    /** Sets out[outFrom + i] = Σ weights[first + k] · x[xFrom + k · stride + i], summed over k below {@code count}. The output is no input. */
    void weightedSums(
            double[] weights,
            int first,
            int count,
            double[] x,
            int xFrom,
            int stride,
            double[] out,
            int outFrom,
            int n);

    /** Adds a / max(b, {@link #TINY}) to sum. */
    void addRatio(double[] a, double[] b, double[] sum, int n);

    /** Returns Σ a · b, added in eight interleaved partial sums whatever the width of the processor. */
    double dot(double[] a, double[] b, int n);

    /** One step back in time: rest = (1 − survival) · ifDead + survival · ifAlive · rest. */
    void survive(double[] survival, double[] ifAlive, double[] ifDead, double[] rest, int n);

    /** Does {@link #survive} for a survival of 1 / (1 + odds · factor), which it never stores. */
    void surviveByOdds(double[] odds, double factor, double[] ifAlive, double[] ifDead, double[] rest, int n);

    /**
     * The derivative of {@link #survive}, one step forward in time. With {@code reach} the derivative of the result
     * with respect to that step's output and {@code rest} its input: adds the derivative by survival to {@code slope},
     * replaces {@code rest} by the derivative by ifAlive, and moves {@code reach} on to the next step.
     */
    void surviveSlopes(
            double[] survival, double[] ifAlive, double[] ifDead, double[] rest, double[] reach, double[] slope, int n);
}
