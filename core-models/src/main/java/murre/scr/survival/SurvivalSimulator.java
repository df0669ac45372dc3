package murre.scr.survival;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import murre.data.InputException;
import murre.math.Elementary;
import murre.math.Indices;
import murre.math.Kernels;
import murre.math.RandomStream;
import murre.scr.Animal;
import murre.scr.DetectorIndex;
import murre.scr.DetectorType;
import murre.scr.Habitat;
import murre.scr.HabitatSampler;
import org.jspecify.annotations.Nullable;

/** Simulates what becomes of a study's animals, each given that it is caught in its first session. */
public final class SurvivalSimulator {
    private static final int MOST_ATTEMPTS = 1_000_000;

    private final SpatialSurvivalModel model;
    private final SurvivalData data;
    private final Rates rates;
    private final DetectorIndex index;
    private final @Nullable HabitatSampler sampler;
    private final Centres centres;
    private final double[] hazards;

    /** Of the model's animals the covariates and the first sessions count, and without a habitat the windows too. One that died in a trap is followed only until then. */
    public SurvivalSimulator(SpatialSurvivalModel model, double[] values) {
        this.model = model;
        data = model.data();
        rates = new Rates(model);
        rates.evaluate(values);
        index = new DetectorIndex(data.detectors(), data.pilotSigma());
        Habitat habitat = data.habitat();
        sampler = habitat == null ? null : new HabitatSampler(habitat, habitat.cover());
        centres = Centres.blank(model);
        hazards = new double[data.detectors().count()];
    }

    /** New captures for every animal. */
    public List<SurvivalData.Marked> run(RandomStream random) {
        return Indices.list(model.tracks.length, i -> animal(i, random));
    }

    private SurvivalData.Marked animal(int number, RandomStream random) {
        SpatialSurvivalModel.Track track = model.tracks[number];
        SurvivalData.Marked marked = data.animals().get(number);
        List<Animal.Capture> captures = List.of();
        double[] point = new double[2];
        for (int attempt = 0; captures.isEmpty(); attempt++) {
            if (attempt == MOST_ATTEMPTS) {
                throw new InputException("at these values next to no animal in the habitat is caught in session "
                        + data.sessions().get(marked.first()).label() + ". Check lambda0, sigma and the effort.");
            }
            if (sampler != null) {
                sampler.draw(random, point);
            } else {
                point[0] = track.x() + model.window * (2 * random.uniform() - 1);
                point[1] = track.y() + model.window * (2 * random.uniform() - 1);
            }
            centres.x()[track.from()] = point[0];
            centres.y()[track.from()] = point[1];
            captures = captures(track.from(), marked.first(), random);
        }
        List<Animal> catches =
                new ArrayList<>(List.of(new Animal(marked.id(), marked.first(), captures, false, Map.of())));
        for (int c = track.from() + 1; c < track.end(); c++) {
            int passage = model.design().arrivals()[c];
            if (random.uniform() >= rates.survival[passage]) {
                break;
            }
            centres.aim(c, rates.distance[passage] * model.dispersal.draw(rates.shape[passage], random), random);
            centres.follow(c);
            int session = marked.first() + c - track.from();
            captures = captures(c, session, random);
            if (!captures.isEmpty()) {
                catches.add(new Animal(marked.id(), session, captures, false, Map.of()));
            }
        }
        return new SurvivalData.Marked(catches, marked.line());
    }

    /** Each trap has a waiting time. A proximity detector records all that end within the occasion; traps, the first. */
    private List<Animal.Capture> captures(int centre, int session, RandomStream random) {
        List<Animal.Capture> captures = new ArrayList<>();
        SurvivalDesign.Occasion[] occasions = model.design().occasions()[centre];
        for (int j = 0; j < occasions.length; j++) {
            int shape = occasions[j].shape();
            int local = index.search(centres.x()[centre], centres.y()[centre], rates.radius[shape]);
            Kernels.BEST.log(index.squares, hazards, local);
            Kernels.BEST.exp(hazards, rates.kappa[shape] / 2, hazards, local);
            Kernels.BEST.exp(hazards, -StrictMath.pow(rates.sigma[shape], -rates.kappa[shape]), hazards, local);
            double earliest = 1;
            int before = captures.size();
            for (int i = 0; i < local; i++) {
                double effort = data.sessions().get(session).effort()[j][index.found[i]];
                double wait =
                        -Elementary.log(random.uniform()) / (rates.values[occasions[j].rate()] * effort * hazards[i]);
                if (wait < earliest) {
                    if (model.detector == DetectorType.MULTI) {
                        earliest = wait;
                        captures.subList(before, captures.size()).clear();
                    }
                    captures.add(new Animal.Capture(j, index.found[i], 1));
                }
            }
        }
        return captures;
    }
}
