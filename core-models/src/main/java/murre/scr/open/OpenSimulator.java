package murre.scr.open;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Doubles;
import murre.math.RandomStream;
import murre.scr.Animal;
import murre.scr.Habitat;
import murre.scr.HabitatSampler;
import murre.scr.detection.CaptureSimulator;
import murre.scr.mesh.Movement;

/** Simulates a spatial study of a population with recruitment, at stated values. */
final class OpenSimulator {
    /** A step that has left the habitat this often is taken to be far longer than the habitat is wide. */
    private static final int MOST_ATTEMPTS = 100_000;

    private final OpenModel model;
    private final double[] values;
    private final Turnover turnover;
    private final CaptureSimulator detector;
    private final Habitat habitat;

    /** The model needs no captures. The derived parameters among the values are filled in by {@link #run}. */
    OpenSimulator(OpenModel model, double[] values) {
        this.model = model;
        this.values = values;
        turnover = model.turnover(values);
        detector = new CaptureSimulator(model.survey(), values);
        habitat = model.data().habitat(0);
        if (turnover.impossibleInterval() >= 0) {
            throw new InputException("lambda is below phi, which no population can have.");
        }
    }

    /**
     * What was seen of each animal in each session in which it was detected, animal after animal.
     *
     * @param population the number of animals in the first session, or −1 to draw it from the density
     */
    List<Animal> run(int population, RandomStream random) {
        double[] densities = model.density.newRow();
        double expected = model.density.evaluate(0, values, densities);
        CaptureSimulator.requireFew(expected
                * Arrays.stream(turnover.recruits).mapToDouble(Doubles::sum).sum());
        HabitatSampler sampler = model.density.sampler(0, habitat, densities);
        model.setExpected(values);
        Arrays.fill(values, model.abundance(0), model.abundance(model.sessions()), 0);
        List<Animal> animals = new ArrayList<>();
        double[] centre = new double[2];
        int number = 0;
        for (int entry = 0; entry < model.sessions(); entry++) {
            int session = entry;
            double[] recruits = Doubles.map(turnover.recruits, own -> own[session]);
            double count =
                    entry == 0 && population >= 0 ? population : random.poisson(expected * Doubles.sum(recruits));
            for (int i = 0; i < count; i++) {
                sampler.draw(random, centre);
                live("sim" + ++number, random.pick(recruits), entry, centre, random, animals);
            }
        }
        return animals;
    }

    private void live(
            String id, int animalClass, int entry, double[] centre, RandomStream random, List<Animal> animals) {
        for (int t = entry; ; t++) {
            values[model.abundance(t)]++;
            List<Animal.Capture> captures = detector.captures(t, animalClass, centre, random);
            if (!captures.isEmpty()) {
                animals.add(new Animal(
                        id, t, captures, false, model.survey().classes().observed(animalClass)));
            }
            if (t == model.sessions() - 1 || random.uniform() >= turnover.survival[animalClass][t]) {
                return;
            }
            move(centre, turnover.distance(animalClass, t) / Movement.MEAN_PER_SD, random);
        }
    }

    private void move(double[] centre, double sd, RandomStream random) {
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            double x = centre[0] + sd * random.normal();
            double y = centre[1] + sd * random.normal();
            int position = habitat.at(x, y);
            if (position >= 0 && random.uniform() < habitat.cover()[position]) {
                centre[0] = x;
                centre[1] = y;
                return;
            }
        }
        throw new InputException(
                "a dispersal of " + Words.rounded(sd * Movement.MEAN_PER_SD, 2) + " nearly always leaves the habitat.");
    }
}
