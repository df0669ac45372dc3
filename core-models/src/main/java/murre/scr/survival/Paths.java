package murre.scr.survival;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import murre.math.Elementary;
import murre.math.RandomStream;
import murre.scr.CentreMoments;
import murre.scr.Session;
import murre.scr.survival.SpatialSurvivalModel.Track;
import org.jspecify.annotations.Nullable;

/** The latent state of a chain: every animal's path of centres and time of death, and the animals that were missed. */
public final class Paths {
    /** The sweeps of one proposal from the tables. A rule of thumb. */
    private static final int SWEEPS = 5;

    /** The share of proposals that are one exact sweep instead. They free a path that the tables make too unlikely. */
    private static final double EXACT_SHARE = 0.04;

    /** The exact updates that an iteration adds for an animal that {@link TabulatedScore#missedAgainstTheOdds}. */
    private static final int EXACT_UPDATES = 3;

    private final SpatialSurvivalModel model;
    private final SessionProbability probability;
    private final PassageDensity passages;
    private final Tail tail;
    private final @Nullable MissedAnimals missed;
    private final Centres centres;
    private final Centres proposed;
    private final Rates rates;
    private final Rates proposedRates;
    private final SessionProbability.Score exact;
    private final PathMoves exactMoves;
    private final double[] byRow;
    private PathMoves quickMoves;
    private List<Track> againstTheOdds = List.of();
    private Scores scores;
    private Scores proposedScores;
    private boolean rescored;
    private boolean stretched;

    /** The posterior of one animal's centre in one session, given that it was alive, and the probability of that. */
    public record SessionCentre(String id, String session, CentreMoments.Centre centre, double alive) {}

    /** The terms that depend on detection. Those of the missed animals are kept as one sum, with its derivative by row. */
    private final class Scores {
        final DetectionScores caught = new DetectionScores(model, probability);
        final double[] missedByRow = new double[byRow.length];
        double missedSum;
    }

    /** Stands at some parameter values. {@code saved} comes from {@link #save} or {@link StartingPaths}. */
    public Paths(SpatialSurvivalModel model, double[] values, double[][] saved) {
        this.model = model;
        probability = new SessionProbability(model);
        passages = new PassageDensity(model);
        tail = new Tail(model);
        missed = model.conditional()
                ? new MissedAnimals(model, requireNonNull(model.data().habitat()), probability)
                : null;
        centres = Centres.unpack(saved);
        proposed = Centres.blank(model);
        rates = new Rates(model);
        proposedRates = new Rates(model);
        rates.evaluate(values);
        exact = (c, x, y) -> probability.at(model.histories[c], x, y, rates, null);
        exactMoves = new PathMoves(model, proposed, exact, rates);
        quickMoves = exactMoves;
        byRow = new double[model.design().rows().size()];
        scores = new Scores();
        proposedScores = new Scores();
        score(scores, rates);
    }

    /** The paths as the rows that a checkpoint stores. */
    public double[][] save() {
        return centres.pack();
    }

    /** From now on, paths are proposed from tables of each history's probability at these values. */
    public void tabulate(double[] values) {
        TabulatedScore tables = new TabulatedScore(model, probability, values);
        quickMoves = new PathMoves(model, proposed, tables, rates);
        againstTheOdds = Arrays.stream(model.inMapOrder)
                .filter(tables::missedAgainstTheOdds)
                .toList();
    }

    /**
     * Updates the paths, and draws the missed animals anew.
     *
     * @param updates by animal, the mean number of times that its path is updated
     */
    public void refresh(double[] updates, RandomStream random) {
        for (Track track : model.inMapOrder) {
            for (int left = (int) (updates[track.animal()] + random.uniform()); left > 0; left--) {
                update(track, random.uniform() < EXACT_SHARE ? exactMoves : quickMoves, random);
            }
        }
        for (Track track : againstTheOdds) {
            for (int i = 0; i < EXACT_UPDATES; i++) {
                update(track, exactMoves, random);
            }
        }
        if (missed != null) {
            scores.missedSum = missed.draw(rates, scores.missedByRow, random);
        }
    }

    private void update(Track track, PathMoves moves, RandomStream random) {
        proposed.copy(centres, track);
        double expected = moves.update(track, moves == exactMoves ? 1 : SWEEPS, random);
        double change = proposedScores.caught.score(track, proposed, rates) - scores.caught.sum(track, centres);
        if (random.accepts(change - expected)) {
            centres.copy(proposed, track);
            scores.caught.take(proposedScores.caught, track);
        }
    }

