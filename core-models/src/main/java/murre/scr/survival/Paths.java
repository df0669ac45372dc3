package murre.scr.survival;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import murre.math.RandomStream;
import murre.scr.Animal;
import murre.scr.CentreMoments;
import murre.scr.Habitat;
import murre.scr.Session;
import murre.scr.survival.SpatialSurvivalModel.Track;
import org.jspecify.annotations.Nullable;

/** The latent state of a chain: every animal's path of centres, and the animals that were missed. */
public final class Paths {

    /** The updates of each path in an iteration, since the paths mix more slowly than the parameters do given them. */
    private static final int SWEEPS = 2;

    private final SpatialSurvivalModel model;
    private final int[] arrivals;
    private final SessionProbability probability;
    private final PathMoves moves;
    private final PathDensity density;
    private final @Nullable MissedAnimals missed;
    private final double[] byRow;
    private Rates rates;
    private Rates proposedRates;
    private Centres centres;
    private Centres proposed;
    private boolean rescored;

    /** The posterior of one animal's centre in one session, given that it was alive, and the probability of that. */
    public record SessionCentre(String id, String session, CentreMoments.Centre centre, double alive) {}

    /** Stands at some parameter values. {@code saved} comes from {@link #save} or {@link #start}. */
    public Paths(SpatialSurvivalModel model, double[] values, double[][] saved) {
        this.model = model;
        arrivals = model.design().arrivals();
        probability = new SessionProbability(model);
        moves = new PathMoves(model, probability);
        density = new PathDensity(model, probability);
        missed = model.conditional()
                ? new MissedAnimals(model, requireNonNull(model.data().habitat()), probability)
                : null;
        byRow = new double[model.design().rows().size()];
        rates = new Rates(model);
        proposedRates = new Rates(model);
        rates.evaluate(values);
        centres = Centres.unpack(saved);
        proposed = Centres.blank(arrivals.length);
        for (Track track : model.tracks) {
            density.logDensity(track, centres, rates, byRow);
        }
    }

    /** Paths that pass near the captures. */
    public static double[][] start(SpatialSurvivalModel model, RandomStream random) {
        SurvivalData data = model.data();
        Centres centres = Centres.blank(model.histories.length);
        double jitter = data.pilotSigma() / 4;
        for (int i = 0; i < model.tracks.length; i++) {
            Track track = model.tracks[i];
            placeFirst(model, track, centres, random);
            for (int c = track.from() + 1; c < track.end(); c++) {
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

    /** The paths as the rows that a checkpoint stores. */
    public double[][] save() {
        return centres.pack();
    }

    /** Updates every path, and draws the missed animals anew. */
    public void refresh(RandomStream random) {
        for (Track track : model.inMapOrder) {
            for (int sweep = 0; sweep < SWEEPS; sweep++) {
                moves.update(track, centres, rates, random);
            }
        }
        if (missed != null) {
            missed.draw(rates, random);
        }
    }

    /** The log density of the data and these variables, were the parameters to move to the given values. */
    public double propose(double[] values, double @Nullable [] gradient) {
        begin(values, true);
        proposed.copy(centres, 0, arrivals.length);
        double sum = missed == null ? 0 : missed.logProbability(proposedRates, density.slopes[0], byRow);
        for (Track track : model.inMapOrder) {
            for (int c = track.seen(); c < track.end(); c++) {
                double scale = proposedRates.distance[arrivals[c]] / rates.distance[arrivals[c]];
                proposed.east()[c] *= scale;
                proposed.north()[c] *= scale;
                proposed.follow(c);
            }
            sum += density.logDensity(track, proposed, proposedRates, byRow);
        }
        return finish(sum, gradient);
    }

    /** The log density of {@link #propose} up to a constant, and far quicker, where only survival has moved. */
    public double proposeSurvival(double[] values, double @Nullable [] gradient) {
        begin(values, false);
        double sum = 0;
        for (Track track : model.tracks) {
            sum += density.survival(track, centres, proposedRates, byRow);
        }
        return finish(sum, gradient);
    }

    private void begin(double[] values, boolean rescoring) {
        proposedRates.evaluate(values);
        Arrays.fill(byRow, 0);
        rescored = rescoring;
    }

    private double finish(double sum, double @Nullable [] gradient) {
        if (gradient != null) {
            Arrays.fill(gradient, 0);
            for (int row = 0; row < byRow.length; row++) {
                model.design().rows().get(row).addGradient(byRow[row], gradient);
            }
        }
        return sum;
    }

    /** Makes the move last proposed. */
    public void accept() {
        Rates oldRates = rates;
        rates = proposedRates;
        proposedRates = oldRates;
        if (rescored) {
            Centres old = centres;
            centres = proposed;
            proposed = old;
        }
    }

    /** Empty sums for {@link #record}. */
    public static double[] noSums(SpatialSurvivalModel model) {
        return CentreMoments.empty(model.histories.length).sums();
    }

    /** Adds the present paths to the sums, each centre weighted by the probability that the animal was alive. */
    public void record(double[] sums) {
        CentreMoments moments = new CentreMoments(sums);
        for (Track track : model.tracks) {
            density.survival(track, centres, rates, byRow);
            for (int c = track.from(); c < track.end(); c++) {
                moments.add(c, density.alive[c], centres.x()[c] - track.x(), centres.y()[c] - track.y());
            }
        }
    }

    /** The posterior of every centre from the sums of {@link #record}, animal after animal. */
    public static List<SessionCentre> centrePosteriors(SpatialSurvivalModel model, double[] sums) {
        CentreMoments moments = new CentreMoments(sums);
        List<SessionCentre> stops = new ArrayList<>();
        for (int i = 0; i < model.tracks.length; i++) {
            Track track = model.tracks[i];
            SurvivalData.Marked animal = model.data().animals().get(i);
            for (int c = track.from(); c < track.end(); c++) {
                Session session = model.data().sessions().get(animal.first() + c - track.from());
                CentreMoments.Centre centre = moments.summary(c, track.x(), track.y(), moments.weight(c));
                // An animal is alive at its first centre in every draw, so the weight of centre 0 counts the draws.
                stops.add(
                        new SessionCentre(animal.id(), session.label(), centre, moments.weight(c) / moments.weight(0)));
            }
        }
        return stops;
    }
}
