package murre.inference.marginal;

import java.util.Optional;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.math.Kernels;
import murre.math.LogDensity;
import murre.math.linear.EliminationTree;
import murre.parameter.Parameters;
import murre.parameter.RandomEffects;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the most probable scores of the random effects, given the other parameters, and the curvature there. Each search starts
 * from the levels of the last, so it is for one thread.
 */
final class LevelModes {
    /** Twice the gain that may be left. The determinant's error is of the order of its root. */
    private static final double CONVERGED = 1e-14;

    /** A gain that rounding can hide in the value, so that only the gradient can judge a step. */
    private static final double SLIGHT = 1e-6;

    private static final int MOST_STEPS = 200;

    /** The step of a central difference, on the scale of a linear predictor. */
    private static final double STEP = 1e-4;

    /** No step moves a linear predictor by more than about this, which keeps the search off the plateaus of the logit scale. */
    private static final double LONGEST_STEP = 3;

    private static final double LARGEST_START = 10;

    private final Parameters parameters;
    private final RandomEffects effects;
    private final EliminationTree tree;
    private final LogDensity likelihood;
    private @Nullable Mode last;

    /**
     * The joint log density at some scores.
     *
     * @param values those of all parameters
     * @param byValue the gradient of the log likelihood
     * @param byScore the gradient of the joint log density
     */
    record Point(double[] scores, double[] values, double density, double[] byValue, double[] byScore) {}

    /**
     * A mode, with minus the Hessian by the scores.
     *
     * @param products those of that matrix with each depth of the tree
     */
    record Mode(Point point, double[][] products, EliminationTree.Root root) {}

    LevelModes(Parameters parameters, RandomEffects effects, EliminationTree tree, LogDensity likelihood) {
        this.parameters = parameters;
        this.effects = effects;
        this.tree = tree;
        this.likelihood = likelihood;
    }

    /** The mode for the values of the other parameters, unless none is found. */
    Optional<Mode> at(double[] others) {
        Optional<Mode> found = last == null
                ? Optional.empty()
                : climb(point(others, carriedOver(others, last.point.values)), last.root);
        found = found.or(() -> climb(point(others, new double[effects.count()]), null));
        last = found.orElse(last);
        return found;
    }

    /** The scores that give about the same levels under other sds. */
    private double[] carriedOver(double[] others, double[] before) {
        double[] values = others.clone();
        double[] scores = new double[effects.count()];
        for (int j = 0; j < scores.length; j++) {
            double mean = effects.mean(j, values, scores, 0);
            double sd = effects.sd(j, values);
            scores[j] = sd > 0
                    ? Math.max(-LARGEST_START, Math.min(LARGEST_START, (before[effects.parameter(j)] - mean) / sd))
                    : 0;
            values[effects.parameter(j)] = mean + sd * scores[j];
        }
        return scores;
    }

    /** Newton's method. A factor is kept for as long as the steps that it will take cost less than measuring another. */
    private Optional<Mode> climb(Point start, EliminationTree.@Nullable Root guess) {
        Point point = start;
        EliminationTree.Root root = guess;
        for (int count = 0; count < MOST_STEPS && Double.isFinite(point.density); count++) {
            boolean fresh = root == null;
            root = root == null ? positive(products(point)) : root;
            double[] step = root.solved(point.byScore);
            double gain = dot(step, point.byScore);
            Point next = advance(point, step, gain, fresh);
            double left = dot(root.solved(next.byScore), next.byScore);
            boolean stuck = next.equals(point) || (gain < SLIGHT && !(left < gain));
            if (left < CONVERGED || (fresh && stuck)) {
                Point top = left < gain ? next : point;
                double[][] products = products(top);
                return tree.factor(products, 0)
                        .filter(own -> Math.min(left, gain) < SLIGHT)
                        .map(own -> new Mode(top, products, own));
            }
            point = stuck ? point : next;
            root = left < gain && Elementary.log(CONVERGED / left) / Elementary.log(left / gain) < 2 * tree.height() + 3
                    ? root
                    : null;
        }
        return Optional.empty();
    }

    /** The next point along a step, or the same if none is higher. Only a fresh factor's step is worth shortening. */
    private Point advance(Point from, double[] step, double gain, boolean fresh) {
        double length = Math.min(1, LONGEST_STEP / reach(levels(from.values, step)));
        for (int trial = 0; trial < (fresh ? 15 : 1); trial++) {
            Point next = point(from.values, Doubles.moved(from.scores, length, step));
            if (next.density > from.density || (gain < SLIGHT && Double.isFinite(next.density))) {
                return next;
            }
            length /= 3;
        }
        return from;
    }

    private EliminationTree.Root positive(double[][] products) {
        Optional<EliminationTree.Root> root = tree.factor(products, 0);
        for (double damping = 1; root.isEmpty(); damping *= 4) {
            root = tree.factor(damping < 1e30 ? products : new double[products.length][effects.count()], damping);
        }
        return root.get();
    }

    private Point point(double[] others, double[] scores) {
        double[] values = others.clone();
        effects.apply(scores, values);
        double[] byValue = new double[values.length];
        double density = likelihood.at(values, byValue) - dot(scores, scores) / 2;
        return new Point(scores, values, density, byValue, Doubles.moved(byScore(values, byValue), -1, scores));
    }

    private double[][] products(Point point) {
        double[][] depths = Doubles.rows(tree.height(), tree::atDepth);
        double[][] bends = bends(point.values, depths);
        return Doubles.rows(depths.length, d -> Doubles.moved(depths[d], -1, byScore(point.values, bends[d])));
    }

    /** The log likelihood's Hessian times the change of the levels along each of some directions of the scores. */
    double[][] bends(double[] values, double[][] directions) {
        double[][] moves = Doubles.rows(directions.length, k -> levels(values, directions[k]));
        double[] steps = Doubles.map(moves, move -> STEP / Math.max(STEP, reach(move)));
        double[][] gradients = gradientsAround(values, moves, steps);
        return Doubles.rows(
                moves.length,
                k -> MathArrays.scale(0.5 / steps[k], MathArrays.ebeSubtract(gradients[2 * k], gradients[2 * k + 1])));
    }

    /** The log likelihood's gradient a step ahead and then a step behind along each move, in one pass. */
    double[][] gradientsAround(double[] values, double[][] moves, double[] steps) {
        double[][] gradients = new double[2 * moves.length][values.length];
        likelihood.atEach(
                Doubles.rows(
                        gradients.length,
                        i -> Doubles.moved(values, i % 2 == 0 ? steps[i / 2] : -steps[i / 2], moves[i / 2])),
                gradients);
        return gradients;
    }

    /** The levels that some scores give, with zero for all other parameters. */
    double[] levels(double[] values, double[] scores) {
        double[] own = values.clone();
        effects.apply(scores, own);
        double[] levels = new double[values.length];
        for (int j = 0; j < scores.length; j++) {
            levels[effects.parameter(j)] = own[effects.parameter(j)];
        }
        return levels;
    }

    /** The most that a change of one level moves a linear predictor. */
    double reach(double[] levels) {
        return Doubles.max(Doubles.tabulate(
                levels.length,
                i -> Math.abs(levels[i]) * parameters.all().get(i).columnScale()));
    }

    /** Carries a gradient by the levels back to the scores. */
    double[] byScore(double[] values, double[] byValue) {
        double[] byScore = new double[effects.count()];
        effects.pullBack(new double[byScore.length], values, byValue.clone(), byScore);
        return byScore;
    }

    static double dot(double[] a, double[] b) {
        return Kernels.BEST.dot(a, b, a.length);
    }
}
