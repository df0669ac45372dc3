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
import murre.inference.optimise.ModeSearch;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.math.SparseCholesky;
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

    /** Finds the approximation. */
    public static Laplace of(Evidence<?> evidence, long seed) {
        return of(search(evidence), seed);
    }

    /** A search whose integration is fine enough to find the mode. */
    public static ModeSearch search(Evidence<?> evidence) {
        return new ModeSearch(evidence, 1, false);
    }

    /** Finds the approximation by a search that the caller goes on to use. */
    public static Laplace of(ModeSearch search, long seed) {
        Evidence<?> evidence = search.evidence();
        requireFeasible(evidence.parameters());
        ParameterSpace plain = new ParameterSpace(evidence.parameters(), ParameterSpace.Purpose.POSTERIOR);
        double[] values = plain.values(new double[plain.dimension()]);
        ParameterSpace space = centre(evidence.parameters(), search, values);
        double[] mode = search.maximise(space, space.point(values), TOLERANCE).position();
        Whitening whitening = Whitening.of(mode, search.precision(space, mode));
        RandomStream random = RandomStream.of(seed, "integration");
        double[][] points = Stream.generate(() -> space.values(whitening.draw(1.5, random)))
                .limit(CHECKED_POINTS)
                .toArray(double[][]::new);
        return new Laplace(space, whitening, IntegrationCheck.choose(evidence, points));
    }

    /** Refuses a model with no free parameter, or too many. */
    public static void requireFeasible(Parameters parameters) {
        int count = parameters.free().length;
        if (count == 0 || count > MOST_PARAMETERS) {
            throw new InputException("the model has " + Words.count(count)
                    + " free parameters, and sampling needs from 1 to " + Words.count(MOST_PARAMETERS) + ".");
        }
    }

    /** The prior in these coordinates, without its gradient. */
    public LogDensity logPrior() {
        return posterior((values, gradient) -> 0);
    }

    /** The posterior in these coordinates. */
    public LogDensity posterior(LogDensity likelihood) {
        return new Posterior(space, likelihood);
    }

    /**
     * Measures how much the data say about each level of each random effect, at the mode with their standard deviations
     * held still, and centres each level that far. Moves {@code values} to that mode.
     */
    private static ParameterSpace centre(Parameters parameters, ModeSearch search, double[] values) {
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
            double[] mode =
                    search.maximise(space, space.point(values), 100 * TOLERANCE).position();
            System.arraycopy(space.values(mode), 0, values, 0, values.length);
            // The levels are the last coordinates. Their variances are those given all the others.
            SparseCholesky root =
                    SparseCholesky.of(search.roughPrecision(space, mode).from(mode.length - levels.length));
            double[] variances = IntStream.range(0, levels.length)
                    .mapToDouble(root::variance)
                    .toArray();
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
}
