package murre.inference.assess;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import murre.data.Blocks;
import murre.data.Units;
import murre.diagnostics.LeaveOneOut;
import murre.diagnostics.Sample;
import murre.diagnostics.Weights;
import murre.inference.Draws;
import murre.inference.FullLikelihood;
import murre.inference.IntegrationCheck;
import murre.inference.optimise.Optimiser;
import murre.likelihood.PointwiseLikelihood;
import murre.math.Elementary;
import murre.math.Kernels;
import murre.math.LogDensity;
import murre.model.Model;

/**
 * Leave-one-out cross-validation of a model of independent units. Identical units have the same result, so each distinct row is
 * worked out once.
 *
 * @param counts the units in each row, block after block
 * @param elpds the log predictive density of one unit of each row
 * @param penalty the effective number of parameters
 * @param doubtful the units whose Pareto k is too high
 * @param layout a hash of the rows' lines and counts, equal for two results whose rows are the same units
 */
public record CrossValidation(double[] counts, double[] elpds, double penalty, double doubtful, long layout)
        implements Serializable {
    /** The log likelihoods of this many rows in all draws stay in the processor's cache; a block's would not fit in memory. */
    private static final int ROWS_AT_A_TIME = 256;

    /** A sum over the units, with its standard error. */
    public record Total(double value, double error) {}

    /** Cross-validates a model given its draws, with a task for each block. */
    public static CrossValidation of(Model model, Blocks<Units> data, double[][] draws) {
        int level = IntegrationCheck.choose(
                FullLikelihood.of(model, data), new Draws(draws, 1).thinned(IntegrationCheck.CHECKED_DRAWS));
        List<CrossValidation> parts = data.each(units -> of(model, units, draws, level));
        DoubleStream counts = parts.stream().flatMapToDouble(part -> Arrays.stream(part.counts));
        DoubleStream elpds = parts.stream().flatMapToDouble(part -> Arrays.stream(part.elpds));
        double penalty = parts.stream().mapToDouble(CrossValidation::penalty).sum();
        double doubtful = parts.stream().mapToDouble(CrossValidation::doubtful).sum();
        long layout = parts.stream().mapToLong(CrossValidation::layout).reduce(0, (hash, next) -> 31 * hash + next);
        return new CrossValidation(counts.toArray(), elpds.toArray(), penalty, doubtful, layout);
    }

    private static CrossValidation of(Model model, Units units, double[][] draws, int level) {
        double[] elpds = new double[units.size()];
        double penalty = 0;
        double doubtful = 0;
        for (int from = 0; from < elpds.length; from += ROWS_AT_A_TIME) {
            int row = from;
            Units some = units.select(IntStream.range(from, Math.min(elpds.length, from + ROWS_AT_A_TIME))
                    .toArray());
            for (double[] logs : PointwiseLikelihood.of(model, some, draws, level)) {
                LeaveOneOut one = LeaveOneOut.of(logs);
                penalty += units.counts()[row] * one.penalty();
                // Where the weights are nearly equal, k is often high without any harm.
                doubtful += one.paretoK() > Weights.HIGHEST_K && Sample.variance(logs) > 0.01 ? units.counts()[row] : 0;
                elpds[row++] = one.elpd();
            }
        }
        long layout = 31L * Arrays.hashCode(units.lines()) + Arrays.hashCode(units.counts());
        return new CrossValidation(units.counts(), elpds, penalty, doubtful, layout);
    }

    /** The expected log predictive density. */
    public Total elpd() {
        return total(row -> elpds[row]);
    }

    /** The expected log predictive density less that of another model of the same rows. */
    public Total minus(CrossValidation other) {
        return total(row -> elpds[row] - other.elpds[row]);
    }

    private Total total(IntToDoubleFunction value) {
        double units = Arrays.stream(counts).sum();
        double sum = IntStream.range(0, counts.length)
                .mapToDouble(row -> counts[row] * value.applyAsDouble(row))
                .sum();
        double squares = IntStream.range(0, counts.length)
                .mapToDouble(row -> counts[row] * StrictMath.pow(value.applyAsDouble(row) - sum / units, 2))
                .sum();
        return new Total(sum, Math.sqrt(units * squares / (units - 1)));
    }

    /** The weights of the mixture of some models that predicts left-out units best (Yao, Vehtari, Simpson and Gelman 2018). */
    public static double[] stack(List<CrossValidation> models) {
        double[] counts = models.get(0).counts;
        double[] densities = new double[models.size()];
        LogDensity score = (logits, gradient) -> {
            double[] weights = Weights.fromLogs(logits, 1).values();
            double[] slopes = new double[weights.length];
            double sum = 0;
            for (int row = 0; row < counts.length; row++) {
                double mixed = Kernels.TINY;
                for (int m = 0; m < weights.length; m++) {
                    densities[m] = weights[m] * Elementary.exp(models.get(m).elpds[row] - models.get(0).elpds[row]);
                    mixed += densities[m];
                }
                sum += counts[row] * Elementary.log(mixed);
                for (int m = 0; m < weights.length; m++) {
                    slopes[m] += counts[row] * (densities[m] / mixed - weights[m]);
                }
            }
            if (gradient != null) {
                System.arraycopy(slopes, 0, gradient, 0, slopes.length);
            }
            return sum;
        };
        Optimiser.Point best = Optimiser.maximise(score, new double[models.size()], 1e-8);
        return Weights.fromLogs(best.position(), 1).values();
    }
}
