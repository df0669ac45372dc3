package murre.inference;

import java.util.Arrays;
import java.util.stream.IntStream;
import murre.diagnostics.Estimate;
import murre.diagnostics.Sample;
import murre.math.Kernels;
import murre.parameter.Quantity;

/**
 * Equally weighted draws, chain after chain.
 *
 * @param values the values of all parameters, for each draw
 */
public record Draws(double[][] values, int chains) {
    private static final int ENOUGH_FOR_A_SKETCH = 4000;

    /** The length of each chain. */
    public int length() {
        return values.length / chains;
    }

    /** A quantity in each draw. */
    public double[] of(Quantity quantity) {
        return Arrays.stream(values).mapToDouble(quantity::at).toArray();
    }

    /** The mean of each parameter. */
    public double[] mean() {
        double[] mean = new double[values[0].length];
        for (double[] draw : values) {
            Kernels.BEST.addScaled(1.0 / values.length, draw, mean, mean.length);
        }
        return mean;
    }

    /** At most so many draws, evenly spaced. */
    public double[][] thinned(int most) {
        int count = Math.min(most, values.length);
        return IntStream.range(0, count)
                .mapToObj(i -> values[(int) ((long) i * values.length / count)])
                .toArray(double[][]::new);
    }

    /** A quantity, from a few thousand of the draws. */
    public Estimate quickEstimate(Quantity quantity) {
        return Estimate.of(
                Sample.sorted(new Draws(thinned(ENOUGH_FOR_A_SKETCH), 1).of(quantity)), Estimate.Precision.NONE);
    }
}
