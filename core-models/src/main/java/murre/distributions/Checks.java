package murre.distributions;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import murre.math.RandomStream;

/** Checks the arguments of the distributions, and makes the copies that they keep. */
final class Checks {
    private static final double ROW_TOLERANCE = 1e-6;

    private Checks() {}

    static void require(boolean holds, String message) {
        if (!holds) {
            throw new IllegalArgumentException(message);
        }
    }

    static double probability(String name, double value) {
        require(value >= 0 && value <= 1, name + " must be from 0 to 1, but is " + value);
        return value;
    }

    static double positive(String name, double value) {
        require(value > 0, name + " must be above 0, but is " + value);
        return value;
    }

    /** For each time, the index of its value in an array that has one for each time, or one for all. */
    static IntStream times(String name, int given, int times) {
        require(times >= 0, "a history needs at least one occasion");
        require(given == 1 || given == times, name + " must have 1 or " + times + " values, but has " + given);
        return IntStream.range(0, times).map(t -> given == 1 ? 0 : t);
    }

    static double[] probabilities(String name, double[] values, int times) {
        return times(name, values.length, times)
                .mapToDouble(t -> probability(name, values[t]))
                .toArray();
    }

    /** Probabilities that sum to 1. */
    static double[] row(String name, double[] row, int length) {
        require(row.length == length, name + " must have rows of " + length + " values, but has one of " + row.length);
        double sum = Arrays.stream(row).map(value -> probability(name, value)).sum();
        require(
                Math.abs(sum - 1) <= ROW_TOLERANCE,
                name + " must have rows that sum to 1, but has one that sums to " + sum);
        return row.clone();
    }

    static double[][][] matrices(String name, double[][][] matrices, int times, int rows, int columns) {
        return times(name, matrices.length, times)
                .mapToObj(t -> {
                    require(
                            matrices[t].length == rows,
                            name + " must have " + rows + " rows, but has " + matrices[t].length);
                    return Arrays.stream(matrices[t])
                            .map(row -> row(name, row, columns))
                            .toArray(double[][]::new);
                })
                .toArray(double[][][]::new);
    }

    static void history(int[] history, int length, int highest) {
        require(history.length == length, "the history must have " + length + " values, but has " + history.length);
        for (int value : history) {
            require(
                    value >= HistoryDistribution.MISSING && value <= highest,
                    "the history must hold 0 to " + highest + " or MISSING, but has " + value);
        }
    }

    /** A stream whose state comes from the caller's generator. */
    static RandomStream stream(RandomGenerator random) {
        return RandomStream.of(random.nextLong(), "distribution");
    }
}
