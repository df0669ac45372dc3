package murre.inference.subsample;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import murre.data.Blocks;
import murre.inference.FullLikelihood;
import murre.inference.Progress;
import murre.inference.StepCache;
import murre.inference.subsample.selection.Subsample;
import murre.likelihood.BlockLikelihood;
import murre.likelihood.MonteCarloLikelihood;
import murre.math.Doubles;
import murre.math.Kernels;
import murre.math.RandomStream;
import murre.model.Estimator;
import org.jspecify.annotations.Nullable;

/**
 * The log likelihood at the subsamples' draws, by tasks over blocks of rows and batches of draws.
 *
 * @param draws by subsample
 * @param excluded for each, the animals to leave out; an empty list scores all the data
 * @param seeds for each, the seed of its particles
 * @param rule the rule of quadrature, which may be coarse only if no animals are excluded
 * @param repeatCap the most animals that share one estimate
 * @param work the work of one evaluation by quadrature
 */
record DrawScorer(
        FullLikelihood<BlockLikelihood> full,
        List<double[][]> draws,
        List<Subsample> excluded,
        long[] seeds,
        QuadratureRule rule,
        int repeatCap,
        double work) {

    /** A pass, which the cache keeps as a whole, does about this much work: some seconds of one core. */
    private static final double WORK_PER_PASS = 4e9;

    private static final int FEWEST_IN_A_PASS = 200;
    private static final int LARGEST_BATCH = 1000;

    private record Position(int subsample, int draw) {}

    private record Batch(@Nullable Subsample excluded, long[] seeds, double[][] draws) implements Serializable {}

    /** Writes the log likelihood of some draws of each subsample into {@code out}, with −∞ where there is none. */
    void score(int[][] chosen, Estimator estimator, int particles, double[][] out, Progress progress) {
        List<Position> all = IntStream.range(0, chosen.length)
                .boxed()
                .flatMap(m -> Arrays.stream(chosen[m]).mapToObj(k -> new Position(m, k)))
                .toList();
        int size = (int) Math.max(FEWEST_IN_A_PASS, WORK_PER_PASS / estimator.work(work, particles));
        for (int from = 0; from < all.size(); from += Math.min(size, all.size())) {
            List<Position> part = all.subList(from, from + Math.min(size, all.size() - from));
            progress.pass((double) from / all.size(), (double) (from + part.size()) / all.size());
            List<double[]> inputs = new ArrayList<>();
            part.forEach(at -> Collections.addAll(inputs, new double[] {(double) seed(at, particles)}, values(at)));
            String kind = (excluded.isEmpty() ? "full-" : "remaining-") + estimator.word();
            String name = StepCache.name(kind, new double[] {particles, rule.level()}, inputs);
            double[] sums = full.cache().step(name, () -> new double[][] {pass(part, estimator, particles)})[0];
            for (int i = 0; i < sums.length; i++) {
                Position at = part.get(i);
                double sum = sums[i] + (estimator == Estimator.QUADRATURE ? rule.correctionAt(values(at)) : 0);
                out[at.subsample][at.draw] = Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
            }
        }
    }

    private double[] values(Position at) {
        return draws.get(at.subsample)[at.draw];
    }

    private long seed(Position at, int particles) {
        return RandomStream.derive(seeds[at.subsample], "draw", at.draw, particles);
    }

    private double[] pass(List<Position> positions, Estimator estimator, int particles) {
        int size = Math.min(LARGEST_BATCH, full.batchSize(positions.size()));
        List<Batch> batches = new ArrayList<>();
        for (int from = 0; from < positions.size(); ) {
            int subsample = positions.get(from).subsample;
            List<Position> part = positions.subList(from, positions.size()).stream()
                    .takeWhile(at -> excluded.isEmpty() || at.subsample == subsample)
                    .limit(size)
                    .toList();
            batches.add(new Batch(
                    excluded.isEmpty() ? null : excluded.get(subsample),
                    part.stream().mapToLong(at -> seed(at, particles)).toArray(),
                    part.stream().map(this::values).toArray(double[][]::new)));
            from += part.size();
        }
        return full.blocks().cross(batches, task(estimator, particles, repeatCap, rule)).stream()
                .flatMapToDouble(byBlock -> {
                    double[] sum = new double[byBlock.get(0).length];
                    byBlock.forEach(part -> Kernels.BEST.addScaled(1, part, sum, sum.length));
                    return Arrays.stream(sum);
                })
                .toArray();
    }

    private static Blocks.BlockWork<BlockLikelihood, Batch, double[]> task(
            Estimator estimator, int particles, int cap, QuadratureRule rule) {
        return (block, number, batch) -> {
            BlockLikelihood scored = batch.excluded == null
                    ? block
                    : new BlockLikelihood(block.model(), batch.excluded.remaining(block.units(), number));
            if (estimator == Estimator.QUADRATURE) {
                return rule.open(scored).atEach(batch.draws, null);
            }
            if (estimator == Estimator.MIDPOINT) {
                return MonteCarloLikelihood.midpoints(scored, particles).atEach(batch.draws, null);
            }
            MonteCarloLikelihood likelihood =
                    new MonteCarloLikelihood(scored, estimator == Estimator.STRATIFIED, particles, cap);
            return Doubles.tabulate(
                    batch.draws.length,
                    k -> likelihood.at(batch.draws[k], RandomStream.of(batch.seeds[k], "particles", number)));
        };
    }
}
