package murre.scr.inference;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import murre.inference.optimise.Optimiser;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.math.Kernels;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.math.linear.Cholesky;
import murre.math.linear.Eigensystem;

/**
 * A Metropolis-adjusted Langevin move of some coordinates, shaped by the curvature of their conditional density. It is one
 * leapfrog step whose momentum persists from move to move, so the coordinates keep their direction while
 * the other variables are updated. A rejection turns the momentum round. The uniform of the test drifts slowly, so that
 * rejections come together and the runs between them are long.
 */
final class Langevin {
    /** The acceptance rate to which warm-up tunes the step. It, the longest step and the next two are rules of thumb. */
    private static final double ACCEPTANCE = 0.8;

    private static final double LONGEST = 1.4;

    /** The correlation of the momentum from one move to the next. */
    private static final double PERSISTENCE = 0.9;

    /** What each move adds to the uniform, which runs round from −1 to 1. */
    private static final double DRIFT = 0.05;

    /** The step of a finite difference, long enough to stand clear of the rounding of single precision. */
    private static final double DIFFERENCE = 1e-3;

    /** No direction counts as flatter than this. The coordinates are of unit scale. */
    private static final double LEAST_CURVATURE = 0.5;

    private final int[] members;
    private final LogDensity density;
    private final double[] candidate;
    private final double[] gradient;
    private final double[] drift;
    private final double[] move;
    private final double[] momentum;
    private double[][] precision;
    private Cholesky root;
    private double step;
    private double uniform;
    private double acceptance;

    /** What warm-up learns. */
    record Tuning(double[][] precision, double step) implements Serializable {
        static final Tuning NONE = new Tuning(new double[0][], 0.5);
    }

    /** {@code density} is of all coordinates, but only its derivatives by the members are read. */
    Langevin(int[] members, int dimension, LogDensity density, Tuning tuning) {
        this.members = members;
        this.density = density;
        candidate = new double[dimension];
        gradient = new double[dimension];
        drift = new double[members.length];
        move = new double[members.length];
        momentum = new double[members.length];
        precision = tuning.precision;
        root = Cholesky.of(precision);
        step = tuning.step;
    }

    Tuning tuning() {
        return new Tuning(precision, step);
    }

    /** The sd of a member, given all else. */
    double sd(int coordinate) {
        int i = Arrays.binarySearch(members, coordinate);
        return 1 / Math.sqrt(precision[i][i]);
    }

    boolean tuned() {
        return precision.length == members.length;
    }

    /** Moves the metric a share of the way to the curvature at a point. */
    void measure(double[] position, double share) {
        System.arraycopy(position, 0, candidate, 0, candidate.length);
        LogDensity conditional = (part, slopes) -> {
            for (int i = 0; i < part.length; i++) {
                candidate[members[i]] = part[i];
            }
            double value = density.at(candidate, gradient);
            Arrays.setAll(requireNonNull(slopes), i -> Double.isNaN(value) ? value : gradient[members[i]]);
            return value;
        };
        double[][] found = Optimiser.precision(conditional, Doubles.map(members, i -> position[i]), DIFFERENCE);
        // A difference that crossed the limit of a prior has left a zero.
        if (tuned() && IntStream.range(0, found.length).anyMatch(i -> found[i][i] == 0)) {
            return;
        }
        for (int i = 0; i < found.length && tuned(); i++) {
            for (int j = 0; j <= i; j++) {
                found[i][j] = share * found[i][j] + (1 - share) * precision[i][j];
                found[j][i] = found[i][j];
            }
        }
        precision = Eigensystem.of(found).map(value -> Math.max(LEAST_CURVATURE, Math.abs(value)));
        root = Cholesky.of(precision);
    }

    /** Tunes the step after a move. */
    void adapt(double rate) {
        step = Math.min(LONGEST, step * Elementary.exp(rate * (acceptance - ACCEPTANCE)));
    }

    /** Draws the momentum and the uniform anew. */
    void restart(RandomStream random) {
        Arrays.setAll(momentum, i -> random.normal());
        uniform = 2 * random.uniform() - 1;
    }

    /** Tries a move, and returns whether it was made. The density was then last evaluated at the new position. */
    boolean advance(double[] position, RandomStream random) {
        if (members.length == 0) {
            return false;
        }
        double ratio = -density.at(position, gradient);
        double noise = Math.sqrt(1 - PERSISTENCE * PERSISTENCE);
        whitenGradient();
        for (int i = 0; i < move.length; i++) {
            momentum[i] = PERSISTENCE * momentum[i] + noise * random.normal();
            move[i] = momentum[i] + step / 2 * drift[i];
            drift[i] = step * move[i];
        }
        root.solveTransposed(drift);
        System.arraycopy(position, 0, candidate, 0, candidate.length);
        for (int i = 0; i < move.length; i++) {
            candidate[members[i]] += drift[i];
        }
        ratio += density.at(candidate, gradient);
        whitenGradient();
        for (int i = 0; i < move.length; i++) {
            move[i] += step / 2 * drift[i];
            ratio += (momentum[i] * momentum[i] - move[i] * move[i]) / 2;
        }
        boolean accepted = accepts(ratio);
        if (accepted) {
            System.arraycopy(candidate, 0, position, 0, position.length);
        }
        for (int i = 0; i < move.length; i++) {
            momentum[i] = accepted ? move[i] : -momentum[i];
        }
        return accepted;
    }

    /** An accepted move rescales the uniform, so that its product with the density stays as it was. NaN is a rejection. */
    private boolean accepts(double logRatio) {
        double ratio = Double.isNaN(logRatio) ? 0 : Elementary.exp(logRatio);
        acceptance = Math.min(1, ratio);
        uniform += uniform + DRIFT > 1 ? DRIFT - 2 : DRIFT;
        boolean accepted = Math.abs(uniform) < ratio;
        uniform /= accepted ? ratio : 1;
        return accepted;
    }

    /** Far from the mode a full Newton step would overshoot, so the drift is cut to a length that is rare near it. */
    private void whitenGradient() {
        for (int i = 0; i < drift.length; i++) {
            drift[i] = gradient[members[i]];
        }
        root.solve(drift);
        double scale =
                Math.min(1, (Math.sqrt(drift.length) + 2) / Math.sqrt(Kernels.BEST.dot(drift, drift, drift.length)));
        for (int i = 0; i < drift.length; i++) {
            drift[i] *= scale;
        }
    }
}
