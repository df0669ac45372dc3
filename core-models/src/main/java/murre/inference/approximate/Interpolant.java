package murre.inference.approximate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import murre.inference.FullLikelihood;
import murre.math.Doubles;
import murre.math.Indices;
import murre.math.Kernels;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.math.linear.Cholesky;
import murre.model.Likelihood;
import org.jspecify.annotations.Nullable;

/**
 * A polynomial that stands in for a costly log posterior of a few parameters, within a ball that holds nearly all its mass.
 * Outside the ball the posterior itself is used. It is accepted only if, at points that it was not fitted to, it errs by
 * less than numerical integration is allowed to.
 *
 * @param coefficients for the log posterior, and then for any other function that was fitted with it
 */
public record Interpolant(Whitening whitening, double radius, int degree, Term[] terms, double[][] coefficients)
        implements Serializable {
    /** A likelihood with less {@link Likelihood#work} than this is quicker evaluated than fitted. */
    private static final double WORTH_FITTING = 20_000;

    /** Half of what {@link murre.inference.IntegrationCheck} allows. */
    private static final double TOLERANCE = 0.005;

    private static final int MOST_TERMS = 500;
    private static final int LOWEST_DEGREE = 4;
    private static final int HIGHEST_DEGREE = 10;
    private static final int CHECKED_POINTS = 40;

    /** Past this many sds more than the typical distance from the mode, a normal posterior has about 10⁻⁶ of its mass. */
    private static final double MARGIN = 3.7;

    /** An earlier term times the Hermite polynomial of some power in one more coordinate. Term 0 is the constant. */
    public record Term(int earlier, int coordinate, int power, int totalDegree) implements Serializable {}

    /** The interpolant of a log posterior, if that is costly to evaluate and a polynomial fits it well enough. */
    public static Optional<Interpolant> of(Laplace laplace, FullLikelihood<?> full, long seed) {
        if (full.work() < WORTH_FITTING) {
            return Optional.empty();
        }
        LogDensity posterior = laplace.posterior(full.likelihood(laplace.level()));
        UnaryOperator<double[][]> exact = points -> {
            double[] values = posterior.atEach(points, null);
            return Doubles.rows(values.length, k -> new double[] {values[k]});
        };
        return fit(laplace.whitening(), exact, seed);
    }

    /** Whether a posterior has few enough coordinates for the lowest degree. */
    public static boolean possible(int dimension) {
        return terms(dimension, LOWEST_DEGREE).length <= MOST_TERMS;
    }

    /**
     * Tries rising degrees, while each cuts the error to under a third.
     *
     * @param exact gives for each of some points the log posterior, and then any other functions, scaled to the same
     *     tolerance
     */
    public static Optional<Interpolant> fit(Whitening whitening, UnaryOperator<double[][]> exact, long seed) {
        int dimension = whitening.centre().length;
        double radius = Math.sqrt(dimension) + MARGIN;
        RandomStream random = RandomStream.of(seed, "interpolant");
        List<double[]> points = new ArrayList<>();
        List<double[]> values = new ArrayList<>();
        double last = Double.POSITIVE_INFINITY;
        for (int degree = LOWEST_DEGREE; degree <= HIGHEST_DEGREE; degree += 2) {
            Term[] terms = terms(dimension, degree);
            if (terms.length > MOST_TERMS) {
                break;
            }
            int from = points.size();
            while (points.size() < CHECKED_POINTS + 2 * terms.length) {
                // The first points check the fit, and lie as draws from a widened posterior. The rest fill the ball.
                double distance = points.size() < CHECKED_POINTS
                        ? Math.min(
                                0.99 * radius, Whitening.OVERDISPERSION * Math.sqrt(2 * random.gamma(dimension / 2.0)))
                        : radius * Math.sqrt(random.uniform());
                points.add(point(whitening, distance, random));
            }
            Collections.addAll(
                    values, exact.apply(points.subList(from, points.size()).toArray(double[][]::new)));
            if (!values.stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
                break;
            }
            Interpolant fitted =
                    new Interpolant(whitening, radius, degree, terms, new double[values.get(0).length][terms.length]);
            fitted.solve(points.subList(CHECKED_POINTS, points.size()), values.subList(CHECKED_POINTS, points.size()));
            double error = fitted.error(points.subList(0, CHECKED_POINTS), values);
            if (error <= TOLERANCE) {
                return Optional.of(fitted);
            }
            if (!(error < last / 3)) {
                break;
            }
            last = error;
        }
        return Optional.empty();
    }

    private static double[] point(Whitening whitening, double distance, RandomStream random) {
        double[] point = Doubles.tabulate(whitening.centre().length, i -> random.normal());
        double scale = distance / Math.sqrt(Kernels.BEST.dot(point, point, point.length));
        Arrays.setAll(point, i -> scale * point[i]);
        whitening.unwhiten(point);
        return point;
    }

    /** The terms of a polynomial of some degree; or, if they are more than {@link #MOST_TERMS}, just enough to show it. */
    private static Term[] terms(int dimension, int degree) {
        List<Term> terms = new ArrayList<>(List.of(new Term(0, 0, 0, 0)));
        for (int i = 0; i < dimension && terms.size() <= MOST_TERMS; i++) {
            int earlier = terms.size();
            for (int term = 0; term < earlier; term++) {
                int before = terms.get(term).totalDegree;
                for (int power = 1; before + power <= degree; power++) {
                    terms.add(new Term(term, i, power, before + power));
                }
            }
        }
        return terms.toArray(Term[]::new);
    }

    /** Least squares, on the values less the first, since a log likelihood of millions would lose the digits that matter. */
    private void solve(List<double[]> points, List<double[]> values) {
        Reader reader = new Reader();
        double[][] gram = new double[terms.length][terms.length];
        for (int k = 0; k < points.size(); k++) {
            reader.moveTo(points.get(k));
            for (int t = 0; t < terms.length; t++) {
                Kernels.BEST.addScaled(reader.basis[t], reader.basis, gram[t], t + 1);
            }
            for (int f = 0; f < coefficients.length; f++) {
                Kernels.BEST.addScaled(
                        values.get(k)[f] - values.get(0)[f], reader.basis, coefficients[f], terms.length);
            }
        }
        Cholesky root = Cholesky.of(gram);
        for (int f = 0; f < coefficients.length; f++) {
            root.solve(coefficients[f]);
            root.solveTransposed(coefficients[f]);
            coefficients[f][0] += values.get(0)[f];
        }
    }

    /** The range of the errors, with zero counted among them. */
    private double error(List<double[]> points, List<double[]> values) {
        Reader reader = new Reader();
        double least = 0;
        double most = 0;
        for (int k = 0; k < points.size(); k++) {
            reader.moveTo(points.get(k));
            for (int f = 0; f < coefficients.length; f++) {
                least = Math.min(least, reader.value(f) - values.get(k)[f]);
                most = Math.max(most, reader.value(f) - values.get(k)[f]);
            }
        }
        return most - least;
    }

    /** A reader for one thread. */
    public Reader reader() {
        return new Reader();
    }

    /** The posterior, by the polynomial wherever that holds and no gradient is wanted. */
    public LogDensity standingInFor(LogDensity exact) {
        Reader reader = new Reader();
        return new LogDensity() {
            @Override
            public double at(double[] point, double @Nullable [] gradient) {
                return gradient == null && reader.moveTo(point) ? reader.value(0) : exact.at(point, gradient);
            }

            @Override
            public double[] atEach(double[][] points, double @Nullable [][] gradients) {
                if (gradients != null) {
                    return exact.atEach(points, gradients);
                }
                double[] values = Doubles.map(points, point -> reader.moveTo(point) ? reader.value(0) : Double.NaN);
                int[] outside = Indices.which(values.length, k -> Double.isNaN(values[k]));
                double[] found = outside.length == 0 ? values : exact.atEach(Doubles.selectRows(points, outside), null);
                for (int i = 0; i < outside.length; i++) {
                    values[outside[i]] = found[i];
                }
                return values;
            }
        };
    }

    /** Evaluates the polynomials without allocating. */
    public final class Reader {
        private final double[] whitened = new double[whitening.centre().length];
        private final double[][] powers = new double[whitened.length][degree + 1];
        private final double[] basis = new double[terms.length];

        private Reader() {}

        /** Moves to a point, and returns whether it is within the ball. */
        public boolean moveTo(double[] point) {
            System.arraycopy(point, 0, whitened, 0, whitened.length);
            whitening.whiten(whitened);
            double squares = 0;
            for (int i = 0; i < whitened.length; i++) {
                squares += whitened[i] * whitened[i];
                // Scaled so that the polynomials are nearly orthonormal on the fitted points.
                double x = whitened[i] * Math.sqrt(2.0 * whitened.length) / radius;
                double[] own = powers[i];
                own[0] = 1;
                own[1] = x;
                for (int power = 2; power <= degree; power++) {
                    own[power] = (x * own[power - 1] - Math.sqrt(power - 1.0) * own[power - 2]) / Math.sqrt(power);
                }
            }
            basis[0] = 1;
            for (int t = 1; t < basis.length; t++) {
                basis[t] = basis[terms[t].earlier] * powers[terms[t].coordinate][terms[t].power];
            }
            return squares <= radius * radius;
        }

        /** A fitted function at the present point. Function 0 is the log posterior. */
        public double value(int function) {
            return Kernels.BEST.dot(coefficients[function], basis, basis.length);
        }
    }
}
