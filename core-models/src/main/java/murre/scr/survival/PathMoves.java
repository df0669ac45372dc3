package murre.scr.survival;

import murre.math.Elementary;
import murre.math.RandomStream;
import murre.scr.survival.SpatialSurvivalModel.Track;

/**
 * Metropolis-Hastings moves of one animal's path, given the parameters and a score for its histories. The moves run
 * forwards or backwards at random, which makes the whole series reversible. So it can serve as one proposal, to be
 * corrected for an approximate score.
 */
final class PathMoves {
    /** The sd of a random walk, in approximate posterior sds of the centres that it moves. A rule of thumb. */
    private static final double STEP = 1.6;

    /** The leaps that a sweep tries for a session without a capture, and about their reach in mean distances. Rules of thumb. */
    private static final int LEAPS = 4;

    private static final double LONGEST_LEAP = 10;

    /** The kinds of move that successive sweeps make. */
    private static final Kind[] KINDS = {
        Kind.WALK, Kind.ARRIVAL, Kind.DEPARTURE, Kind.WALK, Kind.ARRIVAL, Kind.DEPARTURE, Kind.LEAP
    };

    /** A sweep moves the whole path and a part of it, before it moves each centre. */
    private static final int JOINT_MOVES = 2;

    private final SpatialSurvivalModel model;
    private final int[] arrivals;
    private final Tail tail;
    private final Centres centres;
    private final SessionProbability.Score score;
    private final Rates rates;

    // By centre: the score of its history, the log density of its step, and what its captures say of a coordinate.
    private final double[] logProbs;
    private final double[] stepLogs;
    private final double[] information;

    private final Centres trial;
    private final double[] trialLogProbs;

    private enum Kind {
        /** A normal shift. */
        WALK,
        /** A shift of several mean distances, for a history that has several explanations. */
        LEAP,
        /** A new draw of the step into the run. It reaches, and leaves, the spike that the density has at no movement. */
        ARRIVAL,
        /** A new draw of the step out of the run. */
        DEPARTURE
    }

    /** Moves of these centres, under whatever the rates then hold. */
    PathMoves(SpatialSurvivalModel model, Centres centres, SessionProbability.Score score, Rates rates) {
        this.model = model;
        this.centres = centres;
        this.score = score;
        this.rates = rates;
        arrivals = model.design().arrivals();
        tail = new Tail(model);
        logProbs = new double[arrivals.length];
        stepLogs = new double[arrivals.length];
        information = new double[arrivals.length];
        trial = Centres.blank(model);
        trialLogProbs = new double[arrivals.length];
    }

    /** Moves the path and the time of death, and returns the change in the score of the animal's histories. */
    double update(Track track, int sweeps, RandomStream random) {
        double before = score(track, track.from());
        int start = (int) (2 * KINDS.length * random.uniform());
        boolean forwards = start % 2 == 0;
        if (forwards) {
            updateTail(track, random);
        }
        int end = centres.death(track);
        int moves = model.dispersal == Dispersal.NONE || end == track.from() + 1 ? 1 : JOINT_MOVES + end - track.from();
        for (int sweep = 0; sweep < sweeps; sweep++) {
            Kind kind = KINDS[(start / 2 + (forwards ? sweep : sweeps - 1 - sweep)) % KINDS.length];
            for (int i = 0; i < moves; i++) {
                move(track, forwards ? i : moves - 1 - i, kind, random);
            }
        }
        if (!forwards) {
            updateTail(track, random);
        }
        return score(track, centres.death(track)) - before;
    }

    /** Scores the centres from one on, and returns the total of the whole path. */
    private double score(Track track, int from) {
        double sum = 0;
        for (int c = track.from(); c < centres.death(track); c++) {
            if (c >= from) {
                SessionHistory history = model.histories[c];
                logProbs[c] = score.at(c, centres.x()[c], centres.y()[c]);
                information[c] = history.captures() * rates.information[history.spells()[0].shape()];
                stepLogs[c] = c == track.from() ? 0 : stepLog(centres, c);
            }
            sum += logProbs[c];
        }
        return sum;
    }

    private void updateTail(Track track, RandomStream random) {
        if (track.seen() < track.end()) {
            tail.update(track, centres, trial, score, rates, random);
            score(track, track.seen());
        }
    }

