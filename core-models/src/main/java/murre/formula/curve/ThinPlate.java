package murre.formula.curve;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.math.Indices;
import murre.math.Kernels;
import murre.math.linear.Eigensystem;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;

/**
 * The penalised columns of a thin-plate regression spline in one or two variables. In one it is a natural cubic spline. Their
 * coefficients' sum of squares is proportional to the spline's integrated squared curvature. Over the data the columns are
 * orthogonal to each other and to every straight line or plane, and their mean squares add up to 1.
 *
 * @param unit the distance in which the radial functions are measured
 * @param weights for each column: those of the radial function at each knot, of 1, and of each coordinate less the first knot's
 */
public record ThinPlate(double unit, double[][] knots, double[][] weights) implements Serializable {
    /** So many points describe the data well enough to place knots and to rotate the columns. */
    public static final int POINTS = 20_000;

    /** The usual number of knots in one variable, and in two. */
    private static final int[] USUAL_KNOTS = {10, 30};

    /** Knots so close that a combination has less than this share of the greatest penalty add only rounding error. */
    private static final double LEAST_PENALTY = 1e-13;

    /** Builds the columns with so many knots, or the usual number if that is 0. Throws {@link InputException} if the points are too few. */
    public static ThinPlate of(Points points, int dimensions, int stated) {
        int count = stated > 0 ? stated : Math.min(points.size(), USUAL_KNOTS[dimensions - 1]);
        if (points.size() < Math.max(count, dimensions + 2)) {
            throw new InputException(
                    "it needs " + Math.max(count, dimensions + 2) + " distinct values, but the data have "
                            + points.size() + ". Lower k, or use a straight line or a factor.");
        }
        List<double[]> places = points.rows().stream()
                .map(row -> Arrays.copyOf(row, dimensions))
                .toList();
        double[][] knots = dimensions == 1
                ? Doubles.rows(count, k -> places.get((int) Math.round(k * (places.size() - 1.0) / (count - 1))))
                : spreadOut(places, count);
        ThinPlate bare = new ThinPlate(
                Doubles.max(Doubles.map(knots, knot -> MathArrays.distance(knot, knots[0]))), knots, new double[0][]);
        return new ThinPlate(bare.unit, knots, bare.rotated(bare.unitPenalty(), points));
    }

    /** Takes as each knot the place that is farthest from those so far. */
    private static double[][] spreadOut(List<double[]> places, int count) {
        double[] nearest = Doubles.tabulate(places.size(), i -> Double.POSITIVE_INFINITY);
        return Doubles.rows(count, k -> {
            int farthest = 0;
            for (int i = 1; i < nearest.length; i++) {
                farthest = nearest[i] > nearest[farthest] ? i : farthest;
            }
            double[] knot = places.get(farthest);
            Arrays.setAll(nearest, i -> Math.min(nearest[i], MathArrays.distance(knot, places.get(i))));
            return knot;
        });
    }

    /** The combinations of the radial functions that have a finite penalty, scaled so that it is their sum of squares, as columns. */
    private RealMatrix unitPenalty() {
        int count = knots.length;
        RealMatrix atKnots = new Array2DRowRealMatrix(Doubles.rows(count, k -> functions(knots[k])), false);
        int straight = atKnots.getColumnDimension() - count;
        QRDecomposition planes = new QRDecomposition(atKnots.getSubMatrix(0, count - 1, count, count + straight - 1));
        if (IntStream.range(1, straight).anyMatch(d -> Math.abs(planes.getR().getEntry(d, d)) < 1e-6)) {
            throw new InputException(
                    "its points lie on a line. Use a curve in one variable, or give both variables the same unit.");
        }
        RealMatrix allowed = planes.getQ().getSubMatrix(0, count - 1, straight, count - 1);
        Eigensystem penalty = decompose(allowed.transpose()
                .multiply(atKnots.getSubMatrix(0, count - 1, 0, count - 1))
                .multiply(allowed));
        int[] kept = Indices.which(count - straight, c -> penalty.values()[c] > LEAST_PENALTY * penalty.values()[0]);
        RealMatrix combinations = new Array2DRowRealMatrix(count + straight, kept.length);
        for (int c : kept) {
            double[] column =
                    MathArrays.scale(1 / Math.sqrt(penalty.values()[c]), allowed.operate(penalty.vectors()[c]));
            combinations.setColumn(c, Arrays.copyOf(column, count + straight));
        }
        return combinations;
    }

    /** Takes the straight part out of each combination, and turns them so that they are orthogonal over the points. */
    private double[][] rotated(RealMatrix combinations, Points points) {
        int size = combinations.getRowDimension();
        int count = knots.length;
        double[][] products = new double[size][size];
        for (int i = 0; i < points.size(); i++) {
            double[] row = functions(points.rows().get(i));
            for (int j = 0; j < size; j++) {
                Kernels.BEST.addScaled(points.weight(i) * row[j], row, products[j], size);
            }
        }
        RealMatrix gram = new Array2DRowRealMatrix(products, false).scalarMultiply(1 / products[count][count]);
        RealMatrix straight = new QRDecomposition(gram.getSubMatrix(count, size - 1, count, size - 1))
                .getSolver()
                .solve(gram.getSubMatrix(count, size - 1, 0, size - 1).multiply(combinations));
        combinations.setSubMatrix(straight.scalarMultiply(-1).getData(), count, 0);
        Eigensystem spread = decompose(combinations.transpose().multiply(gram).multiply(combinations));
        double scale = 1 / Math.sqrt(Arrays.stream(spread.values()).sum());
        return Doubles.rows(
                spread.values().length, c -> MathArrays.scale(scale, combinations.operate(spread.vectors()[c])));
    }

    private static Eigensystem decompose(RealMatrix nearlySymmetric) {
        return Eigensystem.of(nearlySymmetric
                .add(nearlySymmetric.transpose())
                .scalarMultiply(0.5)
                .getData());
    }

    /** The functions that the columns combine, at a place. */
    public double[] functions(double[] place) {
        int dimensions = knots[0].length;
        double[] values = new double[knots.length + 1 + dimensions];
        for (int k = 0; k < knots.length; k++) {
            double square = 0;
            for (int d = 0; d < dimensions; d++) {
                double gap = (place[d] - knots[k][d]) / unit;
                square += gap * gap;
            }
            values[k] = square * (dimensions == 1 ? Math.sqrt(square) : square > 0 ? Elementary.log(square) : 0);
        }
        values[knots.length] = 1;
        for (int d = 0; d < dimensions; d++) {
            values[knots.length + 1 + d] = (place[d] - knots[0][d]) / unit;
        }
        return values;
    }

    /** A column, given the {@link #functions} at a place. */
    public double at(int column, double[] functions) {
        return Kernels.BEST.dot(weights[column], functions, functions.length);
    }

    /** As a stored fit holds it: the number of knots, the unit, the knots and the weights. */
    public double[] constants() {
        return Stream.of(new double[][] {{knots.length, unit}}, knots, weights)
                .flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** The inverse of {@link #constants}. */
    public static ThinPlate from(double[] constants, int dimensions) {
        int count = (int) constants[0];
        int first = 2 + count * dimensions;
        int width = count + 1 + dimensions;
        return new ThinPlate(
                constants[1],
                Doubles.rows(count, k -> Arrays.copyOfRange(constants, 2 + k * dimensions, 2 + (k + 1) * dimensions)),
                Doubles.rows(
                        (constants.length - first) / width,
                        c -> Arrays.copyOfRange(constants, first + c * width, first + (c + 1) * width)));
    }
}
