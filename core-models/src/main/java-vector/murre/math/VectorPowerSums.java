package murre.math;

import java.util.Objects;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The power sums on the Vector API. As in {@link VectorKernels}, no vector crosses a call, so the exponential is written out twice. */
final class VectorPowerSums implements PowerSums {
    private static final VectorSpecies<Float> SPECIES =
            FloatVector.SPECIES_PREFERRED.length() > WIDTH ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final FloatVector ONE = constant(1);
    private static final FloatVector NEAR = constant(ScalarPowerSums.NEAR);
    private static final FloatVector HIGHEST = constant(ScalarPowerSums.HIGHEST);
    private static final FloatVector LOWEST = constant(ScalarPowerSums.LOWEST);
    private static final FloatVector LOG2_E = constant(ScalarPowerSums.LOG2_E);
    private static final FloatVector ROUNDER = constant(ScalarPowerSums.ROUNDER);
    private static final FloatVector LN2 = constant(ScalarPowerSums.LN2);
    private static final FloatVector MINUS_LN2 = constant(-ScalarPowerSums.LN2);

    // The coefficients of the two series, by power.
    private static final FloatVector EXP_2 = constant(0.5f);
    private static final FloatVector EXP_3 = constant(1f / 6);
    private static final FloatVector EXP_4 = constant(1f / 24);
    private static final FloatVector EXP_5 = constant(1f / 120);
    private static final FloatVector EXP_6 = constant(1f / 720);
    private static final FloatVector LOG_1 = constant(2);
    private static final FloatVector LOG_3 = constant(2f / 3);
    private static final FloatVector LOG_5 = constant(2f / 5);
    private static final FloatVector LOG_7 = constant(2f / 7);

    private static FloatVector constant(float value) {
        return FloatVector.broadcast(SPECIES, value);
    }

    /** As in {@link VectorKernels}, this stands for the checks in the loads and stores. */
    private static void requireLength(int n, Points points, Buffers out) {
        int least = Math.min(
                Math.min(points.x().length, points.y().length), Math.min(out.logs().length, out.powers().length));
        Objects.checkFromIndexSize(0, (n + LANES - 1) & -LANES, least);
    }

    @Override
    public void decay(
            Points points, float[] weights, float pointX, float pointY, float scale, float power, Buffers out, int n) {
        float[] x = points.x();
        float[] y = points.y();
        float[] logs = out.logs();
        requireLength(n, points, out);
        Objects.checkFromIndexSize(0, (n + LANES - 1) & -LANES, weights.length);
        Objects.checkFromIndexSize(0, 3 * WIDTH, out.sums().length);
        for (int i = 0; i < n; i += LANES) {
            FloatVector east = FloatVector.fromArray(SPECIES, x, i).sub(pointX);
            FloatVector north = FloatVector.fromArray(SPECIES, y, i).sub(pointY);
            IntVector bits = east.fma(east, north.fma(north, NEAR))
                    .mul(scale)
                    .reinterpretAsInts()
                    .add(ScalarPowerSums.SHIFT_BITS);
            FloatVector k = bits.lanewise(VectorOperators.LSHR, 23)
                    .or(ScalarPowerSums.TWO_23_BITS)
                    .reinterpretAsFloats()
                    .sub(0x1p23f + 127);
            FloatVector m = bits.and(ScalarPowerSums.FRACTION_MASK)
                    .add(ScalarPowerSums.ROOT_HALF_BITS)
                    .reinterpretAsFloats();
            FloatVector s = m.sub(ONE).div(m.add(ONE));
            FloatVector z = s.mul(s);
            FloatVector log = k.fma(LN2, s.mul(z.fma(LOG_7, LOG_5).fma(z, LOG_3).fma(z, LOG_1)));
            log.intoArray(logs, i);
        }
        powers(logs, power, out.powers(), n);
        for (int part = 0; part < WIDTH; part += LANES) {
            addTerms(weights, out, part, n);
        }
    }

    /** Three short loops overlap more of their steps than one long one does. */
    private static void powers(float[] logs, float power, float[] powers, int n) {
        for (int i = 0; i < n; i += LANES) {
            FloatVector held = FloatVector.fromArray(SPECIES, logs, i).mul(power);
            held = held.blend(HIGHEST, HIGHEST.lt(held)).blend(LOWEST, held.lt(LOWEST));
            FloatVector rounded = held.fma(LOG2_E, ROUNDER);
            FloatVector r = rounded.sub(ROUNDER).fma(MINUS_LN2, held);
            FloatVector u = r.fma(EXP_6, EXP_5)
                    .fma(r, EXP_4)
                    .fma(r, EXP_3)
                    .fma(r, EXP_2)
                    .fma(r, ONE)
                    .fma(r, ONE)
                    .mul(rounded.reinterpretAsInts()
                            .lanewise(VectorOperators.LSHL, 23)
                            .reinterpretAsFloats());
            u.intoArray(powers, i);
        }
    }

    private static void addTerms(float[] weights, Buffers out, int part, int n) {
        float[] logs = out.logs();
        float[] powers = out.powers();
        FloatVector plain = FloatVector.zero(SPECIES);
        FloatVector byPower = FloatVector.zero(SPECIES);
        FloatVector byLog = FloatVector.zero(SPECIES);
        for (int i = part; i < n; i += WIDTH) {
            FloatVector u = FloatVector.fromArray(SPECIES, powers, i);
            FloatVector held = u.mul(-1f);
            FloatVector rounded = held.fma(LOG2_E, ROUNDER);
            FloatVector r = rounded.sub(ROUNDER).fma(MINUS_LN2, held);
            FloatVector t = r.fma(EXP_6, EXP_5)
                    .fma(r, EXP_4)
                    .fma(r, EXP_3)
                    .fma(r, EXP_2)
                    .fma(r, ONE)
                    .fma(r, ONE)
                    .mul(rounded.reinterpretAsInts()
                            .lanewise(VectorOperators.LSHL, 23)
                            .reinterpretAsFloats())
                    .mul(FloatVector.fromArray(SPECIES, weights, i));
            FloatVector term = t.mul(u);
            plain = plain.add(t);
            byPower = byPower.add(term);
            byLog = term.fma(FloatVector.fromArray(SPECIES, logs, i), byLog);
        }
        plain.intoArray(out.sums(), part);
        byPower.intoArray(out.sums(), WIDTH + part);
        byLog.intoArray(out.sums(), 2 * WIDTH + part);
    }
}
