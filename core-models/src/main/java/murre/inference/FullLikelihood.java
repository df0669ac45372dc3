package murre.inference;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Blocks;
import murre.data.InputException;
import murre.data.Units;
import murre.likelihood.BlockLikelihood;
import murre.math.Kernels;
import murre.math.LogDensity;
import murre.math.linear.Quadratic;
import murre.model.ExpansionRequest;
import murre.model.Likelihood;
import murre.model.Model;
import murre.parameter.ParameterSpace;
import murre.parameter.Parameters;
import org.jspecify.annotations.Nullable;

/**
 * All that a method of fitting needs: the parameters, and the likelihood of each block of the data.
 *
 * @param units the number of independent units in the data
 * @param integrated whether the likelihood has a numerical integral, whose error must be checked
 * @param multimodal whether it may well have several maxima
 * @param cache keeps each pass over distributed data
 */
public record FullLikelihood<B extends Likelihood>(
        Parameters parameters,
        Blocks<B> blocks,
        double units,
        boolean integrated,
        boolean multimodal,
        StepCache cache) {
    /** Enough tasks to keep every core busy to the end of a pass. No sum depends on it. */
    private static final int TASKS_PER_CORE = 4;

    /** On a lone block, which may be small, fewer points than this are not worth a task of their own. */
    private static final int LEAST_BATCH = 250;

    /** The same for one of several blocks, which are all large. */
    private static final int LEAST_BATCH_OF_MANY = 8;

    /** With one maximum, and without a journal. */
    public FullLikelihood(Parameters parameters, Blocks<B> blocks, double units, boolean integrated) {
        this(parameters, blocks, units, integrated, false, StepCache.NONE);
    }

    /** The same, with its passes kept in a journal. */
    public FullLikelihood<B> keeping(StepCache other) {
        return new FullLikelihood<>(parameters, blocks, units, integrated, multimodal, other);
    }

    /** The same, with the levels of the random effects and their sds held at some values. */
    public FullLikelihood<B> holdingRandomEffects(double[] values) {
        Map<Integer, Double> held = new TreeMap<>(parameters.scalesOfDeviations(values));
        Arrays.stream(parameters.deviations()).forEach(i -> held.put(i, values[i]));
        return new FullLikelihood<>(parameters.fixing(held), blocks, units, integrated, multimodal, cache);
    }

    /** The evidence of data for a model of independent units. */
    public static FullLikelihood<BlockLikelihood> of(Model model, Blocks<Units> data) {
        double units = data.each(Units::total).stream()
                .mapToDouble(Double::doubleValue)
                .sum();
        return new FullLikelihood<>(
                model.parameters(),
                data.map(block -> new BlockLikelihood(model, block)),
                units,
                model.heterogeneity().continuous(),
                model.family().multimodal(units) || model.heterogeneity().share() >= 0,
                StepCache.NONE);
    }

    /** Refuses a probability that is fixed at 0 or 1 where the data show that it is not. */
    public void requirePossible() {
        ParameterSpace space = new ParameterSpace(parameters, ParameterSpace.Purpose.LIKELIHOOD);
        double[] start = space.values(new double[space.dimension()]);
        parameters.fixed().forEach((i, value) -> {
            if (Math.abs(value) == Parameters.CERTAIN) {
                // Each animal that contradicts the value loses five units between these two points, and no other loses
                // any.
                double[][] points = {start.clone(), start.clone()};
                points[0][i] = Math.copySign(25, value);
                points[1][i] = Math.copySign(30, value);
                double[] scores = likelihood(0).atEach(points, null);
                if (!(scores[0] - scores[1] < 1)) {
                    throw new InputException("fixed gives " + parameters.name(i)
                            + " a value that makes some of the histories impossible.");
                }
            }
        });
    }

    /** The log likelihood for small jobs: in this thread if the data are at hand, else by tasks. */
    public LogDensity likelihood(int level) {
        return blocks.onDriver().map(local -> sum(local, level)).orElseGet(() -> distributed(level));
    }

    /** The log likelihood of blocks that lie in this process. */
    public static LogDensity sum(List<? extends Likelihood> blocks, int level) {
        return LogDensity.sum(blocks.stream().map(block -> block.open(level)).toArray(LogDensity[]::new));
    }

    /** The log likelihood by tasks over blocks and batches of points. */
    public LogDensity distributed(int level) {
        return new LogDensity() {
            @Override
            public double at(double[] values, double @Nullable [] gradient) {
                return atEach(new double[][] {values}, gradient == null ? null : new double[][] {gradient})[0];
            }

            @Override
            public double[] atEach(double[][] points, double @Nullable [][] gradients) {
                double[][] kept = cache.step(
                        StepCache.name(
                                gradients == null ? "scores" : "gradients",
                                Stream.concat(Stream.of(new double[] {level}), Arrays.stream(points))),
                        () -> pass(level, points, gradients != null));
                for (int i = 0; gradients != null && i < points.length; i++) {
                    System.arraycopy(kept[i + 1], 0, gradients[i], 0, gradients[i].length);
                }
                return kept[0];
            }
        };
    }

    /** A second-order expansion of the log likelihood, in one pass, if its kind has one. */
    public Optional<Quadratic> expansion(ExpansionRequest asked) {
        Supplier<double[][]> pass = () ->
                blocks.each(block -> block.expansion(asked).map(Quadratic::pack).orElse(new double[0][])).stream()
                        .filter(packed -> packed.length > 0)
                        .map(Quadratic::unpack)
                        .reduce((sum, part) -> sum.plus(1, part))
                        .map(Quadratic::pack)
                        .orElse(new double[0][]);
        double[][] packed = blocks.count() == 1
                ? pass.get()
                : cache.step(
                        StepCache.name(
                                "expansion",
                                Stream.of(new double[] {asked.level(), asked.central() ? 1 : 0}, asked.centre())),
                        pass);
        return packed.length == 0 ? Optional.empty() : Optional.of(Quadratic.unpack(packed));
    }

    /** About how many histories an evaluation scores, each node of an integral counted. */
    public double work() {
        return blocks.each(Likelihood::work).stream()
                .mapToDouble(Double::doubleValue)
                .sum();
    }

    private record Scores(double[] values, double @Nullable [][] gradients) implements Serializable {}

    /** How many of so many points one task should take on one block. */
    public int batchSize(int points) {
        double batches = Math.ceil((double) TASKS_PER_CORE * blocks.cores() / blocks.count());
        return Math.max(Math.min(blocks.count() == 1 ? LEAST_BATCH : LEAST_BATCH_OF_MANY, Math.max(1, points)), (int)
                Math.ceil(points / batches));
    }

    /** The values, and then any gradients. */
    private double[][] pass(int level, double[][] points, boolean withGradients) {
        int size = batchSize(points.length);
        List<double[][]> batches = IntStream.iterate(0, from -> from < points.length, from -> from + size)
                .mapToObj(from -> Arrays.copyOfRange(points, from, Math.min(points.length, from + size)))
                .toList();
        List<List<Scores>> results = blocks.cross(batches, score(level, withGradients));
        double[][] sums = new double[withGradients ? 1 + points.length : 1][];
        Arrays.setAll(sums, row -> new double[row == 0 ? points.length : points[0].length]);
        for (int i = 0; i < points.length; i++) {
            for (Scores scores : results.get(i / size)) {
                sums[0][i] += scores.values[i % size];
                if (scores.gradients != null) {
                    Kernels.BEST.addScaled(1, scores.gradients[i % size], sums[i + 1], points[i].length);
                }
            }
        }
        return sums;
    }

    private static <B extends Likelihood> Blocks.BlockWork<B, double[][], Scores> score(
            int level, boolean withGradients) {
        return (block, number, batch) -> {
            double[][] gradients = withGradients ? new double[batch.length][batch[0].length] : null;
            return new Scores(block.open(level).atEach(batch, gradients), gradients);
        };
    }
}
