package murre.inference.assess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import murre.data.Words;
import murre.diagnostics.ChiSquared;
import murre.diagnostics.Estimate;
import murre.inference.Finding;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.math.Indices;

/**
 * One feature of the data beside the same in data simulated from the posterior, as counts in a few classes.
 *
 * @param feature what the classes are of
 * @param counted what is counted in them
 * @param cause what a failure suggests
 * @param simulated for each class, the mean of the simulations, and the range that chance allows
 * @param p the probability that data from the model lie at least as far from that mean as these do
 * @param failed whether they lie far enough for a warning
 */
public record PredictiveCheck(
        String feature,
        String counted,
        String cause,
        List<String> classes,
        double[] observed,
        List<Estimate> simulated,
        int simulations,
        double p,
        boolean failed) {
    public static final int SIMULATIONS = 100;

    /** A true model lies beyond all simulations once in a hundred checks, and this much beyond them about once in a few thousand. */
    private static final double MARGIN = 1.5;

    /** A model has at most four checks by deviance, so a true one draws a warning at most once in 50 fits. */
    private static final double SIGNIFICANT = 0.005;

    private static final int MOST_CLASSES = 10;

    /** The last class begins where this share of the values lies below. */
    private static final double BULK = 0.995;

    /**
     * What to count in a data set of some type.
     *
     * @param values gives one for each thing that is counted
     */
    public record Feature<D>(String name, String counted, String cause, Function<D, DoubleStream> values) {}

    /** The words of a check. */
    record Subject(String name, String counted, String cause) {}

    /**
     * Checks a feature of independent units by the deviance of its counts, unless it does not vary. A count varies at most as a
     * Poisson one does, and a simulation's twice as much, since its parameters are drawn too. So a few simulations suffice.
     *
     * @param observed the units with each whole value
     * @param total the same, summed over the simulations
     */
    static Optional<PredictiveCheck> ofHistograms(Subject feature, double[] observed, double[] total, int simulations) {
        double bulk = BULK * Arrays.stream(observed).sum();
        int high = 0;
        for (double below = 0; high < observed.length && below + observed[high] < bulk; high++) {
            below += observed[high];
        }
        double[] bounds = bounds(observed.length > 1 && observed[0] == 0 && observed[1] > 0 ? 1 : 0, high, true);
        if (bounds.length < 2) {
            return Optional.empty();
        }
        double[] counts = new double[bounds.length];
        double[] expected = new double[bounds.length];
        IntStream.range(0, observed.length).forEach(value -> counts[classOf(value, bounds)] += observed[value]);
        IntStream.range(0, total.length)
                .forEach(value -> expected[classOf(value, bounds)] += total[value] / simulations);
        double inflation = 1 + 2.0 / simulations;
        double deviance = 0;
        for (int c = 0; c < counts.length; c++) {
            // A class that no simulation reached is not impossible.
            double mean = Math.max(expected[c], 0.5 / simulations);
            deviance += 2 * (counts[c] * Elementary.log(counts[c] / mean) - (counts[c] - mean));
        }
        double p = new ChiSquared(Math.max(0, deviance) / inflation, counts.length - 1).p();
        List<Estimate> simulated = new ArrayList<>();
        for (double mean : expected) {
            double sd = Math.sqrt(mean * inflation);
            double reach = Estimate.NORMAL_975 * sd;
            simulated.add(
                    new Estimate(mean, sd, Math.max(0, mean - reach), mean, mean + reach, Estimate.Precision.NONE));
        }
        List<String> classes = labels(bounds, true);
        boolean failed = p < SIGNIFICANT;
        return Optional.of(new PredictiveCheck(
                feature.name(),
                feature.counted(),
                feature.cause(),
                classes,
                counts,
                simulated,
                simulations,
                p,
                failed));
    }

    /** Checks every feature in which the data vary, by the rank of their Freeman-Tukey distance among those of the simulations. */
    public static <D> List<PredictiveCheck> of(List<Feature<D>> features, D data, IntFunction<D> simulate) {
        List<double[]> sorted = features.stream()
                .map(feature -> feature.values.apply(data).sorted().toArray())
                .toList();
        List<double[]> bounds = sorted.stream().map(PredictiveCheck::bounds).toList();
        Function<D, double[][]> count = one ->
                Doubles.rows(features.size(), f -> count(features.get(f).values.apply(one), bounds.get(f)));
        double[][] observed = count.apply(data);
        IntStream numbers = IntStream.range(0, SIMULATIONS).parallel();
        List<double[][]> simulations = numbers.mapToObj(simulate).map(count).toList();
        List<PredictiveCheck> checks = new ArrayList<>();
        for (int f = 0; f < features.size(); f++) {
            int own = f;
            if (bounds.get(f).length > 1) {
                List<double[]> simulated =
                        simulations.stream().map(one -> one[own]).toList();
                checks.add(of(features.get(f), labels(bounds.get(f), whole(sorted.get(f))), observed[f], simulated));
            }
        }
        return checks;
    }

    /** The lower bounds of the classes: whole steps, round ones where the values are many, up to where the data thin out. */
    private static double[] bounds(double[] sorted) {
        if (sorted.length == 0) {
            return new double[0];
        }
        boolean whole = whole(sorted);
        return bounds(whole && sorted[0] == 1 ? 1 : 0, sorted[(int) (BULK * (sorted.length - 1))], whole);
    }

    private static int classOf(double value, double[] bounds) {
        return (int) Math.max(0, Math.min(bounds.length - 1, (value - bounds[0]) / (bounds[1] - bounds[0])));
    }

    private static double[] bounds(double from, double to, boolean whole) {
        double range = to - from;
        double step = Words.roundStep(Math.max(whole ? 1 : 1e-9, range / MOST_CLASSES));
        return Doubles.tabulate((int) (range / step) + 1, i -> from + i * step);
    }

    private static boolean whole(double[] values) {
        return Arrays.stream(values).allMatch(value -> value == Math.rint(value));
    }

    private static List<String> labels(double[] bounds, boolean whole) {
        List<String> labels = new ArrayList<>();
        for (int c = 0; c < bounds.length; c++) {
            double end = c + 1 < bounds.length ? bounds[c + 1] - (whole ? 1 : 0) : Double.NaN;
            String rest = Double.isNaN(end) ? "+" : end > bounds[c] ? "–" + Words.rounded(end, 6) : "";
            labels.add(Words.rounded(bounds[c], 6) + rest);
        }
        return labels;
    }

    private static double[] count(DoubleStream values, double[] bounds) {
        double[] counts = new double[bounds.length];
        values.filter(value -> bounds.length > 1).forEach(value -> counts[classOf(value, bounds)]++);
        return counts;
    }

    private static PredictiveCheck of(
            Feature<?> feature, List<String> classes, double[] observed, List<double[]> simulations) {
        IntFunction<double[]> inClass =
                c -> simulations.stream().mapToDouble(one -> one[c]).sorted().toArray();
        List<Estimate> simulated =
                Indices.list(observed.length, c -> Estimate.of(inClass.apply(c), Estimate.Precision.NONE));
        ToDoubleFunction<double[]> distance = counts -> IntStream.range(0, counts.length)
                .mapToDouble(c -> StrictMath.pow(
                        Math.sqrt(counts[c]) - Math.sqrt(simulated.get(c).value()), 2))
                .sum();
        double own = distance.applyAsDouble(observed);
        double[] others = simulations.stream().mapToDouble(distance).toArray();
        double p = (double) Arrays.stream(others).filter(other -> other >= own).count() / others.length;
        boolean failed = own > MARGIN * Doubles.max(others);
        return new PredictiveCheck(
                feature.name, feature.counted, feature.cause, classes, observed, simulated, others.length, p, failed);
    }

    /** A warning, if the check has failed. */
    public Optional<Finding> finding() {
        return !failed
                ? Optional.empty()
                : Optional.of(Finding.warning("The model does not reproduce the " + feature
                        + ": the data are much further from what it predicts than chance allows, so the estimates may be biased and their intervals too narrow. "
                        + cause));
    }
}
