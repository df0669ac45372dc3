package murre.inference.approximate;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.math.Kernels;
import murre.math.RandomStream;
import murre.math.linear.Cholesky;
import murre.math.linear.Eigensystem;
import murre.math.linear.SparseCholesky;
import murre.math.linear.SparseMatrix;

/**
 * A linear map x = centre + R y under which a posterior is roughly standard normal in y. R Rᵀ is the inverse of minus the
 * Hessian at the mode.
 */
public record Whitening(double[] centre, Root root) implements Serializable {
    /** Up to this many coordinates R comes from an eigendecomposition, and past it from a sparse Cholesky factor. */
    private static final int MOST_DECOMPOSED = 48;

    /** Starts and checks are drawn this much wider than the normal approximation, to reach its tails. A rule of thumb. */
    public static final double OVERDISPERSION = 1.5;

    /** The matrix R. */
    public interface Root extends Serializable {
        /** Replaces y by R y. */
        void multiply(double[] y);

        /** Replaces x by Rᵀ x. */
        void multiplyTransposed(double[] x);

        /** Replaces x by R⁻¹ x. */
        void solve(double[] x);

        /** Replaces y by R⁻ᵀ y. */
        void solveTransposed(double[] y);

        /** Returns log det R. */
        double logDeterminant();
    }

    /** The whitening for a mode, given minus the Hessian there. */
    static Whitening of(double[] mode, SparseMatrix precision) {
        boolean few = mode.length <= MOST_DECOMPOSED;
        return new Whitening(
                mode, few ? Symmetric.of(precision.dense()) : new Triangular(SparseCholesky.of(precision)));
    }

    /** Replaces whitened coordinates y by the point x. */
    public void unwhiten(double[] y) {
        root.multiply(y);
        Kernels.BEST.addScaled(1, centre, y, y.length);
    }

    /** Replaces a point x by its whitened coordinates y. */
    public void whiten(double[] x) {
        Kernels.BEST.addScaled(-1, centre, x, x.length);
        root.solve(x);
    }

    /** Replaces a gradient by x with the gradient by y. */
    public void pullBack(double[] gradient) {
        root.multiplyTransposed(gradient);
    }

    /** A draw from the normal approximation, widened by a factor. */
    public double[] draw(double widening, RandomStream random) {
        double[] point = Doubles.tabulate(centre.length, i -> widening * random.normal());
        unwhiten(point);
        return point;
    }

    /** The covariance of the normal approximation. */
    double[][] covariance() {
        int n = centre.length;
        double[][] covariance = new double[n][n];
        for (int i = 0; i < n; i++) {
            covariance[i][i] = 1;
            root.multiplyTransposed(covariance[i]);
            root.multiply(covariance[i]);
        }
        return covariance;
    }

    /** The marginal of the first few coordinates, with the rest as independent standard normals. */
    Whitening marginalOfFirst(int count) {
        double[][] covariance = Doubles.rows(count, i -> {
            double[] column = new double[centre.length];
            column[i] = 1;
            root.multiplyTransposed(column);
            root.multiply(column);
            return Arrays.copyOf(column, count);
        });
        return new Whitening(
                Arrays.copyOf(Arrays.copyOf(centre, count), centre.length), new Leading(Cholesky.of(covariance)));
    }

    /** R is a triangular root for the first coordinates, and the identity for the rest. */
    private record Leading(Cholesky factor) implements Root {
        @Override
        public void multiply(double[] y) {
            factor.multiply(y);
        }

        @Override
        public void multiplyTransposed(double[] x) {
            factor.multiplyTransposed(x);
        }

        @Override
        public void solve(double[] x) {
            factor.solve(x);
        }

        @Override
        public void solveTransposed(double[] y) {
            factor.solveTransposed(y);
        }

        @Override
        public double logDeterminant() {
            return factor.logDeterminant();
        }
    }

    /** R = L⁻ᵀ. */
    private record Triangular(SparseCholesky factor) implements Root {
        @Override
        public void multiply(double[] y) {
            factor.solveTransposed(y);
        }

        @Override
        public void multiplyTransposed(double[] x) {
            factor.solve(x);
        }

        @Override
        public void solve(double[] x) {
            factor.multiplyTransposed(x);
        }

        @Override
        public void solveTransposed(double[] y) {
            factor.multiply(y);
        }

        @Override
        public double logDeterminant() {
            return -factor.logDeterminant();
        }
    }

    /**
     * R = S (I + Σ (s − 1) u uᵀ). S is the diagonal of the conditional sds, and the u are the principal directions that are
     * left, each with its sd s. A direction of negative curvature gets the sd that its size would give.
     */
    private record Symmetric(double[] scales, double[][] directions, double[] sds) implements Root {
        static Symmetric of(double[][] precision) {
            int n = precision.length;
            double[] scales = Doubles.tabulate(n, i -> 1 / Math.sqrt(Math.max(1e-4, Math.abs(precision[i][i]))));
            double[][] correlation = new double[n][n];
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    correlation[i][j] = i == j ? 1 : precision[i][j] * (scales[i] * scales[j]);
                }
            }
            Eigensystem spectrum = Eigensystem.of(correlation);
            double[] sds = Doubles.map(spectrum.values(), value -> 1 / Math.sqrt(Math.max(1e-8, Math.abs(value))));
            return new Symmetric(scales, spectrum.vectors(), sds);
        }

        @Override
        public void multiply(double[] y) {
            correlate(y);
            Kernels.BEST.multiply(scales, y, y, y.length);
        }

        @Override
        public void multiplyTransposed(double[] x) {
            Kernels.BEST.multiply(scales, x, x, x.length);
            correlate(x);
        }

        @Override
        public void solve(double[] x) {
            unscale(x);
            decorrelate(x);
        }

        @Override
        public void solveTransposed(double[] y) {
            decorrelate(y);
            unscale(y);
        }

        @Override
        public double logDeterminant() {
            return DoubleStream.concat(Arrays.stream(scales), Arrays.stream(sds))
                    .map(Elementary::log)
                    .sum();
        }

        private void unscale(double[] vector) {
            for (int i = 0; i < vector.length; i++) {
                vector[i] /= scales[i];
            }
        }

        private void decorrelate(double[] vector) {
            for (int k = 0; k < directions.length; k++) {
                scaleAlong(k, 1 / sds[k], vector);
            }
        }

        private void correlate(double[] vector) {
            for (int k = 0; k < directions.length; k++) {
                scaleAlong(k, sds[k], vector);
            }
        }

        private void scaleAlong(int k, double factor, double[] vector) {
            double part = Kernels.BEST.dot(directions[k], vector, vector.length);
            Kernels.BEST.addScaled((factor - 1) * part, directions[k], vector, vector.length);
        }
    }
}
