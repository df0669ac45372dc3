package murre.parameter;

import java.util.Arrays;
import murre.math.LogDensity;
import org.jspecify.annotations.Nullable;

/** A likelihood of parameter values, seen from a space's coordinates and with its prior added once. */
public final class Posterior implements LogDensity {
    private final ParameterSpace space;
    private final LogDensity likelihood;
    private final double[] values;
    private final double[] byValue;
    private final double[] scratch;

    public Posterior(ParameterSpace space, LogDensity likelihood) {
        this.space = space;
        this.likelihood = likelihood;
        values = new double[space.parameters().size()];
        byValue = new double[values.length];
        scratch = new double[space.dimension()];
    }

    @Override
    public double at(double[] point, double @Nullable [] gradient) {
        space.constrain(point, values, scratch);
        double logLikelihood = likelihood.at(values, gradient == null ? null : byValue);
        return logLikelihood + space.logPrior(point, values, byValue, gradient, scratch);
    }

    @Override
    public double[] atEach(double[][] points, double @Nullable [][] gradients) {
        double[][] all = Arrays.stream(points).map(space::values).toArray(double[][]::new);
        double[][] slopes = gradients == null ? null : new double[points.length][values.length];
        double[] results = likelihood.atEach(all, slopes);
        for (int i = 0; i < points.length; i++) {
            double[] gradient = gradients == null ? null : gradients[i];
            results[i] += space.logPrior(points[i], all[i], slopes == null ? byValue : slopes[i], gradient, scratch);
        }
        return results;
    }
}
