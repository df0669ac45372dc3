package murre.scr.survival;

import java.util.Arrays;
import murre.data.InputException;
import murre.data.Words;
import murre.math.RandomStream;
import murre.scr.Habitat;
import murre.scr.HabitatSampler;
import murre.scr.Session;

/**
 * Conditioning on capture without an integral over the habitat. A history is divided by the probability P that an
 * animal like it is caught in its first session, and 1 / P = Σ (1 − P)^m. So each caught animal is given the m like it
 * that were placed in the habitat before it and missed. They can be drawn exactly, and summing them out gives back the
 * conditional likelihood (Rao, Lin and Dunson 2016).
 */
final class MissedAnimals {
    /** The most missed animals for each caught one. */
    private static final int MOST_EACH = 2000;

    private static final int MOST = 5_000_000;

    private final SpatialSurvivalModel model;
    private final SessionProbability probability;
    private final HabitatSampler sampler;
    private final int[] ends;
    private final double[] slopes;
    private final double[] point = new double[2];

    /** The x and y of each missed animal in turn. Those that stand for caught animal i end at {@code ends[i]}. */
    private double[] points = new double[0];

    MissedAnimals(SpatialSurvivalModel model, Habitat habitat, SessionProbability probability) {
        this.model = model;
        this.probability = probability;
        sampler = new HabitatSampler(habitat, habitat.cover());
        ends = new int[model.tracks.length];
        slopes = new double[3 * Session.mostOccasions(model.data().sessions())];
    }

    /** Draws them anew, and scores them as {@link #score} does. */
    double draw(Rates rates, double[] byRow, RandomStream random) {
        Arrays.fill(byRow, 0);
        double sum = 0;
        int count = 0;
        for (int i = 0; i < ends.length; i++) {
            SessionHistory history = model.tracks[i].missed();
            while (true) {
                sampler.draw(random, point);
                double logProbability = probability.at(history, point[0], point[1], rates, slopes);
                if (!random.accepts(logProbability)) {
                    break;
                }
                requireFew(count / 2.0);
                points = count < points.length ? points : Arrays.copyOf(points, 2 * count + 64);
                points[count++] = point[0];
                points[count++] = point[1];
                sum += logProbability;
                history.addSlopes(slopes, byRow);
            }
            ends[i] = count;
        }
        return sum;
    }

    private void requireFew(double count) {
        if (count > Math.min(MOST, MOST_EACH * (10.0 + ends.length))) {
            throw new InputException("fewer than one in " + Words.count(count / ends.length) + " of the animals in the"
                    + " habitat would be caught, which is too few to condition on. Cut the habitat to the traps' reach with"
                    + " scr.buffer, or, if there are hardly any recaptures, give lambda0 and sigma priors.");
        }
    }

    /** The log probability that all these animals were missed. Writes its derivative by each row. */
    double score(Rates rates, double[] byRow) {
        Arrays.fill(byRow, 0);
        double sum = 0;
        int at = 0;
        for (int i = 0; i < ends.length; i++) {
            SessionHistory history = model.tracks[i].missed();
            for (; at < ends[i]; at += 2) {
                sum += probability.at(history, points[at], points[at + 1], rates, slopes);
                history.addSlopes(slopes, byRow);
            }
        }
        return sum;
    }
}
