package murre.likelihood;

import murre.data.Units;
import murre.math.Doubles;
import murre.model.Model;
import murre.model.UnknownFactor;

/** The log likelihood of one unit of each row, with its individual effects integrated out. */
public final class PointwiseLikelihood {
    private PointwiseLikelihood() {}

    /** The log likelihoods by row, and then by point. {@code level} is that of the quadrature rule. */
    public static double[][] of(Model model, Units units, double[][] points, int level) {
        RowLikelihood rows = new RowLikelihood(model, units, null, block -> block.rule(level));
        double[][] byPoint = Doubles.rows(points.length, point -> rows.logs(points[point]));
        return Doubles.rows(units.size(), row -> Doubles.map(byPoint, logs -> logs[row]));
    }

    /** Where the likelihood is given capture: by point, the probability of each level in {@link UnknownFactor#expand}, given only that. */
    public static double[][] levelsAmongCaught(Model model, Units units, double[][] points) {
        RowLikelihood rows = new RowLikelihood(
                model, units, null, model.family().kernel().denominator().orElseThrow(), block -> block.rule(0));
        return Doubles.rows(points.length, point -> rows.levelProbabilities(points[point]));
    }
}
