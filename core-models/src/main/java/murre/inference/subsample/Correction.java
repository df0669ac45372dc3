package murre.inference.subsample;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Blocks;
import murre.diagnostics.Sample;
import murre.inference.Evidence;
import murre.inference.Journal;
import murre.inference.Progress;
import murre.math.Elementary;
import murre.math.Kernels;
import murre.math.RandomStream;
import murre.model.score.BlockLikelihood;
import murre.model.score.Estimator;
import murre.model.score.MonteCarloLikelihood;

/** The importance weights of subposterior draws: the likelihood of the remaining data, scored by distributed tasks. */
final class Correction {
    /** A task scores at most this many draws of one subsample on one block. */
    private static final int BATCH = 1000;

    /** The draws that the two-step scheme drops hold, all together, under exp(−this) of the largest weight. */
    private static final double MARGIN = 5;

    private final Evidence<BlockLikelihood> evidence;
    private final List<Subsample> subsamples;
    private final List<Subposterior> subposteriors;
    private final int level;
    private final SubsampleSettings.Weighting weighting;

    private record Batch(Subsample subsample, int[] positions, double[][] draws) implements Serializable {}

    /** {@code level} is that of the quadrature rule. */
    Correction(
            Evidence<BlockLikelihood> evidence,
            List<Subsample> subsamples,
            List<Subposterior> subposteriors,
            int level,
            SubsampleSettings.Weighting weighting) {
        this.evidence = evidence;
        this.subsamples = subsamples;
        this.subposteriors = subposteriors;
        this.level = level;
        this.weighting = weighting;
    }

    /** The log weight of every draw, by subsample; −∞ for those that the two-step scheme drops. */
    double[][] logWeights(Estimator estimator, Progress progress) {
        int count = subposteriors.get(0).draws().length;
        int[][] all = Stream.generate(() -> IntStream.range(0, count).toArray())
                .limit(subsamples.size())
                .toArray(int[][]::new);
        double[][] fine = unscored();
        if (!weighting.twoStep() || estimator == Estimator.QUADRATURE) {
            progress.stage("Weighting the draws");
            score(all, estimator, weighting.particles(), fine);
            return fine;
        }
        progress.stage("Weighting the draws coarsely");
        double[][] coarse = unscored();
        score(all, estimator, weighting.coarseParticles(), coarse);
        progress.stage("Weighting the draws that matter");
        boolean[][] done = new boolean[fine.length][count];
        while (true) {
            int[][] next = IntStream.range(0, fine.length)
                    .mapToObj(m -> stillMatter(coarse[m], fine[m], done[m]))
                    .toArray(int[][]::new);
            if (Arrays.stream(next).allMatch(positions -> positions.length == 0)) {
                return fine;
            }
            score(next, estimator, weighting.particles(), fine);
        }
    }

    /** The top share, and any draw that could matter if the coarse pass underrated it as much as it has any other. */
    private int[] stillMatter(double[] coarse, double[] fine, boolean[] done) {
        int count = coarse.length;
        int[] scored = IntStream.range(0, count)
                .filter(k -> done[k] && Double.isFinite(fine[k] - coarse[k]))
                .toArray();
        double[] sorted = Sample.sorted(coarse);
        double best = Arrays.stream(scored).mapToDouble(k -> fine[k]).max().orElse(sorted[count - 1]);
        double underrated = Arrays.stream(scored)
                .mapToDouble(k -> fine[k] - coarse[k])
                .max()
                .orElse(0);
        double floor = sorted[count - (int) Math.ceil(weighting.keep() * count)];
        double threshold = Math.min(floor, best - underrated - Elementary.log(count) - MARGIN);
        int[] next = IntStream.range(0, count)
                .filter(k -> !done[k] && coarse[k] >= threshold)
                .toArray();
        Arrays.stream(next).forEach(k -> done[k] = true);
        return next;
    }

    /** The log weights of chosen draws by quadrature. */
    double[][] exact(int[][] positions) {
        double[][] exact = unscored();
        score(positions, Estimator.QUADRATURE, 0, exact);
        return exact;
    }

    private double[][] unscored() {
        return subposteriors.stream()
                .map(one -> DoubleStream.generate(() -> Double.NEGATIVE_INFINITY)
                        .limit(one.draws().length)
                        .toArray())
                .toArray(double[][]::new);
    }

    private void score(int[][] positions, Estimator estimator, int particles, double[][] out) {
        List<Batch> batches = new ArrayList<>();
        for (int m = 0; m < positions.length; m++) {
            double[][] draws = subposteriors.get(m).draws();
            for (int from = 0; from < positions[m].length; from += BATCH) {
                int[] part = Arrays.copyOfRange(positions[m], from, Math.min(positions[m].length, from + BATCH));
                batches.add(new Batch(
                        subsamples.get(m),
                        part,
                        Arrays.stream(part).mapToObj(k -> draws[k]).toArray(double[][]::new)));
            }
        }
        Stream<double[]> inputs = Stream.concat(
                Stream.of(new double[] {particles, level}),
                batches.stream()
                        .flatMap(batch -> Stream.concat(
                                Stream.of(
                                        new double[] {batch.subsample.number()},
                                        Arrays.stream(batch.positions)
                                                .asDoubleStream()
                                                .toArray()),
                                Arrays.stream(batch.draws))));
        double[][] sums = evidence.journal()
                .step(
                        Journal.name(estimator.name().toLowerCase(Locale.ROOT), inputs),
                        () ->
                                evidence
                                        .blocks()
                                        .cross(batches, task(estimator, particles, weighting.repeatCap(), level))
                                        .stream()
                                        .map(Correction::sum)
                                        .toArray(double[][]::new));
        for (int i = 0; i < batches.size(); i++) {
            Batch batch = batches.get(i);
            for (int k = 0; k < batch.positions.length; k++) {
                out[batch.subsample.number()][batch.positions[k]] =
                        Double.isNaN(sums[i][k]) ? Double.NEGATIVE_INFINITY : sums[i][k];
            }
        }
    }

    private static double[] sum(List<double[]> byBlock) {
        double[] sum = new double[byBlock.get(0).length];
        byBlock.forEach(part -> Kernels.BEST.addScaled(1, part, sum, sum.length));
        return sum;
    }

    private static Blocks.BlockWork<BlockLikelihood, Batch, double[]> task(
            Estimator estimator, int particles, int cap, int level) {
        return (block, number, batch) -> {
            BlockLikelihood remaining =
                    new BlockLikelihood(block.model(), batch.subsample.remaining(block.units(), number));
            if (estimator == Estimator.QUADRATURE) {
                return remaining.open(level).atEach(batch.draws, null);
            }
            if (estimator == Estimator.MIDPOINT) {
                return MonteCarloLikelihood.midpoints(remaining, particles).atEach(batch.draws, null);
            }
            MonteCarloLikelihood likelihood =
                    new MonteCarloLikelihood(remaining, estimator == Estimator.STRATIFIED, particles, cap);
            return IntStream.range(0, batch.draws.length)
                    .mapToDouble(k -> likelihood.at(
                            batch.draws[k],
                            RandomStream.of(
                                    batch.subsample.seed(), "particles", number, batch.positions[k], particles)))
                    .toArray();
        };
    }
}
