package murre.scr;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import murre.data.Column;

/**
 * The detectors of all sessions.
 *
 * @param source the file's name, for messages
 * @param covariates a value for each detector
 */
public record Detectors(
        String source, List<String> names, double[] x, double[] y, long[] lines, Map<String, Column> covariates)
        implements Serializable {
    private static final int SAMPLED = 200;

    /** The number of detectors. */
    public int count() {
        return x.length;
    }

    /** The median distance from a detector to its nearest neighbour, or 0 if all stand in one place. */
    public double spacing() {
        double[] nearest = IntStream.iterate(0, j -> j < count(), j -> j + Math.max(1, count() / SAMPLED))
                .mapToDouble(j -> IntStream.range(0, count())
                        .mapToDouble(other -> squaredDistance(other, x[j], y[j]))
                        .filter(d -> d > 0)
                        .min()
                        .orElse(0))
                .sorted()
                .toArray();
        return Math.sqrt(nearest[nearest.length / 2]);
    }

    /** The squared distance from a detector to a point. */
    public double squaredDistance(int detector, double pointX, double pointY) {
        return (x[detector] - pointX) * (x[detector] - pointX) + (y[detector] - pointY) * (y[detector] - pointY);
    }
}
