package murre.scr.survival;

import static java.util.Objects.requireNonNull;

import murre.math.RandomStream;
import murre.scr.Animal;
import murre.scr.Habitat;
import murre.scr.survival.SpatialSurvivalModel.Track;

/** Where a chain's paths start. */
public final class StartingPaths {
    /** An animal starts as dead after its last capture, unless the chance of that is below this. */
    private static final double IMMORTAL = 1e-6;

    private StartingPaths() {}

    /** Paths that pass near the captures, in the rows of {@link Paths#save}. */
    public static double[][] draw(SpatialSurvivalModel model, double[] values, RandomStream random) {
        SurvivalData data = model.data();
        Centres centres = Centres.blank(model);
        Rates rates = new Rates(model);
        rates.evaluate(values);
        double jitter = data.pilotSigma() / 4;
        for (int i = 0; i < model.tracks.length; i++) {
            Track track = model.tracks[i];
            placeFirst(model, track, centres, random);
            int death = track.seen();
            while (death < track.end() && rates.mortality[model.design().arrivals()[death]] < IMMORTAL) {
                death++;
            }
            centres.deaths()[i] = death;
            for (int c = track.from() + 1; c < death; c++) {
                int session = data.animals().get(i).first() + c - track.from();
                if (model.dispersal != Dispersal.NONE) {
                    centres.aim(c, jitter, random);
                    for (Animal caught : data.animals().get(i).catches()) {
                        if (caught.session() == session) {
                            centres.east()[c] +=
                                    caught.centroid(data.detectors().x()) - centres.x()[c - 1];
                            centres.north()[c] +=
                                    caught.centroid(data.detectors().y()) - centres.y()[c - 1];
                        }
                    }
                }
                centres.follow(c);
            }
        }
        return centres.pack();
    }

    private static void placeFirst(SpatialSurvivalModel model, Track track, Centres centres, RandomStream random) {
        double x = track.x();
        double y = track.y();
        double reach = Math.min(model.window, model.data().pilotSigma() / 2);
        if (model.conditional()) {
            Habitat habitat = requireNonNull(model.data().habitat());
            int cell = habitat.cells()[habitat.nearest(x, y)];
            x = habitat.raster().x(cell);
            y = habitat.raster().y(cell);
            reach = habitat.raster().cellSize() / 2;
        }
        centres.x()[track.from()] = x + reach * (random.uniform() - 0.5);
        centres.y()[track.from()] = y + reach * (random.uniform() - 0.5);
    }
}
