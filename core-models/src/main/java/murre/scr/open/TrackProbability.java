package murre.scr.open;

import java.util.Arrays;
import java.util.List;
import murre.math.Elementary;
import murre.math.Kernels;
import murre.scr.detection.CompressedHistory;
import murre.scr.detection.Survey;
import murre.scr.mesh.MeshCentres;
import murre.scr.mesh.MeshDetection;

/**
 * The likelihood of one detected animal, by the forward algorithm over the places of its centre. It visits only the sessions
 * from its first detection to its last, since {@link UnseenAnimals} has summed over the rest. It owns buffers.
 */
final class TrackProbability {
    private static final Kernels KERNELS = Kernels.BEST;

    final TrackWindows windows;

    private final List<Survey.Seen> seen;
    private final MeshDetection detection;
    private final Transitions transitions;
    private final UnseenAnimals[] unseen;

    // By the class's place among the animal's, and by session from its first. The forward sums are scaled to add up to
    // 1,
    // and the factors are the probabilities of the session's history with the same scale.
    private final double[][][] forward;
    private final double[][][] factors;
    private final double[] logScales;
    private final double[] weights;
    private final double[] backward;
    private final double[] work;
    private final double[] slopes;

    /** Receives the posterior of an animal's path in one class, each part at the places of a session. */
    interface Posterior {
        /** The derivatives of the log likelihood by {@link UnseenAnimals#after} in the last session. Not for an animal that died. */
        void last(int animalClass, int session, MeshCentres places, double[] byAfter);

        /** The probabilities of its centre. {@code number} is as in {@link Track#catches}. */
        void centre(int animalClass, int session, int number, MeshCentres places, double[] probabilities);

        /** The derivatives by {@link UnseenAnimals#before} in the first session. */
        void first(int animalClass, int session, MeshCentres places, double[] byBefore);
    }

    TrackProbability(OpenModel model, MeshDetection detection, Transitions transitions, UnseenAnimals[] unseen) {
        this.detection = detection;
        this.transitions = transitions;
        this.unseen = unseen;
        seen = model.survey().seen();
        windows = new TrackWindows(model, detection, transitions.turnover);
        forward = new double[unseen.length][model.sessions()][0];
        factors = new double[unseen.length][model.sessions()][0];
        logScales = new double[unseen.length];
        weights = new double[unseen.length];
        backward = new double[transitions.everywhere.count];
        work = new double[backward.length];
        slopes = new double[backward.length];
    }

    private CompressedHistory[] classes(Track track) {
        return seen.get(track.catches()[0]).histories();
    }

    double logLikelihood(Track track) {
        windows.cover(track);
        int end = track.catches().length - 1;
        int count = classes(track).length;
        double top = Double.NEGATIVE_INFINITY;
        for (int own = 0; own < count; own++) {
            logScales[own] = 0;
            for (int k = 0; k <= end; k++) {
                logScales[own] += step(track, own, k);
            }
            top = Math.max(top, logScales[own]);
        }
        double total = 0;
        for (int own = 0; own < count; own++) {
            weights[own] = Elementary.exp(logScales[own] - top);
            neverAgain(track, own, backward);
            total += weights[own] * KERNELS.dot(forward[own][end], backward, windows.places[end].count);
        }
        KERNELS.scale(1 / total, weights, weights, count);
        return total > 0 ? top + Elementary.log(total) : Double.NaN;
    }

    private void neverAgain(Track track, int own, double[] out) {
        MeshCentres places = windows.places[track.catches().length - 1];
        if (track.died()) {
            Arrays.fill(out, 0, places.count, 1);
        } else {
            places.select(unseen[classes(track)[own].animalClass()].after[track.last()], out);
        }
    }

    /** Takes the forward sums into session k of the track, and returns the log of their scale. */
    private double step(Track track, int own, int k) {
        int animalClass = classes(track)[own].animalClass();
        int session = track.first() + k;
        MeshCentres places = windows.places[k];
        int n = places.count;
        if (n > forward[own][k].length) {
            forward[own][k] = new double[Math.min(backward.length, 2 * n)];
            factors[own][k] = new double[forward[own][k].length];
        }
        double[] sums = forward[own][k];
        double[] factor = factors[own][k];
        if (k == 0) {
            places.select(unseen[animalClass].before[session], sums);
        } else {
            transitions
                    .movement(animalClass, session - 1)
                    .forward(windows.places[k - 1], forward[own][k - 1], places, windows.known[k], sums);
            KERNELS.scale(transitions.turnover.survival[animalClass][session - 1], sums, sums, n);
        }
        double peak = 0;
        if (track.catches()[k] < 0) {
            places.select(unseen[animalClass].missed[session], factor);
        } else {
            detection.logProbability(seen.get(track.catches()[k]).histories()[own], places, factor);
            peak = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < n; i++) {
                peak = factor[i] > peak ? factor[i] : peak;
            }
            for (int i = 0; i < n; i++) {
                factor[i] -= peak;
            }
            KERNELS.exp(factor, 1, factor, n);
        }
        double scale = Math.abs(KERNELS.dot(sums, factor, n)) + Kernels.TINY;
        KERNELS.scale(1 / scale, factor, factor, n);
        KERNELS.multiply(sums, factor, sums, n);
        return peak + Elementary.log(scale);
    }

    /**
     * After {@link #logLikelihood} of the same track, passes on the posterior of its path.
     *
     * @param withSlopes whether to pass the derivatives by survival and dispersal to the transitions
     */
    void explain(Track track, Posterior posterior, boolean withSlopes) {
        int end = track.catches().length - 1;
        for (int own = 0; own < classes(track).length; own++) {
            int animalClass = classes(track)[own].animalClass();
            if (!track.died()) {
                KERNELS.scale(weights[own], forward[own][end], work, windows.places[end].count);
                posterior.last(animalClass, track.last(), windows.places[end], work);
            }
            neverAgain(track, own, backward);
            KERNELS.scale(weights[own], backward, backward, windows.places[end].count);
            for (int k = end; k >= 0; k--) {
                int session = track.first() + k;
                MeshCentres places = windows.places[k];
                KERNELS.multiply(forward[own][k], backward, work, places.count);
                posterior.centre(animalClass, session, track.catches()[k], places, work);
                KERNELS.multiply(factors[own][k], backward, work, places.count);
                if (k > 0) {
                    stepBack(animalClass, session - 1, k, forward[own][k - 1], withSlopes);
                }
            }
            posterior.first(animalClass, track.first(), windows.places[0], work);
        }
    }

    private void stepBack(int animalClass, int interval, int k, double[] earlier, boolean withSlopes) {
        int n = windows.places[k - 1].count;
        transitions
                .movement(animalClass, interval)
                .backward(
                        windows.places[k],
                        work,
                        windows.places[k - 1],
                        windows.known[k],
                        backward,
                        withSlopes ? slopes : null);
        if (withSlopes) {
            transitions.addSlopes(
                    animalClass, interval, KERNELS.dot(earlier, backward, n), KERNELS.dot(earlier, slopes, n));
        }
        KERNELS.scale(transitions.turnover.survival[animalClass][interval], backward, backward, n);
    }
}
