package murre.inference.subsample;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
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

    /** The draws of several subsamples, one after another. */
    static Draws pooled(List<Subposterior> all) {
        Stream<double[]> draws = all.stream().flatMap(one -> Arrays.stream(one.draws));
        return new Draws(draws.toArray(double[][]::new), all.size());
    }
}
