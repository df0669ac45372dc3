package murre.data;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.math.Doubles;

/**
 * The occasions of a study.
 *
 * @param labels their names in parameters and tables
 * @param times the time from the first occasion to each, and to the end of the last interval where one follows it
 * @param covariates a value for each occasion, by name
 */
public record Occasions(List<String> labels, double[] times, Map<String, Column> covariates) implements Serializable {
    /** Occasions 1, 2, ... one unit of time apart. */
    public static Occasions numbered(int count) {
        Stream<String> labels = IntStream.rangeClosed(1, count).mapToObj(Integer::toString);
        return new Occasions(labels.toList(), Doubles.tabulate(count + 1, t -> t), Map.of());
    }

    public int count() {
        return labels.size();
    }

    /** The time between two occasions, rounded so that sums of decimal intervals compare equal. */
    public double between(int from, int to) {
        return Math.rint((times[to] - times[from]) * 1e9) / 1e9;
    }
}
