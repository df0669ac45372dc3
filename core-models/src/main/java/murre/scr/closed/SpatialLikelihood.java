package murre.scr.closed;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.math.Kernels;
import murre.math.LogDensity;
import murre.math.RandomStream;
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
     * The expected number detected is the total less the undetected. Past this total, that difference is mostly rounding, which a
     * search would take for a higher likelihood.
     */
    private static final double MOST_ANIMALS = 1e11;

    private static final Kernels KERNELS = Kernels.BEST;
    private static final long MOST_NODE_VALUES = 40_000_000;

    private final SpatialModel model;
    private final Mesh mesh;
    private final HazardSurface[] surfaces;
    private final MeshCentres everywhere;
    private final MeshCentres nearby;
    private final Hazard hazard;
    private final HistoryProbability probability;
    private final double[][] predictors;
    private final double[][] byRegime;
    private final double[] shares;
    private final double[] byLogShare;
    private final double[] densities;
    private final double[] byDensity;
    private final double[] expected;
    private final double[] byExpected;
    private final double[][] probabilities;
    private final double[] masses;
    private final double[] weights;
    private final AbundanceCache abundances;
    private final int[] detected;
    private boolean withSlopes;
    private @Nullable DensitySurface densityMap;

    /** By session, the expected numbers of undetected animals and of all animals. */
    public record Abundances(double[] undetected, double[] total) {}

    SpatialLikelihood(SpatialModel model, Mesh mesh) {
        this.model = model;
        this.mesh = mesh;
        if ((long) model.conditions.length * mesh.areas.length > MOST_NODE_VALUES) {
            throw new InputException("the habitat grid times the " + model.conditions.length
                    + " distinct occasions and classes has more than " + Words.count(MOST_NODE_VALUES)
                    + " values, which is the limit. Raise scr.cell-size, or simplify the formulas.");
        }
        surfaces = Arrays.stream(model.conditions)
                .map(condition -> new HazardSurface(condition, model.data().detectors(), mesh))
                .toArray(HazardSurface[]::new);
        everywhere = new MeshCentres(mesh, surfaces).around(0, 0, Double.POSITIVE_INFINITY);
        nearby = new MeshCentres(mesh, surfaces);
        hazard = new Hazard(model.detection);
        probability = new HistoryProbability(model);
        predictors = model.detection.newRows();
        byRegime = model.detection.newRows();
        shares = new double[model.classes];
        byLogShare = new double[shares.length];
        densities = new double[model.density.areas().length];
        byDensity = new double[densities.length];
        expected = new double[mesh.areas.length];
        byExpected = new double[expected.length];
        probabilities = new double[shares.length][everywhere.count];
        masses = new double[everywhere.count];
        weights = new double[everywhere.count];
        detected = IntStream.range(0, model.data().sessions().size())
                .map(model.data()::detected)
                .toArray();
        abundances =
                new AbundanceCache(model.abundance(0), model.data().sessions().size());
    }

    @Override
    public double at(double[] values, double @Nullable [] gradient) {
        withSlopes = gradient != null;
        model.detection.evaluate(values, predictors);
        double radius = model.radius(predictors);
        if (Double.isNaN(radius)) {
            return Double.NaN;
        }
        model.shares(values, shares);
        if (gradient != null) {
            Arrays.fill(gradient, 0);
            Arrays.fill(byLogShare, 0);
            for (double[] row : byRegime) {
                Arrays.fill(row, 0);
            }
        }
        for (HazardSurface surface : surfaces) {
            surface.evaluate(model.detection, predictors, hazard, withSlopes);
        }
        double sum = 0;
        Abundances numbers = abundances.record(values);
        for (int session = 0; session < detected.length; session++) {
            numbers.total[session] = placeAnimals(session, values);
            numbers.undetected[session] = undetected(session);
            sum += numbers.undetected[session] - numbers.total[session];
            for (int animal = 0; animal < model.seen.length; animal++) {
                sum += model.seen[animal].session() == session ? detected(animal, radius) : 0;
            }
            if (gradient != null) {
                addDensityGradient(session, gradient);
            }
        }
        if (gradient != null) {
            for (HazardSurface surface : surfaces) {
                surface.addSlopes(model.detection, predictors, hazard, byRegime);
            }
            model.detection.addGradient(byRegime, gradient);
            model.addShareGradient(shares, byLogShare, gradient);
        }
        return Doubles.max(numbers.total) > MOST_ANIMALS ? Double.NaN : sum;
    }

    /** Sets the expected number of animals at each node, and returns their total. */
    private double placeAnimals(int session, double[] values) {
        double total = model.density.evaluate(session, values, densities);
        Arrays.fill(expected, 0);
        Arrays.fill(byExpected, 0, withSlopes ? byExpected.length : 0, 0);
        if (densities.length == 1) {
            KERNELS.addScaled(densities[0], mesh.areas, expected, expected.length);
        } else {
            double[] cover = model.data().habitat().cover();
            int[] kinds = model.density.kinds();
            double area = model.data().cellArea();
            for (int position = 0; position < cover.length; position++) {
                mesh.spread(position, densities[kinds[position]] * cover[position] * area, expected);
            }
        }
        return total;
    }

    /** The expected number of undetected animals. */
    private double undetected(int session) {
        CompressedHistory[] histories = model.unseen(session);
        for (CompressedHistory history : histories) {
            probability.logProbability(history, everywhere, predictors, probabilities[history.animalClass()]);
        }
        double total = integrate(histories, everywhere, 0);
        if (withSlopes) {
            addSlopes(histories, everywhere, 1, -1);
        }
        return total;
    }

    /** The log probability of one detected animal's history. */
    private double detected(int number, double radius) {
        SpatialModel.Seen animal = model.seen[number];
        nearby.around(animal.x(), animal.y(), radius + animal.slack());
        double peak = Double.NEGATIVE_INFINITY;
        for (CompressedHistory history : animal.histories()) {
            double[] logs = probabilities[history.animalClass()];
            probability.logProbability(history, nearby, predictors, logs);
            for (int i = 0; i < nearby.count; i++) {
                peak = logs[i] > peak ? logs[i] : peak;
            }
        }
        double total = integrate(animal.histories(), nearby, peak);
        if (withSlopes) {
            addSlopes(animal.histories(), nearby, 1 / total, number);
        }
        return peak + Elementary.log(total);
    }

    /** Turns the log probabilities, less a peak, into probabilities, and sums them over classes and places. */
    private double integrate(CompressedHistory[] histories, MeshCentres places, double peak) {
        int n = places.count;
        places.gather(expected, masses);
        double total = 0;
        for (CompressedHistory history : histories) {
            double[] row = probabilities[history.animalClass()];
            for (int i = 0; i < n; i++) {
                row[i] -= peak;
            }
            KERNELS.exp(row, 1, row, n);
            total += shares[history.animalClass()] * KERNELS.dot(row, masses, n);
        }
        return total;
    }

    /** Adds the derivatives of scale × the integral just taken. {@code animal} is −1 for the undetected. */
    private void addSlopes(CompressedHistory[] histories, MeshCentres places, double scale, int animal) {
        int n = places.count;
        for (CompressedHistory history : histories) {
            double[] row = probabilities[history.animalClass()];
            double factor = scale * shares[history.animalClass()];
            places.scatter(factor, row, byExpected);
            byLogShare[history.animalClass()] += factor * KERNELS.dot(row, masses, n);
            for (int i = 0; i < n; i++) {
                weights[i] = factor * row[i] * masses[i];
            }
            if (densityMap != null && animal >= 0) {
                densityMap.addCentre(animal, places, weights);
            }
            probability.addSlopes(history, places, predictors, weights, byRegime);
        }
    }

    /** The derivative by the expected number at a place is also the posterior number there over the expected one. */
    private void addDensityGradient(int session, double[] gradient) {
        double[] cover = model.data().habitat().cover();
        int[] kinds = model.density.kinds();
        Arrays.fill(byDensity, 0);
        if (densities.length == 1 && densityMap == null) {
            byDensity[0] = KERNELS.dot(byExpected, mesh.areas, byExpected.length);
        } else {
            for (int position = 0; position < cover.length; position++) {
                double ratio = mesh.interpolate(position, byExpected) * cover[position];
                byDensity[kinds[position]] += ratio * model.data().cellArea();
                if (densityMap != null) {
                    densityMap.addDensity(position, ratio * densities[kinds[position]]);
                }
            }
        }
        for (int kind = 0; kind < densities.length; kind++) {
            double slope = (byDensity[kind] - model.density.areas()[kind]) * densities[kind];
            model.density.logDensities()[session][kind].addGradient(slope, gradient);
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
        for (int session = 0; session < detected.length; session++) {
            double realised = detected[session] + random.poisson(undetected.applyAsDouble(session));
            model.setAbundance(values, session, realised, model.density.evaluate(session, values, densities));
        }
    }

    /** The posterior of the activity centres, averaged over some draws of the parameters. */
    public DensitySurface surface(double[][] draws) {
        DensitySurface made = new DensitySurface(model, draws.length);
        densityMap = made;
        for (double[] values : draws) {
            at(values, new double[values.length]);
        }
        densityMap = null;
        return made;
    }
}
