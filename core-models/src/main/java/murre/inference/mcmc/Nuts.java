package murre.inference.mcmc;

import java.util.Arrays;
import murre.diagnostics.Sample;
import murre.inference.approximate.Whitening;
import murre.math.Kernels;
import murre.math.LogDensity;
import murre.math.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * The no-U-turn sampler with a learned metric: the whitening from the Hessian at the mode, and on top of it a diagonal
 * scaling that warm-up learns from the draws and their gradients.
 *
 * <p>As a {@link Proposal} it proposes moves for another target. Its transition leaves its own density invariant, so the
 * ratio of the proposal densities is the inverse ratio of that density.
 */
final class Nuts implements Hamiltonian {
    /** The shares of warm-up: finding the posterior, two windows that learn the metric, and the last for the step size. */
    private static final double[] WINDOWS = {0.1, 0.25, 0.4, 0.25};

    /** A coordinate is wide if its marginal sd is this many times its sd given the others. */
    private static final double WIDE_RATIO = 1.6;

    /** A wide coordinate's scale is this many marginal sds, so that it moves before the trajectory turns back. */
    private static final double MARGINAL_SDS = 1.5;

    /** No scale exceeds this many conditional sds, beyond which that coordinate would limit the step size. */
    private static final double MOST_CONDITIONAL_SDS = 2.2;

    /** Above this many coordinates, wide ones get a larger scale. This and the three ratios above are rules of thumb. */
    private static final int MANY_COORDINATES = 48;

    private final LogDensity posterior;
    private final Whitening whitening;
    private final boolean learning;
    private final double acceptance;
    private final double[] metric;
    private final double[] position;
    private final double[] scratch;
    private final Trajectory.Point current;
    private final Trajectory trajectory;
    private final ChainState initial;
    private double stepSize;
    private int divergences;

    /** Without {@code learning}, the whitening is the metric: warm-up would undo what it allows for places that it never saw. */
    Nuts(LogDensity posterior, Whitening whitening, boolean learning, double acceptance, ChainState state) {
        this.learning = learning;
        this.posterior = posterior;
        this.whitening = whitening;
        this.acceptance = acceptance;
        initial = state;
        metric = state.metric().clone();
        stepSize = state.stepSize();
        position = new double[metric.length];
        scratch = new double[metric.length];
        current = new Trajectory.Point(metric.length);
        trajectory = new Trajectory(this::whitened, metric.length);
        moveTo(state.position());
        if (!Double.isFinite(current.logDensity)) {
            moveTo(whitening.centre());
        }
    }

    private double whitened(double[] point, double @Nullable [] gradient) {
        colour(point, scratch);
        double logDensity = posterior.at(scratch, gradient);
        if (gradient != null) {
            whitening.pullBack(gradient);
            Kernels.BEST.multiply(metric, gradient, gradient, metric.length);
        }
        return logDensity;
    }

    private void colour(double[] point, double[] out) {
        Kernels.BEST.multiply(metric, point, out, metric.length);
        whitening.unwhiten(out);
    }

    private void moveTo(double[] point) {
        System.arraycopy(point, 0, position, 0, position.length);
        System.arraycopy(point, 0, current.position, 0, position.length);
        whitening.whiten(current.position);
        for (int i = 0; i < metric.length; i++) {
            current.position[i] /= metric[i];
        }
        current.logDensity = whitened(current.position, current.gradient);
    }

    @Override
    public void warmUp(int iterations, RandomStream random) {
        for (int window = 0; window < WINDOWS.length; window++) {
            int length = (int) Math.round(WINDOWS[window] * iterations);
            StepSizeSearch search = new StepSizeSearch(stepSize, acceptance);
            double[][] points = new double[metric.length][length];
            double[][] gradients = new double[metric.length][length];
            for (int k = 0; k < length; k++) {
                step(random);
                stepSize = search.next(trajectory.acceptance());
                for (int i = 0; i < metric.length; i++) {
                    points[i][k] = current.position[i];
                    gradients[i][k] = current.gradient[i];
                }
            }
            stepSize = search.settled();
            if (learning && window > 0 && window < WINDOWS.length - 1 && length >= 10) {
                learn(points, gradients);
            }
        }
        divergences = 0;
    }

    /**
     * Rescales the metric. For a normal density sd(draws) / sd(gradients) is exactly the variance, after however few draws.
     * Among many coordinates, one that is much wider than it is given the others, as the sd of a random effect is, would
     * hardly move before the rest turn back. Its scale is raised further, as far as the small step that so many coordinates
     * need leaves room for.
     */
    private void learn(double[][] points, double[][] gradients) {
        for (int i = 0; i < metric.length; i++) {
            double wide = Math.sqrt(Sample.variance(points[i]));
            double narrow = 1 / Math.sqrt(Sample.variance(gradients[i]));
            double ratio = metric.length > MANY_COORDINATES && wide > WIDE_RATIO * narrow
                    ? Math.min(MARGINAL_SDS * wide, MOST_CONDITIONAL_SDS * narrow)
                    : Math.sqrt(wide * narrow);
            metric[i] *= ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
        }
        moveTo(position);
    }

    @Override
    public void step(RandomStream random) {
        trajectory.advance(current, stepSize, random);
        divergences += trajectory.diverged() ? 1 : 0;
        colour(current.position, position);
    }

    @Override
    public double propose(double[] from, double[] to, RandomStream random) {
        if (!Arrays.equals(from, position)) {
            moveTo(from);
        }
        double before = current.logDensity;
        step(random);
        System.arraycopy(position, 0, to, 0, to.length);
        return before - current.logDensity;
    }

    @Override
    public double[] position() {
        return position;
    }

    @Override
    public int divergences() {
        return divergences;
    }

    @Override
    public ChainState state() {
        return saveInto(new ChainState(position.clone(), stepSize, metric, initial.walk(), initial.latent()));
    }

    @Override
    public ChainState saveInto(ChainState state) {
        return new ChainState(state.position(), stepSize, metric.clone(), state.walk(), state.latent());
    }
}
