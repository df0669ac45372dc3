package murre.scr.open;

import java.util.Arrays;
import java.util.stream.IntStream;
import murre.data.InputException;
import murre.data.Words;
import murre.inference.IntegrationCheck;
import murre.math.Doubles;
import murre.math.Kernels;
import murre.math.RandomStream;
import murre.scr.DerivedMoments;
import murre.scr.mesh.MeshCentres;

/**
 * The number of animals that were alive in each session, given the data and the parameters. A detected animal may have
 * lived before its first detection and after its last, and those never detected are Poisson. It owns buffers.
 */
public final class RealisedAbundance {
    /** The limit on places × classes × sessions². */
    private static final long MOST_VALUES = 80_000_000;

    /** A level is checked against the one so many finer, to this share of an sd. */
    static final int AHEAD = 2;

    private static final double TOLERANCE = 0.05;

    private final OpenModel model;
    private final OpenLikelihood likelihood;
    private final int sessions;

    /**
     * By class and two sessions. For an earlier and a later one, the part of {@link UnseenAnimals#before} in the later that was
     * alive in the earlier. For a later and an earlier one, the part of {@link UnseenAnimals#after} in the earlier in which the
     * animal lives to the later.
     */
    private final double[][][][] parts;

    /** By detected animal and session, the probability that it was alive. */
    private final double[][] alive;

    /** By two sessions, the expected number of animals that were alive in both and never detected. */
    private final double[][] never;

    private final double[] work;
    private final double[] lastValues;

    /** At a level of accuracy, as in {@link OpenModel#evaluator}. */
    public RealisedAbundance(OpenModel model, int level) {
        this.model = model;
        likelihood = model.evaluator(level);
        sessions = model.sessions();
        work = new double[likelihood.transitions.everywhere.count];
        if ((long) work.length * likelihood.unseen.length * sessions * sessions > MOST_VALUES) {
            throw new InputException(
                    "the habitat grid times the classes of animal and the square of the number of sessions is more than "
                            + Words.count(MOST_VALUES) + ", which is the limit. Fit fewer sessions at a time.");
        }
        parts = new double[likelihood.unseen.length][sessions][sessions][work.length];
        alive = new double[model.tracks.size()][sessions];
        never = new double[sessions][sessions];
        lastValues = Doubles.tabulate(model.abundance(0), i -> Double.NaN);
    }

    /** The coarsest level at which no N, at some values, is further from that of a finer level than a small share of its sd. */
    public static int level(OpenModel model, double[] values) {
        int level = 0;
        for (DerivedMoments coarse = new RealisedAbundance(model, 0).moments(values);
                level < IntegrationCheck.FINEST;
                level += AHEAD) {
            DerivedMoments fine = new RealisedAbundance(model, level + AHEAD).moments(values);
            double[] means = coarse.means();
            if (IntStream.range(0, model.sessions())
                    .allMatch(t ->
                            Math.abs(means[t] - fine.means()[t]) <= TOLERANCE * Math.sqrt(1 + fine.variances()[t]))) {
                break;
            }
            coarse = fine;
        }
        return level;
    }

    /** Adds up the probabilities that one animal was alive before and after it was seen. */
    private final class Lifetime implements TrackProbability.Posterior {
        private double[] chances = new double[0];

        @Override
        public void last(int animalClass, int session, MeshCentres places, double[] byAfter) {
            add(animalClass, session + 1, sessions, session, places, byAfter);
        }

        @Override
        public void centre(int animalClass, int session, int number, MeshCentres places, double[] probabilities) {
            chances[session] = 1;
        }

        @Override
        public void first(int animalClass, int session, MeshCentres places, double[] byBefore) {
            add(animalClass, 0, session, session, places, byBefore);
        }

        private void add(int animalClass, int from, int to, int session, MeshCentres places, double[] slopes) {
            for (int other = from; other < to; other++) {
                places.select(parts[animalClass][other][session], work);
                chances[other] += Kernels.BEST.dot(work, slopes, places.count);
            }
        }
    }

    private void moveTo(double[] values) {
        if (Arrays.equals(lastValues, 0, lastValues.length, values, 0, lastValues.length)) {
            return;
        }
        System.arraycopy(values, 0, lastValues, 0, lastValues.length);
        likelihood.moveTo(values, false);
        Arrays.stream(never).forEach(row -> Arrays.fill(row, 0));
        for (int c = 0; c < parts.length; c++) {
            UnseenAnimals unseen = likelihood.unseen[c];
            for (int from = 0; from < sessions; from++) {
                double[][] own = parts[c][from];
                for (int t = from; t < sessions; t++) {
                    if (t > from) {
                        unseen.forward(t - 1, t == from + 1 ? unseen.before[from] : own[t - 1], own[t]);
                    }
                    Kernels.BEST.multiply(unseen.missed[t], unseen.after[t], work, work.length);
                    never[from][t] += Kernels.BEST.dot(work, t == from ? unseen.before[t] : own[t], work.length);
                }
                for (int t = from - 1; t >= 0; t--) {
                    unseen.backward(t, t == from - 1 ? unseen.after[from] : own[t + 1], own[t]);
                }
            }
        }
        Lifetime lifetime = new Lifetime();
        for (int i = 0; i < alive.length; i++) {
            Arrays.fill(alive[i], 0);
            lifetime.chances = alive[i];
            likelihood.explain(model.tracks.get(i), lifetime);
        }
    }

    /** Fills in the derived parameters, with each session's N drawn given the others. */
    public void derive(double[] values, RandomStream random) {
        moveTo(values);
        model.setExpected(values);
        int at = model.abundance(0);
        Arrays.fill(values, at, at + sessions, 0);
        for (int i = 0; i < alive.length; i++) {
            double entry = random.uniform();
            double death = random.uniform();
            for (int t = 0; t < sessions; t++) {
                values[at + t] += (t < model.tracks.get(i).first() ? entry : death) < alive[i][t] ? 1 : 0;
            }
        }
        for (int first = 0; first < sessions; first++) {
            for (int last = first; last < sessions; last++) {
                double count = random.poisson(never(first, last)
                        - never(first - 1, last)
                        - never(first, last + 1)
                        + never(first - 1, last + 1));
                for (int t = first; t <= last; t++) {
                    values[at + t] += count;
                }
            }
        }
    }

    private double never(int first, int last) {
        return first < 0 || last == sessions ? 0 : never[first][last];
    }

    /** The distribution of the derived parameters. */
    public DerivedMoments moments(double[] values) {
        moveTo(values);
        double[] filled = values.clone();
        model.setExpected(filled);
        double[] means = Arrays.copyOfRange(filled, model.abundance(0), filled.length);
        double[] variances = new double[means.length];
        double[] least = new double[means.length];
        for (int t = 0; t < sessions; t++) {
            means[t] = never[t][t];
            variances[t] = never[t][t];
            for (int i = 0; i < alive.length; i++) {
                means[t] += alive[i][t];
                variances[t] += alive[i][t] * (1 - alive[i][t]);
                least[t] += t >= model.tracks.get(i).first()
                                && t <= model.tracks.get(i).last()
                        ? 1
                        : 0;
            }
        }
        return new DerivedMoments(model.abundance(0), means, variances, least);
    }
}
