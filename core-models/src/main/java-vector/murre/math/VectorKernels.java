package murre.math;

import java.util.Objects;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. Each is one small method that passes no vector to a method of its own: a vector that
 * crosses a call which the compiler does not inline is boxed, and that costs far more than the arithmetic.
 */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > 8 ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final ScalarKernels SCALAR = new ScalarKernels();

    private static final DoubleVector ZERO = constant(0);
    private static final DoubleVector ONE = constant(1);
    private static final DoubleVector FLOOR = constant(TINY);
    private static final DoubleVector HIGHEST = constant(Elementary.LIMIT);
    private static final DoubleVector LOWEST = constant(-Elementary.LIMIT);
    private static final DoubleVector LOG2_E = constant(Elementary.LOG2_E);
    private static final DoubleVector ROUNDER = constant(Elementary.ROUNDER);
    private static final DoubleVector LN2 = constant(Elementary.LN2_HIGH);
    private static final DoubleVector MINUS_LN2_HIGH = constant(-Elementary.LN2_HIGH);
    private static final DoubleVector MINUS_LN2_LOW = constant(-Elementary.LN2_LOW);

    // The coefficients of the two series in Elementary, by power.
    private static final DoubleVector EXP_2 = constant(0.5);
    private static final DoubleVector EXP_3 = constant(1.0 / 6);
    private static final DoubleVector EXP_4 = constant(1.0 / 24);
    private static final DoubleVector EXP_5 = constant(1.0 / 120);
    private static final DoubleVector EXP_6 = constant(1.0 / 720);
    private static final DoubleVector EXP_7 = constant(1.0 / 5040);
    private static final DoubleVector EXP_8 = constant(1.0 / 40320);
    private static final DoubleVector EXP_9 = constant(1.0 / 362880);
    private static final DoubleVector EXP_10 = constant(1.0 / 3628800);
    private static final DoubleVector EXP_11 = constant(1.0 / 39916800);
    private static final DoubleVector EXP_12 = constant(1.0 / 479001600);
    private static final DoubleVector LOG_1 = constant(2);
    private static final DoubleVector LOG_3 = constant(2.0 / 3);
    private static final DoubleVector LOG_5 = constant(2.0 / 5);
    private static final DoubleVector LOG_7 = constant(2.0 / 7);
    private static final DoubleVector LOG_9 = constant(2.0 / 9);
    private static final DoubleVector LOG_11 = constant(2.0 / 11);
    private static final DoubleVector LOG_13 = constant(2.0 / 13);
    private static final DoubleVector LOG_15 = constant(2.0 / 15);
    private static final DoubleVector LOG_17 = constant(2.0 / 17);
    private static final DoubleVector LOG_19 = constant(2.0 / 19);

    private static DoubleVector constant(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    /** Murre's Java options turn off the bounds check in each load and store, which takes a sixth of the time. This one check stands for them. */
    private static void requireLength(int n, double[] a, double[] b) {
        if (n < 0 || n > a.length || n > b.length) {
            throw new IndexOutOfBoundsException(n);
        }
    }

    @Override
    public boolean vectorised() {
        return true;
    }

    @Override
    public void exp(double[] x, double scale, double[] out, int n) {
        requireLength(n, x, out);
        int i = 0;
        for (; i < (n & -LANES); i += LANES) {
            DoubleVector held = DoubleVector.fromArray(SPECIES, x, i).mul(scale);
            held = held.blend(HIGHEST, HIGHEST.lt(held)).blend(LOWEST, held.lt(LOWEST));
            DoubleVector rounded = held.fma(LOG2_E, ROUNDER);
            DoubleVector k = rounded.sub(ROUNDER);
            DoubleVector r = k.fma(MINUS_LN2_LOW, k.fma(MINUS_LN2_HIGH, held));
            DoubleVector p = r.fma(EXP_12, EXP_11).fma(r, EXP_10).fma(r, EXP_9).fma(r, EXP_8);
            p = p.fma(r, EXP_7).fma(r, EXP_6).fma(r, EXP_5).fma(r, EXP_4);
            p = p.fma(r, EXP_3).fma(r, EXP_2).fma(r, ONE).fma(r, ONE);
            LongVector power = rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52);
            p.mul(power.reinterpretAsDoubles()).intoArray(out, i);
        }
        for (; i < n; i++) {
            out[i] = Elementary.exp(x[i] * scale);
        }
    }

    @Override
    public void log(double[] x, double[] out, int n) {
        requireLength(n, x, out);
        int i = 0;
        for (; i < (n & -LANES); i += LANES) {
            DoubleVector held = DoubleVector.fromArray(SPECIES, x, i);
            held = held.blend(FLOOR, held.lt(FLOOR));
            LongVector bits = held.reinterpretAsLongs().add(Elementary.ONE_BITS - Elementary.ROOT_HALF_BITS);
            DoubleVector k = bits.lanewise(VectorOperators.LSHR, 52)
                    .or(Elementary.TWO_52_BITS)
                    .reinterpretAsDoubles()
                    .sub(0x1p52 + 1023);
            DoubleVector m = bits.and(Elementary.FRACTION_MASK)
                    .add(Elementary.ROOT_HALF_BITS)
                    .reinterpretAsDoubles();
            DoubleVector s = m.sub(ONE).div(m.add(ONE));
            DoubleVector z = s.mul(s);
            DoubleVector p = z.fma(LOG_19, LOG_17).fma(z, LOG_15).fma(z, LOG_13).fma(z, LOG_11);
            p = p.fma(z, LOG_9).fma(z, LOG_7).fma(z, LOG_5).fma(z, LOG_3).fma(z, LOG_1);
            k.fma(LN2, p.fma(s, held.mul(0))).intoArray(out, i);
        }
        for (; i < n; i++) {
            out[i] = Elementary.log(x[i]);
        }
    }

    @Override
    public void logistic(double[] odds, double[] factor, double[] out, int n) {
        requireLength(n, odds, factor);
        requireLength(n, out, out);
        int i = 0;
        for (; i < (n & -LANES); i += LANES) {
            DoubleVector product = DoubleVector.fromArray(SPECIES, odds, i);
            ONE.div(product.fma(DoubleVector.fromArray(SPECIES, factor, i), ONE))
                    .intoArray(out, i);
        }
        for (; i < n; i++) {
            out[i] = 1 / Math.fma(odds[i], factor[i], 1);
        }
    }

    @Override
    public void logisticSlope(double[] value, double[] slope, int n) {
        requireLength(n, value, slope);
        int i = 0;
        for (; i < (n & -LANES); i += LANES) {
            DoubleVector v = DoubleVector.fromArray(SPECIES, value, i);
            ONE.sub(v).mul(v).mul(DoubleVector.fromArray(SPECIES, slope, i)).intoArray(slope, i);
        }
        for (; i < n; i++) {
            slope[i] *= (1 - value[i]) * value[i];
        }
    }

    @Override
    public void takeLogisticSlope(
            double[] value, double[] slope, double[] total, double weight, double[] moment, int n) {
        requireLength(n, value, slope);
        requireLength(n, total, moment);
        int i = 0;
        for (; i < (n & -LANES); i += LANES) {
            DoubleVector v = DoubleVector.fromArray(SPECIES, value, i);
            DoubleVector own = ONE.sub(v).mul(v).mul(DoubleVector.fromArray(SPECIES, slope, i));
            own.add(DoubleVector.fromArray(SPECIES, total, i)).intoArray(total, i);
            own.fma(DoubleVector.broadcast(SPECIES, weight), DoubleVector.fromArray(SPECIES, moment, i))
                    .intoArray(moment, i);
            ZERO.intoArray(slope, i);
        }
        ScalarKernels.takeLogisticSlope(value, slope, total, weight, moment, i, n);
    }

    @Override
    public void scale(double scale, double[] x, double[] out, int n) {
        requireLength(n, x, out);
        int i = 0;
        for (; i < (n & -LANES); i += LANES) {
            DoubleVector.fromArray(SPECIES, x, i).mul(scale).intoArray(out, i);
        }
        for (; i < n; i++) {
            out[i] = x[i] * scale;
        }
    }

    @Override
    public void multiply(double[] a, double[] b, double[] out, int n) {
        requireLength(n, a, b);
        requireLength(n, out, out);
        int i = 0;
        for (; i < (n & -LANES); i += LANES) {
            DoubleVector.fromArray(SPECIES, a, i)
                    .mul(DoubleVector.fromArray(SPECIES, b, i))
                    .intoArray(out, i);
        }
        for (; i < n; i++) {
            out[i] = a[i] * b[i];
        }
    }

    @Override
    public void multiplyAdd(double[] a, double[] b, double[] c, double[] out, int n) {
        requireLength(n, a, b);
        requireLength(n, c, out);
        int i = 0;
        for (; i < (n & -LANES); i += LANES) {
            DoubleVector.fromArray(SPECIES, a, i)
                    .fma(DoubleVector.fromArray(SPECIES, b, i), DoubleVector.fromArray(SPECIES, c, i))
                    .intoArray(out, i);
        }
        for (; i < n; i++) {
            out[i] = Math.fma(a[i], b[i], c[i]);
        }
    }

    @Override
    public void addScaled(double scale, double[] x, double[] sum, int n) {
        requireLength(n, x, sum);
        int i = 0;
        for (; i < (n & -LANES); i += LANES) {
            DoubleVector.fromArray(SPECIES, x, i)
                    .fma(DoubleVector.broadcast(SPECIES, scale), DoubleVector.fromArray(SPECIES, sum, i))
                    .intoArray(sum, i);
        }
        for (; i < n; i++) {
            sum[i] = Math.fma(x[i], scale, sum[i]);
        }
    }

    @Override
    public void addScaled(
            double scale,
            double[] x,
            int xFrom,
            int xStride,
            double[] sum,
            int sumFrom,
            int sumStride,
            int rows,
            int n) {
        if (rows > 0) {
            Objects.checkFromIndexSize(xFrom, Math.toIntExact((rows - 1L) * xStride + n), x.length);
            Objects.checkFromIndexSize(sumFrom, Math.toIntExact((rows - 1L) * sumStride + n), sum.length);
        }
        int i = 0;
        for (; i < (n & -LANES); i += LANES) {
            for (int row = 0; row < rows; row++) {
                int at = sumFrom + row * sumStride + i;
                DoubleVector.fromArray(SPECIES, x, xFrom + row * xStride + i)
                        .fma(DoubleVector.broadcast(SPECIES, scale), DoubleVector.fromArray(SPECIES, sum, at))
                        .intoArray(sum, at);
            }
        }
        if (i < n) {
            SCALAR.addScaled(scale, x, xFrom + i, xStride, sum, sumFrom + i, sumStride, rows, n - i);
        }
    }

    @Override
    public int sumsAtOnce() {
        return 4 * LANES;
    }

    @Override
    public void weightedSums(
            double[] weights,
            int first,
            int count,
            double[] x,
            int xFrom,
            int stride,
            double[] out,
            int outFrom,
            int n) {
        int span = Math.multiplyExact(Math.max(0, count - 1), stride);
        Objects.checkFromIndexSize(xFrom + Math.min(0, span), Math.abs(span) + n, x.length);
        Objects.checkFromIndexSize(outFrom, n, out.length);
        int i = 0;
        for (; i + 4 * LANES <= n; i += 4 * LANES) {
            DoubleVector a = DoubleVector.zero(SPECIES);
            DoubleVector b = DoubleVector.zero(SPECIES);
            DoubleVector c = DoubleVector.zero(SPECIES);
            DoubleVector d = DoubleVector.zero(SPECIES);
            for (int k = 0; k < count; k++) {
                int at = xFrom + k * stride + i;
                DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[first + k]);
                a = DoubleVector.fromArray(SPECIES, x, at).fma(weight, a);
                b = DoubleVector.fromArray(SPECIES, x, at + LANES).fma(weight, b);
                c = DoubleVector.fromArray(SPECIES, x, at + 2 * LANES).fma(weight, c);
                d = DoubleVector.fromArray(SPECIES, x, at + 3 * LANES).fma(weight, d);
            }
            a.intoArray(out, outFrom + i);
            b.intoArray(out, outFrom + i + LANES);
            c.intoArray(out, outFrom + i + 2 * LANES);
            d.intoArray(out, outFrom + i + 3 * LANES);
        }
        SCALAR.weightedSums(weights, first, count, x, xFrom + i, stride, out, outFrom + i, n - i);
    }

    @Override
    public void addRatio(double[] a, double[] b, double[] sum, int n) {
        requireLength(n, a, b);
        requireLength(n, sum, sum);
        int i = 0;
        for (; i < (n & -LANES); i += LANES) {
            DoubleVector below = DoubleVector.fromArray(SPECIES, b, i);
            DoubleVector.fromArray(SPECIES, a, i)
                    .div(below.blend(FLOOR, below.lt(FLOOR)))
                    .add(DoubleVector.fromArray(SPECIES, sum, i))
                    .intoArray(sum, i);
        }
        for (; i < n; i++) {
            sum[i] += a[i] / (b[i] < TINY ? TINY : b[i]);
        }
    }

    @Override
    public double dot(double[] a, double[] b, int n) {
        requireLength(n, a, b);
        int whole = n & -8;
        double total = 0;
        for (int part = 0; part < 8 && whole > 0; part += LANES) {
            DoubleVector sum = DoubleVector.zero(SPECIES);
            for (int i = part; i < whole; i += 8) {
                sum = DoubleVector.fromArray(SPECIES, a, i).fma(DoubleVector.fromArray(SPECIES, b, i), sum);
            }
            // reduceLanes adds in an unspecified order, which differs between interpreted and compiled code.
            total += sum.lane(0);
            if (LANES >= 2) {
                total += sum.lane(1);
            }
            if (LANES >= 4) {
                total = total + sum.lane(2) + sum.lane(3);
            }
            if (LANES == 8) {
                total = total + sum.lane(4) + sum.lane(5) + sum.lane(6) + sum.lane(7);
            }
        }
        for (int i = whole; i < n; i++) {
            total = Math.fma(a[i], b[i], total);
        }
        return total;
    }

    @Override
    public void survive(double[] survival, double[] ifAlive, double[] ifDead, double[] rest, int n) {
        requireLength(n, survival, ifAlive);
        requireLength(n, ifDead, rest);
        int i = 0;
        for (; i < (n & -LANES); i += LANES) {
            DoubleVector phi = DoubleVector.fromArray(SPECIES, survival, i);
            DoubleVector dead = ONE.sub(phi).mul(DoubleVector.fromArray(SPECIES, ifDead, i));
            phi.mul(DoubleVector.fromArray(SPECIES, ifAlive, i))
                    .fma(DoubleVector.fromArray(SPECIES, rest, i), dead)
                    .intoArray(rest, i);
        }
        for (; i < n; i++) {
            rest[i] = ScalarKernels.stepBack(survival[i], ifAlive[i], ifDead[i], rest[i]);
        }
    }

    @Override
    public void surviveByOdds(double[] odds, double factor, double[] ifAlive, double[] ifDead, double[] rest, int n) {
        requireLength(n, odds, ifAlive);
        requireLength(n, ifDead, rest);
        int i = 0;
        for (; i < (n & -LANES); i += LANES) {
            DoubleVector phi =
                    ONE.div(DoubleVector.fromArray(SPECIES, odds, i).fma(DoubleVector.broadcast(SPECIES, factor), ONE));
            DoubleVector dead = ONE.sub(phi).mul(DoubleVector.fromArray(SPECIES, ifDead, i));
            phi.mul(DoubleVector.fromArray(SPECIES, ifAlive, i))
                    .fma(DoubleVector.fromArray(SPECIES, rest, i), dead)
                    .intoArray(rest, i);
        }
        for (; i < n; i++) {
            rest[i] = ScalarKernels.stepBackByOdds(odds[i], factor, ifAlive[i], ifDead[i], rest[i]);
        }
    }

    @Override
    public void surviveSlopes(
            double[] survival,
            double[] ifAlive,
            double[] ifDead,
            double[] rest,
            double[] reach,
            double[] slope,
            int n) {
        requireLength(n, survival, ifAlive);
        requireLength(n, ifDead, rest);
        requireLength(n, reach, slope);
        int i = 0;
        for (; i < (n & -LANES); i += LANES) {
            DoubleVector seen = DoubleVector.fromArray(SPECIES, ifAlive, i);
            DoubleVector after = DoubleVector.fromArray(SPECIES, rest, i);
            DoubleVector before = DoubleVector.fromArray(SPECIES, reach, i);
            seen.mul(after)
                    .sub(DoubleVector.fromArray(SPECIES, ifDead, i))
                    .fma(before, DoubleVector.fromArray(SPECIES, slope, i))
                    .intoArray(slope, i);
            DoubleVector alive = before.mul(DoubleVector.fromArray(SPECIES, survival, i));
            after.mul(alive).intoArray(rest, i);
            alive.mul(seen).intoArray(reach, i);
        }
        ScalarKernels.stepForward(survival, ifAlive, ifDead, rest, reach, slope, i, n);
    }
}
