package murre.inference.mcmc;

import java.util.stream.Stream;
import murre.math.Elementary;
import murre.math.Kernels;
import murre.math.LogDensity;
import murre.math.RandomStream;

/**
 * One transition of the no-U-turn sampler (Hoffman and Gelman 2014) with multinomial sampling (Betancourt 2017), for a
 * density whose mass matrix is the identity. All buffers are made once.
 */
final class Trajectory {
    private static final Kernels KERNELS = Kernels.BEST;
    private static final int DEEPEST = 10;
    /** A trajectory has diverged once its energy has risen by this much, as in Stan. */
    private static final double DIVERGENT = 1000;

    /** A point with its gradient. */
    static final class Point {
        final double[] position;
        final double[] gradient;
        double logDensity;

        Point(int dimension) {
            position = new double[dimension];
            gradient = new double[dimension];
        }

        void copy(Point other) {
            System.arraycopy(other.position, 0, position, 0, position.length);
            System.arraycopy(other.gradient, 0, gradient, 0, gradient.length);
            logDensity = other.logDensity;
        }
    }

    /** A run of leapfrog steps, in the order in which they were made. */
    private static final class Span {
        private final Point chosen;
        private final double[] firstMomentum;
        private final double[] lastMomentum;
        private final double[] momentumSum;
        private double logWeight;

        Span(int dimension) {
            chosen = new Point(dimension);
            firstMomentum = new double[dimension];
            lastMomentum = new double[dimension];
            momentumSum = new double[dimension];
        }

        void begin(Point point, double[] momentum, double weight) {
            chosen.copy(point);
            System.arraycopy(momentum, 0, firstMomentum, 0, momentum.length);
            System.arraycopy(momentum, 0, lastMomentum, 0, momentum.length);
            System.arraycopy(momentum, 0, momentumSum, 0, momentum.length);
            logWeight = weight;
        }
    }

    private final LogDensity density;
    private final int dimension;
    private final Point[] ends;
    private final double[][] endMomenta;
    private final Span whole;
    private final Span addition;
    private final Span[] halves;
    private double initialEnergy;
    private double acceptanceSum;
    private int steps;
    private boolean diverged;

    Trajectory(LogDensity density, int dimension) {
        this.density = density;
        this.dimension = dimension;
        ends = new Point[] {new Point(dimension), new Point(dimension)};
        endMomenta = new double[2][dimension];
        whole = new Span(dimension);
        addition = new Span(dimension);
        halves = Stream.generate(() -> new Span(dimension)).limit(DEEPEST).toArray(Span[]::new);
    }

    /** Replaces a point by the next draw. */
    void advance(Point current, double stepSize, RandomStream random) {
        for (int i = 0; i < dimension; i++) {
            endMomenta[0][i] = random.normal();
            endMomenta[1][i] = endMomenta[0][i];
        }
        ends[0].copy(current);
        ends[1].copy(current);
        initialEnergy = energy(current, endMomenta[0]);
        acceptanceSum = 0;
        steps = 0;
        diverged = false;
        whole.begin(current, endMomenta[0], 0);
        boolean open = true;
        for (int depth = 0; depth < DEEPEST && open; depth++) {
            int end = (int) random.below(2);
            System.arraycopy(endMomenta[1 - end], 0, whole.firstMomentum, 0, dimension);
            System.arraycopy(endMomenta[end], 0, whole.lastMomentum, 0, dimension);
            open = build(depth, end, end == 1 ? stepSize : -stepSize, addition, random);
            if (open) {
                // Favouring the new half carries the chain further from where it began.
                if (random.accepts(addition.logWeight - whole.logWeight)) {
                    current.copy(addition.chosen);
                }
                open = join(whole, addition);
            }
        }
    }

    /** The mean acceptance probability along the last trajectory. */
    double acceptance() {
        return acceptanceSum / steps;
    }

    boolean diverged() {
        return diverged;
    }

    /** Makes 2^depth steps from an end, and returns false if they diverge or turn back. */
    private boolean build(int depth, int end, double step, Span out, RandomStream random) {
        if (depth == 0) {
            return leapfrog(ends[end], endMomenta[end], step, out);
        }
        Span second = halves[depth];
        if (!build(depth - 1, end, step, out, random) || !build(depth - 1, end, step, second, random)) {
            return false;
        }
        boolean open = join(out, second);
        if (random.accepts(second.logWeight - out.logWeight)) {
            out.chosen.copy(second.chosen);
        }
        return open;
    }

    private boolean leapfrog(Point point, double[] momentum, double step, Span out) {
        KERNELS.addScaled(step / 2, point.gradient, momentum, dimension);
        KERNELS.addScaled(step, momentum, point.position, dimension);
        point.logDensity = density.at(point.position, point.gradient);
        KERNELS.addScaled(step / 2, point.gradient, momentum, dimension);
        double logWeight = initialEnergy - energy(point, momentum);
        steps++;
        if (!(Math.abs(logWeight) < Double.POSITIVE_INFINITY && logWeight > -DIVERGENT)) {
            diverged = true;
            return false;
        }
        acceptanceSum += Elementary.exp(Math.min(0, logWeight));
        out.begin(point, momentum, logWeight);
        return true;
    }

    /** Appends a span. Looks for a U-turn over the whole, and over each part with one step of the other. */
    private boolean join(Span left, Span right) {
        boolean open = onward(left.firstMomentum, right.firstMomentum, left.momentumSum, right.firstMomentum)
                && onward(left.lastMomentum, right.lastMomentum, right.momentumSum, left.lastMomentum);
        KERNELS.addScaled(1, right.momentumSum, left.momentumSum, dimension);
        System.arraycopy(right.lastMomentum, 0, left.lastMomentum, 0, dimension);
        left.logWeight += Elementary.softplus(right.logWeight - left.logWeight);
        return open && dot(left.firstMomentum, left.momentumSum) > 0 && dot(left.lastMomentum, left.momentumSum) > 0;
    }

    private boolean onward(double[] oneEnd, double[] otherEnd, double[] sum, double[] extra) {
        return dot(oneEnd, sum) + dot(oneEnd, extra) > 0 && dot(otherEnd, sum) + dot(otherEnd, extra) > 0;
    }

    private double energy(Point point, double[] momentum) {
        return 0.5 * dot(momentum, momentum) - point.logDensity;
    }

    private double dot(double[] a, double[] b) {
        return KERNELS.dot(a, b, dimension);
    }
}
