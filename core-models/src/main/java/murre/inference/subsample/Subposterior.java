package murre.inference.subsample;

import java.util.Arrays;
import java.util.List;
import murre.inference.Draws;
import murre.parameter.Quantity;

/**
 * Draws from one subsample's target.
 *
 * @param animals the size of the subsample
 * @param draws the values of all parameters, for each draw
 */
public record Subposterior(long animals, double[][] draws) {
    /** A quantity in each draw. */
    public double[] of(Quantity quantity) {
        return new Draws(draws, 1).of(quantity);
    }

    /** The draws of several, one after another. */
    static Draws pooled(List<Subposterior> all) {
        return new Draws(all.stream().flatMap(one -> Arrays.stream(one.draws)).toArray(double[][]::new), all.size());
    }
}
