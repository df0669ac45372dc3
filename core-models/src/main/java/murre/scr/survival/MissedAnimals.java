package murre.scr.survival;

import java.util.Arrays;
import murre.data.InputException;
import murre.data.Words;
import murre.math.RandomStream;
import murre.scr.Habitat;
import murre.scr.HabitatSampler;
import org.jspecify.annotations.Nullable;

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
    private final double[] point = new double[2];

    /** The x and y of each missed animal in turn. Those that stand for caught animal i end at {@code ends[i]}. */
    private double[] points = new double[0];

    MissedAnimals(SpatialSurvivalModel model, Habitat habitat, SessionProbability probability) {
        this.model = model;
        this.probability = probability;
        sampler = new HabitatSampler(habitat, habitat.cover());
        ends = new int[model.tracks.length];
    }

    void draw(Rates rates, RandomStream random) {
        int count = 0;
        for (int i = 0; i < ends.length; i++) {
            sampler.draw(random, point);
            while (random.accepts(probability.at(model.tracks[i].missed(), point[0], point[1], rates, null))) {
                if (count / 2.0 > Math.min(MOST, MOST_EACH * (10.0 + ends.length))) {
                    throw new InputException(
                            "fewer than one in " + Words.count(count / 2.0 / ends.length) + " of the animals in the"
                                    + " habitat would be caught, which is too few to condition on. Cut the habitat to the traps' reach with"
                                    + " scr.buffer, or, if there are hardly any recaptures, give lambda0 and sigma priors.");
                }
                points = count < points.length ? points : Arrays.copyOf(points, 2 * count + 64);
                points[count++] = point[0];
                points[count++] = point[1];
                sampler.draw(random, point);
            }
            ends[i] = count;
        }
    }

    /** The log probability that all these animals were missed. Adds its derivative by each row, unless that is null. */
    double logProbability(Rates rates, double[] slopes, double @Nullable [] byRow) {
        double sum = 0;
        int at = 0;
        for (int i = 0; i < ends.length; i++) {
            SessionHistory history = model.tracks[i].missed();
            for (; at < ends[i]; at += 2) {
                sum += probability.at(history, points[at], points[at + 1], rates, byRow == null ? null : slopes);
                for (int slot = 0; byRow != null && slot < history.rows().length; slot++) {
                    byRow[history.rows()[slot]] += slopes[SessionProbability.FIRST_ROW + slot];
                }
            }
        }
        return sum;
    }
}
