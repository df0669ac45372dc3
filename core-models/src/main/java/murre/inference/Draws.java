package murre.inference;

import murre.diagnostics.Estimate;
import murre.diagnostics.Sample;
import murre.math.Doubles;
import murre.math.Kernels;
import murre.parameter.Quantity;

/**
 * Equally weighted draws, chain after chain.
 *
 * @param values the values of all parameters, for each draw
 */
public record Draws(double[][] values, int chains) {
    /** This many draws serve a quick estimate or a check. */
    public static final int QUICK_DRAWS = 4000;

    public int length() {
        return values.length / chains;
    }

    /** A quantity in each draw. */
    public double[] of(Quantity quantity) {
        return Doubles.map(values, quantity::at);
    }

    public double[] mean() {
        double[] mean = new double[values[0].length];
        for (double[] draw : values) {
            Kernels.BEST.addScaled(1.0 / values.length, draw, mean, mean.length);
        }
        return mean;
    }

    /** At most {@code most} draws, evenly spaced. */
    public double[][] thinned(int most) {
        int count = Math.min(most, values.length);
        return Doubles.rows(count, i -> values[(int) ((long) i * values.length / count)]);
    }

    /** Estimates a quantity from a few thousand of the draws. */
    public Estimate quickEstimate(Quantity quantity) {
        return Estimate.of(Sample.sorted(new Draws(thinned(QUICK_DRAWS), 1).of(quantity)), Estimate.Precision.NONE);
    }
}
