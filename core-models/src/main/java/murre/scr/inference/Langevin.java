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
 * A Metropolis-adjusted Langevin move of some coordinates, shaped by the curvature of their conditional density:
 * x′ = x + s C g + √(s (2 − s)) C^½ z. At s = 1 it is a Newton step plus noise, which for a normal density is an exact draw.
 */
final class Langevin {
    /** The acceptance rate to which warm-up tunes the step, near the 0.574 that is best in many dimensions. */
    private static final double ACCEPTANCE = 0.55;
    /** The largest s, as a rule of thumb. The noise vanishes at 2. */
    private static final double LONGEST = 1.2;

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
    private double[][] precision;
    private Cholesky root;
    private double step;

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
        precision = tuning.precision;
        root = Cholesky.of(precision);
        step = tuning.step;
    }

    Tuning tuning() {
        return new Tuning(precision, step);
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
    void adapt(boolean accepted, double rate) {
        step = Math.min(LONGEST, step * Elementary.exp(rate * ((accepted ? 1 : 0) - ACCEPTANCE)));
    }

    /** Tries a move, and returns whether it was made. The density was then last evaluated at the new position. */
    boolean advance(double[] position, RandomStream random) {
        if (members.length == 0) {
            return false;
        }
        double before = density.at(position, gradient);
        double noise = Math.sqrt(step * (2 - step));
        double ratio = 0;
        whitenGradient();
        for (int i = 0; i < move.length; i++) {
            double z = random.normal();
            move[i] = step * drift[i] + noise * z;
            drift[i] = move[i];
            ratio += z * z / 2;
        }
        root.solveTransposed(drift);
        System.arraycopy(position, 0, candidate, 0, candidate.length);
        for (int i = 0; i < move.length; i++) {
            candidate[members[i]] += drift[i];
        }
        ratio += density.at(candidate, gradient) - before;
        whitenGradient();
        for (int i = 0; i < move.length; i++) {
            double z = (move[i] + step * drift[i]) / noise;
            ratio -= z * z / 2;
        }
        boolean accepted = random.accepts(ratio);
        if (accepted) {
            System.arraycopy(candidate, 0, position, 0, position.length);
        }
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
