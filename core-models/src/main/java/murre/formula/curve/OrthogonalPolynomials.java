package murre.formula.curve;

import java.io.Serializable;

/**
 * Polynomials that are orthogonal over the data and have a sum of squares of 1, by the three-term recurrence.
 *
 * @param constants for each degree from 0, the mean of x weighted by the square of its monic polynomial, and that square's sum
 */
public record OrthogonalPolynomials(double[] constants) implements Serializable {
    public static double[] constants(Points points, int degree) {
        OrthogonalPolynomials growing = new OrthogonalPolynomials(new double[2 * degree + 2]);
        for (int d = 0; d <= degree; d++) {
            double squares = 0;
            double moment = 0;
            for (int i = 0; i < points.size(); i++) {
                double value = growing.monic(d, points.x(i));
                squares += points.weight(i) * value * value;
                moment += points.weight(i) * value * value * points.x(i);
            }
            growing.constants[2 * d] = moment / squares;
            growing.constants[2 * d + 1] = squares;
        }
        return growing.constants;
    }

    public double at(int degree, double x) {
        return monic(degree, x) / Math.sqrt(constants[2 * degree + 1]);
    }

    private double monic(int degree, double x) {
        double before = 0;
        double value = 1;
        for (int d = 0; d < degree; d++) {
            double next = (x - constants[2 * d]) * value
                    - (d == 0 ? 0 : constants[2 * d + 1] / constants[2 * d - 1] * before);
            before = value;
            value = next;
        }
        return value;
    }
}
