package murre.scr.survival;

import murre.math.Elementary;
import murre.math.RandomStream;

/**
 * Every centre, with the step that leads to it and the log probability of that session's history. Steps are kept beside
 * positions because the density of a very short one would be lost in the rounding of map coordinates.
 */
record Centres(double[] x, double[] y, double[] east, double[] north, double[] logProbs) {
    static Centres blank(int count) {
        return new Centres(
                new double[count], new double[count], new double[count], new double[count], new double[count]);
    }

    /** Copies of the rows that a checkpoint stores: by centre x, y, and the step east and north. */
    double[][] pack() {
        return new double[][] {x.clone(), y.clone(), east.clone(), north.clone()};
    }

    static Centres unpack(double[][] rows) {
        double[] unscored = new double[rows[0].length];
        return new Centres(rows[0].clone(), rows[1].clone(), rows[2].clone(), rows[3].clone(), unscored);
    }

    void copy(Centres other, int from, int to) {
        for (int c = from; c < to; c++) {
            x[c] = other.x[c];
            y[c] = other.y[c];
            east[c] = other.east[c];
            north[c] = other.north[c];
            logProbs[c] = other.logProbs[c];
        }
    }

    double length(int centre) {
        return Math.sqrt(east[centre] * east[centre] + north[centre] * north[centre]);
    }

    /** Puts a centre one step on from the centre before it. */
    void follow(int centre) {
        x[centre] = x[centre - 1] + east[centre];
        y[centre] = y[centre - 1] + north[centre];
    }

    /** Gives a centre's step a length and a uniform direction. */
    void aim(int centre, double length, RandomStream random) {
        double across = random.normal();
        double up = random.normal();
        double scale = length / Math.sqrt(across * across + up * up);
        east[centre] = scale * across;
        north[centre] = scale * up;
    }

    /** The probability that an animal is not caught after its last capture, with the alive states summed out. */
    double neverSeen(SpatialSurvivalModel.Track track, int[] arrivals, Rates rates) {
        double rest = 1;
        for (int c = track.end() - 1; c >= track.seen(); c--) {
            double survival = rates.survival[arrivals[c]];
            rest = 1 - survival + survival * Elementary.exp(logProbs[c]) * rest;
        }
        return rest;
    }
}
