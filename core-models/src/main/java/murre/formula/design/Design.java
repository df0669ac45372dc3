package murre.formula.design;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import murre.data.Blocks;
import murre.data.InputException;
import murre.data.Schema;
import murre.data.Units;
import murre.formula.Cell;
import murre.formula.Predictor;
import murre.formula.Variable;
import murre.formula.syntax.Formula;
import murre.math.Doubles;
import murre.math.linear.ColumnBasis;
import murre.parameter.Quantity;

/**
 * A formula tied to a data set. Its columns are numbered: those of fixed terms, then offsets, random effects and conditions.
 *
 * @param basis the fixed columns in an orthonormal basis, which keeps their cross-products
 * @param standardised for each fixed column, what its default prior is for
 */
public record Design(
        Predictor predictor,
        Formula formula,
        List<Term> terms,
        List<RandomEffect> effects,
        List<DesignColumn> columns,
        ColumnBasis basis,
        List<Standardised> standardised,
        DesignLabels designLabels)
        implements Serializable {
    /** The most rows that one formula may have in the table of estimates. */
    public static final int MOST_SETTINGS = 20_000;

    /**
     * One column.
     *
     * @param name such as {@code sex[female]:mass}
     * @param label its levels alone, or empty
     * @param baseline whether it is one of the columns that share out all cells between them, as an intercept does
     * @param mean the mean of its value, where it applies
     * @param sd the standard deviation likewise
     */
    public record DesignColumn(Term term, String name, String label, boolean baseline, double mean, double sd)
            implements Serializable {}

    /**
     * A fixed column's coefficient as it would be if every numeric column were centred on the terms below it.
     *
     * @param columns those whose coefficients it combines
     * @param sd the sd of the centred column, where it applies; 1 for a level of a factor
     */
    public record Standardised(int[] columns, double[] weights, double sd) implements Serializable {}

    /**
     * A combination of year, age and group that occurs in the data, with the units' numeric covariates at their means.
     *
     * @param labels the level of each factor
     * @param columns the columns that are not zero there
     */
    public record Setting(Map<String, String> labels, int[] columns, double[] values) implements Serializable {}

    /** What the predictor depends on. */
    public Variable.Sources sources() {
        return Variable.Sources.of(terms.stream().flatMap(term -> term.variables().stream()));
    }

    /** The predictor in a cell, given the number of the parameter for each column. */
    public Quantity at(Cell cell, int[] numbers) {
        List<Term> present = Term.counting(terms, cell).stream()
                .filter(term -> term.column(cell) >= 0)
                .toList();
        int[] parameters = new int[present.size()];
        Arrays.setAll(parameters, t -> numbers[present.get(t).column(cell)]);
        double[] weights = Doubles.tabulate(present.size(), t -> present.get(t).value(cell));
        return new Quantity(predictor.name(), parameters, weights, predictor.link());
    }

    /** The terms that fix its value where they hold. */
    public List<Term> conditions() {
        return Term.conditions(terms);
    }

    /** Ties a formula to the data, or throws {@link InputException}. */
    public static Design of(Predictor predictor, Formula formula, Schema schema, Blocks<Units> data) {
        return new DesignBuilder(predictor, formula, schema, data).build();
    }

    /** A typical cell, by its labels, for each combination of the factors that some formulas tell apart. */
    public static Map<Map<String, String>, Cell> examples(
            Predictor predictor, List<Formula> formulas, Schema schema, Blocks<Units> data) {
        return new DesignBuilder(predictor, formulas.get(0), schema, data)
                .examples(formulas.subList(1, formulas.size()));
    }
}
