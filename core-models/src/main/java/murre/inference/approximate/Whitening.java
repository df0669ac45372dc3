package murre.inference.approximate;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import murre.math.Elementary;
import murre.math.Kernels;
import murre.math.RandomStream;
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

    /** The matrix R. Each method replaces its argument. */
    public interface Root extends Serializable {
        /** By R y. */
        void multiply(double[] y);

        /** By Rᵀ x. */
        void multiplyTransposed(double[] x);

        /** By R⁻¹ x. */
        void solve(double[] x);

        /** By R⁻ᵀ y. */
        void solveTransposed(double[] y);

        /** Returns log det R. */
        double logDeterminant();
    }

    /** From a mode and minus the Hessian there. */
    static Whitening of(double[] mode, SparseMatrix precision) {
        return new Whitening(
                mode,
                mode.length <= MOST_DECOMPOSED
                        ? Symmetric.of(precision.dense())
                        : new Triangular(SparseCholesky.of(precision)));
    }

    /** Replaces y by x. */
    public void colour(double[] y) {
        root.multiply(y);
        Kernels.BEST.addScaled(1, centre, y, y.length);
    }

    /** Replaces x by y. */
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
        double[] point = new double[centre.length];
        Arrays.setAll(point, i -> widening * random.normal());
        colour(point);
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
            double[] scales = IntStream.range(0, n)
                    .mapToDouble(i -> 1 / Math.sqrt(Math.max(1e-4, Math.abs(precision[i][i]))))
                    .toArray();
            double[][] correlation = new double[n][n];
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    correlation[i][j] = i == j ? 1 : precision[i][j] * (scales[i] * scales[j]);
                }
            }
            Eigensystem spectrum = Eigensystem.of(correlation);
            return new Symmetric(
                    scales,
                    spectrum.vectors(),
                    Arrays.stream(spectrum.values())
                            .map(value -> 1 / Math.sqrt(Math.max(1e-8, Math.abs(value))))
                            .toArray());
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
