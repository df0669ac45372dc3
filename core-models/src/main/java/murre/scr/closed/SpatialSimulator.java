package murre.scr.closed;

import java.util.ArrayList;
import java.util.List;
import murre.math.RandomStream;
import murre.scr.Animal;
import murre.scr.HabitatSampler;
import murre.scr.detection.CaptureSimulator;

/** Simulates a closed spatial study at stated values. */
public final class SpatialSimulator {
    private final SpatialModel model;
    private final double[] values;
    private final CaptureSimulator detector;

    /** The model needs no captures. The derived parameters among the values are filled in as sessions are simulated. */
    public SpatialSimulator(SpatialModel model, double[] values) {
        this.model = model;
        this.values = values;
        detector = new CaptureSimulator(model.survey(), values);
    }

    /**
     * The detected animals of one session.
     *
     * @param population the number of animals, or −1 to draw it from the density
     */
    public List<Animal> session(int session, int population, RandomStream random) {
        double[] densities = model.density.newRow();
        double expected = model.density.evaluate(session, values, densities);
        CaptureSimulator.requireFew(expected);
        HabitatSampler sampler = model.density.sampler(session, model.data().habitat(session), densities);
        double[] shares = new double[model.survey().shares().count()];
        model.survey().shares().evaluate(values, shares);
        int count = population >= 0 ? population : (int) random.poisson(expected);
        model.setAbundance(values, session, count, expected);
        List<Animal> animals = new ArrayList<>();
        double[] centre = new double[2];
        for (int i = 0; i < count; i++) {
            sampler.draw(random, centre);
            int animalClass = CaptureSimulator.pick(shares, random.uniform());
            List<Animal.Capture> captures = detector.captures(session, animalClass, centre, random);
            if (!captures.isEmpty()) {
                animals.add(new Animal(
                        "sim" + (i + 1),
                        session,
                        captures,
                        false,
                        model.survey().classes().observed(animalClass)));
            }
        }
        return animals;
    }
}
