package murre.scr.survival;

import murre.math.Elementary;
import murre.math.Kernels;
import murre.scr.survival.SpatialSurvivalModel.Track;

/** The log density of an animal's steps and of the time of its death, as a function of dispersal and survival. */
final class PassageDensity {
    private final Dispersal dispersal;
    private final int[] arrivals;
    private final SurvivalDesign.Passage[] passages;

    PassageDensity(SpatialSurvivalModel model) {
        dispersal = model.dispersal;
        arrivals = model.design().arrivals();
        passages = model.design().passages().toArray(SurvivalDesign.Passage[]::new);
    }

    /** Also adds the derivative by each row. */
    double at(Track track, Centres centres, Rates rates, double[] byRow) {
        int death = centres.death(track);
        double sum = 0;
        for (int c = track.from() + 1; c < death; c++) {
            int number = arrivals[c];
            sum += rates.logSurvival[number];
            byRow[passages[number].survival()] += rates.survivalSlope[number];
            sum += dispersal == Dispersal.NONE ? 0 : step(number, centres.squaredStep(c), rates, byRow);
        }
        if (death < track.end()) {
            int number = arrivals[death];
            double mortality = rates.mortality[number] + Kernels.TINY;
            sum += Elementary.log(mortality);
            byRow[passages[number].survival()] -= rates.survival[number] / mortality * rates.survivalSlope[number];
        }
        return sum;
    }

    private double step(int number, double squaredStep, Rates rates, double[] byRow) {
        SurvivalDesign.Passage passage = passages[number];
        double square = squaredStep * rates.perSquaredDistance[number];
        double shape = rates.shape[number];
        byRow[passage.distance()] -= 2 + dispersal.byLength(Math.sqrt(square), shape);
        if (passage.shape() >= 0) {
            byRow[passage.shape()] += rates.normaliserSlope[number] + dispersal.byShape(Math.sqrt(square), shape);
        }
        return rates.normaliser[number]
                + dispersal.logDensity(square, shape)
                - 2 * rates.predictors[passage.distance()];
    }
}