    private void move(Track track, int number, Kind kind, RandomStream random) {
        int end = centres.death(track);
        int length = end - track.from();
        int centre = track.from() + number - JOINT_MOVES;
        if (number == 0) {
            shift(track, track.from(), end, Kind.WALK, random);
        } else if (number == 1 && length > 2) {
            int pick = (int) (2 * (length - 1) * random.uniform());
            int cut = track.from() + 1 + pick / 2;
            shift(track, pick % 2 == 0 ? track.from() : cut, pick % 2 == 0 ? cut : end, kind, random);
        } else if (number > 1 && centre < track.seen() && model.histories[centre].captures() == 0) {
            moveInGap(track, centre, kind, random);
        } else if (number > 1) {
            shift(track, centre, centre + 1, kind, random);
        }
    }

    /**
     * An animal that went uncaught between two captures either stayed and was missed, or left the traps and came back.
     * These are separate modes, and one such animal can shift the whole posterior, so its gaps get many long proposals.
     */
    private void moveInGap(Track track, int centre, Kind kind, RandomStream random) {
        int from = centre;
        int to = centre;
        while (model.histories[from - 1].captures() == 0) {
            from--;
        }
        while (model.histories[to].captures() == 0) {
            to++;
        }
        for (int leap = 0; leap < LEAPS; leap++) {
            if (leap == LEAPS / 2) {
                shift(track, centre, centre + 1, kind, random);
            }
            shift(track, from, to, Kind.LEAP, random);
        }
    }

    /** Moves a run of centres together. */
    private void shift(Track track, int from, int to, Kind kind, RandomStream random) {
        boolean entered = from > track.from();
        boolean left = to < centres.death(track);
        // At an end of the path, the one step that there is is drawn.
        int drawn =
                kind == Kind.WALK || kind == Kind.LEAP ? -1 : entered && (kind == Kind.ARRIVAL || !left) ? from : to;
        double east;
        double north;
        if (drawn < 0) {
            double size = kind == Kind.WALK
                    ? STEP / Math.sqrt(precision(from, to, entered, left))
                    : rates.distance[arrivals[entered ? from : to]] * LONGEST_LEAP / 2 * (0.2 + random.uniform());
            east = size * random.normal();
            north = size * random.normal();
        } else {
            double sign = drawn == from ? 1 : -1;
            tail.drawSteps(trial, drawn, drawn + 1, rates, random);
            east = sign * (trial.east()[drawn] - centres.east()[drawn]);
            north = sign * (trial.north()[drawn] - centres.north()[drawn]);
        }
        double into = !entered ? firstLogRatio(track, east, north) : drawn == from ? 0 : changeStep(from, east, north);
        double outOf = !left || drawn == to ? 0 : changeStep(to, -east, -north);
        double ratio = into + outOf + random.exponential();
        for (int c = from; c < to; c++) {
            trialLogProbs[c] = score.at(c, centres.x()[c] + east, centres.y()[c] + north);
            ratio += trialLogProbs[c] - logProbs[c];
        }
        if (ratio > 0) {
            for (int c = from; c < to; c++) {
                centres.x()[c] += east;
                centres.y()[c] += north;
                logProbs[c] = trialLogProbs[c];
            }
            if (entered) {
                centres.copyStep(trial, from);
                stepLogs[from] = drawn == from ? stepLog(centres, from) : stepLogs[from] + into;
            }
            if (left) {
                centres.copyStep(trial, to);
                stepLogs[to] = drawn == to ? stepLog(centres, to) : stepLogs[to] + outOf;
            }
        }
    }

    private double precision(int from, int to, boolean entered, boolean left) {
        double precision = entered ? rates.perSquaredDistance[arrivals[from]] : 0;
        for (int c = from; c < to; c++) {
            precision += information[c];
        }
        return precision + (left ? rates.perSquaredDistance[arrivals[to]] : 0);
    }

    private double firstLogRatio(Track track, double east, double north) {
        double x = centres.x()[track.from()];
        double y = centres.y()[track.from()];
        double before = model.firstDensity(track, x, y);
        double after = model.firstDensity(track, x + east, y + north);
        return after == before ? 0 : after == 0 ? Double.NEGATIVE_INFINITY : Elementary.log(after / before);
    }

    /** Proposes to add to a step, and returns the change in its log density. */
    private double changeStep(int centre, double east, double north) {
        trial.east()[centre] = centres.east()[centre] + east;
        trial.north()[centre] = centres.north()[centre] + north;
        return stepLog(trial, centre) - stepLogs[centre];
    }

    private double stepLog(Centres steps, int centre) {
        int passage = arrivals[centre];
        return model.dispersal.logDensity(
                steps.squaredStep(centre) * rates.perSquaredDistance[passage], rates.shape[passage]);
    }
}
