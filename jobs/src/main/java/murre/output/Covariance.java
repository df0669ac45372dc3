package murre.output;

import java.io.Writer;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.fit.FitResult;
import murre.inference.Curvature;
import murre.inference.Draws;
import murre.math.Doubles;
import murre.math.Indices;
import murre.math.Kernels;
import org.apache.commons.math3.util.MathArrays;

/** {@code covariance.csv}: the covariances of the estimated parameters. The levels of random effects are left out, since there may be thousands. */
public final class Covariance {
    public static final String FILE = "covariance.csv";

    private Covariance() {}

    /** Each covariance is a correlation times the two sds of the summary, so the two files agree, even on what cannot be estimated. */
    public static void write(FitResult result, Summary summary, Writer out) {
        int[] free = result.parameters().free();
        Set<Integer> levels =
                Arrays.stream(result.parameters().randomEffectLevels()).boxed().collect(Collectors.toSet());
        // The summary starts with the free parameters.
        int[] rows = Indices.which(free.length, row -> !levels.contains(free[row]));
        IntFunction<double[]> deviations = result.fit()
                .draws()
                .map(Covariance::deviations)
                .orElseGet(() -> deviations(result.fit().curvature().orElseThrow()));
        double[][] scaled = Doubles.rows(
                rows.length, i -> withLength(summary.estimates().get(rows[i]).sd(), deviations.apply(free[rows[i]])));
        Csv csv = new Csv(out);
        csv.row(Csv.join(Stream.of("parameter"), Arrays.stream(rows).mapToObj(summary.names()::get)));
        for (int i = 0; i < rows.length; i++) {
            double[] own = scaled[i];
            csv.row(Csv.join(
                    Stream.of(summary.names().get(rows[i])),
                    Arrays.stream(scaled)
                            .map(other -> Kernels.BEST.dot(own, other, own.length))
                            .map(one -> Double.isFinite(one) ? Csv.exact(one) : "")));
        }
    }

    /** How far a parameter is from its mean in each draw. */
    private static IntFunction<double[]> deviations(Draws draws) {
        double[] mean = draws.mean();
        return parameter -> Doubles.map(draws.values(), draw -> draw[parameter] - mean[parameter]);
    }

    /** How far a parameter moves with one sd along each principal direction. A flat direction moves nothing. */
    private static IntFunction<double[]> deviations(Curvature curvature) {
        double[] precisions = curvature.precisions();
        return parameter -> IntStream.range(0, precisions.length)
                .mapToDouble(
                        k -> precisions[k] > 0 ? curvature.directions()[k][parameter] / Math.sqrt(precisions[k]) : 0)
                .toArray();
    }

    private static double[] withLength(double length, double[] vector) {
        return MathArrays.scale(length == 0 ? 0 : length / MathArrays.safeNorm(vector), vector);
    }
}
