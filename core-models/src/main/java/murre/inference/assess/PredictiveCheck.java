package murre.inference.assess;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import murre.data.Words;
import murre.diagnostics.Estimate;
import murre.inference.Finding;

/**
 * One feature of the data beside the same in data simulated from the posterior, as counts in a few classes.
 *
 * @param feature what the classes are of
 * @param counted what is counted in them
 * @param cause what a failure suggests
 * @param simulated for each class, the mean and interval over the simulations
 * @param p the share of simulations that lie at least as far from that mean as the data do, by the Freeman-Tukey distance
 * @param failed whether the data lie well beyond every simulation
 */
public record PredictiveCheck(
        String feature,
        String counted,
        String cause,
        List<String> classes,
        double[] observed,
        List<Estimate> simulated,
        double p,
        boolean failed) {
    static final int SIMULATIONS = 100;

    /** A true model lies beyond all simulations once in a hundred checks, and this much beyond them about once in a few thousand. */
    private static final double MARGIN = 1.5;

    private static final int MOST_CLASSES = 10;

    /**
     * What to count in a data set of some type.
     *
     * @param values gives one for each thing that is counted
     */
    record Feature<D>(String name, String counted, String cause, Function<D, DoubleStream> values) {}

    /** Checks every feature in which the data or the simulations vary. */
    static <D> List<PredictiveCheck> of(List<Feature<D>> features, D data, IntFunction<D> simulate) {
        List<double[]> sorted = features.stream()
                .map(feature -> feature.values.apply(data).sorted().toArray())
                .toList();
        List<double[]> bounds = sorted.stream().map(PredictiveCheck::bounds).toList();
        Function<D, double[][]> count = one -> IntStream.range(0, features.size())
                .mapToObj(f -> count(features.get(f).values.apply(one), bounds.get(f)))
                .toArray(double[][]::new);
        double[][] observed = count.apply(data);
        List<double[][]> simulations = IntStream.range(0, SIMULATIONS)
                .parallel()
                .mapToObj(simulate)
                .map(count)
                .toList();
        return IntStream.range(0, features.size())
                .filter(f -> bounds.get(f).length > 1)
                .mapToObj(f -> of(
                        features.get(f),
                        labels(bounds.get(f), whole(sorted.get(f))),
                        observed[f],
                        simulations.stream().map(one -> one[f]).toList()))
                .toList();
    }

    /** The lower bounds of the classes: whole steps, round ones where the values are many, up to where the data thin out. */
    private static double[] bounds(double[] sorted) {
        if (sorted.length == 0) {
            return new double[0];
        }
        boolean whole = whole(sorted);
        double from = whole && sorted[0] == 1 ? 1 : 0;
        double range = sorted[(int) (0.995 * (sorted.length - 1))] - from;
        double step = Words.roundStep(Math.max(whole ? 1 : 1e-9, range / MOST_CLASSES));
        return IntStream.rangeClosed(0, (int) (range / step))
                .mapToDouble(i -> from + i * step)
                .toArray();
    }

    private static boolean whole(double[] values) {
        return Arrays.stream(values).allMatch(value -> value == Math.rint(value));
    }

    private static List<String> labels(double[] bounds, boolean whole) {
        return IntStream.range(0, bounds.length)
                .mapToObj(c -> {
                    double end = c + 1 < bounds.length ? bounds[c + 1] - (whole ? 1 : 0) : Double.NaN;
                    return Words.rounded(bounds[c], 6)
                            + (Double.isNaN(end) ? "+" : end > bounds[c] ? "–" + Words.rounded(end, 6) : "");
                })
                .toList();
    }

    private static double[] count(DoubleStream values, double[] bounds) {
        double[] counts = new double[bounds.length];
        values.filter(value -> bounds.length > 1)
                .forEach(value -> counts[
                        (int) Math.max(
                                0, Math.min(bounds.length - 1, (value - bounds[0]) / (bounds[1] - bounds[0])))]++);
        return counts;
    }

    private static PredictiveCheck of(
            Feature<?> feature, List<String> classes, double[] observed, List<double[]> simulations) {
        List<Estimate> simulated = IntStream.range(0, observed.length)
                .mapToObj(c -> Estimate.of(
                        simulations.stream().mapToDouble(one -> one[c]).sorted().toArray(), Estimate.Precision.NONE))
                .toList();
        ToDoubleFunction<double[]> distance = counts -> IntStream.range(0, counts.length)
                .mapToDouble(c -> StrictMath.pow(
                        Math.sqrt(counts[c]) - Math.sqrt(simulated.get(c).value()), 2))
                .sum();
        double own = distance.applyAsDouble(observed);
        return new PredictiveCheck(
                feature.name,
                feature.counted,
                feature.cause,
                classes,
                observed,
                simulated,
                (double) simulations.stream()
                                .filter(one -> distance.applyAsDouble(one) >= own)
                                .count()
                        / simulations.size(),
                own > MARGIN * simulations.stream().mapToDouble(distance).max().orElseThrow());
    }

    /** A warning, if the check has failed. */
    public Optional<Finding> finding() {
        return !failed
                ? Optional.empty()
                : Optional.of(Finding.warning("The model does not reproduce the " + feature
                        + ": the data are much further from what it predicts than all " + SIMULATIONS
                        + " simulations, so the estimates may be biased and their intervals too narrow. " + cause));
    }
}
