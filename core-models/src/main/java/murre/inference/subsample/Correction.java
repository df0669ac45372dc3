package murre.inference.subsample;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import murre.data.Words;
import murre.diagnostics.Sample;
import murre.inference.Progress;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.math.Indices;
import murre.model.Estimator;
import org.apache.commons.math3.util.MathArrays;

/**
 * The log importance weights of the subsamples' draws: the log likelihood that the scorer gives, less what each
 * subsample's target already holds of it.
 *
 * @param targets by subsample and draw
 */
record Correction(DrawScorer scorer, double[][] targets, SubsampleSettings.Weighting weighting, Progress progress) {
    /** The draws that the two-step scheme drops hold, all together, under exp(−this) of the largest weight. */
    private static final double MARGIN = 5;

    /** The log weight of every draw, by subsample; −∞ for those that the two-step scheme drops. */
    double[][] logWeights(Estimator estimator) {
        int count = targets[0].length;
        int[][] all = new int[targets.length][];
        Arrays.setAll(all, m -> MathArrays.natural(count));
        String draws = Words.count((double) count * targets.length) + " draws";
        double[][] fine = unscored();
        if (!weighting.twoStep() || estimator == Estimator.QUADRATURE) {
            progress.stage("Weighting " + draws);
            weigh(all, estimator, weighting.particles(), fine);
            return fine;
        }
        progress.stage("Weighting " + draws + " coarsely");
        double[][] coarse = unscored();
        weigh(all, estimator, weighting.coarseParticles(), coarse);
        boolean[][] done = new boolean[fine.length][count];
        while (true) {
            int[][] next = new int[fine.length][];
            Arrays.setAll(next, m -> stillMatter(coarse[m], fine[m], done[m]));
            int left =
                    Arrays.stream(next).mapToInt(positions -> positions.length).sum();
            if (left == 0) {
                return fine;
            }
            progress.stage("Weighting finely " + Words.count(left) + " of them that matter");
            weigh(next, estimator, weighting.particles(), fine);
        }
    }

    /**
     * The draws to score finely next: the top share, and any draw that could matter if the coarse pass underrated it as much
     * as it has any other.
     */
    private int[] stillMatter(double[] coarse, double[] fine, boolean[] done) {
        int count = coarse.length;
        int[] scored = Indices.which(count, k -> done[k] && Double.isFinite(fine[k] - coarse[k]));
        double[] sorted = Sample.sorted(coarse);
        double best = Arrays.stream(scored).mapToDouble(k -> fine[k]).max().orElse(sorted[count - 1]);
        DoubleStream gains = Arrays.stream(scored).mapToDouble(k -> fine[k] - coarse[k]);
        double underrated = gains.max().orElse(0);
        double floor = sorted[count - (int) Math.ceil(weighting.keep() * count)];
        double threshold = Math.min(floor, best - underrated - Elementary.log(count) - MARGIN);
        int[] next = Indices.which(count, k -> !done[k] && coarse[k] >= threshold);
        Arrays.stream(next).forEach(k -> done[k] = true);
        return next;
    }

    private double[][] unscored() {
        return Doubles.rows(targets.length, m -> Doubles.map(targets[m], value -> Double.NEGATIVE_INFINITY));
    }

    /** The log weights of chosen draws by quadrature. */
    double[][] exact(int[][] positions) {
        double[][] exact = unscored();
        weigh(positions, Estimator.QUADRATURE, 0, exact);
        return exact;
    }

    private void weigh(int[][] positions, Estimator estimator, int particles, double[][] out) {
        scorer.score(positions, estimator, particles, out, progress);
        for (int m = 0; m < positions.length; m++) {
            for (int k : positions[m]) {
                out[m][k] -= targets[m][k];
            }
        }
    }
}
