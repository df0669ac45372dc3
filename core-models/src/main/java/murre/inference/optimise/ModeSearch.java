package murre.inference.optimise;

import java.util.Arrays;
import java.util.Optional;
import murre.inference.FullLikelihood;
import murre.math.LogDensity;
import murre.math.linear.Quadratic;
import murre.math.linear.SparseCholesky;
import murre.math.linear.SparseMatrix;
import murre.model.ExpansionRequest;
import murre.parameter.ParameterSpace;
import murre.parameter.Parameters;
import murre.parameter.Posterior;
import org.jspecify.annotations.Nullable;

/**
 * Climbs a posterior and measures its curvature, in tens of passes over the data however many parameters it has. With
 * many, one pass gives the likelihood's second-order expansion. That stands in for the data wherever a Hessian is needed,
 * and preconditions the climb.
 */
public final class ModeSearch {
    /** Up to this many coordinates, a difference for each costs little more than an expansion. */
    private static final int FEW = 40;

    /**
     * An expansion is made in the user's units. If less than this share of some column is independent of the others, as of
     * the square of a year, only differences in rotated coordinates are accurate.
     */
    private static final double LEAST_INDEPENDENCE = 1e-6;

    /** The steps of a climb after which its preconditioner is renewed. The number doubles each time. */
    private static final int FIRST_STEPS = 8;

    /** A preconditioner's integrals take about five nodes. */
    private static final int ROUGH_LEVEL = -3;

    private final FullLikelihood<?> full;
    private final int level;
    private final boolean central;
    private final LogDensity likelihood;
    private @Nullable Quadratic latest;
    private boolean expandable;

    /** Whether {@link #latest} was made with all the accuracy that this search has. */
    private boolean accurate;

    /** {@code level} is that of the numerical integration, and {@code central} as in an {@link ExpansionRequest}. */
    public ModeSearch(FullLikelihood<?> full, int level, boolean central) {
        this.central = central;
        this.full = full;
        this.level = level;
        likelihood = full.likelihood(level);
        Parameters parameters = full.parameters();
        expandable = parameters.free().length > FEW
                && parameters.groups().stream().allMatch(group -> group.independence() > LEAST_INDEPENDENCE);
    }

    public FullLikelihood<?> full() {
        return full;
    }

    /** The log posterior, or whatever else the space's purpose makes of the likelihood. */
    public LogDensity density(ParameterSpace space) {
        return new Posterior(space, likelihood);
    }

    /** The likelihood's expansion about some values, if its kind has one. */
    public Optional<Quadratic> expansion(double[] values) {
        if (latest == null || !accurate || !Arrays.equals(latest.centre(), values)) {
            expand(request(values));
            accurate = true;
        }
        return Optional.ofNullable(latest);
    }

    /** What {@link #expansion} asks of the data. */
    public ExpansionRequest request(double[] values) {
        return new ExpansionRequest(values, level, central);
    }

    private void expandRoughly(double[] values) {
        expand(new ExpansionRequest(values, ROUGH_LEVEL, false));
        accurate = false;
    }

    private void expand(ExpansionRequest asked) {
        latest = full.expansion(asked).orElse(null);
        expandable &= latest != null;
    }

    /** Climbs until the gain still to be had is thought to be under a tolerance, or no step helps. */
    public Optimiser.Point maximise(ParameterSpace space, double[] start, double tolerance) {
        LogDensity density = density(space);
        if (expandable && latest == null) {
            expandRoughly(space.values(start));
        }
        if (!expandable) {
            return Optimiser.maximise(density, start, tolerance);
        }
        Optimiser.Point point = Optimiser.start(density, start);
        for (int steps = FIRST_STEPS; ; steps *= 2) {
            SparseCholesky root = SparseCholesky.of(roughPrecision(space, point.position()));
            Optimiser.Climb climb = Optimiser.climb(density, point, tolerance, steps, root);
            point = climb.top();
            if (climb.finished() || steps > Optimiser.MOST_ITERATIONS / 2) {
                return point;
            }
            expandRoughly(space.values(point.position()));
        }
    }

    /** Minus the Hessian at a point. */
    public SparseMatrix precision(ParameterSpace space, double[] point) {
        if (expandable) {
            expansion(space.values(point));
        }
        return roughPrecision(space, point);
    }

    /** Minus the Hessian from the latest expansion, which serves near its centre and costs no pass. */
    public SparseMatrix roughPrecision(ParameterSpace space, double[] point) {
        Quadratic known = latest;
        if (expandable && known != null) {
            return Optimiser.sparsePrecision(new Posterior(space, known.evaluator()), point);
        }
        double[][] rows = Optimiser.precision(density(space), point);
        return SparseMatrix.of(rows.length, i -> rows[i]);
    }

    /** Whether Hessians come from expansions. */
    boolean expands() {
        return expandable;
    }
}