    private void score(Scores into, Rates at) {
        for (Track track : model.inMapOrder) {
            into.caught.score(track, centres, at);
        }
        into.missedSum = missed == null ? 0 : missed.score(at, into.missedByRow);
    }

    /** The log density of the data and these variables, were the parameters to move to the given values. */
    public double propose(double[] values, double @Nullable [] gradient) {
        proposedRates.evaluate(values);
        stretched = false;
        rescored = !Arrays.equals(values, rates.parameters);
        if (rescored) {
            score(proposedScores, proposedRates);
        }
        Scores found = rescored ? proposedScores : scores;
        System.arraycopy(found.missedByRow, 0, byRow, 0, byRow.length);
        double sum = found.missedSum;
        for (Track track : model.tracks) {
            sum += found.caught.sum(track, centres) + passages.at(track, centres, proposedRates, byRow);
            found.caught.addSlopes(track, centres, byRow);
        }
        return withGradient(sum, gradient);
    }

    /** The log density of {@link #propose} up to a constant, and far quicker, where only dispersal and survival have moved. */
    public double proposePassages(double[] values, double @Nullable [] gradient) {
        proposedRates.evaluate(values);
        stretched = false;
        rescored = false;
        Arrays.fill(byRow, 0);
        double sum = 0;
        for (Track track : model.tracks) {
            sum += passages.at(track, centres, proposedRates, byRow);
        }
        return withGradient(sum, gradient);
    }

    /**
     * The log density of {@link #propose}, with its Jacobian, where only dispersal has moved and every step is stretched
     * with its mean distance. The first centres stay.
     */
    public double proposeStretched(double[] values) {
        proposedRates.evaluate(values);
        stretched = true;
        rescored = false;
        int[] arrivals = model.design().arrivals();
        double sum = scores.missedSum;
        for (Track track : model.inMapOrder) {
            proposed.copy(centres, track);
            for (int c = track.from() + 1; c < proposed.death(track); c++) {
                double stretch = proposedRates.distance[arrivals[c]] / rates.distance[arrivals[c]];
                proposed.east()[c] *= stretch;
                proposed.north()[c] *= stretch;
                proposed.follow(c);
                sum += 2 * Elementary.log(stretch);
            }
            sum += proposedScores.caught.score(track, proposed, proposedRates)
                    + passages.at(track, proposed, proposedRates, byRow);
        }
        return sum;
    }

    private double withGradient(double sum, double @Nullable [] gradient) {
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
        rates.evaluate(proposedRates.parameters);
        if (rescored) {
            Scores old = scores;
            scores = proposedScores;
            proposedScores = old;
        }
        for (int i = 0; stretched && i < model.tracks.length; i++) {
            centres.copy(proposed, model.tracks[i]);
            scores.caught.take(proposedScores.caught, model.tracks[i]);
        }
        rescored = false;
        stretched = false;
    }

    /** By animal, the log density of its history and its present path at some parameter values. */
    public double[] logDensities(double[] values) {
        proposedRates.evaluate(values);
        return Arrays.stream(model.tracks)
                .mapToDouble(track -> proposedScores.caught.score(track, centres, proposedRates)
                        + passages.at(track, centres, proposedRates, byRow))
                .toArray();
    }

    /** By animal, the sessions from its first capture to its last, which is about what an update of its path costs. */
    public double[] lengths() {
        return Arrays.stream(model.tracks)
                .mapToDouble(track -> track.seen() - track.from())
                .toArray();
    }

    /** Empty sums for {@link #record}. */
    public static double[] noSums(SpatialSurvivalModel model) {
        return CentreMoments.empty(model.histories.length).sums();
    }

    /** Adds the present paths to the sums, each centre weighted by the probability that the animal was alive. */
    public void record(double[] sums, RandomStream random) {
        CentreMoments moments = new CentreMoments(sums);
        for (Track track : model.inMapOrder) {
            tail.weigh(track, centres, exact, rates, random);
            for (int c = track.from(); c < track.end(); c++) {
                double weight = c < track.seen() ? 1 : tail.alive[c];
                moments.add(c, weight, centres.x()[c] - track.x(), centres.y()[c] - track.y());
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
