package murre.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import murre.formula.Cell;
import murre.formula.Predictor;
import murre.formula.design.Term;
import murre.math.Kernels;

/** Some terms of a linear predictor across the lanes of a tile, each stored in the quickest form that fits it. */
final class DesignColumns {
    private static final Kernels KERNELS = Kernels.BEST;

    /** The same parameter and value in every lane. */
    private record Constant(int parameter, double value) {}

    /** The same parameter in every lane. */
    private record Dense(int parameter, double[] values) {}

    /** A parameter for each lane. */
    private record Gathered(int[] parameters, double[] values) {}

    private final Constant[] constants;
    private final Dense[] dense;
    private final Gathered[] gathered;
    private final int lanes;

    /**
     * Evaluates terms in one slot. Where a covariate is missing or a level has no column, the entry is zero; the
     * design has already checked that no such cell matters.
     *
     * @param numbers the parameter of each column
     * @param rows the unit in each lane
     * @param share returns an equal array that is already in use, if there is one
     */
    DesignColumns(
            List<Term> terms,
            int[] numbers,
            Cell cell,
            int[] rows,
            Predictor.Slot slot,
            UnaryOperator<double[]> share) {
        lanes = rows.length;
        List<Constant> sameAll = new ArrayList<>();
        List<Dense> sameParameter = new ArrayList<>();
        List<Gathered> others = new ArrayList<>();
        for (Term term : terms) {
            int[] parameters = new int[lanes];
            double[] values = new double[lanes];
            boolean ofUnits = term.sources().ofUnits();
            int plain = term.hasFactor() ? -1 : term.columns().getOrDefault(List.of(), -1);
            int only = -1;
            boolean several = false;
            boolean level = true;
            for (int i = 0; i < (ofUnits ? lanes : Math.min(lanes, 1)); i++) {
                cell.moveTo(rows[i], slot);
                int column = plain >= 0 ? plain : term.column(cell);
                double value = term.value(cell);
                if (column >= 0 && Double.isFinite(value)) {
                    parameters[i] = numbers[column];
                    values[i] = value;
                    several |= only >= 0 && only != parameters[i];
                    only = parameters[i];
                }
                level &= values[i] == values[0];
            }
            if (several) {
                others.add(new Gathered(parameters, share.apply(values)));
            } else if (only >= 0 && level) {
                sameAll.add(new Constant(only, values[0]));
            } else if (only >= 0) {
                sameParameter.add(new Dense(only, share.apply(values)));
            }
        }
        constants = sameAll.toArray(Constant[]::new);
        dense = sameParameter.toArray(Dense[]::new);
        gathered = others.toArray(Gathered[]::new);
    }

    /** Whether {@link #constant} is all there is. */
    boolean flat() {
        return dense.length == 0 && gathered.length == 0;
    }

    /** The sum of the terms that are the same in every lane. */
    double constant(double[] values) {
        double sum = 0;
        for (Constant entry : constants) {
            sum += entry.value * values[entry.parameter];
        }
        return sum;
    }

    /** Adds the terms that differ between lanes to each lane's predictor. */
    void addVarying(double[] values, double[] eta) {
        for (Dense entry : dense) {
            KERNELS.addScaled(values[entry.parameter], entry.values, eta, lanes);
        }
        for (Gathered entry : gathered) {
            for (int i = 0; i < lanes; i++) {
                eta[i] += entry.values[i] * values[entry.parameters[i]];
            }
        }
    }

    /** Reports each parameter that a lane depends on. */
    void parameters(int lane, IntConsumer out) {
        if (lane >= lanes) {
            return;
        }
        for (Constant entry : constants) {
            out.accept(entry.parameter);
        }
        for (Dense entry : dense) {
            if (entry.values[lane] != 0) {
                out.accept(entry.parameter);
            }
        }
        for (Gathered entry : gathered) {
            if (entry.values[lane] != 0) {
                out.accept(entry.parameters[lane]);
            }
        }
    }

    /** Does {@link #addGradient} with an array for each lane. */
    void addLaneGradients(double[] byLane, double[][] gradients) {
        for (int i = 0; i < lanes; i++) {
            double[] gradient = gradients[i];
            for (Constant entry : constants) {
                gradient[entry.parameter] += entry.value * byLane[i];
            }
            for (Dense entry : dense) {
                gradient[entry.parameter] += entry.values[i] * byLane[i];
            }
            for (Gathered entry : gathered) {
                gradient[entry.parameters[i]] += entry.values[i] * byLane[i];
            }
        }
    }

    /** Carries the derivative by each lane's predictor back to the parameters. */
    void addGradient(double[] byLane, double[] ones, double[] gradient) {
        double total = constants.length == 0 ? 0 : KERNELS.dot(byLane, ones, lanes);
        for (Constant entry : constants) {
            gradient[entry.parameter] += entry.value * total;
        }
        for (Dense entry : dense) {
            gradient[entry.parameter] += KERNELS.dot(byLane, entry.values, lanes);
        }
        for (Gathered entry : gathered) {
            for (int i = 0; i < lanes; i++) {
                gradient[entry.parameters[i]] += entry.values[i] * byLane[i];
            }
        }
    }
}
