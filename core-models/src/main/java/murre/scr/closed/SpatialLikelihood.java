package murre.scr.closed;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.math.Kernels;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.scr.DerivedMoments;
import murre.scr.detection.CompressedHistory;
import murre.scr.detection.Survey;
import murre.scr.mesh.DensitySurface;
import murre.scr.mesh.MeshCentres;
import murre.scr.mesh.MeshDensity;
import murre.scr.mesh.MeshDetection;
import org.jspecify.annotations.Nullable;

/**
 * The log likelihood with every activity centre and every undetected animal summed out:
 *
 * <pre>
 * Σ over detected animals of log ∫ D(s) P(history | s) ds  −  ∫ D(s) P(detected at all | s) ds
 * </pre>
 *
 * Given the parameters, the number of undetected animals is Poisson with mean ∫ D(s) P(never detected | s) ds.
 */
public final class SpatialLikelihood implements LogDensity {
    /**
     * The expected number detected is the total less the undetected. Past this total, that difference is mostly rounding,
     * which a search would take for a higher likelihood.
     */
    private static final double MOST_ANIMALS = 1e11;

    private static final Kernels KERNELS = Kernels.BEST;

    private final SpatialModel model;
    private final Survey survey;
    private final MeshDetection detection;
    private final MeshDensity density;
    private final MeshCentres[] everywhere;
    private final MeshCentres[] nearby;
    private final DetectedCount[] counts;
    private final double[] shares;
    private final double[] byLogShare;
    private final double[] densities;
    private final double[][] probabilities;
    private final double[] masses;
    private final double[] weights;
    private final AbundanceCache abundances;
    private boolean withSlopes;
    private @Nullable DensitySurface densityMap;

    /** By session, the expected numbers of undetected animals and of all animals. */
    public record Abundances(double[] undetected, double[] total) {}

    SpatialLikelihood(SpatialModel model, int level) {
        this.model = model;
        survey = model.survey();
        int sessions = model.data().sessions().size();
        detection = new MeshDetection(survey, level);
        density = new MeshDensity(model.density, model.data(), detection);
        everywhere = new MeshCentres[sessions];
        nearby = new MeshCentres[sessions];
        for (int session = 0; session < sessions; session++) {
            int first = model.data().firstWithHabitat(session);
            everywhere[session] = first < session ? everywhere[first] : detection.everywhere(session);
            nearby[session] = first < session ? nearby[first] : detection.places(session);
        }
        counts = IntStream.range(0, sessions)
                .mapToObj(session -> new DetectedCount(survey.strata(session)))
                .toArray(DetectedCount[]::new);
        shares = new double[survey.shares().count()];
        byLogShare = new double[shares.length];
        densities = model.density.newRow();
        masses = new double
                [Arrays.stream(everywhere)
                        .mapToInt(places -> places.count)
                        .max()
                        .orElseThrow()];
        weights = new double[masses.length];
        probabilities = new double[shares.length][masses.length];
        abundances = new AbundanceCache(model.abundance(0), sessions);
    }

    @Override
    public double at(double[] values, double @Nullable [] gradient) {
        withSlopes = gradient != null;
        double radius = detection.moveTo(values, withSlopes);
        if (Double.isNaN(radius)) {
            return Double.NaN;
        }
        survey.shares().evaluate(values, shares);
        if (gradient != null) {
            Arrays.fill(gradient, 0);
            Arrays.fill(byLogShare, 0);
        }
        double sum = 0;
        Abundances numbers = abundances.record(values);
        for (int session = 0; session < counts.length; session++) {
            numbers.total[session] = density.place(session, values, withSlopes);
            sum += undetected(session, numbers.total[session]);
            numbers.undetected[session] = numbers.total[session] - counts[session].expected();
            for (int animal = 0; animal < survey.seen().size(); animal++) {
                sum += survey.seen().get(animal).session() == session ? detected(animal, radius) : 0;
            }
            if (gradient != null) {
                density.addGradient(session, -Doubles.sum(counts[session].slopes), gradient);
            }
            if (densityMap != null) {
                density.addTo(densityMap, session);
            }
        }
        if (gradient != null) {
            detection.addGradient(gradient);
            survey.shares().addGradient(shares, byLogShare, gradient);
        }
        return Doubles.max(numbers.total) > MOST_ANIMALS ? Double.NaN : sum;
    }

