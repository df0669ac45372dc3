package murre.likelihood;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import murre.family.Kernel;
import murre.family.KernelBuffers;
import murre.math.Elementary;
import murre.math.Kernels;
import murre.math.RandomStream;
import murre.model.Heterogeneity;
import murre.model.Latent;
import murre.model.Model;

/**
 * The latent state of data augmentation for one block: an individual effect for every animal.
 *
 * <p>An animal's normal score is kept as z = m + s·w, where m and s approximate the mean and standard deviation of z given
 * its history and the parameters. A move of the parameters holds w fixed, so every effect moves with them to the same place
 * in its new conditional distribution, and the product of the s is the move's Jacobian. Holding z fixed would be the
 * non-centred sampler, which mixes slowly. m and s only shape proposals: the target is the exact joint posterior.
 */
public final class AugmentedEffects implements Latent {
    private static final Kernels KERNELS = Kernels.BEST;

    /** Scales a logistic variate to match a standard normal. Its heavier tails let a proposal reach any effect. */
    private static final double LOGISTIC_SCALE = 0.58;

    private final Heterogeneity heterogeneity;
    private final int dimensions;
    private final Kernel kernel;
    private final Tile[] tiles;
    private final int[][] laneOfAnimal;
    private final IntegratedLikelihood integral;
    private final ToDoubleFunction<double[]> otherTerms;
    private final Workspace workspace;
    private final double[][][] residuals;
    private final double[][] proposalDensities;
    private final double[][] candidates;
    private final double[] candidateProposal = new double[KernelBuffers.LANES];
    private final double[] candidateDensity = new double[KernelBuffers.LANES];
    private final double[] scores = new double[KernelBuffers.LANES];
    private final double[] squares = new double[KernelBuffers.LANES];
    private final double[] jacobians = new double[KernelBuffers.LANES];
    private State current;
    private State proposed;

    /** The conditional moments and densities at one set of parameter values. */
    private final class State {
        private final double[] values;
        private final double[][] means;
        private final double[][] spreads;
        private final double[][] densities = new double[tiles.length][KernelBuffers.LANES];
        private double outside;

        State(int parameters, int caseCount) {
            values = new double[parameters];
            means = new double[dimensions][caseCount];
            spreads = new double[dimensions][caseCount];
        }
    }

    /**
     * Gives each animal of a block its effects. Counts must be whole numbers.
     *
     * @param saved from {@link #save}, or empty to start every effect at its conditional mean
     */
    public AugmentedEffects(BlockLikelihood block, double[] saved) {
        Model model = block.model();
        heterogeneity = model.heterogeneity();
        dimensions = heterogeneity.dimensions();
        kernel = block.kernel();
        tiles = block.repeated(1);
        integral = new IntegratedLikelihood(block, (values, nodes) -> heterogeneity.quadrature(values, 0, nodes));
        otherTerms = block.openOtherTerms();
        workspace = new Workspace(model, kernel);
        double[] counts = Arrays.stream(block.cases())
                .flatMapToDouble(tile -> Arrays.stream(tile.counts()))
                .toArray();
        laneOfAnimal = new int[tiles.length][KernelBuffers.LANES];
        residuals = new double[tiles.length][dimensions][KernelBuffers.LANES];
        proposalDensities = new double[tiles.length][KernelBuffers.LANES];
        int at = 0;
        int number = -1;
        double left = 0;
        for (int t = 0; t < tiles.length; t++) {
            for (int i = 0; i < tiles[t].lanes(); i++) {
                left = (left > 0 ? left : counts[++number]) - 1;
                laneOfAnimal[t][i] = number;
                proposalDensities[t][i] = 1;
                for (int d = 0; d < dimensions; d++) {
                    residuals[t][d][i] = saved.length == 0 ? 0 : saved[at++];
                    double u = Elementary.logistic(residuals[t][d][i] / LOGISTIC_SCALE);
                    proposalDensities[t][i] *= u * (1 - u);
                }
            }
        }
        candidates = new double[dimensions][KernelBuffers.LANES];
        current = new State(model.parameters().size(), counts.length);
        proposed = new State(model.parameters().size(), counts.length);
    }

