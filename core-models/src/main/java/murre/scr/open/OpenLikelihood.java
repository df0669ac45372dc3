package murre.scr.open;

import java.util.Arrays;
import java.util.stream.IntStream;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Kernels;
import murre.math.LogDensity;
import murre.scr.detection.CompressedHistory;
import murre.scr.mesh.DensitySurface;
import murre.scr.mesh.Mesh;
import murre.scr.mesh.MeshCentres;
import murre.scr.mesh.MeshDensity;
import murre.scr.mesh.MeshDetection;
import org.jspecify.annotations.Nullable;

/**
 * The log likelihood with every path of centres, every time of entry and of death, and every undetected animal summed out: the
 * sum of each detected animal's {@link TrackProbability}, less the expected number of animals that are ever detected.
 */
public final class OpenLikelihood implements LogDensity {
    /** Past this many animals, the chances of detecting one are mostly rounding. */
    private static final double MOST_ANIMALS = 1e11;

    /** The limit on places × sessions × classes, each of which takes eight numbers. */
    private static final long MOST_STATES = 12_000_000;

    final Transitions transitions;
    final UnseenAnimals[] unseen;

    private final OpenModel model;
    private final MeshDetection detection;
    private final MeshDensity density;
    private final TrackProbability probability;
    private final Slopes slopes = new Slopes();
    private final double[] first;
    private final double[] byFirst;
    private @Nullable DensitySurface densityMap;

    /** For a map: the posterior number of detected animals, by session and place. */
    private double[][] detected = new double[0][];

    OpenLikelihood(OpenModel model, int level) {
        this.model = model;
        detection = new MeshDetection(model.survey(), level);
        density = new MeshDensity(model.density, model.data(), detection);
        transitions = new Transitions(model, detection);
        int classes = model.survey().classes().count();
        first = new double[transitions.everywhere.count];
        if ((long) first.length * model.sessions() * classes > MOST_STATES) {
            throw new InputException("the habitat grid times the sessions and the classes of animal has more than "
                    + Words.count(MOST_STATES) + " values, which is the limit. Raise scr.cell-size.");
        }
        byFirst = new double[first.length];
        unseen = IntStream.range(0, classes)
                .mapToObj(c -> new UnseenAnimals(model, c, detection, transitions))
                .toArray(UnseenAnimals[]::new);
        probability = new TrackProbability(model, detection, transitions, unseen);
    }

    /** Passes each animal's derivatives to what all animals share. */
    private final class Slopes implements TrackProbability.Posterior {
        @Override
        public void last(int animalClass, int session, MeshCentres places, double[] byAfter) {
            places.addTo(1, byAfter, unseen[animalClass].byAfter[session]);
        }

        @Override
        public void centre(int animalClass, int session, int number, MeshCentres places, double[] probabilities) {
            if (number < 0) {
                places.addTo(1, probabilities, unseen[animalClass].byLogMissed[session]);
                return;
            }
            for (CompressedHistory history : model.survey().seen().get(number).histories()) {
                if (history.animalClass() == animalClass) {
                    detection.addSlopes(history, places, probabilities);
                }
            }
            if (densityMap != null) {
                densityMap.addCentre(number, places, probabilities);
                places.addTo(1, probabilities, detected[session]);
            }
        }

        @Override
        public void first(int animalClass, int session, MeshCentres places, double[] byBefore) {
            places.addTo(1, byBefore, unseen[animalClass].byBefore[session]);
        }
    }

    @Override
    public double at(double[] values, double @Nullable [] gradient) {
        double sum = -moveTo(values, gradient != null);
        for (int i = 0; i < model.tracks.size() && !Double.isNaN(sum); i++) {
            sum += probability.logLikelihood(model.tracks.get(i));
            if (gradient != null) {
                probability.explain(model.tracks.get(i), slopes, true);
            }
        }
        if (gradient != null && !Double.isNaN(sum)) {
            Arrays.fill(gradient, 0);
            Arrays.fill(byFirst, 0);
            for (UnseenAnimals own : unseen) {
                own.addSlopes(first, byFirst);
            }
            transitions.everywhere.scatter(1, byFirst, density.byExpected);
            density.addGradient(0, 0, gradient);
            detection.addGradient(gradient);
            transitions.turnover.addGradient(values, gradient);
        }
        return sum;
    }

    /** Works out what all animals share. Returns the expected number that are ever detected, or NaN for values out of range. */
    double moveTo(double[] values, boolean withSlopes) {
        double radius = detection.moveTo(values, withSlopes);
        if (Double.isNaN(radius) || !transitions.moveTo(values, withSlopes)) {
            return Double.NaN;
        }
        double total = density.place(0, values, withSlopes);
        for (int t = 0; t < model.sessions(); t++) {
            if (!(total * Turnover.total(transitions.turnover.size, t) < MOST_ANIMALS)) {
                return Double.NaN;
            }
        }
        transitions.everywhere.gather(density.expected, first);
        double expected = 0;
        double hazard = 0;
        for (UnseenAnimals own : unseen) {
            expected += own.evaluate(first, withSlopes);
            hazard = Math.max(hazard, own.greatestHazard);
        }
        probability.windows.moveTo(radius, detection.greatestSigma(), hazard);
        return expected;
    }

    /** After {@link #moveTo}, passes on the posterior of one animal's path. */
    void explain(Track track, TrackProbability.Posterior posterior) {
        probability.logLikelihood(track);
        probability.explain(track, posterior, false);
    }

    /** The posterior of the activity centres, averaged over some draws of the parameters. */
    public DensitySurface surface(double[][] draws) {
        DensitySurface made = new DensitySurface(model.survey(), draws.length);
        densityMap = made;
        Mesh mesh = detection.mesh(0);
        int[] nodes = transitions.everywhere.nodes;
        for (double[] values : draws) {
            detected = new double[model.sessions()][first.length];
            at(values, new double[values.length]);
            for (int t = 0; t < detected.length; t++) {
                for (UnseenAnimals own : unseen) {
                    Kernels.BEST.addScaled(1, own.byLogMissed[t], detected[t], first.length);
                }
                double[] perArea = new double[mesh.areas.length];
                for (int i = 0; i < first.length; i++) {
                    perArea[nodes[i]] = mesh.areas[nodes[i]] == 0 ? 0 : detected[t][i] / mesh.areas[nodes[i]];
                }
                made.addDensity(t, mesh, perArea, position -> 1);
            }
        }
        densityMap = null;
        return made;
    }
}
