package murre.likelihood;

import java.util.Optional;
import murre.data.Units;
import murre.model.Model;

/** The log likelihood of one unit of each row, with its individual effects integrated out. */
public final class PointwiseLikelihood {
    private PointwiseLikelihood() {}

    /** The log likelihoods by row, and then by point. {@code level} is that of the quadrature rule. */
    public static double[][] of(Model model, Units units, double[][] points, int level) {
        BlockLikelihood whole = new BlockLikelihood(model, units, Optional.empty());
        int[] lanes = Lane.positions(whole.kernel(), model, units);
        IntegratedLikelihood integral = new IntegratedLikelihood(
                whole, (values, nodes) -> model.heterogeneity().quadrature(values, level, nodes));
        double[] byLane = new double[units.size()];
        double[][] logs = new double[units.size()][points.length];
        for (int point = 0; point < points.length; point++) {
            integral.each(points[point], byLane);
            for (int row = 0; row < lanes.length; row++) {
                logs[row][point] = lanes[row] < 0 ? 0 : byLane[lanes[row]];
            }
        }
        return logs;
    }
}
