package murre.formula.design;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import murre.formula.Cell;
import murre.formula.Level;
import murre.formula.Variable;
import org.jspecify.annotations.Nullable;

/**
 * One term of a formula, tied to the data. In any cell at most one of its columns is not zero: its factors pick the
 * column, and its numeric variables multiply to give the value.
 *
 * @param columns the number, within the design, of the column for each combination of levels that has one
 * @param hasFactor if not, its column is the same in every cell
 */
public record Term(
        Kind kind,
        List<Variable> variables,
        Map<List<Level>, Integer> columns,
        Variable.Sources sources,
        boolean hasFactor)
        implements Serializable {
    /** Derives {@code sources} and {@code hasFactor} from the variables. */
    public Term(Kind kind, List<Variable> variables, Map<List<Level>, Integer> columns) {
        this(
                kind,
                variables,
                columns,
                Variable.Sources.of(variables.stream()),
                variables.stream().anyMatch(Variable.Factor.class::isInstance));
    }

    /** How a term's coefficients arise. */
    public enum Kind {
        FIXED,
        /** Fixed, with coefficients that other formulas have too. */
        SHARED,
        OFFSET,
        RANDOM,
        /** Where its value is not zero, its stated coefficient is the predictor, and no other term counts. */
        CONDITION;

        /** Whether the coefficients are estimated freely. */
        public boolean free() {
            return this == FIXED || this == SHARED;
        }
    }

    /** The first of some conditions that holds in a cell, or null. */
    public static @Nullable Term holding(List<Term> conditions, Cell cell) {
        for (int c = 0; c < conditions.size(); c++) {
            if (conditions.get(c).value(cell) > 0) {
                return conditions.get(c);
            }
        }
        return null;
    }

    /** The conditions among some terms. */
    public static List<Term> conditions(List<Term> terms) {
        return terms.stream().filter(term -> term.kind == Kind.CONDITION).toList();
    }

    /** The terms that count in a cell: a condition that holds there, or else all but the conditions. */
    static List<Term> counting(List<Term> terms, Cell cell) {
        Term fixed = holding(conditions(terms), cell);
        return fixed != null
                ? List.of(fixed)
                : terms.stream().filter(term -> term.kind != Kind.CONDITION).toList();
    }

    Term with(Map<List<Level>, Integer> numbered) {
        return new Term(kind, variables, numbered);
    }

    /** The product of its numeric variables. */
    Variable.Numeric product() {
        return new Variable.Numeric(stem(), sources, List.of(), this::value);
    }

    /** The column that is not zero in a cell, or −1. */
    public int column(Cell cell) {
        return columns.getOrDefault(levels(cell), -1);
    }

    /** The value in a cell of the column that is not zero there; not finite where a covariate is missing. */
    public double value(Cell cell) {
        double product = 1;
        for (int v = 0; v < variables.size(); v++) {
            if (variables.get(v) instanceof Variable.Numeric numeric) {
                product *= numeric.value().at(cell);
            }
        }
        return product;
    }

    /** The levels of its factors, leaving out any that is missing. */
    List<Level> levels(Cell cell) {
        List<Level> levels = List.of();
        for (int v = 0; v < variables.size(); v++) {
            Variable variable = variables.get(v);
            Level level =
                    variable instanceof Variable.Factor factor ? factor.level().at(cell) : null;
            if (level != null) {
                levels = levels.isEmpty() ? new ArrayList<>(2) : levels;
                levels.add(level);
            }
        }
        return levels;
    }

    /** Whether all the term's variables are factors. */
    public boolean categorical() {
        return variables.stream().allMatch(Variable.Factor.class::isInstance);
    }

    /** The term's name without levels or the numbers of a curve's columns, such as {@code sex:mass}. */
    public String stem() {
        return variables.isEmpty()
                ? "intercept"
                : variables.stream()
                        .map(variable -> variable instanceof Variable.Numeric && kind != Kind.CONDITION
                                ? variable.name().replaceFirst("(?<=\\))\\[\\d+]$", "")
                                : variable.name())
                        .collect(Collectors.joining(":"));
    }

    /** The term's name without the levels of its factors. */
    public String fullName() {
        return variables.stream().map(Variable::name).collect(Collectors.joining(":"));
    }

    /** The name of the column for some levels, such as {@code sex[female]:mass}. */
    String name(List<Level> levels) {
        Iterator<Level> next = levels.iterator();
        StringJoiner name = new StringJoiner(":").setEmptyValue("intercept");
        for (Variable variable : variables) {
            boolean factor = variable instanceof Variable.Factor;
            name.add(factor ? variable.name() + "[" + next.next().label() + "]" : variable.name());
        }
        return name.toString();
    }

    /** The name of the parameter for one of its columns, or for its stem, in a predictor's formula. */
    public String parameter(String predictor, String column) {
        return kind == Kind.CONDITION ? column : (kind == Kind.SHARED ? "shared" : predictor) + "." + column;
    }
}
