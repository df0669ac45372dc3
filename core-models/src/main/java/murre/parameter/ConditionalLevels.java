package murre.parameter;

import java.util.Arrays;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.math.linear.ColumnVector;
import murre.math.linear.SparseCholesky;
import murre.math.linear.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Independent levels of random effects, each as a standard score given its sd, the other parameters and the levels before it.
 *
 * <p>This is {@link RandomEffectTransform} with a pull b that falls linearly with the values of those others. The precisions I and the slopes
 * come from the Cholesky factor of the Hessian at the mode. A linear whitening would do the same only while the sds stay at their mode: as an
 * sd shrinks, so does the correlation between its levels and the rest. The levels are set in the reverse of the order of elimination.
 */
final class ConditionalLevels implements LevelCoordinates {
    private final RandomEffects prior;

    /** By turn of the elimination, as are the arrays below. */
    private final int[] levels;

    private final int[] parameters;
    private final int[] scales;
    private final double[] precision;
    private final double[] pull;

    /** How far a unit of this level's value lowers the pulls of earlier turns. */
    private final ColumnVector[] byLevel;

    /** The same for each coordinate before the levels. */
    private final ColumnVector[] byOther;

    /**
     * Fits the coordinates to a mode.
     *
     * @param values the parameters at the mode
     * @param units how far each level's value moves with its coordinate in {@code hessian}
     * @param hessian minus the Hessian of the log posterior, in the coordinates of {@code mode}
     * @param spread whether a coordinate before the levels is an sd of theirs
     */
    ConditionalLevels(
            RandomEffects prior,
            double[] mode,
            double[] values,
            double[] units,
            SparseMatrix hessian,
            boolean[] spread) {
        this.prior = prior;
        int count = prior.count();
        int from = mode.length - count;
        SparseCholesky root = SparseCholesky.of(hessian.from(from));
        levels = root.order();
        parameters = Arrays.stream(levels).map(prior::parameter).toArray();
        scales = Arrays.stream(levels).map(prior::scale).toArray();
        precision = new double[count];
        pull = new double[count];
        double[] factors = new double[count];
        for (int turn = 0; turn < count; turn++) {
            double ofPrior = 1 / (values[scales[turn]] * values[scales[turn]]);
            double whole = root.pivot(turn) / units[levels[turn]];
            precision[turn] = Math.max(0, whole * whole - ofPrior);
            pull[turn] = (precision[turn] + ofPrior) * values[parameters[turn]];
            factors[turn] = (precision[turn] + ofPrior) / whole;
        }
        double[][] rows = root.rowsByTurn();
        byLevel = new ColumnVector[count];
        for (int turn = 0; turn < count; turn++) {
            double[] row = rows[turn];
            double unit = units[levels[turn]];
            byLevel[turn] = ColumnVector.of(Doubles.tabulate(turn, k -> factors[k] * row[k] / unit));
            byLevel[turn].addTo(pull, values[parameters[turn]]);
        }
        byOther = new ColumnVector[from];
        for (int other = 0; other < from; other++) {
            double[] cross = Arrays.copyOfRange(hessian.row(other), from, mode.length);
            root.solve(cross);
            byOther[other] =
                    ColumnVector.of(Doubles.tabulate(spread[other] ? 0 : count, k -> factors[k] * cross[levels[k]]));
            byOther[other].addTo(pull, mode[other]);
        }
    }

    @Override
    public RandomEffects prior() {
        return prior;
    }

    private void startPulls(double[] point, double[] pulls) {
        System.arraycopy(pull, 0, pulls, 0, pull.length);
        for (int other = 0; other < byOther.length; other++) {
            byOther[other].addTo(pulls, -point[other]);
        }
    }

    @Override
    public void constrain(double[] point, int from, double[] values, double[] pulls) {
        startPulls(point, pulls);
        for (int turn = pull.length - 1; turn >= 0; turn--) {
            double sigma = values[scales[turn]];
            double sd = sigma / Math.sqrt(1 + sigma * sigma * precision[turn]);
            double value = sd * (sd * pulls[turn] + point[from + levels[turn]]);
            values[parameters[turn]] = value;
            byLevel[turn].addTo(pulls, -value);
        }
    }

    @Override
    public void unconstrain(double[] values, double[] point, int from) {
        double[] pulls = new double[pull.length];
        startPulls(point, pulls);
        for (int turn = pull.length - 1; turn >= 0; turn--) {
            double sigma = values[scales[turn]];
            double sd = sigma / Math.sqrt(1 + sigma * sigma * precision[turn]);
            point[from + levels[turn]] = sd > 0 ? values[parameters[turn]] / sd - sd * pulls[turn] : 0;
            byLevel[turn].addTo(pulls, -values[parameters[turn]]);
        }
    }

    @Override
    public double logDensity(
            double[] point,
            int from,
            double[] values,
            double[] byValue,
            double @Nullable [] gradient,
            double[] byPull) {
        double sum = 0;
        double product = 1;
        for (int turn = 0; turn < pull.length; turn++) {
            double sigma = values[scales[turn]];
            double inverse = 1 / sigma;
            double root = 1 / Math.sqrt(1 + sigma * sigma * precision[turn]);
            double score = values[parameters[turn]] * inverse;
            sum -= 0.5 * score * score;
            product *= root;
            if (product < 1e-200) {
                sum += Elementary.log(product);
                product = 1;
            }
            if (gradient != null) {
                double k = root * root;
                double shrinking = sigma * precision[turn] * k;
                double own = root * point[from + levels[turn]];
                double slope = byValue[parameters[turn]] - byLevel[turn].dot(byPull);
                double byScore = slope * sigma - score;
                gradient[from + levels[turn]] = byScore * root;
                byPull[turn] = byScore * sigma * k;
                byValue[scales[turn]] +=
                        slope * score + byScore * ((score - own) * inverse * (2 * k - 1) - own * shrinking) - shrinking;
            }
        }
        for (int other = 0; gradient != null && other < byOther.length; other++) {
            gradient[other] -= byOther[other].dot(byPull);
        }
        return sum + Elementary.log(product);
    }
}
