package murre.inference.optimise;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import murre.data.InputException;
import murre.math.Doubles;
import murre.math.Kernels;
import murre.math.LogDensity;
import murre.math.linear.SparseCholesky;
import murre.math.linear.SparseMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** Climbs a log density by limited-memory BFGS, with a line search that meets the weak Wolfe conditions. */
public final class Optimiser {
    private static final Kernels KERNELS = Kernels.BEST;
    private static final int MEMORY = 30;
    static final int MOST_ITERATIONS = 2000;
    private static final int MOST_TRIALS = 25;

    /** No step is longer than this in any coordinate, which keeps the search off the plateaus of the logit scale. */
    private static final double LONGEST_STEP = 4;

    /** The step of a central difference. */
    static final double STEP = 1e-5;

    private Optimiser() {}

    /** A point with its log density and gradient. */
    public record Point(double[] position, double value, double[] gradient) {
        public static Point of(LogDensity density, double[] position) {
            double[] gradient = new double[position.length];
            return new Point(position, density.at(position, gradient), gradient);
        }

        /** The point some multiple of a direction away. */
        public Point moved(LogDensity density, double length, double[] direction) {
            return of(density, Doubles.moved(position, length, direction));
        }

        /** The derivative along a direction. */
        public double slope(double[] direction) {
            return KERNELS.dot(gradient, direction, direction.length);
        }
    }

    private record Pair(double[] step, double[] change, double product) {}

    /** Climbs until the gain still to be had is thought to be under a tolerance, or no step helps. */
    public static Point maximise(LogDensity density, double[] start, double tolerance) {
        return climb(density, start(density, start), tolerance, MOST_ITERATIONS, null).top;
    }

    /** Where a climb ended, and whether for another reason than that its steps ran out. */
    record Climb(Point top, boolean finished) {}

    /** The first point of a climb, or throws {@link InputException}. */
    static Point start(LogDensity density, double[] start) {
        Point point = Point.of(density, start);
        if (!Double.isFinite(point.value)) {
            throw new InputException(
                    "the likelihood cannot be computed at the starting values. Look for extreme offsets, intervals or fixed values.");
        }
        return point;
    }

    /**
     * Climbs for a limited number of steps. {@code root} is the Cholesky factor of a guess at minus the Hessian, if there is
     * one.
     */
    static Climb climb(LogDensity density, Point start, double tolerance, int steps, @Nullable SparseCholesky root) {
        Point point = start;
        Deque<Pair> pairs = new ArrayDeque<>();
        int quiet = 0;
        for (int iteration = 0; iteration < steps && quiet < 2; iteration++) {
            double[] direction = direction(point.gradient, pairs, root);
            Point next = search(density, point, direction);
            if (!(next.value > point.value)) {
                return new Climb(point, true);
            }
            quiet = point.slope(direction) < tolerance ? quiet + 1 : 0;
            double[] step = MathArrays.ebeSubtract(next.position, point.position);
            double[] change = MathArrays.ebeSubtract(point.gradient, next.gradient);
            double product = KERNELS.dot(step, change, step.length);
            if (product > 0) {
                pairs.addFirst(new Pair(step, change, product));
                if (pairs.size() > MEMORY) {
                    pairs.removeLast();
                }
            }
            point = next;
        }
        return new Climb(point, quiet > 0);
    }

    /** The two-loop recursion; the newest pair comes first. */
    private static double[] direction(double[] gradient, Deque<Pair> pairs, @Nullable SparseCholesky root) {
        int n = gradient.length;
        double[] q = gradient.clone();
        List<Pair> history = List.copyOf(pairs);
        double[] alphas = new double[history.size()];
        for (int i = 0; i < alphas.length; i++) {
            alphas[i] = KERNELS.dot(history.get(i).step, q, n) / history.get(i).product;
            KERNELS.addScaled(-alphas[i], history.get(i).change, q, n);
        }
        double scale = 1;
        if (root != null) {
            root.solve(q);
            root.solveTransposed(q);
        } else if (history.isEmpty()) {
            scale = 0.5 / Math.max(1, Math.sqrt(KERNELS.dot(q, q, n)));
        } else {
            scale = history.get(0).product / KERNELS.dot(history.get(0).change, history.get(0).change, n);
        }
        double[] direction = new double[n];
        KERNELS.addScaled(scale, q, direction, n);
        for (int i = alphas.length - 1; i >= 0; i--) {
            double beta = KERNELS.dot(history.get(i).change, direction, n) / history.get(i).product;
            KERNELS.addScaled(alphas[i] - beta, history.get(i).step, direction, n);
        }
        return direction;
    }

    /**
     * The line search, with the customary Wolfe constants 1e-4 and 0.9. Returns the start itself if nothing along the
     * direction is higher.
     */
    private static Point search(LogDensity density, Point start, double[] direction) {
        double slope = start.slope(direction);
        double longest =
                LONGEST_STEP / Arrays.stream(direction).map(Math::abs).max().orElse(1);
        double length = Math.min(1, longest);
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        Point best = start;
        for (int trial = 0; trial < MOST_TRIALS && length * slope > 1e-14 * Math.abs(start.value); trial++) {
            Point next = start.moved(density, length, direction);
            if (!(next.value >= start.value + 1e-4 * length * slope) || !Double.isFinite(next.slope(direction))) {
                high = length;
            } else if (next.slope(direction) > 0.9 * slope && length < longest) {
                low = length;
                best = next;
            } else {
                return next;
            }
            length =
                    Double.isFinite(high) ? low + (high - low) * (low > 0 ? 0.5 : 0.25) : Math.min(longest, 3 * length);
        }
        return best;
    }

    /** Minus the Hessian, from central differences of the gradient in one pass over the data. */
    public static double[][] precision(LogDensity density, double[] position) {
        return precision(density, position, STEP);
    }

    /** Minus the Hessian of a density that is cheap to evaluate, row by row and without holding its zeros. */
    static SparseMatrix sparsePrecision(LogDensity density, double[] position) {
        double[] ahead = new double[position.length];
        double[] row = new double[position.length];
        return SparseMatrix.of(position.length, i -> {
                    double[] moved = position.clone();
                    moved[i] = position[i] + STEP;
                    density.at(moved, ahead);
                    moved[i] = position[i] - STEP;
                    density.at(moved, row);
                    Arrays.setAll(row, j -> (row[j] - ahead[j]) / (2 * STEP));
                    return row;
                })
                .symmetrised();
    }

    /** Minus the Hessian, from central differences of the gradient with a given step. */
    public static double[][] precision(LogDensity density, double[] position, double step) {
        int n = position.length;
        double[][] points = new double[2 * n][];
        for (int i = 0; i < points.length; i++) {
            points[i] = position.clone();
            points[i][i / 2] += i % 2 == 0 ? -step : step;
        }
        double[][] gradients = new double[2 * n][n];
        density.atEach(points, gradients);
        double[][] precision = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                double value =
                        (gradients[2 * i][j] - gradients[2 * i + 1][j] + gradients[2 * j][i] - gradients[2 * j + 1][i])
                                / (4 * step);
                precision[i][j] = Double.isFinite(value) ? value : 0;
                precision[j][i] = precision[i][j];
            }
        }
        return precision;
    }
}
