package murre.inference;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import murre.data.Blocks;
import murre.data.InputException;
import murre.data.Lazy;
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

    /** The fewest points for a task on one of several blocks, which are all large. */
    private static final int LEAST_BATCH_OF_MANY = 8;

    /** A likelihood with one maximum, whose passes are not cached. */
    public FullLikelihood(Parameters parameters, Blocks<B> blocks, double units, boolean integrated) {
        this(parameters, blocks, units, integrated, false, StepCache.NONE);
    }

    /** A copy whose passes over the data are kept in a cache. */
    public FullLikelihood<B> withCache(StepCache other) {
        return new FullLikelihood<>(parameters, blocks, units, integrated, multimodal, other);
    }

    /** A copy with the levels of the random effects, and their sds and correlations, held at some values. */
    public FullLikelihood<B> holdingRandomEffects(double[] values) {
        Map<Integer, Double> held = new TreeMap<>(parameters.randomEffectSpreads(values));
        Arrays.stream(parameters.randomEffectLevels()).forEach(i -> held.put(i, values[i]));
        return new FullLikelihood<>(parameters.fixing(held), blocks, units, integrated, multimodal, cache);
    }

    /** The likelihood of the data under a model of independent units. */
    public static FullLikelihood<BlockLikelihood> of(Model model, Blocks<Units> data) {
        double units = data.each(Units::total).stream()
                .mapToDouble(Double::doubleValue)
                .sum();
        Blocks<BlockLikelihood> blocks = data.map(block -> new BlockLikelihood(model, block));
        boolean integrated = model.heterogeneity().continuous();
        boolean multimodal =
                model.family().multimodal(units) || model.heterogeneity().share() >= 0;
        return new FullLikelihood<>(model.parameters(), blocks, units, integrated, multimodal, StepCache.NONE);
    }

    /** The log likelihood for small jobs: in this thread if the data are at hand, else by tasks. */
    public LogDensity likelihood(int level) {
        return blocks.onDriver()
                .map(local -> local.get(0).costly() ? inBatches(sum(local, level), level) : sum(local, level))
                .orElseGet(() -> distributed(level));
    }

    /** One point is scored in this thread, and many by tasks. */
    private LogDensity inBatches(LogDensity local, int level) {
        return new LogDensity() {
            @Override
            public double at(double[] values, double @Nullable [] gradient) {
                return local.at(values, gradient);
            }

            @Override
            public double[] atEach(double[][] points, double @Nullable [][] gradients) {
                return (points.length < LEAST_BATCH_OF_MANY || blocks.cores() == 1 ? local : distributed(level))
                        .atEach(points, gradients);
            }
        };
    }

    /** The log likelihood of blocks that lie in this process. */
    public static LogDensity sum(List<? extends Likelihood> blocks, int level) {
        return LogDensity.sum(
                blocks.stream().map(block -> block.evaluator(level)).toArray(LogDensity[]::new));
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
                String kind = gradients == null ? "scores" : "gradients";
                String name = StepCache.name(kind, new double[] {level}, Arrays.asList(points));
                double[][] kept = cache.step(name, () -> pass(level, points, gradients != null));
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
        double[] settings = {asked.level(), asked.central() ? 1 : 0};
        String name = StepCache.name("expansion", settings, List.of(asked.centre()));
        double[][] packed = blocks.count() == 1 ? pass.get() : cache.step(name, pass);
        return packed.length == 0 ? Optional.empty() : Optional.of(Quadratic.unpack(packed));
    }

    /** About how many histories an evaluation scores, each node of an integral counted. */
    public double work() {
        return blocks.each(Likelihood::work).stream()
                .mapToDouble(Double::doubleValue)
                .sum();
    }

    private record Scores(double[] values, double @Nullable [][] gradients) implements Serializable {}

    /** How many points one task should take on one block, out of a total. */
    public int batchSize(int points) {
        if (blocks.onDriver().filter(local -> local.get(0).costly()).isPresent()) {
            return Math.max(1, (int) Math.ceil((double) points / blocks.cores()));
        }
        double batches = Math.ceil((double) TASKS_PER_CORE * blocks.cores() / blocks.count());
        int least = Math.min(blocks.count() == 1 ? LEAST_BATCH : LEAST_BATCH_OF_MANY, Math.max(1, points));
        return Math.max(least, (int) Math.ceil(points / batches));
    }

    /** One pass over the data. Row 0 holds the value at each point; with gradients, row i + 1 is that at point i. */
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
            return new Scores(block.evaluator(level).atEach(batch, gradients), gradients);
        };
    }

    /** Refuses a probability or rate that is fixed at 0 or 1 where the data show that it is not. */
    public void requirePossible() {
        requirePossible(parameters, Lazy.of(() -> likelihood(0)));
    }

    /** The same for any log likelihood of the parameters' values. */
    public static void requirePossible(Parameters parameters, Supplier<LogDensity> likelihood) {
        double[] start = new ParameterSpace(parameters, ParameterSpace.Purpose.LIKELIHOOD).startingValues();
        parameters.fixed().forEach((i, value) -> {
            if (Math.abs(value) == Parameters.CERTAIN) {
                // Only an animal that contradicts the value loses log likelihood between these points, five units each.
                double[][] points = {start.clone(), start.clone()};
                points[0][i] = Math.copySign(25, value);
                points[1][i] = Math.copySign(30, value);
                double[] scores = likelihood.get().atEach(points, null);
                if (!(scores[0] - scores[1] < 1)) {
                    throw new InputException("fixed gives " + parameters.name(i)
                            + " a value that makes some of the histories impossible.");
                }
            }
        });
    }
}
