package murre.formula;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;
import murre.formula.syntax.Expression;
import murre.formula.syntax.Formula;

/** Ties expressions to a data set: arithmetic, transforms, {@code factor}, {@code scale} and {@code ageclass}. */
final class ExpressionBinder {
    private static final List<String> FUNCTIONS =
            List.of("I", "log", "exp", "sqrt", "abs", "scale", "factor", "ageclass", "offset");

    private final VariableLookup names;
    private final Function<Variable.Numeric, List<Double>> moments;
    private final Map<Expression, Variable> bound = new HashMap<>();

    /** {@code moments} gives the mean and sd of a variable in the data, for {@code scale}. */
    ExpressionBinder(VariableLookup names, Function<Variable.Numeric, List<Double>> moments) {
        this.names = names;
        this.moments = moments;
    }

    private interface Unary extends DoubleUnaryOperator, Serializable {}

    private interface Binary extends DoubleBinaryOperator, Serializable {}

    /**
     * The terms of a formula, without their columns: the fixed ones, the offsets, and the random effects.
     *
     * @param logicalFactors whether a comparison is a factor, and not a 0 or 1, in a term that has no other numbers
     */
    List<Term> terms(Formula formula, boolean logicalFactors) {
        List<Term> terms = new ArrayList<>();
        for (List<Expression> term : formula.fixed()) {
            boolean levelled = logicalFactors
                    && term.stream().allMatch(part -> part.logical() || bind(part) instanceof Variable.Factor);
            Function<Expression, Variable> variable =
                    part -> levelled && part.logical() ? truth(numeric(part)) : bind(part);
            terms.add(new Term(Term.Kind.FIXED, term.stream().map(variable).toList(), Map.of()));
        }
        for (Expression offset : formula.offsets()) {
            terms.add(new Term(Term.Kind.OFFSET, List.of(numeric(offset)), Map.of()));
        }
        for (List<Expression> group : formula.groups()) {
            Stream<Variable> factors = group.stream().map(part -> asFactor(bind(part)));
            terms.add(new Term(Term.Kind.RANDOM, factors.toList(), Map.of()));
        }
        return terms;
    }

    private static Variable truth(Variable.Numeric comparison) {
        Level no = new Level(0, "FALSE");
        Level yes = new Level(1, "TRUE");
        return new Variable.Factor(comparison.name(), comparison.sources(), cell -> {
            double value = comparison.value().at(cell);
            return Double.isNaN(value) ? null : value == 0 ? no : yes;
        });
    }

    Variable bind(Expression expression) {
        Variable variable = bound.get(expression);
        if (variable == null) {
            variable = create(expression);
            bound.put(expression, variable);
        }
        return variable;
    }

    static Variable.Factor asFactor(Variable variable) {
        return variable instanceof Variable.Numeric numeric ? numeric.asFactor() : (Variable.Factor) variable;
    }

    Variable.Numeric numeric(Expression expression) {
        if (bind(expression) instanceof Variable.Numeric numeric) {
            return numeric;
        }
        throw new InputException(Words.quote(expression.text()) + " is a factor, where a number is needed. "
                + (Variables.BUILT_IN.contains(expression.text())
                        ? "The numeric trends are Time, Age and Cohort."
                        : "A column is a factor if any of its values is not a number."));
    }

    private Variable create(Expression expression) {
        if (expression instanceof Expression.Literal literal) {
            return new Variable.Numeric(literal.text(), Variable.Sources.NONE, List.of(), cell -> literal.value());
        }
        if (expression instanceof Expression.Negation) {
            return transform(expression, x -> -x);
        }
        if (expression instanceof Expression.Operation operation) {
            return combine(operation);
        }
        return expression instanceof Expression.Call call ? call(call) : names.lookUp(expression.text());
    }

    private Variable call(Expression.Call call) {
        if (call.function().equals("ageclass")) {
            return ageClass(call);
        }
        if (call.parts().size() != 1 && FUNCTIONS.contains(call.function())) {
            throw new InputException(
                    call.function() + "() takes one argument, but " + Words.quote(call.text()) + " has more.");
        }
        return switch (call.function()) {
            case "", "I" -> transform(call, x -> x);
            case "log" -> transform(call, StrictMath::log);
            case "exp" -> transform(call, StrictMath::exp);
            case "sqrt" -> transform(call, Math::sqrt);
            case "abs" -> transform(call, Math::abs);
            case "factor" -> asFactor(bind(call.parts().get(0)));
            case "scale" -> scale(call);
            case "offset" -> throw new InputException("offset() must be a term of its own, added with +.");
            default ->
                throw new InputException("unknown function " + Words.quote(call.function()) + ". "
                        + Words.suggest(call.function(), FUNCTIONS));
        };
    }

