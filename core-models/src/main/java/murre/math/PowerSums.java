package murre.math;

/**
 * Sums of weight × exp(−(d / σ)^κ) over points at distances d. They are in single precision, which has twice the lanes
 * and half the polynomial, and errs by about a millionth of a sum. Every length is a multiple of {@link #WIDTH}. As
 * with {@link Kernels}, the vector and the scalar implementation round alike.
 */
public interface PowerSums {
    /** A sum is kept as this many interleaved parts, whatever the width of the processor. */
    int WIDTH = 16;

    /** The vector implementation where the JVM has one, else its scalar twin. */
    PowerSums BEST = KernelChoice.choose(PowerSums.class, "VectorPowerSums", new ScalarPowerSums());

    /** The coordinates of the points that are summed over. */
    record Points(float[] x, float[] y) {}

    /** The log and the power of each point, and three sums, each stored as {@link #WIDTH} partial sums. */
    record Buffers(float[] logs, float[] powers, float[] sums) {
        /** Buffers for a number of points. */
        public Buffers(int points) {
            this(new float[points + WIDTH], new float[points + WIDTH], new float[3 * WIDTH]);
        }

        /** Sum 0, 1 or 2 of the last {@link #decay}. */
        public double sum(int which) {
            float total = 0;
            for (int at = which * WIDTH; at < (which + 1) * WIDTH; at += 4) {
                total += (sums[at] + sums[at + 1]) + (sums[at + 2] + sums[at + 3]);
            }
            return total;
        }
    }

    /** With logs = log(scale · d²), u = exp(power · logs) and t = weights · exp(−u): the sums of t, t · u and t · u · logs. */
    void decay(
            Points points, float[] weights, float pointX, float pointY, float scale, float power, Buffers out, int n);
}
