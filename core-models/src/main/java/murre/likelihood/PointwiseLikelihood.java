package murre.likelihood;

import murre.data.Units;
import murre.math.Doubles;
import murre.model.Model;

/** The log likelihood of one unit of each row, with its individual effects integrated out. */
public final class PointwiseLikelihood {
    private PointwiseLikelihood() {}

    /** The log likelihoods by row, and then by point. {@code level} is that of the quadrature rule. */
    public static double[][] of(Model model, Units units, double[][] points, int level) {
        RowLikelihood rows = new RowLikelihood(model, units, null, block -> block.rule(level));
        double[][] byPoint = Doubles.rows(points.length, point -> rows.logs(points[point]));
        return Doubles.rows(units.size(), row -> Doubles.map(byPoint, logs -> logs[row]));
    }
}