    private Variable transform(Expression whole, Unary function) {
        Variable.Numeric inner = numeric(whole.parts().get(0));
        Variable.Numbers value = cell -> function.applyAsDouble(inner.value().at(cell));
        return new Variable.Numeric(whole.text(), inner.sources(), inner.axes(), value);
    }

    private Variable scale(Expression.Call call) {
        List<Double> measured = moments.apply(numeric(call.parts().get(0)));
        double mean = measured.get(0);
        double sd = measured.get(1);
        if (!(sd > 0)) {
            throw new InputException(Words.quote(call.text()) + " cannot be scaled, because it does not vary.");
        }
        return transform(call, x -> (x - mean) / sd);
    }

    private Variable combine(Expression.Operation operation) {
        Binary function = switch (operation.operator()) {
            case "+" -> (a, b) -> a + b;
            case "-" -> (a, b) -> a - b;
            case "*" -> (a, b) -> a * b;
            case "/" -> (a, b) -> a / b;
            case "^" -> StrictMath::pow;
            case "<" -> (a, b) -> a < b ? 1 : 0;
            case ">" -> (a, b) -> a > b ? 1 : 0;
            case "<=" -> (a, b) -> a <= b ? 1 : 0;
            case ">=" -> (a, b) -> a >= b ? 1 : 0;
            case "==" -> (a, b) -> a == b ? 1 : 0;
            case "!=" -> (a, b) -> a != b ? 1 : 0;
            case "|" -> (a, b) -> a != 0 || b != 0 ? 1 : 0;
            case "&" -> (a, b) -> a != 0 && b != 0 ? 1 : 0;
            default ->
                throw new InputException(Words.quote(operation.operator()) + " is not arithmetic, in "
                        + Words.quote(operation.text()) + ".");
        };
        Expression first = operation.left();
        boolean byLabel = operation.operator().matches("[=!]=") && first.text().matches("time|cohort|age");
        Variable.Numeric left = byLabel ? labelAsNumber(asFactor(bind(first))) : numeric(first);
        Variable.Numeric right = numeric(operation.right());
        List<Variable.Factor> axes =
                Stream.concat(left.axes().stream(), right.axes().stream()).toList();
        return new Variable.Numeric(operation.text(), left.sources().and(right.sources()), axes, cell -> {
            double a = left.value().at(cell);
            double b = right.value().at(cell);
            return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : function.applyAsDouble(a, b);
        });
    }

    /** Lets {@code time == 1983} pick an occasion by its label. */
    private static Variable.Numeric labelAsNumber(Variable.Factor factor) {
        return new Variable.Numeric(factor.name(), factor.sources(), factor.axes(), cell -> {
            Level level = factor.level().at(cell);
            return level == null ? Double.NaN : Words.parse(level.label());
        });
    }

    private Variable ageClass(Expression.Call call) {
        double[] bounds = call.parts().stream()
                .mapToDouble(part -> part instanceof Expression.Literal literal ? literal.value() : Double.NaN)
                .toArray();
        if (!IntStream.range(0, bounds.length).allMatch(i -> bounds[i] > (i == 0 ? -1 : bounds[i - 1]))) {
            throw new InputException(Words.quote(call.text())
                    + " needs rising numbers, the lower bounds of the classes, as in ageclass(0, 1, 3).");
        }
        Variable.Numeric age = names.age();
        Level[] levels = Arrays.stream(bounds).mapToObj(Level::of).toArray(Level[]::new);
        return new Variable.Factor("ageclass", age.sources(), cell -> {
            double years = age.value().at(cell);
            if (years < bounds[0]) {
                return LevelScan.BELOW_CLASSES;
            }
            int found = Arrays.binarySearch(bounds, years);
            return Double.isNaN(years) ? null : levels[found >= 0 ? found : -found - 2];
        });
    }
}
