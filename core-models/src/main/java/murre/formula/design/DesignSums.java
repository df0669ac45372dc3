package murre.formula.design;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import murre.data.Column;
import murre.data.Schema;
import murre.data.Units;
import murre.formula.Cell;
import murre.formula.Level;
import murre.formula.Moments;
import murre.formula.Predictor;
import murre.formula.Variable;
import murre.math.linear.ColumnBasis;
import murre.math.linear.CrossProducts;

/** The second pass over the data for a formula: the sizes and correlations of its columns, and its settings. */
final class DesignSums implements Serializable {

    private final CrossProducts products;
    private final Moments[] moments;
    private final Moments[] covariates;
    private final Map<List<Level>, Example> examples = new HashMap<>();
    private double weight;

    /** One unit that has a setting, the slot in which it has it, and whether a condition fixes its value there. */
    private record Example(Units unit, Predictor.Slot slot, boolean fixed) implements Serializable {}

    private DesignSums(int fixedColumns, int covariateColumns) {
        products = new CrossProducts(fixedColumns);
        moments = Stream.generate(Moments::new).limit(fixedColumns).toArray(Moments[]::new);
        covariates = Stream.generate(Moments::new).limit(covariateColumns).toArray(Moments[]::new);
    }

    static DesignSums of(Units units, Predictor predictor, List<Term> terms, int fixedColumns) {
        DesignSums sums = new DesignSums(fixedColumns, units.columns().size());
        List<Term> fixed = terms.stream().filter(term -> term.kind().free()).toList();
        List<Term> conditions = Term.conditions(terms);
        Term axes = axes(terms);
        int[] columns = new int[fixed.size()];
        double[] values = new double[fixed.size()];
        TermValues reader = new TermValues(fixed);
        // Without a factor of the units, a slot's first cell shows its setting as well as all the others.
        boolean ofUnits = axes.sources().ofUnits();
        Set<Predictor.Slot> met = Collections.newSetFromMap(new IdentityHashMap<>());
        Set<Predictor.Slot> metFixed = Collections.newSetFromMap(new IdentityHashMap<>());
        boolean everySlot = terms.stream().anyMatch(term -> term.sources().bySlot());
        Cell.forEach(units, predictor, any -> true, everySlot, (cell, count) -> {
            boolean stated = Term.holding(conditions, cell) != null;
            if (!stated) {
                sums.weight += count;
                reader.read(cell, columns, values);
                sums.addProducts(columns, values, count);
            }
            if ((ofUnits || (stated ? metFixed : met).add(cell.slot()))
                    && sums.examples.size() <= Design.MOST_SETTINGS) {
                sums.examples.compute(
                        setting(axes, cell),
                        (levels, known) -> known != null && (stated || !known.fixed)
                                ? known
                                : new Example(units.select(cell.row()), cell.slot(), stated));
            }
        });
        for (int column = 0; column < sums.covariates.length; column++) {
            for (int row = 0; row < units.size(); row++) {
                sums.covariates[column].add(units.columns().get(column).number(row), units.counts()[row]);
            }
        }
        return sums;
    }

    /** The level of each axis in a cell. One may be missing where no term needs it. */
    private static List<Level> setting(Term axes, Cell cell) {
        List<Level> levels = axes.levels(cell);
        return levels.size() == axes.variables().size()
                ? levels
                : axes.variables().stream()
                        .map(axis -> Objects.requireNonNullElse(
                                axis.asFactor().level().at(cell), new Level(Double.POSITIVE_INFINITY, "NA")))
                        .toList();
    }

    /** Adds one cell. Later terms have later columns, so this fills the lower triangle. */
    private void addProducts(int[] columns, double[] values, double count) {
        double root = Math.sqrt(count);
        for (int t = 0; t < columns.length; t++) {
            if (columns[t] >= 0) {
                moments[columns[t]].add(values[t], count);
                for (int other = 0; other <= t; other++) {
                    if (columns[other] >= 0) {
                        products.add(columns[t], columns[other], root * values[t], root * values[other]);
                    }
                }
            }
        }
    }

    /** The factors that label a setting, as one interaction. */
    private static Term axes(List<Term> terms) {
        Map<String, Variable> byName = new LinkedHashMap<>();
        terms.stream()
                .flatMap(term -> term.variables().stream())
                .flatMap(variable -> variable.axes().stream())
                .filter(axis -> !axis.sources().equals(Variable.Sources.NONE))
                .forEach(axis -> byName.putIfAbsent(axis.name(), axis));
        return new Term(Term.Kind.FIXED, List.copyOf(byName.values()), Map.of());
    }

    DesignSums merge(DesignSums other) {
        weight += other.weight;
        products.merge(other.products);
        for (int column = 0; column < moments.length; column++) {
            moments[column].merge(other.moments[column]);
        }
        for (int column = 0; column < covariates.length; column++) {
            covariates[column].merge(other.covariates[column]);
        }
        if (examples.size() <= Design.MOST_SETTINGS) {
            other.examples.forEach((levels, theirs) ->
                    examples.merge(levels, theirs, (mine, same) -> mine.fixed && !same.fixed ? same : mine));
        }
        return this;
    }

    ColumnBasis basis() {
        return products.basis(weight);
    }

    /** The number of cells, each counted once for every unit in its row. */
    double weight() {
        return weight;
    }

    Moments moments(int column) {
        return column < moments.length ? moments[column] : new Moments();
    }

    /** The moments of a column of the data. */
    Moments covariate(int column) {
        return covariates[column];
    }

    /** A typical cell for each setting, by its labels; none if there are too many. */
    Map<Map<String, String>, Cell> examples(List<Term> terms, Schema schema) {
        Term axes = axes(terms);
        int[] labelling = axes.sources().columns(schema);
        Map<Map<String, String>, Cell> cells = new LinkedHashMap<>();
        examples.entrySet().stream()
                .filter(entry -> examples.size() <= Design.MOST_SETTINGS)
                .sorted(Map.Entry.comparingByKey(Level.FIRST_FASTEST))
                .forEach(entry -> {
                    Map<String, String> labels = new LinkedHashMap<>();
                    for (int axis = 0; axis < entry.getKey().size(); axis++) {
                        labels.put(
                                axes.variables().get(axis).name(),
                                entry.getKey().get(axis).label());
                    }
                    Cell cell = typical(entry.getValue(), labelling);
                    // A setting that occurs only with its value fixed may lack the coefficients for its typical cell.
                    if (!entry.getValue().fixed || Term.holding(Term.conditions(terms), cell) != null) {
                        cells.put(labels, cell);
                    }
                });
        return cells;
    }

    /** The example with each numeric covariate that does not label it moved to its mean. */
    private Cell typical(Example example, int[] labelling) {
        Units unit = example.unit();
        List<Column> columns = new ArrayList<>(unit.columns());
        for (int column = 0; column < columns.size(); column++) {
            int number = column;
            if (covariates[column].weight() > 0 && Arrays.stream(labelling).noneMatch(kept -> kept == number)) {
                columns.set(column, new Column.Numbers(new double[] {covariates[column].mean()}));
            }
        }
        return new Cell(new Units(unit.histories(), unit.counts(), unit.lines(), columns)).moveTo(0, example.slot());
    }
}
