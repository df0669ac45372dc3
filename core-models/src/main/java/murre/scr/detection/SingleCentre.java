package murre.scr.detection;

import murre.math.Kernels;
import murre.scr.DetectorIndex;
import murre.scr.Detectors;

/** One activity centre, whose hazards are summed over the detectors near it. */
public final class SingleCentre extends CandidateCentres {
    private final Detectors detectors;
    private final DetectorConditions[] conditions;
    private final DetectorIndex index;
    private final Hazard hazard;
    private final double[] efforts;
    private double[][] predictors = new double[0][];
    private int local;

    public SingleCentre(Survey survey) {
        detectors = survey.data().detectors();
        conditions = survey.conditions();
        index = new DetectorIndex(detectors, survey.data().pilotSigma());
        hazard = new Hazard(survey.detection());
        efforts = new double[detectors.count()];
        count = 1;
    }

    /** Moves to a point, under the given predictors of each regime. */
    public void moveTo(double pointX, double pointY, double[][] regimes, double radius) {
        x[0] = pointX;
        y[0] = pointY;
        predictors = regimes;
        local = index.search(pointX, pointY, radius);
    }

    /** Keeps only the detectors in a square, and those at which the animal was detected. */
    public void keepWithin(double centreX, double centreY, double halfWidth, CompressedHistory history) {
        int kept = 0;
        for (int i = 0; i < local; i++) {
            int j = index.found[i];
            if ((Math.abs(detectors.x()[j] - centreX) <= halfWidth
                            && Math.abs(detectors.y()[j] - centreY) <= halfWidth)
                    || caughtAt(j, history)) {
                index.found[kept] = j;
                index.squares[kept++] = index.squares[i];
            }
        }
        local = kept;
    }

    private static boolean caughtAt(int detector, CompressedHistory history) {
        for (CompressedHistory.Spell spell : history.spells()) {
            for (CompressedHistory.Contact capture : spell.captures()) {
                if (capture.detector() == detector) {
                    return true;
                }
            }
        }
        return false;
    }

    @Override
    protected void hazards(int condition, double[] out) {
        int[] regimes = conditions[condition].regimes();
        double[] effort = conditions[condition].effort();
        double[] squares = hazard.squaredDistances(local);
        out[0] = 0;
        for (int from = 0; from < local; ) {
            int regime = regimes[index.found[from]];
            int n = 0;
            for (; from + n < local && regimes[index.found[from + n]] == regime; n++) {
                efforts[n] = effort[index.found[from + n]];
            }
            System.arraycopy(index.squares, from, squares, 0, n);
            out[0] += Kernels.BEST.dot(hazard.evaluate(predictors[regime], n, false), efforts, n);
            from += n;
        }
    }
}
