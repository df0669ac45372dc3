package murre.parameter;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import murre.math.Doubles;
import murre.math.Elementary;
import org.apache.commons.math3.util.MathArrays;

/**
 * Something to report or to put a prior on: the inverse link of a weighted sum of parameters.
 *
 * @param parameters their numbers
 * @param rivals under a multinomial logit, the sums for the other outcomes but the reference; else none
 */
public record Quantity(String name, int[] parameters, double[] weights, Link link, List<Quantity> rivals)
        implements Serializable {
    /** A quantity that is not part of a multinomial logit. */
    public Quantity(String name, int[] parameters, double[] weights, Link link) {
        this(name, parameters, weights, link, List.of());
    }

    /** One parameter, seen through a link. */
    public static Quantity of(String name, int parameter, Link link) {
        return new Quantity(name, new int[] {parameter}, new double[] {1}, link);
    }

    /** One parameter on its own scale, without a name. */
    public static Quantity of(int parameter) {
        return of("", parameter, Link.IDENTITY);
    }

    /** Equal for two quantities with the same predictor, whatever their names and links. */
    public record Key(IntBuffer parameters, DoubleBuffer weights, List<Key> rivals) {}

    public Key key() {
        List<Key> others = rivals.stream().map(Quantity::key).toList();
        return new Key(IntBuffer.wrap(parameters), DoubleBuffer.wrap(weights), others);
    }

    public Quantity named(String other) {
        return new Quantity(other, parameters, weights, link, rivals);
    }

    /** A copy with one more term in the sum. */
    public Quantity plus(int parameter, double weight) {
        int[] more = Arrays.copyOf(parameters, parameters.length + 1);
        more[parameters.length] = parameter;
        return new Quantity(name, more, MathArrays.concatenate(weights, new double[] {weight}), link, rivals);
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
        DoubleStream odds = rivals.stream().mapToDouble(rival -> Elementary.exp(rival.predictor(values)));
        return 1 + odds.sum();
    }

    /** A quantity without rivals whose predictor has the same gradient at some values. */
    public Quantity tangent(double[] values) {
        double against = against(values);
        IntStream ofRivals = rivals.stream().flatMapToInt(rival -> Arrays.stream(rival.parameters));
        double[] slopes = weights;
        for (Quantity rival : rivals) {
            double odds = Elementary.exp(rival.predictor(values));
            slopes = MathArrays.concatenate(slopes, Doubles.map(rival.weights, weight -> -weight * odds / against));
        }
        return new Quantity(
                name, IntStream.concat(Arrays.stream(parameters), ofRivals).toArray(), slopes, link);
    }

    /** Adds the gradient of slope × the weighted sum. */
    public void addGradient(double slope, double[] gradient) {
        for (int i = 0; i < parameters.length; i++) {
            gradient[parameters[i]] += weights[i] * slope;
        }
    }

    /** The value, given those of all parameters. */
    public double at(double[] values) {
        double eta = predictor(values);
        // A value that is fixed at 0 has this predictor, or a lower one beside its rivals.
        return link != Link.IDENTITY && eta <= -Parameters.CERTAIN ? 0 : link.inverse(eta);
    }
}