    @Override
    public double[] save() {
        DoubleStream.Builder saved = DoubleStream.builder();
        for (int t = 0; t < tiles.length; t++) {
            for (int i = 0; i < tiles[t].lanes(); i++) {
                for (int d = 0; d < dimensions; d++) {
                    saved.add(residuals[t][d][i]);
                }
            }
        }
        return saved.build().toArray();
    }

    @Override
    public double propose(double[] values) {
        System.arraycopy(values, 0, proposed.values, 0, values.length);
        integral.moments(values, proposed.means, proposed.spreads);
        proposed.outside = otherTerms.applyAsDouble(values);
        double sum = proposed.outside;
        for (int t = 0; t < tiles.length; t++) {
            evaluate(t, proposed, residuals[t], proposed.densities[t]);
            sum += logSum(t, proposed);
        }
        return sum;
    }

    @Override
    public void accept() {
        State old = current;
        current = proposed;
        proposed = old;
    }

    /** Updates every animal's effects by a Metropolis-Hastings step of its own, and returns the new log density. */
    @Override
    public double refresh(RandomStream random) {
        double sum = current.outside;
        for (int t = 0; t < tiles.length; t++) {
            int n = tiles[t].lanes();
            drawCandidates(n, random);
            evaluate(t, current, candidates, candidateDensity);
            random.uniforms(scores, n);
            keepAccepted(t, n);
            sum += logSum(t, current);
        }
        return sum;
    }

    private void drawCandidates(int n, RandomStream random) {
        Arrays.fill(candidateProposal, 0, n, 1);
        for (double[] row : candidates) {
            random.uniforms(scores, n);
            for (int i = 0; i < n; i++) {
                candidateProposal[i] *= scores[i] * (1 - scores[i]);
                scores[i] /= 1 - scores[i];
            }
            KERNELS.log(scores, scores, n);
            Arrays.fill(row, 0, n, 0);
            KERNELS.addScaled(LOGISTIC_SCALE, scores, row, n);
        }
    }

    private void keepAccepted(int t, int n) {
        double[] density = current.densities[t];
        double[] proposal = proposalDensities[t];
        for (int i = 0; i < n; i++) {
            if (scores[i] * density[i] * candidateProposal[i] < candidateDensity[i] * proposal[i]) {
                density[i] = candidateDensity[i];
                proposal[i] = candidateProposal[i];
            } else {
                // Rejections are the rare case, so they are the ones copied: back over the candidates.
                for (int d = 0; d < dimensions; d++) {
                    candidates[d][i] = residuals[t][d][i];
                }
            }
        }
        for (int d = 0; d < dimensions; d++) {
            System.arraycopy(candidates[d], 0, residuals[t][d], 0, n);
        }
    }

    /** Each lane's probability × normal density of its scores × Jacobian. */
    private void evaluate(int t, State state, double[][] standardised, double[] out) {
        int n = tiles[t].lanes();
        workspace.load(tiles[t], state.values, false);
        Arrays.fill(squares, 0, n, 0);
        Arrays.fill(jacobians, 0, n, 1);
        for (int d = 0; d < dimensions; d++) {
            place(laneOfAnimal[t], state.means[d], state.spreads[d], standardised[d], n);
            workspace.shift(d, state.values[heterogeneity.scale(d)], scores);
        }
        kernel.probability(workspace, out);
        KERNELS.exp(squares, -0.5, squares, n);
        KERNELS.multiply(squares, jacobians, squares, n);
        KERNELS.multiply(squares, out, out, n);
    }

    private void place(int[] numbers, double[] means, double[] spreads, double[] standardised, int n) {
        for (int i = 0; i < n; i++) {
            double spread = spreads[numbers[i]];
            double score = means[numbers[i]] + spread * standardised[i];
            squares[i] += score * score;
            jacobians[i] *= spread;
            scores[i] = heterogeneity.variate(score);
        }
    }

    private double logSum(int t, State state) {
        KERNELS.log(state.densities[t], squares, tiles[t].lanes());
        return KERNELS.dot(squares, workspace.ones(), tiles[t].lanes());
    }
}
