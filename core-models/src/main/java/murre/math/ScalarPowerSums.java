package murre.math;

import java.util.Arrays;

/** The power sums as plain loops, by the same series as {@link Elementary} cut short. */
public final class ScalarPowerSums implements PowerSums {
    /** Keeps a squared distance above zero. */
    static final float NEAR = 1e-20f;

    static final float LN2 = (float) Elementary.LN2_HIGH;
    static final float LOG2_E = (float) Elementary.LOG2_E;
    static final float ROUNDER = 0x1.8p23f + 127;

    /** The limits on log u. Between them no product falls among the subnormal numbers, which are slow. */
    static final float HIGHEST = 3.9f;

    static final float LOWEST = -30;
    static final int ROOT_HALF_BITS = Float.floatToRawIntBits((float) Math.sqrt(0.5));
    static final int SHIFT_BITS = Float.floatToRawIntBits(1) - ROOT_HALF_BITS;
    static final int TWO_23_BITS = Float.floatToRawIntBits(0x1p23f);
    static final int FRACTION_MASK = (1 << 23) - 1;

    private static float log(float x) {
        int bits = Float.floatToRawIntBits(x) + SHIFT_BITS;
        float k = Float.intBitsToFloat((bits >>> 23) | TWO_23_BITS) - (0x1p23f + 127);
        float m = Float.intBitsToFloat((bits & FRACTION_MASK) + ROOT_HALF_BITS);
        float s = (m - 1) / (m + 1);
        float z = s * s;
        return Math.fma(k, LN2, s * Math.fma(Math.fma(Math.fma(z, 2f / 7, 2f / 5), z, 2f / 3), z, 2f));
    }

    @Override
    public void decay(
            Points points, float[] weights, float pointX, float pointY, float scale, float power, Buffers out, int n) {
        float[] sums = out.sums();
        Arrays.fill(sums, 0);
        for (int i = 0; i < n; i++) {
            float east = points.x()[i] - pointX;
            float north = points.y()[i] - pointY;
            float log = log(Math.fma(east, east, Math.fma(north, north, NEAR)) * scale);
            float held = log * power;
            float u = exp(held > HIGHEST ? HIGHEST : held < LOWEST ? LOWEST : held);
            float t = exp(-u) * weights[i];
            int part = i % WIDTH;
            sums[part] += t;
            sums[WIDTH + part] += t * u;
            sums[2 * WIDTH + part] = Math.fma(t * u, log, sums[2 * WIDTH + part]);
        }
    }

    private static float exp(float x) {
        float rounded = Math.fma(x, LOG2_E, ROUNDER);
        float r = Math.fma(rounded - ROUNDER, -LN2, x);
        float p = Math.fma(Math.fma(Math.fma(r, 1f / 720, 1f / 120), r, 1f / 24), r, 1f / 6);
        p = Math.fma(Math.fma(Math.fma(p, r, 0.5f), r, 1f), r, 1f);
        return p * Float.intBitsToFloat(Float.floatToRawIntBits(rounded) << 23);
    }
}
