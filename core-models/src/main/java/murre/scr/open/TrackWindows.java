package murre.scr.open;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.scr.DetectionFunction;
import murre.scr.detection.Survey;
import murre.scr.mesh.MeshCentres;
import murre.scr.mesh.MeshDetection;
import murre.scr.mesh.Movement;

/** For each session of one animal's track, the places at which its centre may lie. It owns buffers. */
final class TrackWindows {
    /** An animal that was missed strayed at most this many sds from the line between its captures. */
    private static final double STRAY = 5.3;

    /** Minus the log of the share of a normal curve that a window leaves out. */
    private static final double LOG_IGNORED = -Elementary.log(DetectionFunction.IGNORED_SHARE);

    /** By session, counted from the track's first. */
    final MeshCentres[] places;

    /** The distance between the captures on both sides of the move into a session. */
    final double[] known;

    private final List<Survey.Seen> seen;
    private final Turnover turnover;
    private final boolean normalCaptures;

    /** West, south, east and north. */
    private final double[][] edges;

    private double radius;
    private double variance;
    private double leastStep;
    private double step;
    private double hazard;

    TrackWindows(OpenModel model, MeshDetection detection, Turnover turnover) {
        this.turnover = turnover;
        normalCaptures = model.normalCaptures;
        seen = model.survey().seen();
        places = Stream.generate(() -> detection.places(0))
                .limit(model.sessions())
                .toArray(MeshCentres[]::new);
        known = new double[places.length];
        edges = new double[places.length][4];
    }

    /** Sets the detection radius, the greatest σ, and the greatest total hazard that any place has in a session. */
    void moveTo(double detectionRadius, double sigma, double greatestHazard) {
        radius = detectionRadius;
        variance = sigma * sigma;
        hazard = greatestHazard;
        leastStep = Doubles.min(turnover.distance) / Movement.MEAN_PER_SD;
        step = Doubles.max(turnover.distance) / Movement.MEAN_PER_SD;
    }

    /** Each capture narrows the curve. A centre further out can gain no more than escaping the total hazard gives. */
    private double margin(Survey.Seen own) {
        return normalCaptures
                ? Math.min(radius, Math.sqrt(2 * variance * (LOG_IGNORED + hazard) / own.captures()))
                : radius;
    }

    void cover(Track track) {
        int[] catches = track.catches();
        int earlier = 0;
        for (int k = 0; k < catches.length; k++) {
            if (catches[k] >= 0) {
                Survey.Seen own = seen.get(catches[k]);
                surround(own, catches, edges[k]);
                places[k].within(edges[k][0], edges[k][1], edges[k][2], edges[k][3]);
                Survey.Seen last = seen.get(catches[earlier]);
                Arrays.fill(
                        known,
                        earlier + 1,
                        k + 1,
                        Math.max(Math.abs(own.x() - last.x()), Math.abs(own.y() - last.y())));
                for (int gap = earlier + 1; gap < k; gap++) {
                    // The stray and the error of the centres on both sides add as squares.
                    double margin = Math.min(margin(own), margin(last));
                    double stray = Math.sqrt(margin * margin
                                    + STRAY * STRAY * step * step * (gap - earlier) * (k - gap) / (k - earlier))
                            - margin;
                    double[] from = edges[earlier];
                    double[] to = edges[k];
                    places[gap].within(
                            Math.min(from[0], to[0]) - stray,
                            Math.min(from[1], to[1]) - stray,
                            Math.max(from[2], to[2]) + stray,
                            Math.max(from[3], to[3]) + stray);
                }
                earlier = k;
            }
        }
    }

    private void surround(Survey.Seen own, int[] catches, double[] out) {
        // The captures before and after a session each draw its centre at most half this share of the way towards them.
        double spread = variance / (normalCaptures ? own.captures() : 1);
        double pull = Math.min(1, 2 * spread / (spread + leastStep * leastStep));
        Arrays.fill(out, 0);
        for (int number : catches) {
            if (number >= 0) {
                double east = pull * (seen.get(number).x() - own.x());
                double north = pull * (seen.get(number).y() - own.y());
                out[0] = Math.min(out[0], east);
                out[1] = Math.min(out[1], north);
                out[2] = Math.max(out[2], east);
                out[3] = Math.max(out[3], north);
            }
        }
        double margin = margin(own) + own.slack();
        out[0] += own.x() - margin;
        out[1] += own.y() - margin;
        out[2] += own.x() + margin;
        out[3] += own.y() + margin;
    }
}
