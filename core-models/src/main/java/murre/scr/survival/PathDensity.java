package murre.scr.survival;

import java.util.Arrays;
import murre.math.Elementary;
import murre.math.Kernels;
import murre.scr.Session;
import murre.scr.survival.SpatialSurvivalModel.Track;

/**
 * The log density of one animal's history and path, as a function of the parameters. The steps up to its last capture
 * are held in metres. Those after it are held in units of the mean distance, which is what frees that mean from the
 * animals that are no longer seen.
 */
final class PathDensity {
    /** For each centre, the probability that the animal was alive, as of the last call. */
    final double[] alive;

    /** Room for the derivatives of each session's history of an animal. */
    final double[][] slopes;

    private final SpatialSurvivalModel model;
    private final int[] arrivals;
    private final SurvivalDesign.Passage[] passages;
    private final SessionProbability probability;

    PathDensity(SpatialSurvivalModel model, SessionProbability probability) {
        this.model = model;
        this.probability = probability;
        arrivals = model.design().arrivals();
        passages = model.design().passages().toArray(SurvivalDesign.Passage[]::new);
        alive = new double[arrivals.length];
        Arrays.fill(alive, 1);
        int occasions = Session.mostOccasions(model.data().sessions());
        slopes = new double[model.data().sessions().size()][SessionProbability.FIRST_ROW + 3 * occasions];
    }

    /** Rescores the centres, and adds the derivative by each row. */
    double logDensity(Track track, Centres centres, Rates rates, double[] byRow) {
        double sum = 0;
        for (int c = track.from(); c < track.end(); c++) {
            centres.logProbs()[c] =
                    probability.at(model.histories[c], centres.x()[c], centres.y()[c], rates, slopes[c - track.from()]);
            sum += c < track.seen() ? centres.logProbs()[c] : 0;
        }
        sum += survival(track, centres, rates, byRow);
        double east = 0;
        double north = 0;
        for (int c = track.end() - 1; c >= track.from(); c--) {
            double[] own = slopes[c - track.from()];
            int[] rows = model.histories[c].rows();
            for (int slot = 0; slot < rows.length; slot++) {
                byRow[rows[slot]] += alive[c] * own[SessionProbability.FIRST_ROW + slot];
            }
            if (c > track.from() && model.dispersal != Dispersal.NONE) {
                sum += step(c, c < track.seen(), centres, rates, byRow);
                if (c >= track.seen()) {
                    east += alive[c] * own[0];
                    north += alive[c] * own[1];
                    byRow[passages[arrivals[c]].distance()] += east * centres.east()[c] + north * centres.north()[c];
                }
            }
        }
        return sum;
    }

    private double step(int centre, boolean inMetres, Centres centres, Rates rates, double[] byRow) {
        int number = arrivals[centre];
        SurvivalDesign.Passage passage = passages[number];
        double ratio = centres.length(centre) / rates.distance[number];
        double shape = rates.shape[number];
        double sum = rates.normaliser[number] + model.dispersal.logDensity(ratio, shape);
        if (inMetres) {
            sum -= 2 * rates.predictors[passage.distance()];
            byRow[passage.distance()] -= 2 + model.dispersal.byLength(ratio, shape);
        }
        if (passage.shape() >= 0) {
            byRow[passage.shape()] += rates.normaliserSlope[number] + model.dispersal.byShape(ratio, shape);
        }
        return sum;
    }

    /** The terms that depend on survival, given the log probability of each session's history. */
    double survival(Track track, Centres centres, Rates rates, double[] byRow) {
        double sum = 0;
        for (int c = track.from() + 1; c < track.seen(); c++) {
            sum += rates.logSurvival[arrivals[c]];
            byRow[passages[arrivals[c]].survival()] += rates.survivalSlope[arrivals[c]];
        }
        double rest = 1;
        for (int c = track.end() - 1; c >= track.seen(); c--) {
            double survival = rates.survival[arrivals[c]];
            alive[c] = survival * Elementary.exp(centres.logProbs()[c]) * rest;
            rest = 1 - survival + alive[c] + Kernels.TINY;
        }
        for (int c = track.seen(); c < track.end(); c++) {
            double survival = rates.survival[arrivals[c]];
            double before = alive[c - 1] / (1 - survival + alive[c] + Kernels.TINY);
            byRow[passages[arrivals[c]].survival()] +=
                    before * (alive[c] - survival) * rates.survivalSlope[arrivals[c]];
            alive[c] *= before;
        }
        return track.seen() == track.end() ? sum : sum + Elementary.log(rest);
    }
}
