package murre.scr.survival;

import murre.math.Elementary;
import murre.math.RandomStream;
import murre.scr.survival.SpatialSurvivalModel.Track;

/** Metropolis-Hastings moves of one animal's centres, given the parameters. */
final class PathMoves {
    /** The sd of a random walk, in approximate posterior sds of the centres that it moves. A rule of thumb. */
    private static final double STEP = 1.6;
    /** The long shifts that are tried for each gap between captures, and about their reach in mean distances. Rules of thumb. */
    private static final int LEAPS = 16;

    private static final double LONGEST_LEAP = 10;

    private final SpatialSurvivalModel model;
    private final int[] arrivals;
    private final SessionProbability probability;
    private final Centres trial;

    private enum Kind {
        /** A normal shift. */
        WALK,
        /** A shift of several mean distances. */
        LEAP,
        /** A new draw of the step into the run. It reaches, and leaves, the spike that the density has at no movement. */
        ARRIVAL,
        /** A new draw of the step out of the run. */
        DEPARTURE
    }

    PathMoves(SpatialSurvivalModel model, SessionProbability probability) {
        this.model = model;
        this.probability = probability;
        arrivals = model.design().arrivals();
        trial = Centres.blank(arrivals.length);
    }

    void update(Track track, Centres centres, Rates rates, RandomStream random) {
        int known = track.seen() - track.from();
        if (model.dispersal != Dispersal.NONE) {
            for (int c = track.from(); c < track.seen() && known > 1; c++) {
                shift(track, c, c + 1, centres, rates, random);
            }
            if (known > 2) {
                int cut = track.from() + 1 + (int) random.below(known - 1);
                boolean early = random.uniform() < 0.5;
                shift(track, early ? track.from() : cut, early ? cut : track.seen(), centres, rates, random);
            }
            leapGaps(track, centres, rates, random);
            redrawTail(track, centres, rates, random);
        }
        shift(track, track.from(), track.seen(), centres, rates, random);
    }

    /**
     * An animal that went uncaught between two captures either stayed and was missed, or left the traps and came back.
     * These are separate modes, and one such animal can shift the whole posterior, so its gaps get many long proposals.
     */
    private void leapGaps(Track track, Centres centres, Rates rates, RandomStream random) {
        int from = track.from() + 1;
        for (int c = from; c < track.seen(); c++) {
            if (model.histories[c].captures() > 0) {
                for (int leap = 0; leap < LEAPS && from < c; leap++) {
                    shift(track, from, c, Kind.LEAP, centres, rates, random);
                }
                from = c + 1;
            }
        }
    }

    private void shift(Track track, int from, int to, Centres centres, Rates rates, RandomStream random) {
        boolean entered = from > track.from();
        boolean left = to < track.seen();
        double choice = random.uniform();
        Kind kind = choice < 0.5 || !(entered || left)
                ? Kind.WALK
                : (entered && choice < 0.75) || !left ? Kind.ARRIVAL : Kind.DEPARTURE;
        shift(track, from, to, kind, centres, rates, random);
    }

    /** Moves a run of the centres up to the last capture together. The tail follows the last of those. */
    private void shift(Track track, int from, int to, Kind kind, Centres centres, Rates rates, RandomStream random) {
        boolean entered = from > track.from();
        boolean left = to < track.seen();
        int copied = left ? to + 1 : track.end();
        trial.copy(centres, from, copied);
        double east;
        double north;
        if (kind == Kind.WALK || kind == Kind.LEAP) {
            double size = kind == Kind.WALK
                    ? STEP / Math.sqrt(precision(from, to, entered, left, rates))
                    : rates.distance[arrivals[from]] * LONGEST_LEAP / 2 * (0.2 + random.uniform());
            east = size * random.normal();
            north = size * random.normal();
        } else {
            int drawn = kind == Kind.ARRIVAL ? from : to;
            double sign = kind == Kind.ARRIVAL ? 1 : -1;
            aim(drawn, rates, random);
            east = sign * (trial.east()[drawn] - centres.east()[drawn]);
            north = sign * (trial.north()[drawn] - centres.north()[drawn]);
        }
        double prior = entered
                ? 1
                : model.firstDensity(track, centres.x()[from] + east, centres.y()[from] + north)
                        / model.firstDensity(track, centres.x()[from], centres.y()[from]);
        if (prior == 0) {
            return;
        }
        double ratio = prior == 1 ? 0 : Elementary.log(prior);
        ratio += entered && kind != Kind.ARRIVAL ? changeStep(from, east, north, centres, rates) : 0;
        ratio += left && kind != Kind.DEPARTURE ? changeStep(to, -east, -north, centres, rates) : 0;
        ratio -= Elementary.log(random.uniform());
        for (int c = from; c < to; c++) {
            ratio -= centres.logProbs()[c];
        }
        // No score is above 0, so the move is lost as soon as the margin is.
        for (int c = from; c < to && ratio > 0; c++) {
            trial.x()[c] += east;
            trial.y()[c] += north;
            trial.logProbs()[c] = probability.at(model.histories[c], trial.x()[c], trial.y()[c], rates, null);
            ratio += trial.logProbs()[c];
        }
        // The tail is a second test (delayed acceptance), so it is scored only for a move that has passed the first.
        if (ratio > 0 && (left || acceptsTail(track, centres, rates, random))) {
            centres.copy(trial, from, copied);
        }
    }

    private double precision(int from, int to, boolean entered, boolean left, Rates rates) {
        double precision = 0;
        for (int c = from; c < to; c++) {
            precision += model.histories[c].captures() * rates.information[model.histories[c].spells()[0].shape()];
        }
        double before = entered ? 1 / rates.distance[arrivals[from]] : 0;
        double after = left ? 1 / rates.distance[arrivals[to]] : 0;
        return precision + before * before + after * after;
    }

    /** Adds to a step, and returns the change in its log density. */
    private double changeStep(int centre, double east, double north, Centres centres, Rates rates) {
        trial.east()[centre] += east;
        trial.north()[centre] += north;
        double distance = rates.distance[arrivals[centre]];
        double shape = rates.shape[arrivals[centre]];
        return model.dispersal.logDensity(trial.length(centre) / distance, shape)
                - model.dispersal.logDensity(centres.length(centre) / distance, shape);
    }

    private void aim(int centre, Rates rates, RandomStream random) {
        int passage = arrivals[centre];
        trial.aim(centre, rates.distance[passage] * model.dispersal.draw(rates.shape[passage], random), random);
    }

    private void redrawTail(Track track, Centres centres, Rates rates, RandomStream random) {
        trial.copy(centres, track.seen() - 1, track.seen());
        for (int c = track.seen(); c < track.end(); c++) {
            aim(c, rates, random);
        }
        if (acceptsTail(track, centres, rates, random)) {
            centres.copy(trial, track.seen(), track.end());
        }
    }

    private boolean acceptsTail(Track track, Centres centres, Rates rates, RandomStream random) {
        for (int c = track.seen(); c < track.end(); c++) {
            trial.follow(c);
            trial.logProbs()[c] = probability.at(model.histories[c], trial.x()[c], trial.y()[c], rates, null);
        }
        return track.seen() == track.end()
                || random.uniform() * centres.neverSeen(track, arrivals, rates)
                        < trial.neverSeen(track, arrivals, rates);
    }
}
