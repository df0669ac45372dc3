package murre.scr.survival;

import murre.math.Doubles;
import murre.scr.survival.SpatialSurvivalModel.Track;

/** The log probability of each session's history at some paths and parameters, with its derivatives. */
final class DetectionScores {
    private final SessionHistory[] histories;
    private final SessionProbability probability;
    private final double[] logProbs;
    private final double[][] slopes;

    DetectionScores(SpatialSurvivalModel model, SessionProbability probability) {
        this.probability = probability;
        histories = model.histories;
        logProbs = new double[histories.length];
        slopes = Doubles.rows(histories.length, c -> new double[histories[c].rows().length]);
    }

    /** Scores the sessions in which an animal is alive, and returns their sum. */
    double score(Track track, Centres centres, Rates rates) {
        for (int c = track.from(); c < centres.death(track); c++) {
            logProbs[c] = probability.at(histories[c], centres.x()[c], centres.y()[c], rates, slopes[c]);
        }
        return sum(track, centres);
    }

    double sum(Track track, Centres centres) {
        double sum = 0;
        for (int c = track.from(); c < centres.death(track); c++) {
            sum += logProbs[c];
        }
        return sum;
    }

    /** Adds the derivative of {@link #sum} by each row. */
    void addSlopes(Track track, Centres centres, double[] byRow) {
        for (int c = track.from(); c < centres.death(track); c++) {
            histories[c].addSlopes(slopes[c], byRow);
        }
    }

    /** Takes one animal's scores from others, which then need scoring again. */
    void take(DetectionScores other, Track track) {
        for (int c = track.from(); c < track.end(); c++) {
            logProbs[c] = other.logProbs[c];
            double[] own = slopes[c];
            slopes[c] = other.slopes[c];
            other.slopes[c] = own;
        }
    }
}
