package murre.scr.survival;

import murre.math.Elementary;
import murre.math.RandomStream;
import murre.scr.survival.SpatialSurvivalModel.Track;

/**
 * The sessions after an animal's last capture, with the time of its death summed out. For that it is given the steps that
 * it would have made had it lived, which follow their prior.
 */
final class Tail {
    /** By centre of a tail, the probability that the animal is alive there, given its path. */
    final double[] alive;

    private final int[] arrivals;
    private final Dispersal dispersal;

    /** By centre, the probability of reaching it alive and going uncaught there, as of the last {@link #neverSeen}. */
    private final double[] uncaught;

    Tail(SpatialSurvivalModel model) {
        arrivals = model.design().arrivals();
        dispersal = model.dispersal;
        alive = new double[arrivals.length];
        uncaught = new double[arrivals.length];
    }

    /** Draws the steps into some centres from their prior. */
    void drawSteps(Centres steps, int from, int to, Rates rates, RandomStream random) {
        for (int c = from; c < to && dispersal != Dispersal.NONE; c++) {
            steps.aim(c, rates.distance[arrivals[c]] * dispersal.draw(rates.shape[arrivals[c]], random), random);
        }
    }

    /** Tries new steps, and then draws the time of death. This is reversible. {@code trial} is overwritten. */
    void update(
            Track track,
            Centres centres,
            Centres trial,
            SessionProbability.Score score,
            Rates rates,
            RandomStream random) {
        double total = weigh(track, centres, score, rates, random);
        drawSteps(trial, track.seen(), track.end(), rates, random);
        double proposed = neverSeen(track, centres, trial, score, rates);
        if (random.uniform() * total < proposed) {
            for (int c = track.seen(); c < track.end(); c++) {
                centres.copyStep(trial, c);
            }
            place(track, centres, proposed, rates);
        }
        double level = random.uniform();
        int death = track.seen();
        while (death < track.end() && level < alive[death]) {
            death++;
        }
        centres.deaths()[track.animal()] = death;
    }

    /** Completes the path with steps from the prior and finds {@link #alive}. Returns the probability of no later capture. */
    double weigh(Track track, Centres centres, SessionProbability.Score score, Rates rates, RandomStream random) {
        drawSteps(centres, centres.death(track), track.end(), rates, random);
        double total = neverSeen(track, centres, centres, score, rates);
        place(track, centres, total, rates);
        return total;
    }

    /** The probability of no later capture, were the animal to take these steps. */
    private double neverSeen(Track track, Centres centres, Centres steps, SessionProbability.Score score, Rates rates) {
        double atX = centres.x()[track.seen() - 1];
        double atY = centres.y()[track.seen() - 1];
        double dead = 0;
        double living = 1;
        for (int c = track.seen(); c < track.end(); c++) {
            atX += steps.east()[c];
            atY += steps.north()[c];
            dead += living * rates.mortality[arrivals[c]];
            living *= rates.survival[arrivals[c]] * Elementary.exp(score.at(c, atX, atY));
            uncaught[c] = living;
        }
        return dead + living;
    }

    /** Follows the steps that {@link #neverSeen} has just scored. */
    private void place(Track track, Centres centres, double total, Rates rates) {
        double sum = 0;
        for (int c = track.end() - 1; c >= track.seen(); c--) {
            sum += uncaught[c] * (c + 1 < track.end() ? rates.mortality[arrivals[c + 1]] : 1);
            alive[c] = sum / total;
        }
        for (int c = track.seen(); c < track.end(); c++) {
            centres.follow(c);
        }
    }
}
