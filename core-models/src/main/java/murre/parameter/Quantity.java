package murre.parameter;

import java.io.Serializable;

/**
 * Something to report or to put a prior on: the inverse link of a weighted sum of parameters.
 *
 * @param parameters their numbers
 */
public record Quantity(String name, int[] parameters, double[] weights, Link link) implements Serializable {
    /** One parameter, seen through a link. */
    public static Quantity of(String name, int parameter, Link link) {
        return new Quantity(name, new int[] {parameter}, new double[] {1}, link);
    }

    /** The weighted sum. */
    public double predictor(double[] values) {
        double sum = 0;
        for (int i = 0; i < parameters.length; i++) {
            sum += weights[i] * values[parameters[i]];
        }
        return sum;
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
