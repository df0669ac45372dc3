package murre.likelihood;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import murre.data.Units;
import murre.formula.Cell;
import murre.formula.design.Term;
import murre.math.Doubles;
import murre.math.Indices;
import murre.model.Model;

/**
 * What the histories of one block say of their sites' hidden numbers, with any site effects integrated out.
 *
 * @param totals by point and season, the mean of the sum over the visited sites
 * @param variances the variance of that sum, at that point
 * @param means by season and row, averaged over the points; NaN for a site without a visit
 * @param sds the standard deviation likewise
 * @param slopes if there is one point: by season, the gradient of the total by all parameters
 */
public record HiddenNumbers(
        double[][] totals, double[][] variances, double[][] means, double[][] sds, double[][] slopes)
        implements Serializable {
    private static final double STEP = 1e-6;

    /** Evaluates them at some values of the parameters. */
    public static HiddenNumbers of(BlockLikelihood block, int seasons, double[][] points, int level) {
        Units units = block.units();
        RowLikelihood rows = new RowLikelihood(block.model(), units, block, whole -> whole.rule(level));
        double[] weights = visited(block);
        HiddenNumbers numbers = new HiddenNumbers(
                new double[points.length][seasons],
                new double[points.length][seasons],
                new double[seasons][units.size()],
                new double[seasons][units.size()],
                new double[seasons][points[0].length]);
        for (int point = 0; point < points.length; point++) {
            RowLikelihood.Hidden hidden = rows.hidden(points[point], seasons);
            for (int s = 0; s < seasons; s++) {
                for (int row = 0; row < weights.length; row++) {
                    double mean = weights[row] > 0 ? hidden.means()[s][row] : 0;
                    double square = weights[row] > 0 ? hidden.squares()[s][row] : 0;
                    numbers.totals[point][s] += weights[row] * mean;
                    numbers.variances[point][s] += weights[row] * Math.max(0, square - mean * mean);
                    numbers.means[s][row] += mean / points.length;
                    numbers.sds[s][row] += square / points.length;
                }
            }
        }
        if (points.length == 1) {
            numbers.measureSlopes(block, rows, weights, points[0]);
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

    /** The count of each row that had a visit, and 0 for the others. */
    private static double[] visited(BlockLikelihood block) {
        Units units = block.units();
        return Doubles.tabulate(
                units.size(),
                row -> block.model().family().informative(units.histories()[row]) ? units.counts()[row] : 0);
    }

    /** A row has one level of a random effect that stays the same through its history, so one difference moves all those levels. */
    private void measureSlopes(BlockLikelihood block, RowLikelihood rows, double[] weights, double[] values) {
        Model model = block.model();
        Set<Integer> alone =
                Arrays.stream(model.parameters().free()).boxed().collect(Collectors.toCollection(TreeSet::new));
        Cell cell = new Cell(block.units());
        for (int k = 0; k < model.designs().size(); k++) {
            int[] numbers = model.columnParameters()[k];
            for (Term term : model.designs().get(k).terms()) {
                boolean summed = model.unknownFactor() != null
                        && term.sources()
                                .covariates()
                                .contains(model.unknownFactor().name());
                if (term.kind() == Term.Kind.RANDOM && !term.sources().bySlot() && !summed) {
                    int[] levels = term.columns().values().stream()
                            .mapToInt(column -> numbers[column])
                            .toArray();
                    Arrays.stream(levels).forEach(alone::remove);
                    addSlopes(
                            model,
                            rows,
                            weights,
                            values,
                            levels,
                            row -> term.column(cell.moveTo(row, 0)) < 0 ? -1 : numbers[term.column(cell)]);
                }
            }
        }
        alone.forEach(parameter -> addSlopes(model, rows, weights, values, new int[] {parameter}, row -> parameter));
    }

    /** {@code moved} gives the one of some parameters on which a row depends, or −1. */
    private void addSlopes(
            Model model,
            RowLikelihood rows,
            double[] weights,
            double[] values,
            int[] parameters,
            IntUnaryOperator moved) {
        double[] point = values.clone();
        Arrays.stream(parameters)
                .forEach(i -> point[i] += STEP / model.parameters().all().get(i).columnScale());
        double[][] ahead = rows.hidden(point, means.length).means();
        for (int row = 0; row < weights.length; row++) {
            int i = weights[row] > 0 ? moved.applyAsInt(row) : -1;
            for (int s = 0; s < means.length && i >= 0; s++) {
                slopes[s][i] += weights[row] * (ahead[s][row] - means[s][row]) / (point[i] - values[i]);
            }
        }
    }

    /** For each group of rows, by season: the mean of the sum over its visited sites at each point, and last the mean of its variance. */
    public static Map<String, double[][]> byGroup(
            BlockLikelihood block, int seasons, double[][] points, int level, IntFunction<String> group) {
        RowLikelihood rows = new RowLikelihood(block.model(), block.units(), block, whole -> whole.rule(level));
        double[] weights = visited(block);
        Map<String, double[][]> groups = new HashMap<>();
        List<double[][]> ofRow = Indices.list(
                weights.length,
                row -> weights[row] > 0
                        ? groups.computeIfAbsent(group.apply(row), name -> new double[seasons][points.length + 1])
                        : new double[0][]);
        for (int point = 0; point < points.length; point++) {
            RowLikelihood.Hidden hidden = rows.hidden(points[point], seasons);
            for (int row = 0; row < weights.length; row++) {
                for (int s = 0; s < ofRow.get(row).length; s++) {
                    double mean = hidden.means()[s][row];
                    ofRow.get(row)[s][point] += weights[row] * mean;
                    ofRow.get(row)[s][points.length] +=
                            weights[row] * Math.max(0, hidden.squares()[s][row] - mean * mean) / points.length;
                }
            }
        }
        return groups;
    }
}
