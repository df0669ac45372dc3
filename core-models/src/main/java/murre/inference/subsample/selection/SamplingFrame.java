package murre.inference.subsample.selection;

import java.io.Serializable;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import murre.data.Column;
import murre.data.Units;
import murre.likelihood.BlockLikelihood;
import murre.likelihood.TaylorRemainders;

/**
 * A block whose rows are ready to be drawn with unequal probabilities.
 *
 * @param classes for each row, the {@link Inclusion#classOf class} of its remainder
 * @param order the rows by stratum, and within a stratum by the levels of their factors
 */
public record SamplingFrame(Units units, short[] classes, int[] order) implements Serializable {
    /** Measures the rows' remainders from an expansion about a centre, at points that are typical of the posterior. */
    public static SamplingFrame of(
            BlockLikelihood block, Strata strata, int level, double[] centre, double[][] points) {
        double[] remainders = TaylorRemainders.of(block, level, centre, points);
        short[] classes = new short[remainders.length];
        for (int row = 0; row < classes.length; row++) {
            classes[row] = Inclusion.classOf(remainders[row]);
        }
        Comparator<Integer> order = Comparator.comparing(row -> block.units().histories()[row]);
        for (Column column : block.units().columns()) {
            if (column instanceof Column.Labels labels) {
                order = Comparator.<Integer, String>comparing(row -> labels.values()[row])
                        .thenComparing(order);
            }
        }
        Comparator<Integer> within = order;
        Stream<Integer> sorted = strata.rows(block.units()).values().stream()
                .flatMap(rows -> rows.stream().sorted(within));
        return new SamplingFrame(
                block.units(), classes, sorted.mapToInt(row -> row).toArray());
    }

    /** The number of rows in each class. */
    public double[] histogram() {
        double[] counts = new double[Inclusion.CLASSES];
        for (short own : classes) {
            counts[own]++;
        }
        return counts;
    }

    /**
     * A systematic sample of the rows. Each stratum, and each level within it, gives its expected number of rows to within one.
     *
     * @param probabilities by class
     * @param start in [0, 1): what the earlier blocks leave over of their expected number
     * @param companions the share of a drawn row's other animals that are drawn with it
     */
    DrawnRows draw(double[] probabilities, double start, double companions) {
        double[] weights = new double[units.size()];
        DoubleStream.Builder animals = DoubleStream.builder();
        double due = start;
        for (int row : order) {
            double probability = probabilities[classes[row]];
            due += probability;
            if (probability == 1 || due >= 1) {
                due--;
                weights[row] = units.counts()[row] / probability;
            }
        }
        double others = 0;
        for (int row = 0; row < weights.length; row++) {
            if (weights[row] > 0) {
                others += companions * (units.counts()[row] - 1);
                long more = Math.round(others);
                others -= (double) more;
                animals.add(1.0 + (double) more);
            }
        }
        return new DrawnRows(units.withCounts(weights), animals.build().toArray());
    }
}
