package murre.inference.assess;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import murre.data.Blocks;
import murre.data.History;
import murre.data.Units;
import murre.family.HistoryFeature;
import murre.family.Notation;
import murre.inference.Draws;
import murre.math.Doubles;
import murre.math.Indices;
import murre.math.Kernels;
import murre.math.RandomStream;
import murre.model.Model;

/** Posterior predictive checks for models of independent units: one pass counts all the data, and one simulates them all again. */
public final class HistoryChecks {
    /** The simulations times the units times the values of their predictors come to this, within the limits on the simulations. */
    private static final double BUDGET = 6e6;

    /** With so many simulations, their noise adds half to the variance of a comparison. */
    private static final int FEWEST_SIMULATIONS = 4;

    private HistoryChecks() {}

    /**
     * What the data hold.
     *
     * @param histograms by feature and value
     * @param removed by occasion, the animals that were caught again and not released; then likewise those first caught
     * @param caught in the same order, all that were caught
     */
    private record Observed(double[][] histograms, double[] removed, double[] caught) implements Serializable {
        static Observed of(Model model, Units units) {
            List<HistoryFeature> features = features(model);
            int occasions = model.schema().occasions().count();
            Notation notation = model.family().notation();
            Observed own =
                    new Observed(new double[features.size()][0], new double[2 * occasions], new double[2 * occasions]);
            for (int row = 0; row < units.size(); row++) {
                History history = units.histories()[row];
                if (model.family().informative(history)) {
                    count(features, history.code(), units.counts()[row], own.histograms);
                    for (int t = history.first(); t < occasions; t++) {
                        int at = t > history.first() ? t : occasions + t;
                        boolean met = history.code().charAt(notation.livePosition(t)) > '0';
                        own.caught[at] += met ? units.counts()[row] : 0;
                        own.removed[at] += met && t == history.last() && !history.released() ? units.counts()[row] : 0;
                    }
                }
            }
            return own;
        }

        Observed plus(Observed other) {
            return new Observed(
                    sum(histograms, other.histograms), sum(removed, other.removed), sum(caught, other.caught));
        }
    }

    private static List<HistoryFeature> features(Model model) {
        return model.family().checkedFeatures(model.schema().occasions().count());
    }

    private static void count(List<HistoryFeature> features, String code, double weight, double[][] histograms) {
        for (int f = 0; f < histograms.length; f++) {
            double value = features.get(f).value().applyAsDouble(code);
            if (value >= histograms[f].length) {
                histograms[f] = Arrays.copyOf(histograms[f], (int) value + 1);
            }
            if (!Double.isNaN(value)) {
                histograms[f][(int) value] += weight;
            }
        }
    }

    private static double[] sum(double[] a, double[] b) {
        double[] sum = Arrays.copyOf(a, Math.max(a.length, b.length));
        Kernels.BEST.addScaled(1, b, sum, b.length);
        return sum;
    }

    static double[][] sum(double[][] a, double[][] b) {
        return Doubles.rows(a.length, f -> sum(a[f], b[f]));
    }

    /** The checks that suit a family. {@code units} is the number of informative ones in the data. */
    public static List<PredictiveCheck> of(Model model, Blocks<Units> data, double units, Draws draws, long seed) {
        if (model.family().followUp().isPresent()) {
            return HazardChecks.of(model, data, points(model, units, draws), seed);
        }
        Observed observed = data.each(block -> Observed.of(model, block)).stream()
                .reduce(Observed::plus)
                .orElseThrow();
        double[] removal = Doubles.tabulate(
                observed.removed.length, t -> observed.removed[t] == 0 ? 0 : observed.removed[t] / observed.caught[t]);
        double[][] points = points(model, units, draws);
        int batches = Math.min(points.length, (data.cores() + data.count() - 1) / data.count());
        List<int[]> ranges =
                Indices.list(batches, b -> new int[] {b * points.length / batches, (b + 1) * points.length / batches});
        double[][] simulated = data
                .cross(
                        ranges,
                        (block, number, range) -> simulate(
                                model,
                                block,
                                removal,
                                Arrays.copyOfRange(points, range[0], range[1]),
                                IntStream.range(range[0], range[1])
                                        .mapToObj(k -> RandomStream.of(seed, "predictive", k, number))
                                        .toList()))
                .stream()
                .flatMap(byBlock -> IntStream.range(0, byBlock.get(0).length)
                        .boxed()
                        .flatMap(k -> byBlock.stream().map(own -> own[k])))
                .reduce(HistoryChecks::sum)
                .orElseThrow();
        List<HistoryFeature> features = features(model);
        return IntStream.range(0, features.size())
                .mapToObj(f -> PredictiveCheck.ofHistograms(
                        new PredictiveCheck.Subject(
                                features.get(f).name(),
                                features.get(f).counted(),
                                features.get(f).cause()),
                        observed.histograms[f],
                        simulated[f],
                        points.length))
                .flatMap(Optional::stream)
                .toList();
    }

    private static double[][] points(Model model, double units, Draws draws) {
        int slots = model.designs().stream()
                .mapToInt(design -> design.predictor().slots().size())
                .sum();
        return draws.thinned(
                (int) Math.max(FEWEST_SIMULATIONS, Math.min(PredictiveCheck.SIMULATIONS, BUDGET / (units * slots))));
    }

    /** Returns the histograms of a block, by simulation. */
    private static double[][][] simulate(
            Model model, Units units, double[] removal, double[][] points, List<RandomStream> randoms) {
        Replicator replicator = new Replicator(model, units, removal, points);
        List<HistoryFeature> features = features(model);
        double[][][] histograms = new double[points.length][features.size()][0];
        while (replicator.nextRow()) {
            for (int k = 0; k < points.length; k++) {
                double[][] own = histograms[k];
                replicator.simulate(points[k], randoms.get(k), (code, weight) -> count(features, code, weight, own));
            }
        }
        return histograms;
    }
}
