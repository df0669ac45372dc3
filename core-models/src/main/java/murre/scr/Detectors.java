package murre.scr;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import murre.data.Column;
import murre.diagnostics.Sample;
import murre.math.Doubles;

/**
 * The detectors of all sessions.
 *
 * @param source the file's name, for messages
 * @param covariates for each name, a column with a value for each detector, or one such column for each occasion
 */
public record Detectors(
        String source, List<String> names, double[] x, double[] y, long[] lines, Map<String, List<Column>> covariates)
        implements Serializable {
    /** The spacing is measured at about this many detectors, since each takes a scan of all the others. */
    private static final int SAMPLED = 200;

    public int count() {
        return x.length;
    }

    /** The median distance from a detector to its nearest neighbour, or 0 if all stand in one place. */
    public double spacing() {
        int stride = Math.max(1, count() / SAMPLED);
        double[] nearest =
                Sample.sorted(Doubles.tabulate((count() + stride - 1) / stride, i -> squaredGap(i * stride)));
        return Math.sqrt(nearest[nearest.length / 2]);
    }

    private double squaredGap(int detector) {
        double[] squares = Doubles.tabulate(count(), other -> squaredDistance(other, x[detector], y[detector]));
        return Arrays.stream(squares).filter(square -> square > 0).min().orElse(0);
    }

    /** The squared distance from a detector to a point. */
    public double squaredDistance(int detector, double pointX, double pointY) {
        return (x[detector] - pointX) * (x[detector] - pointX) + (y[detector] - pointY) * (y[detector] - pointY);
    }

    /** Some of the detectors. */
    public Detectors select(int[] numbers) {
        Map<String, List<Column>> selected = new TreeMap<>();
        covariates.forEach((name, columns) -> selected.put(
                name, columns.stream().map(column -> column.select(numbers)).toList()));
        return new Detectors(
                source,
                Arrays.stream(numbers).mapToObj(names::get).toList(),
                Doubles.map(numbers, j -> x[j]),
                Doubles.map(numbers, j -> y[j]),
                Arrays.stream(numbers).mapToLong(j -> lines[j]).toArray(),
                selected);
    }
}
