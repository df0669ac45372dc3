package murre.family.markov;

import java.io.Serializable;
import java.util.List;
import murre.math.Kernels;

/**
 * A matrix of probabilities whose rows each sum to 1. A row holds constants alone, or values of predictors and one
 * entry for the rest.
 */
record Matrix(List<Row> rows, int columns) implements Serializable {
    /**
     * An entry that a predictor gives. At occasion t its slot is t × stride + offset.
     *
     * @param column where it stands
     */
    record Entry(int column, int predictor, int stride, int offset) implements Serializable {
        int slot(int occasion) {
            return occasion * stride + offset;
        }
    }

    /**
     * One row.
     *
     * @param constants by column, for a row without entries
     * @param odds whether the entries' values are odds against the rest, and not probabilities
     */
    record Row(double[] constants, List<Entry> entries, int rest, boolean odds) implements Serializable {
        static Row constant(double[] constants) {
            return new Row(constants, List.of(), -1, false);
        }

        static Row certain(int column, int columns) {
            double[] constants = new double[columns];
            constants[column] = 1;
            return constant(constants);
        }

        static Row of(List<Entry> entries, int rest, boolean odds) {
            return new Row(new double[0], entries, rest, odds);
        }
    }

    /** Gives a predictor's value. */
    interface Values {
        double at(Entry entry);
    }

    /** The distribution over the columns that follows from one over the rows. */
    double[] after(double[] before, Values values) {
        double[] after = new double[columns];
        for (int r = 0; r < before.length; r++) {
            Row row = rows.get(r);
            if (before[r] == 0) {
                continue;
            }
            if (row.entries.isEmpty()) {
                Kernels.BEST.addScaled(before[r], row.constants, after, columns);
                continue;
            }
            double sum = row.entries.stream().mapToDouble(values::at).sum();
            double scale = row.odds ? before[r] / (1 + sum) : before[r];
            row.entries.forEach(entry -> after[entry.column] += scale * values.at(entry));
            after[row.rest] += row.odds ? scale : scale * (1 - sum);
        }
        return after;
    }

    /** A row vector times several matrices in turn. */
    static double[] through(List<Matrix> matrices, double[] start, Values values) {
        double[] distribution = start;
        for (Matrix matrix : matrices) {
            distribution = matrix.after(distribution, values);
        }
        return distribution;
    }

    /** A vector of probabilities with all its mass on one state. */
    static double[] only(int which, int count) {
        return Row.certain(which, count).constants;
    }
}
