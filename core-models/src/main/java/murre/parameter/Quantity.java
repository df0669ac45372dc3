package murre.parameter;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.math.Elementary;

/**
 * Something to report or to put a prior on: the inverse link of a weighted sum of parameters.
 *
 * @param parameters their numbers
 * @param rivals under a multinomial logit, the sums for the other outcomes but the reference; else none
 */
public record Quantity(String name, int[] parameters, double[] weights, Link link, List<Quantity> rivals)
        implements Serializable {
    /** One without rivals. */
    public Quantity(String name, int[] parameters, double[] weights, Link link) {
        this(name, parameters, weights, link, List.of());
    }

    /** One parameter, seen through a link. */
    public static Quantity of(String name, int parameter, Link link) {
        return new Quantity(name, new int[] {parameter}, new double[] {1}, link);
    }

    /** Equal for two quantities with the same predictor, whatever their names and links. */
    public record Key(IntBuffer parameters, DoubleBuffer weights, List<Key> rivals) {}

    /** Its key. */
    public Key key() {
        return new Key(
                IntBuffer.wrap(parameters),
                DoubleBuffer.wrap(weights),
                rivals.stream().map(Quantity::key).toList());
    }

    /** The same under another name. */
    public Quantity named(String other) {
        return new Quantity(other, parameters, weights, link, rivals);
    }

    /** With one more term in the sum. */
    public Quantity plus(int parameter, double weight) {
        return new Quantity(
                name,
                IntStream.concat(Arrays.stream(parameters), IntStream.of(parameter))
                        .toArray(),
                DoubleStream.concat(Arrays.stream(weights), DoubleStream.of(weight))
                        .toArray(),
                link,
                rivals);
    }

    /** The weighted sum; with rivals, the log odds against all other outcomes together. */
    public double predictor(double[] values) {
        double sum = 0;
        for (int i = 0; i < parameters.length; i++) {
            sum += weights[i] * values[parameters[i]];
        }
        return rivals.isEmpty() ? sum : sum - Elementary.log(against(values));
    }

    private double against(double[] values) {
        return 1
                + rivals.stream()
                        .mapToDouble(rival -> Elementary.exp(rival.predictor(values)))
                        .sum();
    }

    /** A quantity without rivals whose predictor has the same gradient at some values. */
    public Quantity tangent(double[] values) {
        double against = against(values);
        return new Quantity(
                name,
                Stream.concat(Stream.of(this), rivals.stream())
                        .flatMapToInt(one -> Arrays.stream(one.parameters))
                        .toArray(),
                DoubleStream.concat(
                                Arrays.stream(weights),
                                rivals.stream()
                                        .flatMapToDouble(rival -> Arrays.stream(rival.weights)
                                                .map(weight ->
                                                        -weight * Elementary.exp(rival.predictor(values)) / against)))
                        .toArray(),
                link);
    }

    /** Adds the gradient of slope × the weighted sum. */
    public void addGradient(double slope, double[] gradient) {
        for (int i = 0; i < parameters.length; i++) {
            gradient[parameters[i]] += weights[i] * slope;
        }
    }

    /** The value, given those of all parameters. */
    public double at(double[] values) {
        return link.inverse(predictor(values));
    }
}
