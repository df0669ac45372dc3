package murre.likelihood;

import java.util.Arrays;
import murre.family.KernelBuffers;
import murre.formula.Predictor;
import murre.formula.design.Design;
import murre.math.Elementary;
import murre.math.Kernels;
import murre.parameter.Link;
import org.jspecify.annotations.Nullable;

/**
 * One predictor's values and derivatives across the lanes of a tile. It keeps exp(−η), so that trying another individual
 * effect ε takes a multiplication by exp(−ε) and no exponential.
 */
final class PredictorRows {
    private static final Kernels KERNELS = Kernels.BEST;

    /**
     * Where rows differ by a constant, exp(−η) is a product and one exponential serves all rows. An intercept beyond this
     * offsets a huge covariate, and the two factors could overflow where their product would not.
     */
    private static final double LARGEST_FACTORED = 50;

    private final int predictor;
    private final Link link;
    private final boolean varies;
    private final boolean logistic;
    private final double[] exposures;
    private final double[][] odds;
    private final double[][] values;
    private final double[][] slopes;
    private final double[][] totals;
    private final int[] rowOfSlot;
    private final int[] steps;
    private final int[] widths;
    private final double[] ones;
    private final double[] steady = new double[KernelBuffers.LANES];
    private final double[] steadyOdds = new double[KernelBuffers.LANES];
    private final double[] ownFactor = new double[KernelBuffers.LANES];

    /** By row, the present tile's {@link Tile#fixed}. */
    private int[][] fixed = {};

    private final double[] work = new double[KernelBuffers.LANES];

    PredictorRows(Design design, int predictor, boolean varies, double[] ones) {
        this.predictor = predictor;
        this.varies = varies;
        this.ones = ones;
        link = design.predictor().link();
        SlotRows slots = SlotRows.of(design);
        int rows = slots.examples().size();
        rowOfSlot = slots.rows();
        steps = slots.examples().stream().mapToInt(Predictor.Slot::step).toArray();
        exposures =
                slots.examples().stream().mapToDouble(Predictor.Slot::exposure).toArray();
        odds = new double[rows][KernelBuffers.LANES];
        values = new double[rows][KernelBuffers.LANES];
        slopes = new double[rows][KernelBuffers.LANES];
        totals = varies ? new double[rows][KernelBuffers.LANES] : slopes;
        widths = new int[rows];
        logistic = link == Link.LOGIT
                && !(varies && !design.conditions().isEmpty())
                && Arrays.stream(exposures).allMatch(exposure -> exposure == 1);
    }

    boolean varies() {
        return varies;
    }

    double[] value(int slot) {
        return values[rowOfSlot[slot]];
    }

    double[] odds(int slot) {
        return odds[rowOfSlot[slot]];
    }

    /** Whether every value is 1 / (1 + odds × the factor of any individual effect), with no power. */
    boolean logistic() {
        return logistic;
    }

    double[] slope(int slot) {
        return slopes[rowOfSlot[slot]];
    }

    /** Evaluates the linear predictor, and the values too if there is no individual effect to wait for. */
    void load(Tile tile, double[] parameters, boolean wantsSlopes) {
        fixed = tile.fixed()[predictor];
        DesignColumns shared = tile.steady()[predictor];
        double constant = shared.constant(parameters);
        if (!shared.flat()) {
            Arrays.fill(steady, 0, tile.lanes(), 0);
            shared.addVarying(parameters, steady);
            KERNELS.exp(steady, -1, steadyOdds, KernelBuffers.padded(tile.lanes()));
        }
        for (int r = 0; r < widths.length; r++) {
            int n = tile.active()[steps[r]];
            widths[r] = n;
            if (n == 0) {
                continue;
            }
            DesignColumns own = tile.changing()[predictor][r];
            double level = constant + own.constant(parameters);
            if (own.flat() && shared.flat()) {
                Arrays.fill(odds[r], 0, KernelBuffers.padded(n), Elementary.exp(-level));
            } else if (own.flat() && Math.abs(level) < LARGEST_FACTORED) {
                KERNELS.scale(Elementary.exp(-level), steadyOdds, odds[r], KernelBuffers.padded(n));
            } else {
                Arrays.fill(odds[r], 0, KernelBuffers.padded(n), level);
                KERNELS.addScaled(1, steady, odds[r], shared.flat() ? 0 : n);
                own.addVarying(parameters, odds[r]);
                KERNELS.exp(odds[r], -1, odds[r], KernelBuffers.padded(n));
            }
            fix(r, parameters);
            if (wantsSlopes) {
                Arrays.fill(slopes[r], 0, KernelBuffers.padded(n), 0);
                Arrays.fill(totals[r], 0, varies ? n : 0, 0);
            }
        }
        if (!varies) {
            shift(ones);
        }
    }

