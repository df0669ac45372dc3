package murre.inference.optimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import murre.data.Lazy;
import murre.math.Doubles;
import murre.math.Kernels;
import murre.math.LogDensity;
import murre.math.linear.Eigensystem;
import murre.math.linear.SparseCholesky;
import murre.math.linear.SparseMatrix;
import murre.parameter.ParameterSpace;
import murre.parameter.Posterior;
import murre.parameter.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * The highest likelihood that is left when one function of the parameters is held away from its estimate. A quadratic penalty
 * holds it. The climb then ends a little short of the target, but exactly on the profile.
 */
public final class ProfileLikelihood {
    /** The penalty's curvature, for a function that the data know to within 1. */
    private static final double STIFFNESS = 1000;

    /** The precision of a pull towards the starting values that draws probabilities a little way back from 0 and 1. */
    private static final double INWARD_PULL = 0.1;

    /** With this much curvature in every direction, no parameter is on a plateau. */
    private static final double FIRM = 1;

    /** A coefficient that moves less than this cannot take a moderate probability to a plateau. */
    private static final double FAR_MOVE = 3;

    /** A point that loses less than this is well within a 95% interval, so a higher one would change nothing. */
    private static final double FAR_LOSS = 1.5;

    private static final double LEAST_CURVATURE = 1e-2;
    private static final double SAME_LOSS = 1e-4;
    private static final int MOST_STEPS = 300;

    private final ParameterSpace space;
    private final LogDensity density;
    private final Optimiser.Point top;
    private final Supplier<Start> atTop;
    private final Supplier<Start> inside;

    private Optimiser.Point highest;

    private record Start(double[] position, double[][] precision) {}

    /** A point of a profile: the function's value, the log likelihood that is lost there, and all the parameters' values. */
    record Point(double value, double loss, double[] values) {}

    ProfileLikelihood(ModeSearch search, ParameterSpace space, Optimiser.Point top, Eigensystem curvature) {
        this.space = space;
        this.top = top;
        highest = top;
        density = search.density(space);
        atTop = Lazy.of(() -> new Start(top.position(), positive(curvature)));
        boolean firm = Arrays.stream(curvature.values()).allMatch(value -> value > FIRM);
        inside = firm ? atTop : Lazy.of(() -> pulledInside(search));
    }

    private Start pulledInside(ModeSearch search) {
        LogDensity pulled = LogDensity.sum(density, ProfileLikelihood::inwardPull);
        double[] position = climb(pulled, atTop.get(), new double[space.dimension()], 1e-6);
        return new Start(
                position,
                positive(Eigensystem.of(search.precision(space, position).dense())));
    }

    private static double[][] positive(Eigensystem curvature) {
        return curvature.map(value -> Math.max(LEAST_CURVATURE, Math.abs(value)));
    }

    private static double inwardPull(double[] point, double @Nullable [] gradient) {
        if (gradient != null) {
            Kernels.BEST.scale(-INWARD_PULL, point, gradient, point.length);
        }
        return -INWARD_PULL / 2 * Kernels.BEST.dot(point, point, point.length);
    }

    /** A point beside the maximum, from which a parameter that is on a boundary there is free to leave it. */
    double[] inside() {
        return inside.get().position;
    }

    /** The highest point that any profile has reached, which is above the maximum if that was only a local one. */
    Optimiser.Point highest() {
        return highest;
    }

