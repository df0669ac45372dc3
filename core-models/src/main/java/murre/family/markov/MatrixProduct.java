package murre.family.markov;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.family.KernelBuffers;

/** A product of matrices applied to a column vector in every lane of a range, and its derivative. One thread may use it. */
final class MatrixProduct {
    private final Matrix.Row[][] matrices;

    /** By step; then the result, and each matrix's own argument in turn; then by element and lane. */
    private double[][][][] stages = new double[0][][][];

    private final double[][][] slopes;
    private final double[] scale = new double[KernelBuffers.LANES];

    MatrixProduct(List<Matrix> list) {
        matrices = list.stream()
                .map(matrix -> matrix.rows().toArray(Matrix.Row[]::new))
                .toArray(Matrix.Row[][]::new);
        slopes = IntStream.rangeClosed(0, list.size())
                .mapToObj(m ->
                        new double[m == 0 ? matrices[0].length : list.get(m - 1).columns()][KernelBuffers.LANES])
                .toArray(double[][][]::new);
    }

    /** Makes room to remember so many applications. */
    void reserve(int count) {
        if (stages.length < count) {
            stages = Stream.generate(() -> Arrays.stream(slopes)
                            .map(vector -> new double[vector.length][KernelBuffers.LANES])
                            .toArray(double[][][]::new))
                    .limit(count)
                    .toArray(double[][][][]::new);
        }
    }

    /** The vector to fill in before {@link #apply}. */
    double[][] argument(int step) {
        return stages[step][matrices.length];
    }

    double[][] result(int step) {
        return stages[step][0];
    }

    /** The derivative by the result, to fill in before {@link #pullBack}. */
    double[][] byResult() {
        return slopes[0];
    }

    /** The derivative by the vector that the product was applied to, once the derivatives have been worked out. */
    double[][] byArgument() {
        return slopes[matrices.length];
    }

    /** Computes the result for lanes {@code from} to {@code to}, with the values at an occasion. */
    void apply(KernelBuffers buffers, int step, int occasion, int from, int to) {
        for (int m = matrices.length - 1; m >= 0; m--) {
            double[][] in = stages[step][m + 1];
            for (int r = 0; r < matrices[m].length; r++) {
                Matrix.Row row = matrices[m][r];
                double[] out = stages[step][m][r];
                Arrays.fill(out, from, to, 0);
                for (int column = 0; column < row.constants().length; column++) {
                    LaneArithmetic.addScaled(row.constants()[column], in[column], out, from, to);
                }
                if (row.odds()) {
                    System.arraycopy(in[row.rest()], from, out, from, to - from);
                    for (int e = 0; e < row.entries().size(); e++) {
                        LaneArithmetic.addProduct(
                                value(buffers, row, e, occasion),
                                in[row.entries().get(e).column()],
                                out,
                                from,
                                to);
                    }
                    normaliser(buffers, row, occasion, from, to);
                    LaneArithmetic.multiply(out, scale, out, from, to);
                } else if (row.rest() >= 0) {
                    LaneArithmetic.mix(
                            value(buffers, row, 0, occasion),
                            in[row.entries().get(0).column()],
                            in[row.rest()],
                            out,
                            from,
                            to);
                }
            }
        }
    }

    /** Adds the derivatives by the values to those in the buffers. */
    void pullBack(KernelBuffers buffers, int step, int occasion, int from, int to) {
        for (int m = 0; m < matrices.length; m++) {
            double[][] in = stages[step][m + 1];
            double[][] byIn = slopes[m + 1];
            for (double[] element : byIn) {
                Arrays.fill(element, from, to, 0);
            }
            for (int r = 0; r < matrices[m].length; r++) {
                Matrix.Row row = matrices[m][r];
                double[] weight = slopes[m][r];
                for (int column = 0; column < row.constants().length; column++) {
                    LaneArithmetic.addScaled(row.constants()[column], weight, byIn[column], from, to);
                }
                if (row.odds()) {
                    normaliser(buffers, row, occasion, from, to);
                    LaneArithmetic.multiply(weight, scale, scale, from, to);
                    LaneArithmetic.addScaled(1, scale, byIn[row.rest()], from, to);
                    weight = scale;
                } else if (row.rest() >= 0) {
                    LaneArithmetic.addComplement(value(buffers, row, 0, occasion), weight, byIn[row.rest()], from, to);
                }
                for (int e = 0; e < row.entries().size(); e++) {
                    Matrix.Entry entry = row.entries().get(e);
                    double[] against = row.odds() ? stages[step][m][r] : in[row.rest()];
                    LaneArithmetic.addDifference(
                            weight,
                            in[entry.column()],
                            against,
                            buffers.derivative(entry.predictor(), entry.slot(occasion)),
                            from,
                            to);
                    LaneArithmetic.addProduct(weight, value(buffers, row, e, occasion), byIn[entry.column()], from, to);
                }
            }
        }
    }

    private static double[] value(KernelBuffers buffers, Matrix.Row row, int entry, int occasion) {
        return buffers.value(
                row.entries().get(entry).predictor(), row.entries().get(entry).slot(occasion));
    }

    /** Sets the scale to 1 / (1 + the sum of the odds). */
    private void normaliser(KernelBuffers buffers, Matrix.Row row, int occasion, int from, int to) {
        Arrays.fill(scale, from, to, 1);
        for (int e = 0; e < row.entries().size(); e++) {
            LaneArithmetic.addScaled(1, value(buffers, row, e, occasion), scale, from, to);
        }
        LaneArithmetic.divide(buffers.ones(), scale, scale, from, to);
    }
}