    /** Puts the fixed values of a row in place. */
    private void fix(int r, double[] parameters) {
        int last = -1;
        double value = 0;
        for (int i = 0; i < fixed[r].length; i++) {
            if (fixed[r][i] >= 0) {
                value = fixed[r][i] == last ? value : Elementary.exp(-parameters[fixed[r][i]]);
                last = fixed[r][i];
                odds[r][i] = value;
            }
        }
    }

    /** The factors of the individual effects, with 1 in the lanes whose value is fixed. */
    private double[] unlessFixed(int r, double[] factor) {
        if (!varies || fixed[r].length == 0) {
            return factor;
        }
        for (int i = 0; i < fixed[r].length; i++) {
            ownFactor[i] = fixed[r][i] < 0 ? factor[i] : 1;
        }
        return ownFactor;
    }

    /** Sets the values for an individual effect ε in each lane, given exp(−ε). */
    void shift(double[] effects) {
        for (int r = 0; r < widths.length; r++) {
            double[] factor = unlessFixed(r, effects);
            int n = KernelBuffers.padded(widths[r]);
            double[] value = values[r];
            if (link == Link.LOGIT) {
                KERNELS.logistic(odds[r], factor, value, n);
                if (exposures[r] != 1) {
                    KERNELS.log(value, value, n);
                    KERNELS.exp(value, exposures[r], value, n);
                }
            } else if (link != Link.LOG_LOG) {
                for (int i = 0; i < n; i++) {
                    value[i] = 1 / (odds[r][i] * factor[i]);
                }
            } else {
                KERNELS.multiply(odds[r], factor, value, n);
                KERNELS.exp(value, -exposures[r], value, n);
            }
        }
    }

    /** Turns a row's derivatives by its values into derivatives by the linear predictor. */
    private void applyChainRule(int r, double[] factor) {
        int n = widths[r];
        double[] slope = slopes[r];
        for (int i = 0; i < fixed[r].length; i++) {
            slope[i] = fixed[r][i] < 0 ? slope[i] : 0;
        }
        if (link == Link.LOGIT && exposures[r] == 1) {
            KERNELS.logisticSlope(values[r], slope, KernelBuffers.padded(n));
            return;
        }
        if (link == Link.LOG || link == Link.LOG_ODDS) {
            KERNELS.multiply(values[r], slope, slope, n);
            return;
        }
        double[] value = values[r];
        double[] base = odds[r];
        for (int i = 0; i < n; i++) {
            double hazard = Math.min(base[i] * factor[i], 1e300);
            slope[i] *= exposures[r] * value[i] * (link == Link.LOGIT ? hazard / (1 + hazard) : hazard);
        }
    }

    /** Puts aside the derivatives for the present individual effect, and adds weight × their sum to {@code byScale}. */
    void absorb(double[] factor, double weight, double[] byScale) {
        for (int r = 0; r < widths.length; r++) {
            if (logistic) {
                KERNELS.takeLogisticSlope(values[r], slopes[r], totals[r], weight, byScale, widths[r]);
            } else {
                applyChainRule(r, factor);
                KERNELS.addScaled(1, slopes[r], totals[r], widths[r]);
                KERNELS.addScaled(weight, slopes[r], byScale, widths[r]);
                Arrays.fill(slopes[r], 0, widths[r], 0);
            }
        }
    }

    /** Carries the derivatives, each times its lane's weight, back to the parameters: into {@code byLane} if it is given. */
    void addGradient(Tile tile, double[] laneWeights, double[] gradient, double @Nullable [][] byLane) {
        Arrays.fill(work, 0, tile.lanes(), 0);
        for (int r = 0; r < widths.length; r++) {
            if (!varies) {
                applyChainRule(r, ones);
            }
            KERNELS.multiply(totals[r], laneWeights, totals[r], widths[r]);
            add(tile.changing()[predictor][r], totals[r], gradient, byLane);
            KERNELS.addScaled(1, totals[r], work, widths[r]);
        }
        add(tile.steady()[predictor], work, gradient, byLane);
    }

    private void add(DesignColumns columns, double[] slopesByLane, double[] gradient, double @Nullable [][] byLane) {
        if (byLane == null) {
            columns.addGradient(slopesByLane, ones, gradient);
        } else {
            columns.addLaneGradients(slopesByLane, byLane);
        }
    }
}
