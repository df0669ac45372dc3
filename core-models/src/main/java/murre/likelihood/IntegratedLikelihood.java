package murre.likelihood;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import murre.family.HiddenNumber;
import murre.family.Kernel;
import murre.family.KernelBuffers;
import murre.math.Elementary;
import murre.math.Kernels;
import murre.math.LogDensity;
import murre.model.Heterogeneity;
import murre.model.QuadratureNodes;
import org.jspecify.annotations.Nullable;

/** A block's log likelihood and its gradient, with the individual effects summed over the nodes of a rule. */
final class IntegratedLikelihood implements LogDensity {
    private static final Kernels KERNELS = Kernels.BEST;

    /** Keeps the spread of a score positive where one node holds all the probability. */
    private static final double LEAST_VARIANCE = 1e-3;

    private static final int POINTS_AT_ONCE = 16;

    private final Heterogeneity heterogeneity;
    private final Kernel kernel;
    private final Tile[] tiles;
    private final LogDensity statistics;
    private final BiConsumer<double[], QuadratureNodes> rule;
    private final Workspace workspace;
    private final double[] conditional = new double[KernelBuffers.LANES];
    private final double[] marginal = new double[KernelBuffers.LANES];
    private final double[] byShare = new double[KernelBuffers.LANES];
    private final double[][] byScale = new double[Heterogeneity.MOST_DIMENSIONS][KernelBuffers.LANES];
    private final double[][] squares = new double[Heterogeneity.MOST_DIMENSIONS][KernelBuffers.LANES];

    /** The chance of what the likelihood takes as given, on the same tiles and nodes; or none. */
    private final @Nullable IntegratedLikelihood denominator;

    private QuadratureNodes nodes = new QuadratureNodes();

    /** {@code rule} fills in the nodes for given parameter values. */
    IntegratedLikelihood(BlockLikelihood block, BiConsumer<double[], QuadratureNodes> rule) {
        this(block, rule, null);
    }

    IntegratedLikelihood(
            BlockLikelihood block, BiConsumer<double[], QuadratureNodes> rule, @Nullable LaneGradients laneGradients) {
        this(
                block,
                block.kernel(),
                block.denominator(),
                block.openStatistics(rule, laneGradients),
                rule,
                laneGradients);
    }

    private IntegratedLikelihood(
            BlockLikelihood block,
            Kernel kernel,
            Optional<Kernel> divisor,
            LogDensity statistics,
            BiConsumer<double[], QuadratureNodes> rule,
            @Nullable LaneGradients laneGradients) {
        this.rule = rule;
        this.kernel = kernel;
        this.statistics = statistics;
        heterogeneity = block.model().heterogeneity();
        tiles = block.cases();
        workspace = new Workspace(block.model(), kernel, laneGradients);
        denominator = divisor.map(own -> of(block, own, rule, laneGradients)).orElse(null);
    }

    /** The sum over a block's cases of the logarithm of what some kernel gives. */
    static IntegratedLikelihood of(
            BlockLikelihood block,
            Kernel kernel,
            BiConsumer<double[], QuadratureNodes> rule,
            @Nullable LaneGradients laneGradients) {
        return new IntegratedLikelihood(block, kernel, Optional.empty(), LogDensity.sum(), rule, laneGradients);
    }

    @Override
    public double at(double[] values, double @Nullable [] gradient) {
        double sum = statistics.at(values, gradient);
        rule.accept(values, nodes);
        for (Tile tile : tiles) {
            sum += score(tile, values, gradient);
        }
        return sum;
    }

    /** Without gradients, scores a tile at several points while its data are in the cache. The sums are those of {@link #at}. */
    @Override
    public double[] atEach(double[][] points, double @Nullable [][] gradients) {
        if (gradients != null) {
            return LogDensity.super.atEach(points, gradients);
        }
        double[] sums = new double[points.length];
        QuadratureNodes[] rules = Stream.generate(QuadratureNodes::new)
                .limit(Math.min(POINTS_AT_ONCE, points.length))
                .toArray(QuadratureNodes[]::new);
        for (int from = 0; from < points.length; from += POINTS_AT_ONCE) {
            int to = Math.min(points.length, from + POINTS_AT_ONCE);
            for (int k = from; k < to; k++) {
                sums[k] = statistics.at(points[k], null);
                rule.accept(points[k], rules[k - from]);
            }
            for (Tile tile : tiles) {
                for (int k = from; k < to; k++) {
                    nodes = rules[k - from];
                    sums[k] += score(tile, points[k], null);
                }
            }
        }
        return sums;
    }

    private double score(Tile tile, double[] values, double @Nullable [] gradient) {
        double sum = KERNELS.dot(tile.counts(), logs(tile, values, gradient != null), tile.lanes());
        if (gradient != null) {
            addGradient(tile, tile.counts(), gradient);
        }
        return sum;
    }

    /** Must come before {@link #logs} at the same values. */
    void placeNodes(double[] values) {
        rule.accept(values, nodes);
    }

    /** The log probability of one unit of each lane, in a buffer that the next call overwrites. */
    double[] logs(Tile tile, double[] values, boolean slopes) {
        begin(tile, values, slopes);
        for (int node = 0; node < nodes.count(); node++) {
            addNode(node, values);
            if (slopes) {
                addSlopes(node);
            } else if (denominator != null) {
                denominator.addNode(workspace, node, nodes.weight(node));
            }
        }
        logMarginal(tile);
        KERNELS.addScaled(1, workspace.offsets(), conditional, tile.lanes());
        if (denominator != null) {
            denominator.nodes = nodes;
            KERNELS.addScaled(
                    -1,
                    slopes ? denominator.logs(tile, values, true) : denominator.logMarginal(tile),
                    conditional,
                    tile.lanes());
        }
        return conditional;
    }

