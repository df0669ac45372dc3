package murre.inference.approximate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import murre.diagnostics.Sample;
import murre.inference.optimise.ModeSearch;
import murre.inference.optimise.Optimiser;
import murre.math.Doubles;
import murre.math.Kernels;
import murre.math.LogDensity;
import murre.math.linear.Eigensystem;
import murre.math.linear.SparseMatrix;
import murre.parameter.ParameterSpace;
import org.jspecify.annotations.Nullable;

/**
 * The profile of a posterior along the directions that the data hardly decide.
 *
 * <p>Where only the product of two probabilities is known, the posterior is a ridge that bends as either nears 1. A sampler
 * shaped by the mode alone seldom enters its ends, and nothing in its draws shows that.
 *
 * @param points on the profiles, out to where next to no mass is left
 * @param metric a whitening under which a step that suits the mode is stable at all the points; none if the mode's own is
 */
public record RidgeProfiles(List<double[]> points, @Nullable Whitening metric) implements Serializable {
    static final RidgeProfiles NONE = new RidgeProfiles(List.of(), null);

    /** Larger models are not profiled, since each point costs an eigendecomposition. */
    private static final int MOST_PARAMETERS = 120;

    private static final int MOST_DIRECTIONS = 12;

    /** A direction is weak if its sd times the root of the dimension is above this, about a quarter of a logit in one cell. */
    private static final double WEAK = 0.25;

    /** A profile is followed until it has fallen this far, which leaves out a few thousandths of the mass. */
    private static final double DEEPEST = 6;

    private static final int MOST_STEPS = 10;
    private static final double STEP_GROWTH = 1.25;

    /** Leapfrog steps that suit a curvature of 1 are still accurate at this one. */
    private static final double TOLERATED_CURVATURE = 2;

    /** Below this curvature leapfrog steps are stable, and the metric is better left to warm-up. */
    private static final double STABLE_CURVATURE = 5;

    /** Follows each weak direction to both sides. Random effects are left to their own {@link ParameterSpace centring}. */
    static RidgeProfiles of(ModeSearch search, ParameterSpace space, Modes.Mode mode) {
        if (space.dimension() > MOST_PARAMETERS || space.parameters().randomEffectLevels().length > 0) {
            return NONE;
        }
        Eigensystem covariance = Eigensystem.of(symmetric(mode.whitening().covariance()));
        List<double[]> points = new ArrayList<>();
        int[] widestFirst = Sample.descendingOrder(covariance.values());
        for (int k : Arrays.copyOf(widestFirst, Math.min(MOST_DIRECTIONS, widestFirst.length))) {
            if (covariance.values()[k] * space.dimension() > WEAK * WEAK) {
                double step = Math.min(1, Math.sqrt(covariance.values()[k]));
                points.addAll(profile(search.density(space), mode, covariance.vectors()[k], step));
                points.addAll(profile(search.density(space), mode, covariance.vectors()[k], -step));
            }
        }
        Whitening metric = mode.whitening();
        double steepest = 0;
        for (double[] point : points) {
            double[][] precision = search.precision(space, point).dense();
            Eigensystem relative = Eigensystem.of(transformed(precision, metric.root()::multiplyTransposed));
            if (largest(relative) > TOLERATED_CURVATURE) {
                double[][] underMode = transformed(precision, mode.whitening().root()::multiplyTransposed);
                steepest = Math.max(steepest, largest(Eigensystem.of(underMode)));
                double[][] raised = transformed(
                        relative.map(value -> Math.max(1, value / TOLERATED_CURVATURE)),
                        metric.root()::solveTransposed);
                metric = Whitening.of(metric.centre(), SparseMatrix.of(raised.length, i -> raised[i]));
            }
        }

        return new RidgeProfiles(List.copyOf(points), steepest > STABLE_CURVATURE ? metric : null);
    }

    /** The highest point at each of some distances along a direction. */
    private static List<double[]> profile(LogDensity posterior, Modes.Mode mode, double[] direction, double first) {
        int n = direction.length;
        LogDensity across = (point, gradient) -> {
            double value = posterior.at(point, gradient);
            if (gradient != null) {
                Kernels.BEST.addScaled(-Kernels.BEST.dot(gradient, direction, n), direction, gradient, n);
            }
            return value;
        };
        List<double[]> points = new ArrayList<>();
        double[] last = mode.whitening().centre();
        double[] step = new double[n];
        Kernels.BEST.scale(first, direction, step, n);
        while (points.size() < MOST_STEPS) {
            double[] start = Doubles.moved(last, 1, step);
            if (!Double.isFinite(across.at(start, null))) {
                break;
            }
            Optimiser.Point top = Optimiser.maximise(across, start, 1e-3);
            if (!(top.value() > mode.height() - DEEPEST)) {
                break;
            }
            Kernels.BEST.scale(STEP_GROWTH, top.position(), step, n);
            Kernels.BEST.addScaled(-STEP_GROWTH, last, step, n);
            last = top.position();
            points.add(last);
        }
        return points;
    }

    /** T M Tᵀ, for a symmetric M and a linear map T that replaces its argument. */
    private static double[][] transformed(double[][] matrix, Consumer<double[]> map) {
        int n = matrix.length;
        double[][] result = new double[n][n];
        for (int i = 0; i < n; i++) {
            double[] row = matrix[i].clone();
            map.accept(row);
            for (int j = 0; j < n; j++) {
                result[j][i] = row[j];
            }
        }
        Arrays.stream(result).forEach(map);
        return symmetric(result);
    }

    private static double[][] symmetric(double[][] matrix) {
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < i; j++) {
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    private static double largest(Eigensystem spectrum) {
        return Arrays.stream(spectrum.values()).max().orElse(0);
    }
}
