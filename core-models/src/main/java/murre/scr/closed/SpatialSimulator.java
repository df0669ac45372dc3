package murre.scr.closed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.math.RandomStream;
import murre.scr.Animal;
import murre.scr.DetectorIndex;
import murre.scr.DetectorType;
import murre.scr.Habitat;
import murre.scr.HabitatSampler;

/** Simulates a spatial study at stated values. */
public final class SpatialSimulator {
    private final SpatialModel model;
    private final double[] values;
    private final double[][] predictors;
    private final DetectorIndex index;
    private final Hazard hazard;

    /** The model needs no captures. The derived parameters among the values are filled in as sessions are simulated. */
    public SpatialSimulator(SpatialModel model, double[] values) {
        this.model = model;
        this.values = values;
        predictors = model.predictors(values);
        index = new DetectorIndex(model.data().detectors(), model.leastSigma(values));
        hazard = new Hazard(model.detection);
    }

    /**
     * The detected animals of one session.
     *
     * @param population the number of animals, or −1 to draw it from the density
     */
    public List<Animal> session(int session, int population, RandomStream random) {
        Habitat habitat = model.data().habitat();
        double[] densities = new double[model.density.areas().length];
        double expected = model.density.evaluate(session, values, densities);
        if (!(expected <= Augmentation.MOST_ANIMALS)) {
            throw new InputException("the simulated density gives more than " + Words.count(Augmentation.MOST_ANIMALS)
                    + " animals, which is the limit. Density is per km².");
        }
        int[] kinds = model.density.kinds();
        double[] weights = Doubles.tabulate(kinds.length, cell -> habitat.cover()[cell] * densities[kinds[cell]]);
        HabitatSampler sampler = new HabitatSampler(habitat, weights);
        double[] shares = new double[model.classes];
        model.shares(values, shares);
        List<Map<String, String>> classes = model.data().classes();
        int count = population >= 0 ? population : (int) random.poisson(expected);
        model.setAbundance(values, session, count, expected);
        List<Animal> animals = new ArrayList<>();
        double[] centre = new double[2];
        for (int i = 0; i < count; i++) {
            sampler.draw(random, centre);
            int animalClass = pick(shares, random.uniform());
            List<Animal.Capture> captures = captures(session, animalClass, centre, random);
            if (!captures.isEmpty()) {
                animals.add(new Animal("sim" + (i + 1), session, captures, false, classes.get(animalClass)));
            }
        }
        return animals;
    }

    private static int pick(double[] weights, double target) {
        int chosen = 0;
        for (double left = target; chosen < weights.length - 1 && left > weights[chosen]; chosen++) {
            left -= weights[chosen];
        }
        return chosen;
    }

    private List<Animal.Capture> captures(int session, int animalClass, double[] centre, RandomStream random) {
        int local = index.search(centre[0], centre[1], model.radius(predictors));
        double[][] effort = model.data().sessions().get(session).effort();
        DetectorType type = model.detection.type;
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
                int regime = model.detection.regime(session, animalClass, state, j, k);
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