    private double[] logMarginal(Tile tile) {
        KERNELS.log(marginal, conditional, tile.lanes());
        return conditional;
    }

    /** Without derivatives, a denominator takes the predictors' values from the buffers of its numerator. */
    private void addNode(Workspace shared, int node, double weight) {
        Arrays.fill(marginal, 0, node == 0 ? shared.lanes() : 0, 0);
        kernel.probability(shared, conditional);
        KERNELS.addScaled(weight, conditional, marginal, shared.lanes());
    }

    /** Writes the log probability of one unit of each lane, tile after tile. */
    void each(double[] values, double[] out) {
        rule.accept(values, nodes);
        int done = 0;
        for (Tile tile : tiles) {
            System.arraycopy(logs(tile, values, false), 0, out, done, tile.lanes());
            done += tile.lanes();
        }
    }

    /** The mean and standard deviation of each lane's normal score given its history, by dimension and lane. */
    void moments(double[] values, double[][] means, double[][] spreads) {
        rule.accept(values, nodes);
        int done = 0;
        for (Tile tile : tiles) {
            int n = tile.lanes();
            begin(tile, values, false);
            for (int d = 0; d < means.length; d++) {
                Arrays.fill(byScale[d], 0, n, 0);
                Arrays.fill(squares[d], 0, n, 0);
            }
            for (int node = 0; node < nodes.count(); node++) {
                addNode(node, values);
                for (int d = 0; d < means.length; d++) {
                    double score = nodes.score(d, node);
                    KERNELS.addScaled(nodes.weight(node) * score, conditional, byScale[d], n);
                    KERNELS.addScaled(nodes.weight(node) * score * score, conditional, squares[d], n);
                }
            }
            for (int d = 0; d < means.length; d++) {
                for (int i = 0; i < n; i++) {
                    double total = marginal[i] + Kernels.TINY;
                    double mean = byScale[d][i] / total;
                    means[d][done + i] = mean;
                    spreads[d][done + i] = Math.sqrt(Math.max(LEAST_VARIANCE, squares[d][i] / total - mean * mean));
                }
            }
            done += n;
        }
    }

    /** The mean and mean square of each case's hidden numbers given its history, by season and case. */
    void hiddenMoments(double[] values, double[][] means, double[][] meanSquares) {
        rule.accept(values, nodes);
        double[][] first = new double[means.length][KernelBuffers.LANES];
        double[][] second = new double[means.length][KernelBuffers.LANES];
        int done = 0;
        for (Tile tile : tiles) {
            begin(tile, values, true);
            for (int node = 0; node < nodes.count(); node++) {
                addNode(node, values);
                ((HiddenNumber.Moments) kernel).hiddenMoments(workspace, first, second);
                for (int i = 0; i < tile.lanes(); i++) {
                    double share = node == 0 ? 1 : nodes.weight(node) * conditional[i] / (marginal[i] + Kernels.TINY);
                    for (int s = 0; s < means.length; s++) {
                        means[s][done + i] = share * first[s][i] + (node == 0 ? 0 : (1 - share) * means[s][done + i]);
                        meanSquares[s][done + i] =
                                share * second[s][i] + (node == 0 ? 0 : (1 - share) * meanSquares[s][done + i]);
                    }
                }
            }
            done += tile.lanes();
        }
    }

    private void begin(Tile tile, double[] values, boolean slopes) {
        workspace.load(tile, values, slopes);
        Arrays.fill(marginal, 0, tile.lanes(), 0);
        if (slopes) {
            Arrays.fill(byShare, 0, tile.lanes(), 0);
            for (int d = 0; d < heterogeneity.dimensions(); d++) {
                Arrays.fill(byScale[d], 0, tile.lanes(), 0);
            }
        }
    }

    private void addNode(int node, double[] values) {
        if (workspace.wantsDerivatives()
                || denominator != null
                || heterogeneity.dimensions() != 1
                || !kernel.probabilityFromOdds(workspace, Elementary.exp(-effect(0, node, values)), conditional)) {
            workspace.moveTo(nodes, node, values);
            kernel.probability(workspace, conditional);
        }
        KERNELS.addScaled(nodes.weight(node), conditional, marginal, workspace.lanes());
    }

    private double effect(int dimension, int node, double[] values) {
        return values[heterogeneity.scale(dimension)] * heterogeneity.variate(nodes.score(dimension, node));
    }

    private void addSlopes(int node) {
        kernel.addDerivatives(workspace, nodes.weight(node));
        for (int d = 0; d < heterogeneity.dimensions(); d++) {
            workspace.absorb(d, heterogeneity.variate(nodes.score(d, node)), byScale[d]);
        }
        if (heterogeneity.share() >= 0) {
            KERNELS.addScaled(2 * nodes.score(0, node) - 1, conditional, byShare, workspace.lanes());
        }
    }

    /** Straight after {@link #logs} with slopes: adds the gradient for so many units in each lane. */
    void addGradient(Tile tile, double[] counts, double[] gradient) {
        int n = tile.lanes();
        double[] weights = conditional;
        Arrays.fill(weights, 0, n, 0);
        KERNELS.addRatio(counts, marginal, weights, n);
        workspace.addGradient(weights, gradient);
        for (int d = 0; d < heterogeneity.dimensions(); d++) {
            gradient[heterogeneity.scale(d)] += KERNELS.dot(weights, byScale[d], n);
        }
        if (heterogeneity.share() >= 0) {
            gradient[heterogeneity.share()] += KERNELS.dot(weights, byShare, n);
        }
        if (denominator != null) {
            KERNELS.scale(-1, counts, weights, n);
            denominator.addGradient(tile, weights, gradient);
        }
    }
}
