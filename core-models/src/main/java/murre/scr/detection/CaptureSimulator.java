package murre.scr.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.math.RandomStream;
import murre.scr.Animal;
import murre.scr.DetectorIndex;
import murre.scr.DetectorType;

/** Simulates the detections of single animals at stated values. */
public final class CaptureSimulator {
    /** The most animals that a simulated population may have. */
    private static final int MOST_ANIMALS = 2_000_000;

    private final Survey survey;
    private final double[][] predictors;
    private final DetectorIndex index;
    private final Hazard hazard;

    public CaptureSimulator(Survey survey, double[] values) {
        if (survey.data().traits().conditional()) {
            throw new InputException("the model does not say how "
                    + Words.list(survey.data().traits().numeric())
                    + " varies among the animals, so it cannot be simulated.");
        }
        this.survey = survey;
        predictors = survey.detection().predictors(values);
        index = new DetectorIndex(
                survey.data().detectors(), Doubles.min(survey.detection().sigmas(values)));
        hazard = new Hazard(survey.detection());
    }

    /** Refuses an expected number of animals that is too large to simulate. */
    public static void requireFew(double expected) {
        if (!(expected <= MOST_ANIMALS)) {
            throw new InputException("the simulated density gives more than " + Words.count(MOST_ANIMALS)
                    + " animals, which is the limit. Density is per km².");
        }
    }

    /** The index at which the running sum of some weights passes a target. */
    public static int pick(double[] weights, double target) {
        int chosen = 0;
        for (double left = target; chosen < weights.length - 1 && left > weights[chosen]; chosen++) {
            left -= weights[chosen];
        }
        return chosen;
    }

    /** The captures in a session of an animal with its centre at some x and y. */
    public List<Animal.Capture> captures(int session, int animalClass, double[] centre, RandomStream random) {
        int local = index.search(centre[0], centre[1], survey.detection().radius(predictors));
        double[][] effort = survey.data().sessions().get(session).effort();
        DetectorType type = survey.detection().type;
        List<Animal.Capture> captures = new ArrayList<>();
        Set<Integer> met = new HashSet<>();
        double[] hazards = new double[local];
        for (int k = 0; k < effort.length; k++) {
            for (int i = 0; i < local; i++) {
                int j = index.found[i];
                int state = met.isEmpty()
                        ? DetectionModel.NAIVE
                        : met.contains(j) ? DetectionModel.MET_HERE : DetectionModel.MET;
                hazard.squaredDistances(1)[0] = index.squares[i];
                int regime = survey.detection().regime(session, animalClass, state, j, k);
                hazards[i] = effort[k][j] * hazard.evaluate(predictors[regime], 1, false)[0];
            }
            double total = Arrays.stream(hazards).sum();
            if (type == DetectorType.MULTI && random.uniform() > Elementary.exp(-total)) {
                captures.add(new Animal.Capture(k, index.found[pick(hazards, total * random.uniform())], 1));
            }
            for (int i = 0; i < local && type != DetectorType.MULTI; i++) {
                int count = type == DetectorType.COUNT
                        ? (int) random.poisson(hazards[i])
                        : random.uniform() > Elementary.exp(-hazards[i]) ? 1 : 0;
                if (count > 0) {
                    captures.add(new Animal.Capture(k, index.found[i], count));
                }
            }
            captures.forEach(capture -> met.add(capture.detector()));
        }
        return captures;
    }
}
