package murre.math.linear;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.Stream;
import murre.math.Doubles;
import murre.math.LogDensity;

/** The second-order expansion of a function about a centre: value + slopes · δ + δᵀ hessian δ / 2, for δ = x − centre. */
public record Quadratic(double[] centre, double value, double[] slopes, SparseMatrix hessian) implements Serializable {
    /** Returns this + scale × another about the same centre. */
    public Quadratic plus(double scale, Quadratic other) {
        double[] sum = Doubles.moved(slopes, scale, other.slopes);
        return new Quadratic(centre, value + scale * other.value, sum, hessian.plus(scale, other.hessian));
    }

    /** An evaluator for one thread. */
    public LogDensity evaluator() {
        double[] shift = new double[centre.length];
        return (point, gradient) -> {
            for (int i = 0; i < shift.length; i++) {
                shift[i] = point[i] - centre[i];
            }
            double sum = 0;
            for (int i = 0; i < shift.length; i++) {
                double bend = hessian.rowTimes(i, shift);
                sum += shift[i] * (slopes[i] + 0.5 * bend);
                if (gradient != null) {
                    gradient[i] = slopes[i] + bend;
                }
            }
            return value + sum;
        };
    }

    /** The rows that a checkpoint stores: the centre, the value, the slopes, and then the Hessian. */
    public double[][] pack() {
        return Stream.concat(Stream.of(centre, new double[] {value}, slopes), hessian.pack())
                .toArray(double[][]::new);
    }

    public static Quadratic unpack(double[][] packed) {
        SparseMatrix hessian = SparseMatrix.unpack(Arrays.asList(packed).subList(3, packed.length));
        return new Quadratic(packed[0], packed[1][0], packed[2], hessian);
    }
}
