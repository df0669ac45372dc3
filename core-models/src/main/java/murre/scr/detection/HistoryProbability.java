package murre.scr.detection;

import java.util.Arrays;
import murre.math.Kernels;
import murre.scr.DetectorType;
import murre.scr.Detectors;
import murre.scr.detection.CompressedHistory.Spell;

/**
 * The log probability of a history given its activity centre, at many places at once. Only the detectors where the animal
 * was met are visited; all the others enter through the total hazard H of all detectors. For a spell of n occasions, with h the
 * effort × hazard at a capture:
 *
 * <pre>
 * proximity  −nH + Σ log(exp(h) − 1)
 * count      −nH + Σ count · log h
 * multi      −nH + Σ log(h · (exp(H) − 1) / H)
 * </pre>
 */
public final class HistoryProbability {
    private static final Kernels KERNELS = Kernels.BEST;

    private final DetectorType type;
    private final Detectors detectors;
    private final DetectorConditions[] conditions;
    private final Hazard hazard;
    private double[] total = new double[0];
    private double[] work = total;
    private double[] factor = total;

    public HistoryProbability(Survey survey) {
        type = survey.detection().type;
        detectors = survey.data().detectors();
        conditions = survey.conditions();
        hazard = new Hazard(survey.detection());
    }

    /** Writes the log probability of a history at each place. {@code predictors} are by regime. */
    public void logProbability(
            CompressedHistory history, CandidateCentres places, double[][] predictors, double[] out) {
        int n = places.count;
        Arrays.fill(out, 0, n, 0);
        for (Spell spell : history.spells()) {
            totalHazard(spell, places, predictors);
            KERNELS.addScaled(-spell.occasions(), total, out, n);
            if (type == DetectorType.MULTI && spell.captures().length > 0) {
                caughtPerHazard(total, n);
                KERNELS.log(factor, factor, n);
                KERNELS.addScaled(spell.captures().length, factor, out, n);
                KERNELS.addScaled(spell.captures().length, total, out, n);
            }
            for (CompressedHistory.Contact capture : spell.captures()) {
                double[] h = atDetector(spell, capture.detector(), predictors[capture.regime()], places, false);
                if (type == DetectorType.PROXIMITY) {
                    KERNELS.addScaled(1, h, out, n);
                    caughtPerHazard(h, n);
                    KERNELS.multiply(factor, h, h, n);
                }
                KERNELS.log(h, h, n);
                KERNELS.addScaled(capture.count(), h, out, n);
            }
        }
    }

    /** Adds the derivative of Σ weight × log probability to the places' total hazards and to {@code byRegime}. */
    public void addSlopes(
            CompressedHistory history,
            CandidateCentres places,
            double[][] predictors,
            double[] weights,
            double[][] byRegime) {
        int n = places.count;
        for (Spell spell : history.spells()) {
            totalHazard(spell, places, predictors);
            int held = type == DetectorType.MULTI ? spell.captures().length : 0;
            caughtPerHazard(total, held > 0 ? n : 0);
            for (int i = 0; i < n; i++) {
                double byTotal =
                        held == 0 ? 0 : total[i] < Hazard.SMALL ? 0.5 + total[i] / 12 : (1 / factor[i] - 1) / total[i];
                total[i] = weights[i] * (held * byTotal - spell.occasions());
            }
            places.addSlopes(spell.condition(), total);
            for (CompressedHistory.Contact visit : spell.visited()) {
                int usual = conditions[spell.condition()].regimes()[visit.detector()];
                for (int sign = -1; sign <= 1; sign += 2) {
                    int regime = sign < 0 ? usual : visit.regime();
                    atDetector(spell, visit.detector(), predictors[regime], places, true);
                    hazard.addSlopes(total, sign * effort(spell, visit.detector()), n, byRegime[regime]);
                }
            }
            for (CompressedHistory.Contact capture : spell.captures()) {
                double[] h = atDetector(spell, capture.detector(), predictors[capture.regime()], places, true);
                if (type == DetectorType.PROXIMITY) {
                    caughtPerHazard(h, n);
                    KERNELS.multiply(factor, h, h, n);
                }
                Arrays.fill(work, 0, n, 0);
                KERNELS.addRatio(weights, h, work, n);
                hazard.addSlopes(
                        work, capture.count() * effort(spell, capture.detector()), n, byRegime[capture.regime()]);
            }
        }
    }

    private void totalHazard(Spell spell, CandidateCentres places, double[][] predictors) {
        int n = places.count;
        if (n > total.length) {
            total = new double[n + n / 2];
            work = new double[total.length];
            factor = new double[total.length];
        }
        places.hazards(spell.condition(), total);
        for (CompressedHistory.Contact visit : spell.visited()) {
            int j = visit.detector();
            KERNELS.addScaled(1, atDetector(spell, j, predictors[visit.regime()], places, false), total, n);
            int usual = conditions[spell.condition()].regimes()[j];
            KERNELS.addScaled(-1, atDetector(spell, j, predictors[usual], places, false), total, n);
        }
    }

    private double effort(Spell spell, int detector) {
        return conditions[spell.condition()].effort()[detector];
    }

    /** Effort × hazard at one detector. */
    private double[] atDetector(
            Spell spell, int detector, double[] predictors, CandidateCentres places, boolean withSlopes) {
        int n = places.count;
        double[] squares = hazard.squaredDistances(n);
        double[] x = places.x;
        double[] y = places.y;
        double detectorX = detectors.x()[detector];
        double detectorY = detectors.y()[detector];
        for (int i = 0; i < n; i++) {
            squares[i] = (x[i] - detectorX) * (x[i] - detectorX) + (y[i] - detectorY) * (y[i] - detectorY);
        }
        double[] h = hazard.evaluate(predictors, n, withSlopes);
        double effort = effort(spell, detector);
        for (int i = 0; i < n && effort != 1; i++) {
            h[i] *= effort;
        }
        return h;
    }

    /** Sets the factor to (1 − exp(−h)) / h. */
    private void caughtPerHazard(double[] h, int n) {
        KERNELS.exp(h, -1, factor, n);
        for (int i = 0; i < n; i++) {
            factor[i] = h[i] < Hazard.SMALL ? 1 - h[i] * (0.5 - h[i] * (1.0 / 6)) : (1 - factor[i]) / h[i];
        }
    }
}
