package murre.inference.subsample;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import murre.diagnostics.Estimate;

/**
 * The exact posterior of two parameters of a three-occasion study, on a grid. Its likelihood is written out here, and
 * shares no code with the product's.
 */
final class GridPosterior {
    private static final int CELLS = 120;

    /** Estimates must lie within this many Monte Carlo errors. */
    private static final double ERRORS = 4;

    private final double[][] axes;
    private final double[][] margins = new double[2][CELLS];

    /** {@code ranges} has the least and the greatest value of each parameter. */
    GridPosterior(double[][] ranges, DoubleBinaryOperator logPosterior) {
        axes = Arrays.stream(ranges)
                .map(range -> IntStream.range(0, CELLS)
                        .mapToDouble(i -> range[0] + (range[1] - range[0]) * (i + 0.5) / CELLS)
                        .toArray())
                .toArray(double[][]::new);
        double[] logs = IntStream.range(0, CELLS * CELLS)
                .parallel()
                .mapToDouble(cell -> logPosterior.applyAsDouble(axes[0][cell / CELLS], axes[1][cell % CELLS]))
                .toArray();
        double most = Arrays.stream(logs).max().orElseThrow();
        double total = Arrays.stream(logs).map(log -> Math.exp(log - most)).sum();
        for (int cell = 0; cell < logs.length; cell++) {
            margins[0][cell / CELLS] += Math.exp(logs[cell] - most) / total;
            margins[1][cell % CELLS] += Math.exp(logs[cell] - most) / total;
        }
        for (int axis = 0; axis < 2; axis++) {
            assertThat(margins[axis][CELLS - 1]).as("the grid's upper edge").isLessThan(1e-5);
            assertThat(ranges[axis][0] == 0 ? 0 : margins[axis][0])
                    .as("the grid's lower edge")
                    .isLessThan(1e-5);
        }
    }

    /** The probability of a history, given constant survival and capture. */
    static double probability(String history, double phi, double p) {
        double seen = phi * p;
        double missed = phi * (1 - p);
        return switch (history) {
            case "011" -> seen;
            case "010" -> 1 - seen;
            case "111" -> seen * seen;
            case "110" -> seen * (1 - seen);
            case "101" -> missed * seen;
            case "100" -> 1 - seen - missed * seen;
            default -> throw new IllegalArgumentException(history);
        };
    }

    private double moment(int axis, double about, int power) {
        return IntStream.range(0, CELLS)
                .mapToDouble(i -> margins[axis][i] * Math.pow(axes[axis][i] - about, power))
                .sum();
    }

    private double below(int axis, double value) {
        double width = axes[axis][1] - axes[axis][0];
        return IntStream.range(0, CELLS)
                .mapToDouble(i -> margins[axis][i] * Math.max(0, Math.min(1, (value - axes[axis][i]) / width + 0.5)))
                .sum();
    }

    /** Which of an estimate's mean, sd and two tails disagree, for one that has so many effective draws of each. */
    List<String> disagreements(int axis, Estimate estimate, double effective) {
        double mean = moment(axis, 0, 1);
        double variance = moment(axis, mean, 2);
        double kurtosis = moment(axis, mean, 4) / variance / variance;
        double tailError = Math.sqrt(0.025 * 0.975 / effective);
        Map<String, Double> scores = new TreeMap<>(Map.of(
                "mean", (estimate.value() - mean) / Math.sqrt(variance / effective),
                "sd", (estimate.sd() / Math.sqrt(variance) - 1) / Math.sqrt((kurtosis - 1) / 4 / effective),
                "lower", (below(axis, estimate.lower()) - 0.025) / tailError,
                "upper", (below(axis, estimate.upper()) - 0.975) / tailError));
        return scores.entrySet().stream()
                .filter(score -> !(Math.abs(score.getValue()) < ERRORS))
                .map(score -> score.getKey() + " is " + Math.round(score.getValue()) + " errors off")
                .toList();
    }
}
