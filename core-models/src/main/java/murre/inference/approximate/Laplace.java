package murre.inference.approximate;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;
import murre.inference.Evidence;
import murre.inference.IntegrationCheck;
import murre.inference.optimise.Optimiser;
import murre.math.Cholesky;
import murre.math.Kernels;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.parameter.Parameter;
import murre.parameter.ParameterSpace;
import murre.parameter.Parameters;
import murre.parameter.Posterior;

/**
 * A normal approximation to a posterior, in coordinates that make it a good one. Every sampler starts from this.
 *
 * @param level the level of numerical integration that is accurate enough where the posterior lies
 */
public record Laplace(ParameterSpace space, Whitening whitening, int level) implements Serializable {
    /** The most free parameters: the Hessian has their square. */
    public static final int MOST_PARAMETERS = 3000;

    private static final double TOLERANCE = 1e-4;
    private static final int CHECKED_POINTS = 8;

    /** Finds the approximation, searching from the default starting values. */
    public static Laplace of(Evidence<?> evidence, long seed) {
        ParameterSpace space = new ParameterSpace(evidence.parameters(), ParameterSpace.Purpose.POSTERIOR);
        return of(evidence, space.values(new double[space.dimension()]), seed);
    }

    /** Finds the approximation, searching from the given values of all parameters. */
    public static Laplace of(Evidence<?> evidence, double[] start, long seed) {
        int count = evidence.parameters().free().length;
        if (count == 0 || count > MOST_PARAMETERS) {
            throw new InputException("the model has " + Words.count(count)
                    + " free parameters, and sampling needs from 1 to " + Words.count(MOST_PARAMETERS) + ".");
        }
        LogDensity likelihood = evidence.likelihood(1);
        double[] values = start.clone();
        ParameterSpace space = centre(evidence.parameters(), likelihood, values);
        LogDensity density = new Posterior(space, likelihood);
        double[] mode =
                Optimiser.maximise(density, space.point(values), TOLERANCE).position();
        Whitening whitening = Whitening.of(mode, Optimiser.precision(density, mode));
        RandomStream random = RandomStream.of(seed, "integration");
        double[][] points = Stream.generate(() -> space.values(whitening.draw(1.5, random)))
                .limit(CHECKED_POINTS)
                .toArray(double[][]::new);
        return new Laplace(space, whitening, IntegrationCheck.choose(evidence, points));
    }

    /** The posterior in these coordinates. */
    public LogDensity posterior(LogDensity likelihood) {
        return new Posterior(space, likelihood);
    }

    /**
     * Measures how much the data say about each level of each random effect, at the mode with their standard deviations
     * held still, and centres each level that far. Moves {@code values} to that mode.
     */
    private static ParameterSpace centre(Parameters parameters, LogDensity likelihood, double[] values) {
        int[] levels = parameters.deviations();
        double[] precision = new double[parameters.size()];
        double[] pull = new double[parameters.size()];
        if (levels.length > 0) {
            int[] scales = Arrays.stream(levels)
                    .map(i -> ((Parameter.Deviation) parameters.all().get(i).role()).scale())
                    .toArray();
            Map<Integer, Double> held = new TreeMap<>();
            Arrays.stream(scales).forEach(scale -> held.put(scale, values[scale]));
            ParameterSpace space = new ParameterSpace(parameters.fixing(held), ParameterSpace.Purpose.POSTERIOR);
            LogDensity density = new Posterior(space, likelihood);
            double[] mode = Optimiser.maximise(density, space.point(values), 100 * TOLERANCE)
                    .position();
            System.arraycopy(space.values(mode), 0, values, 0, values.length);
            double[] variances = lastVariances(Optimiser.precision(density, mode), levels.length);
            for (int j = 0; j < levels.length; j++) {
                double variance = values[scales[j]] * values[scales[j]];
                if (variance > 0 && variances[j] > 0 && variances[j] < 1) {
                    precision[levels[j]] = (1 / variances[j] - 1) / variance;
                    pull[levels[j]] = values[levels[j]] / (variances[j] * variance);
                }
            }
        }
        return new ParameterSpace(parameters, ParameterSpace.Purpose.POSTERIOR, precision, pull);
    }

    /** The variances of the last coordinates, given the others. */
    private static double[] lastVariances(double[][] precision, int count) {
        int from = precision.length - count;
        if (count > Whitening.MOST_DECOMPOSED) {
            return IntStream.range(from, precision.length)
                    .mapToDouble(i -> 1 / precision[i][i])
                    .toArray();
        }
        Cholesky root = Cholesky.of(Arrays.stream(precision, from, precision.length)
                .map(row -> Arrays.copyOfRange(row, from, row.length))
                .toArray(double[][]::new));
        return IntStream.range(0, count)
                .mapToDouble(j -> {
                    double[] column = new double[count];
                    column[j] = 1;
                    root.solve(column);
                    return Kernels.BEST.dot(column, column, count);
                })
                .toArray();
    }
}
