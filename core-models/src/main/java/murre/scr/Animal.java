package murre.scr;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import murre.math.Doubles;

/**
 * A detected animal. One met in two sessions counts as two.
 *
 * @param captures in order of occasion
 * @param died whether it died at its last capture
 * @param traits its level of each factor that the formulas use, where known
 */
public record Animal(String id, int session, List<Capture> captures, boolean died, Map<String, String> traits)
        implements Serializable {
    /** The detections at one detector on one occasion, both counted from 0. */
    public record Capture(int occasion, int detector, int count) implements Serializable {}

    /** The mean x or y of its captures, given that coordinate of every detector. */
    public double centroid(double[] coordinates) {
        DoubleStream positions = captures.stream().mapToDouble(capture -> coordinates[capture.detector]);
        return positions.average().orElseThrow();
    }

    /** The distance from the mean position of its captures to its furthest capture. */
    public double spread(Detectors detectors) {
        return Math.sqrt(squaredDistances(detectors).max().orElseThrow());
    }

    private boolean moved() {
        return captures.stream().anyMatch(capture -> capture.detector != captures.get(0).detector);
    }

    private DoubleStream squaredDistances(Detectors detectors) {
        double x = centroid(detectors.x());
        double y = centroid(detectors.y());
        return captures.stream().mapToDouble(capture -> detectors.squaredDistance(capture.detector, x, y));
    }

    /** A first estimate of σ: the pooled sd of captures about each animal's mean, or 0 if no animal moved. */
    public static double pooledSpread(List<Animal> animals, Detectors detectors) {
        boolean moved = animals.stream().anyMatch(Animal::moved);
        double squares = animals.stream()
                .flatMapToDouble(animal -> animal.squaredDistances(detectors))
                .sum();
        int degrees =
                animals.stream().mapToInt(animal -> animal.captures.size() - 1).sum();
        return moved ? Math.sqrt(squares / (2.0 * degrees)) : 0;
    }

    /** The occasions of a session on which an animal could be caught: all, or those up to its death at its last capture. */
    public static int occasionsAtRisk(List<Capture> captures, boolean died, int occasions) {
        return died ? captures.get(captures.size() - 1).occasion + 1 : occasions;
    }

    /** The distances between an animal's mean positions in the successive sessions in which it was caught. */
    public static DoubleStream moves(List<Animal> catches, Detectors detectors) {
        double[] x = Doubles.tabulate(catches.size(), i -> catches.get(i).centroid(detectors.x()));
        double[] y = Doubles.tabulate(catches.size(), i -> catches.get(i).centroid(detectors.y()));
        return IntStream.range(1, x.length).mapToDouble(i -> StrictMath.hypot(x[i] - x[i - 1], y[i] - y[i - 1]));
    }
}
