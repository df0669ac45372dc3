package murre.likelihood;

import java.util.Arrays;
import java.util.stream.IntStream;
import murre.family.Kernel;
import murre.family.KernelBuffers;
import murre.family.LikelihoodComponent;
import murre.math.Elementary;
import murre.math.Kernels;
import murre.model.Heterogeneity;
import murre.model.Model;
import murre.model.QuadratureNodes;
import org.jspecify.annotations.Nullable;

/**
 * The buffers with which one thread evaluates one likelihood component, a tile at a time. Nothing here allocates after
 * construction.
 */
final class Workspace implements KernelBuffers {
    private final LikelihoodComponent component;
    private final @Nullable LaneGradients laneGradients;
    private final Heterogeneity heterogeneity;
    private final PredictorRows[] predictors;
    private final double[][][] scratch;
    private final double[][] carries = new double[2][LANES];
    private final double[][] shifts;
    private final double[] offsets = new double[LANES];
    private final double[] ones = new double[LANES];
    private Tile tile = new Tile(
            0,
            new int[0],
            new double[0],
            new double[0][][],
            new Object[0],
            new DesignColumns[0],
            new DesignColumns[0][],
            new int[0][][]);
    private boolean wantsSlopes;

    Workspace(Model model, LikelihoodComponent component) {
        this(model, component, null);
    }

    Workspace(Model model, LikelihoodComponent component, @Nullable LaneGradients laneGradients) {
        this.laneGradients = laneGradients;
        this.component = component;
        heterogeneity = model.heterogeneity();
        Arrays.fill(ones, 1);
        boolean[] varying = model.varying();
        predictors = IntStream.range(0, varying.length)
                .mapToObj(k -> new PredictorRows(model.designs().get(k), k, varying[k], ones))
                .toArray(PredictorRows[]::new);
        scratch = new double[model.steps()][component.bufferCounts().scratch()][LANES];
        shifts = new double[heterogeneity.dimensions()][LANES];
    }

    /** Loads a tile, and evaluates its predictors at some parameter values. */
    void load(Tile next, double[] values, boolean slopes) {
        tile = next;
        wantsSlopes = slopes;
        for (int k = 0; k < predictors.length; k++) {
            if (component.reads(k)) {
                predictors[k].load(next, values, slopes);
            }
        }
        if (component instanceof Kernel kernel) {
            kernel.prepare(this);
        }
    }

    /** Gives every lane the same individual effect. */
    private void shift(int dimension, double effect) {
        Arrays.fill(shifts[dimension], 0, tile.lanes(), Elementary.exp(-effect));
        applyShift(dimension);
    }

    /** Gives each lane its own individual effect, scale × variate. */
    void shift(int dimension, double scale, double[] variates) {
        Kernels.BEST.exp(variates, -scale, shifts[dimension], tile.lanes());
        applyShift(dimension);
    }

    private void applyShift(int dimension) {
        if (component.reads(heterogeneity.predictor(dimension))) {
            predictors[heterogeneity.predictor(dimension)].shift(shifts[dimension]);
        }
    }

    /** Gives every lane the individual effects of a node, after those of the node before. */
    void moveTo(QuadratureNodes nodes, int node, double[] values) {
        for (int d = 0; d < heterogeneity.dimensions(); d++) {
            if (node == 0 || nodes.score(d, node) != nodes.score(d, node - 1)) {
                shift(d, values[heterogeneity.scale(d)] * heterogeneity.variate(nodes.score(d, node)));
            }
        }
    }

    /** Puts aside the derivatives for the present effect, whose variate is given. */
    void absorb(int dimension, double variate, double[] byScale) {
        if (component.reads(heterogeneity.predictor(dimension))) {
            predictors[heterogeneity.predictor(dimension)].absorb(shifts[dimension], variate, byScale);
        }
    }

    /** Carries the derivatives, each times its lane's weight, back to the parameters. */
    void addGradient(double[] laneWeights, double[] gradient) {
        double[][] byLane = laneGradients == null ? null : laneGradients.of(tile);
        for (int k = 0; k < predictors.length; k++) {
            if (component.reads(k)) {
                predictors[k].addGradient(tile, laneWeights, gradient, byLane);
            }
        }
    }

    @Override
    public int steps() {
        return scratch.length;
    }

    @Override
    public int lanes() {
        return tile.lanes();
    }

    @Override
    public int active(int step) {
        return tile.active()[step];
    }

    @Override
    public boolean wantsDerivatives() {
        return wantsSlopes;
    }

    @Override
    public boolean varies(int predictor) {
        return predictors[predictor].varies();
    }

    @Override
    public double[] input(int step, int input) {
        return tile.inputs()[step][input];
    }

    @Override
    public double[] value(int predictor, int slot) {
        return predictors[predictor].value(slot);
    }

    @Override
    public boolean logistic(int predictor) {
        return predictors[predictor].logistic();
    }

    @Override
    public double[] odds(int predictor, int slot) {
        return predictors[predictor].odds(slot);
    }

    @Override
    public double[] derivative(int predictor, int slot) {
        return predictors[predictor].slope(slot);
    }

    @Override
    public double[] scratch(int step, int row) {
        return scratch[step][row];
    }

    @Override
    public double[] carry(int carry) {
        return carries[carry];
    }

    @Override
    public double[] ones() {
        return ones;
    }

    @Override
    public Object attachment(int lane) {
        return tile.attachments()[lane];
    }

    @Override
    public double[] offsets() {
        return offsets;
    }
}
