package murre.inference.approximate;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import murre.diagnostics.Sample;
import murre.math.Kernels;
import murre.math.RandomStream;
import murre.math.Spectrum;

/**
 * A linear map x = centre + S (I + Σ c u uᵀ) y under which a posterior is roughly standard normal in y. S is diagonal, and
 * the sum runs over a few directions u that S alone leaves too wide or too narrow. With few parameters those are all
 * directions, and this is a dense metric; with hundreds it costs a small part of one.
 *
 * @param scales the diagonal of S
 * @param directions orthonormal
 * @param corrections c for each direction
 */
public record Whitening(double[] centre, double[] scales, double[][] directions, double[] corrections)
        implements Serializable {
    /** Past this many coordinates an eigendecomposition costs more than it saves. */
    static final int MOST_DECOMPOSED = 700;

    private static final int ALWAYS_DENSE = 48;
    private static final int MOST_DIRECTIONS = 16;

    /** From a mode and minus the Hessian there. */
    static Whitening of(double[] mode, double[][] precision) {
        int n = mode.length;
        double[] scales = IntStream.range(0, n)
                .mapToDouble(i -> 1 / Math.sqrt(Math.max(1e-4, Math.abs(precision[i][i]))))
                .toArray();
        if (n > MOST_DECOMPOSED) {
            return new Whitening(mode, scales, new double[0][], new double[0]);
        }
        double[][] correlation = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                correlation[i][j] = i == j ? 1 : precision[i][j] * (scales[i] * scales[j]);
            }
        }
        Spectrum spectrum = Spectrum.of(correlation);
        double[] sds = Arrays.stream(spectrum.values())
                .map(value -> 1 / Math.sqrt(Math.max(1e-8, Math.abs(value))))
                .toArray();
        int[] kept = Arrays.stream(Sample.order(
                        Arrays.stream(sds).map(sd -> -Math.max(sd, 1 / sd)).toArray()))
                .filter(k -> n <= ALWAYS_DENSE || Math.max(sds[k], 1 / sds[k]) > 1.3)
                .limit(n <= ALWAYS_DENSE ? n : MOST_DIRECTIONS)
                .toArray();
        return new Whitening(
                mode,
                scales,
                Arrays.stream(kept).mapToObj(k -> spectrum.vectors()[k]).toArray(double[][]::new),
                Arrays.stream(kept).mapToDouble(k -> sds[k] - 1).toArray());
    }

    /** Replaces y by x. */
    public void colour(double[] y) {
        correct(y);
        Kernels.BEST.multiplyAdd(scales, y, centre, y, y.length);
    }

    /** Replaces x by y. */
    public void whiten(double[] x) {
        for (int i = 0; i < x.length; i++) {
            x[i] = (x[i] - centre[i]) / scales[i];
        }
        for (int k = 0; k < directions.length; k++) {
            stretch(k, 1 / (1 + corrections[k]) - 1, x);
        }
    }

    /** Replaces a gradient by x with the gradient by y. */
    public void pullBack(double[] gradient) {
        Kernels.BEST.multiply(scales, gradient, gradient, gradient.length);
        correct(gradient);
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
            pullBack(covariance[i]);
            correct(covariance[i]);
            Kernels.BEST.multiply(scales, covariance[i], covariance[i], n);
        }
        return covariance;
    }

    private void correct(double[] vector) {
        for (int k = 0; k < directions.length; k++) {
            stretch(k, corrections[k], vector);
        }
    }

    private void stretch(int k, double by, double[] vector) {
        Kernels.BEST.addScaled(
                by * Kernels.BEST.dot(directions[k], vector, vector.length), directions[k], vector, vector.length);
    }
}
