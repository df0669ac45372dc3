package murre.scr.survival;

import java.util.Arrays;
import murre.math.Doubles;
import murre.math.RandomStream;
import murre.scr.survival.SpatialSurvivalModel.Track;

/**
 * Every centre, with the step that leads to it. Steps are kept beside positions because the density of a very short one
 * would be lost in the rounding of map coordinates.
 *
 * @param deaths by animal, one past the last centre at which it is alive. The centres from there on mean nothing
 */
record Centres(double[] x, double[] y, double[] east, double[] north, int[] deaths) {
    /** Centres at the origin, of animals that die after their last capture. */
    static Centres blank(SpatialSurvivalModel model) {
        int count = model.histories.length;
        int[] deaths = Arrays.stream(model.tracks).mapToInt(Track::seen).toArray();
        return new Centres(new double[count], new double[count], new double[count], new double[count], deaths);
    }

    /** Copies of the rows that a checkpoint stores: by centre x, y, and the step east and north, and then the deaths. */
    double[][] pack() {
        return new double[][] {x.clone(), y.clone(), east.clone(), north.clone(), Doubles.map(deaths, c -> c)};
    }

    static Centres unpack(double[][] rows) {
        int[] deaths = Arrays.stream(rows[4]).mapToInt(c -> (int) c).toArray();
        return new Centres(rows[0].clone(), rows[1].clone(), rows[2].clone(), rows[3].clone(), deaths);
    }

    int death(Track track) {
        return deaths[track.animal()];
    }

    /** Takes one animal's path from other centres. */
    void copy(Centres other, Track track) {
        deaths[track.animal()] = other.death(track);
        for (int c = track.from(); c < death(track); c++) {
            x[c] = other.x[c];
            y[c] = other.y[c];
            copyStep(other, c);
        }
    }

    void copyStep(Centres other, int centre) {
        east[centre] = other.east[centre];
        north[centre] = other.north[centre];
    }

    double squaredStep(int centre) {
        return east[centre] * east[centre] + north[centre] * north[centre];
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
}