    /** The terms of the animals that were not detected, out of an expected total. */
    private double undetected(int session, double total) {
        List<Survey.Stratum> strata = survey.strata(session);
        DetectedCount count = counts[session];
        for (int s = 0; s < strata.size(); s++) {
            count.detectable[s] = total - missed(strata.get(s).unseen(), everywhere[session]);
        }
        double sum = count.logLikelihood();
        // The probabilities of the last stratum are still at hand.
        for (int s = strata.size() - 1; s >= 0 && withSlopes; s--) {
            if (s < strata.size() - 1) {
                missed(strata.get(s).unseen(), everywhere[session]);
            }
            addSlopes(strata.get(s).unseen(), everywhere[session], count.slopes[s], -1);
        }
        return sum;
    }

    private double missed(CompressedHistory[] histories, MeshCentres places) {
        for (CompressedHistory history : histories) {
            detection.logProbability(history, places, probabilities[share(history)]);
        }
        return integrate(histories, places, 0);
    }

    /** The place of a history's class within its stratum. */
    private int share(CompressedHistory history) {
        return history.animalClass() % shares.length;
    }

    /** The log probability of one detected animal's history. */
    private double detected(int number, double radius) {
        Survey.Seen animal = survey.seen().get(number);
        MeshCentres places = nearby[animal.session()].around(animal.x(), animal.y(), radius + animal.slack());
        double peak = Double.NEGATIVE_INFINITY;
        for (CompressedHistory history : animal.histories()) {
            double[] logs = probabilities[share(history)];
            detection.logProbability(history, places, logs);
            for (int i = 0; i < places.count; i++) {
                peak = logs[i] > peak ? logs[i] : peak;
            }
        }
        double total = integrate(animal.histories(), places, peak);
        if (withSlopes) {
            addSlopes(animal.histories(), places, 1 / total, number);
        }
        return peak + Elementary.log(total);
    }

    /** Turns the log probabilities, less a peak, into probabilities, and sums them over classes and places. */
    private double integrate(CompressedHistory[] histories, MeshCentres places, double peak) {
        int n = places.count;
        places.gather(density.expected, masses);
        double total = 0;
        for (CompressedHistory history : histories) {
            double[] row = probabilities[share(history)];
            for (int i = 0; i < n; i++) {
                row[i] -= peak;
            }
            KERNELS.exp(row, 1, row, n);
            total += shares[share(history)] * KERNELS.dot(row, masses, n);
        }
        return total;
    }

    /** Adds the derivatives of scale × the integral just taken. {@code animal} is −1 for the undetected. */
    private void addSlopes(CompressedHistory[] histories, MeshCentres places, double scale, int animal) {
        int n = places.count;
        for (CompressedHistory history : histories) {
            double[] row = probabilities[share(history)];
            double factor = scale * shares[share(history)];
            places.scatter(factor, row, density.byExpected);
            byLogShare[share(history)] += factor * KERNELS.dot(row, masses, n);
            for (int i = 0; i < n; i++) {
                weights[i] = factor * row[i] * masses[i];
            }
            if (densityMap != null && animal >= 0) {
                densityMap.addCentre(animal, places, weights);
            }
            detection.addSlopes(history, places, weights);
        }
    }

    /** The expected abundances at some values, in arrays that the next call overwrites. */
    public Abundances abundances(double[] values) {
        if (!abundances.knows(values)) {
            at(values, null);
        }
        return abundances.recall(values);
    }

    /** Fills in each session's N, drawn given the parameters, and N.expected. */
    public void derive(double[] values, RandomStream random) {
        double[] undetected = abundances(values).undetected;
        derive(values, session -> undetected[session], random);
    }

    /** Fills in each session's N and N.expected, given its expected number of undetected animals. */
    public void derive(double[] values, IntToDoubleFunction undetected, RandomStream random) {
        for (int session = 0; session < counts.length; session++) {
            double realised = counts[session].detected() + random.poisson(undetected.applyAsDouble(session));
            model.setAbundance(values, session, realised, model.density.evaluate(session, values, densities));
        }
    }

    /** The posterior of the activity centres, averaged over some draws of the parameters. */
    public DensitySurface surface(double[][] draws) {
        DensitySurface made = new DensitySurface(survey, draws.length);
        densityMap = made;
        for (double[] values : draws) {
            at(values, new double[values.length]);
        }
        densityMap = null;
        return made;
    }

    /** Each session's N, whose undetected part is Poisson, and N.expected. */
    public DerivedMoments moments(double[] values) {
        Abundances numbers = abundances(values);
        double[] least = Doubles.tabulate(2 * counts.length, i -> i % 2 == 0 ? counts[i / 2].detected() : 0);
        double[] variances = Doubles.tabulate(least.length, i -> i % 2 == 0 ? numbers.undetected[i / 2] : 0);
        double[] means =
                Doubles.tabulate(least.length, i -> i % 2 == 0 ? least[i] + variances[i] : numbers.total[i / 2]);
        return new DerivedMoments(model.abundance(0), means, variances, least);
    }
}
