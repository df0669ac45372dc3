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
    PowerSums BEST = VectorOrScalar.choose(PowerSums.class, "VectorPowerSums", new ScalarPowerSums());

    /** The coordinates of the points that are summed over. */
    record Points(float[] x, float[] y) {}

    /** The logs and terms of each point, and five sums, each stored as {@link #WIDTH} partial sums. */
    record Buffers(float[] logs, float[] terms, float[] sums) {
        /** Buffers for a number of points. */
        public Buffers(int points) {
            this(new float[points + WIDTH], new float[points + WIDTH], new float[5 * WIDTH]);
        }

        /** Sum 0, which {@link #decay} leaves, or one of sums 1 to 4, which {@link #moments} leaves. */
        public double sum(int which) {
            float total = 0;
            for (int at = which * WIDTH; at < (which + 1) * WIDTH; at += 4) {
                total += (sums[at] + sums[at + 1]) + (sums[at + 2] + sums[at + 3]);
            }
            return total;
        }
    }

    /** With logs = log(scale · d²), u = exp(power · logs) and t = weights · exp(−u): the first sum is of t, and terms = t · u. */
    void decay(
            Points points, float[] weights, float pointX, float pointY, float scale, float power, Buffers out, int n);

    /** After {@link #decay}, the next four sums: of terms, of terms · logs, and of terms / d² times the distance east and north. */
    void moments(Points points, float pointX, float pointY, Buffers out, int n);
}