    /**
     * The profile with a quantity's predictor held at a target.
     *
     * @param width about the predictor's standard error
     * @param earlier the parameters' values at the points of this profile that lie nearer the maximum, in order
     */
    Point holding(Quantity quantity, double target, double width, List<double[]> earlier) {
        LogDensity withPrior = new Posterior(space, (values, gradient) -> {
            if (gradient != null) {
                Arrays.fill(gradient, 0);
                quantity.tangent(values).addGradient(1, gradient);
            }
            return quantity.predictor(values);
        });
        LogDensity prior = new Posterior(space, (values, gradient) -> {
            if (gradient != null) {
                Arrays.fill(gradient, 0);
            }
            return 0;
        });
        double[] slope = new double[space.dimension()];
        LogDensity function = (point, gradient) -> {
            double value = withPrior.at(point, gradient) - prior.at(point, slope);
            if (gradient != null) {
                Kernels.BEST.addScaled(-1, slope, gradient, slope.length);
            }
            return value;
        };
        Point fromInside = holding(function, target, width, inside.get(), 1e-6);
        if (inside.get().position == top.position()) {
            return fromInside;
        }
        // Any climb may end on a plateau that is lower than the profile.
        Point best = better(fromInside, holding(function, target, width, atTop.get(), 1e-6));
        for (double[] values : furtherStarts(quantity, target, earlier)) {
            double[] position = space.point(values);
            if (best.loss > FAR_LOSS && Double.isFinite(Doubles.sum(position) + density.at(position, null))) {
                best = better(
                        best, holding(function, target, width, new Start(position, inside.get().precision), 1e-6));
            }
        }
        return best;
    }

    private static Point better(Point first, Point second) {
        return second.loss < first.loss - SAME_LOSS ? second : first;
    }

    /**
     * The first climbs spread a change over all coefficients. Far out, they miss a branch of the profile on which only some
     * move, taking a probability to 0 or 1. These starts follow the profile so far, or move one coefficient alone.
     */
    private List<double[]> furtherStarts(Quantity quantity, double target, List<double[]> earlier) {
        List<double[]> starts = new ArrayList<>();
        if (Math.abs(target - quantity.predictor(space.values(inside()))) < FAR_MOVE) {
            return starts;
        }
        if (earlier.size() > 1) {
            double[] before = earlier.get(earlier.size() - 2);
            double[] last = earlier.get(earlier.size() - 1);
            double steps =
                    (target - quantity.predictor(last)) / (quantity.predictor(last) - quantity.predictor(before));
            starts.add(Doubles.tabulate(last.length, i -> last[i] + steps * (last[i] - before[i])));
        }
        int parameter = quantity.parameters()[0];
        if (quantity.key().equals(Quantity.of(parameter).key())) {
            for (double[] values : List.of(space.values(inside()), space.startingValues())) {
                values[parameter] = target;
                starts.add(values);
            }
        }
        if (!earlier.isEmpty()) {
            starts.add(earlier.get(earlier.size() - 1));
        }
        return starts;
    }

    /** The loss at some distance from the maximum along a direction of the space. */
    double lossAlong(double[] direction, double distance) {
        LogDensity function = (point, gradient) -> {
            if (gradient != null) {
                System.arraycopy(direction, 0, gradient, 0, direction.length);
            }
            return Kernels.BEST.dot(direction, point, point.length);
        };
        return holding(function, function.at(top.position(), null) + distance, 1, atTop.get(), 1e-11).loss;
    }

    private Point holding(LogDensity function, double target, double width, Start start, double tolerance) {
        double stiffness = STIFFNESS / (width * width);
        LogDensity penalty = (point, gradient) -> {
            double gap = function.at(point, gradient) - target;
            if (gradient != null) {
                Kernels.BEST.scale(-stiffness * gap, gradient, gradient, gradient.length);
            }
            return -stiffness / 2 * gap * gap;
        };
        double[] stiff = new double[space.dimension()];
        function.at(start.position, stiff);
        Kernels.BEST.scale(Math.sqrt(stiffness), stiff, stiff, stiff.length);
        double[] end = climb(LogDensity.sum(density, penalty), start, stiff, tolerance);
        Optimiser.Point reached = Optimiser.Point.of(density, end);
        highest = reached.value() > highest.value() ? reached : highest;
        return new Point(function.at(end, null), top.value() - reached.value(), space.values(end));
    }

    /** The preconditioner is the start's precision plus the outer product of {@code stiff}. */
    private static double[] climb(LogDensity objective, Start start, double[] stiff, double tolerance) {
        SparseMatrix precision = SparseMatrix.of(stiff.length, i -> Doubles.moved(start.precision[i], stiff[i], stiff));
        Optimiser.Point first = Optimiser.Point.of(objective, start.position);
        Optimiser.Climb climb = Optimiser.climb(objective, first, tolerance, MOST_STEPS, SparseCholesky.of(precision));
        return climb.top().position();
    }
}
