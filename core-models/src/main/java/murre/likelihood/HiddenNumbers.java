package murre.likelihood;

import java.io.Serializable;
import java.util.Arrays;
import murre.data.Units;
import murre.math.Doubles;
import murre.model.Model;

/**
 * What the histories of one block say of their sites' hidden numbers, with any site effects integrated out.
 *
 * @param totals by point and season, the mean of the sum over the visited sites
 * @param variances the variance of that sum, at that point
 * @param means by season and row, averaged over the points that count; NaN for a site without a visit
 * @param sds the standard deviation likewise
 */
public record HiddenNumbers(double[][] totals, double[][] variances, double[][] means, double[][] sds)
        implements Serializable {
    /** Evaluates them at some values of the parameters, of which the first {@code averaged} count for the single sites. */
    public static HiddenNumbers of(BlockLikelihood block, int seasons, double[][] points, int averaged, int level) {
        Model model = block.model();
        Units units = block.units();
        int[] lanes = Lane.positions(block.kernel(), model, units);
        int count = Arrays.stream(block.cases()).mapToInt(Tile::lanes).sum();
        IntegratedLikelihood integral = new IntegratedLikelihood(
                block, (values, nodes) -> model.heterogeneity().quadrature(values, level, nodes));
        double[][] first = new double[seasons][count];
        double[][] second = new double[seasons][count];
        double[] weights = Doubles.tabulate(
                units.size(), row -> model.family().informative(units.histories()[row]) ? units.counts()[row] : 0);
        HiddenNumbers numbers = new HiddenNumbers(
                new double[points.length][seasons],
                new double[points.length][seasons],
                new double[seasons][units.size()],
                new double[seasons][units.size()]);
        for (int point = 0; point < points.length; point++) {
            integral.hiddenMoments(points[point], first, second);
            double share = point < averaged ? 1.0 / averaged : 0;
            for (int s = 0; s < seasons; s++) {
                for (int row = 0; row < weights.length; row++) {
                    double mean = weights[row] > 0 ? first[s][lanes[row]] : 0;
                    double square = weights[row] > 0 ? second[s][lanes[row]] : 0;
                    numbers.totals[point][s] += weights[row] * mean;
                    numbers.variances[point][s] += weights[row] * Math.max(0, square - mean * mean);
                    numbers.means[s][row] += share * mean;
                    numbers.sds[s][row] += share * square;
                }
            }
        }
        for (int s = 0; s < seasons; s++) {
            for (int row = 0; row < weights.length; row++) {
                double mean = weights[row] > 0 ? numbers.means[s][row] : Double.NaN;
                double variance = numbers.sds[s][row] - mean * mean;
                numbers.means[s][row] = mean;
                numbers.sds[s][row] = variance < 1e-12 * mean * mean ? 0 : Math.sqrt(variance);
            }
        }
        return numbers;
    }
}
