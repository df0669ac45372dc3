package murre.math;

/**
 * Exponential and logarithm from fused multiply-adds alone. The JDK's versions change their last bit as the compiler
 * warms up or the processor changes; these never do, which is what lets one seed give one set of draws.
 */
public final class Elementary {
    static final double LIMIT = 708;
    static final double LOG2_E = 1.4426950408889634;
    static final double LN2_HIGH = 0.6931471805599453;
    static final double LN2_LOW = 2.3190468138462996e-17;

    /** Adding this rounds to an integer and leaves it, with the exponent bias added, in the low bits. */
    static final double ROUNDER = 0x1.8p52 + 1023;

    static final long ONE_BITS = Double.doubleToRawLongBits(1);
    static final long ROOT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));
    static final long TWO_52_BITS = Double.doubleToRawLongBits(0x1p52);
    static final long FRACTION_MASK = (1L << 52) - 1;

    private Elementary() {}

    /** Returns exp(x) to about one unit in the last place, with x held within ±708. */
    public static double exp(double x) {
        double held = x > LIMIT ? LIMIT : x < -LIMIT ? -LIMIT : x;
        double rounded = Math.fma(held, LOG2_E, ROUNDER);
        double k = rounded - ROUNDER;
        double r = Math.fma(k, -LN2_LOW, Math.fma(k, -LN2_HIGH, held));
        double p = Math.fma(r, 1.0 / 479001600, 1.0 / 39916800);
        p = Math.fma(p, r, 1.0 / 3628800);
        p = Math.fma(p, r, 1.0 / 362880);
        p = Math.fma(p, r, 1.0 / 40320);
        p = Math.fma(p, r, 1.0 / 5040);
        p = Math.fma(p, r, 1.0 / 720);
        p = Math.fma(p, r, 1.0 / 120);
        p = Math.fma(p, r, 1.0 / 24);
        p = Math.fma(p, r, 1.0 / 6);
        p = Math.fma(p, r, 0.5);
        p = Math.fma(p, r, 1);
        p = Math.fma(p, r, 1);
        return p * Double.longBitsToDouble(Double.doubleToRawLongBits(rounded) << 52);
    }

    /** Returns log(max(x, {@link Kernels#TINY})), from the series of 2 atanh((m − 1) / (m + 1)) for the mantissa m. */
    public static double log(double x) {
        double held = x < Kernels.TINY ? Kernels.TINY : x;
        long bits = Double.doubleToRawLongBits(held) + (ONE_BITS - ROOT_HALF_BITS);
        double k = Double.longBitsToDouble((bits >>> 52) | TWO_52_BITS) - (0x1p52 + 1023);
        double m = Double.longBitsToDouble((bits & FRACTION_MASK) + ROOT_HALF_BITS);
        double s = (m - 1) / (m + 1);
        double z = s * s;
        double p = Math.fma(z, 2.0 / 19, 2.0 / 17);
        p = Math.fma(p, z, 2.0 / 15);
        p = Math.fma(p, z, 2.0 / 13);
        p = Math.fma(p, z, 2.0 / 11);
        p = Math.fma(p, z, 2.0 / 9);
        p = Math.fma(p, z, 2.0 / 7);
        p = Math.fma(p, z, 2.0 / 5);
        p = Math.fma(p, z, 2.0 / 3);
        p = Math.fma(p, z, 2);
        // The last term is zero, or NaN where the bit operations have lost one.
        return Math.fma(k, LN2_HIGH, Math.fma(p, s, held * 0));
    }

    /** Returns 1 / (1 + exp(−x)). */
    public static double logistic(double x) {
        return 1 / (1 + exp(-x));
    }

    /** Returns log(1 + exp(x)) without overflow. */
    public static double softplus(double x) {
        double small = exp(-Math.abs(x));
        return Math.max(x, 0) + (small < 1e-5 ? small * (1 - small * (0.5 - small / 3)) : log(1 + small));
    }
}
