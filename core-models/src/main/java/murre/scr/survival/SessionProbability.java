package murre.scr.survival;

import java.util.Arrays;
import murre.math.Elementary;
import murre.math.PowerSums;
import murre.scr.DetectorType;
import murre.scr.Detectors;
import murre.scr.survival.SessionHistory.Spell;
import org.jspecify.annotations.Nullable;

/**
 * The log probability of a session's history, given the centre. With H the sum over traps of λ₀ × effort × g and h that term for
 * the trap of a capture, an occasion gives
 *
 * <pre>
 * multi      −H without a capture, else log(h · (1 − exp(−H)) / H)
 * proximity  −H + Σ log(exp(h) − 1)
 * </pre>
 */
final class SessionProbability {
    private static final PowerSums SUMS = PowerSums.BEST;

    /** Below this, 1 − exp(−h) would lose digits. */
    private static final double SMALL = 1e-4;

    private final Detectors detectors;
    private final boolean multi;
    private final Neighbourhoods neighbourhoods;
    private final float[] efforts;

    /** Stands in for the weights of every list without padding, so that those need not be fetched. */
    private final float[] ones;

    private final PowerSums.Buffers buffers;
    private int count;

    /** This log probability at some parameter values, or an approximation to it. */
    interface Score {
        /** The value for the history of one centre, were that at (x, y). */
        double at(int centre, double x, double y);
    }

    SessionProbability(SpatialSurvivalModel model) {
        detectors = model.data().detectors();
        multi = model.detector == DetectorType.MULTI;
        neighbourhoods = new Neighbourhoods(detectors, model.data().pilotSigma());
        efforts = new float[detectors.count() + PowerSums.WIDTH];
        ones = new float[efforts.length];
        Arrays.fill(ones, 1);
        buffers = new PowerSums.Buffers(detectors.count());
    }

    /** The log probability for a centre at (x, y). Unless they are null, {@code slopes} get its derivative by each of the history's rows. */
    double at(SessionHistory history, double x, double y, Rates rates, double @Nullable [] slopes) {
        if (slopes != null) {
            Arrays.fill(slopes, 0, history.rows().length, 0);
        }
        double sum = 0;
        int slot = 0;
        for (Spell spell : history.spells()) {
            double total = total(spell, x, y, rates);
            double byTotal = 0;
            int bySigma = slot;
            slot += 2;
            for (SessionHistory.Exposure exposure : spell.exposures()) {
                double rate = rates.values[exposure.rate()];
                double hazard = rate * total;
                int held = multi ? exposure.detectors().length : 0;
                double caught = held == 0 ? 1 : caughtPerHazard(hazard);
                sum += (held - exposure.occasions()) * hazard + (held == 0 ? 0 : held * Elementary.log(caught));
                for (int detector : exposure.detectors()) {
                    sum += capture(spell, exposure.rate(), detector, x, y, rates, slopes, bySigma, slot);
                }
                if (slopes != null) {
                    double byHazard = held * (hazard < SMALL ? 0.5 + hazard / 12 : (1 / caught - 1) / hazard)
                            - exposure.occasions();
                    slopes[slot] += byHazard * hazard;
                    byTotal += byHazard * rate;
                }
                slot++;
            }
            if (slopes != null && count > 0) {
                double scale = byTotal * rates.kappa[spell.shape()];
                slopes[bySigma] += scale * buffers.sum(1);
                slopes[bySigma + 1] -= scale / 2 * buffers.sum(2);
            }
        }
        return sum;
    }

    /** Σ effort × g over the local traps. */
    private double total(Spell spell, double x, double y, Rates rates) {
        count = neighbourhoods.search(x, y, rates.radius[spell.shape()]);
        if (count == 0) {
            return 0;
        }
        Neighbourhoods.Patch patch = neighbourhoods.patch;
        boolean uneven = spell.effort().length > 0;
        for (int i = 0; uneven && i < count; i++) {
            efforts[i] = patch.real()[i] * (float) spell.effort()[patch.numbers()[i]];
        }

        float[] weights = uneven ? efforts : patch.real()[count - 1] > 0 ? ones : patch.real();
        float precision = (float) rates.precision[spell.shape()];
        float power = (float) (rates.kappa[spell.shape()] / 2);
        SUMS.decay(
                patch.points(), weights, neighbourhoods.east, neighbourhoods.north, precision, power, buffers, count);
        return buffers.sum(0);
    }

    private double capture(
            Spell spell,
            int rate,
            int detector,
            double x,
            double y,
            Rates rates,
            double @Nullable [] slopes,
            int bySigma,
            int byRate) {

        double kappa = rates.kappa[spell.shape()];
        double logPower =
                kappa / 2 * Elementary.log(detectors.squaredDistance(detector, x, y) * rates.precision[spell.shape()]);
        double power = Elementary.exp(logPower);
        double log = rates.predictors[rate]
                - power
                + (spell.effort().length == 0 ? 0 : Elementary.log(spell.effort()[detector]));
        double weight = 1;
        if (!multi) {
            double hazard = Elementary.exp(log);
            weight = 1 / caughtPerHazard(hazard);
            log += hazard - Elementary.log(weight);
        }
        if (slopes != null) {
            slopes[bySigma] += weight * kappa * power;
            slopes[bySigma + 1] -= weight * power * logPower;
            slopes[byRate] += weight;
        }
        return log;
    }

    private static double caughtPerHazard(double hazard) {
        return hazard < SMALL ? 1 - hazard * (0.5 - hazard / 6) : (1 - Elementary.exp(-hazard)) / hazard;
    }
}
