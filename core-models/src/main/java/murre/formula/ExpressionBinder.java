package murre.formula;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import murre.data.InputException;
import murre.data.Words;
import murre.formula.syntax.Curve;
import murre.formula.syntax.Expression;

/** Ties expressions to a data set: arithmetic, transforms, {@code factor}, {@code scale} and {@code ageclass}, and through its helpers conditions and curves. */
public final class ExpressionBinder {
    private static final List<String> FUNCTIONS = List.of(
            "I",
            "log",
            "exp",
            "sqrt",
            "abs",
            "scale",
            "factor",
            "ageclass",
            "offset",
            "ifelse",
            "group",
            "poly",
            "ns",
            "bs",
            "s",
            "ar1",
            "rw",
            "shared");

    private final VariableLookup names;
    private final Constants constants;
    private final ConditionBinder conditions;
    private final CurveBinder curves;
    private final Map<Expression, Variable> bound = new HashMap<>();

    public ExpressionBinder(VariableLookup names, Constants constants) {
        this.names = names;
        this.constants = constants;
        conditions = new ConditionBinder(this, names, constants);
        curves = new CurveBinder(this, constants);
    }

    /** The penalised columns of {@code s}. */
    public List<Variable.Numeric> smooth(Expression.Call call) {
        return curves.columns(call);
    }

    /** A condition as a factor. */
    public Variable.Factor truth(Expression condition) {
        return ConditionBinder.truth(numeric(condition));
    }

    private interface Unary extends DoubleUnaryOperator, Serializable {}

    private interface Binary extends DoubleBinaryOperator, Serializable {}

    public Variable bind(Expression expression) {
        Variable variable = bound.get(expression);
        if (variable == null) {
            variable = create(expression);
            bound.put(expression, variable);
        }
        return variable;
    }

    public Variable.Numeric numeric(Expression expression) {
        if (bind(expression) instanceof Variable.Numeric numeric) {
            return numeric;
        }
        if (expression instanceof Expression.Text) {
            throw new InputException(expression.text()
                    + " is text, where a number is needed. Text can only be compared by ==, != or %in%.");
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
        if (expression instanceof Expression.Text text) {
            Level level = new Level(-1, text.value());
            return new Variable.Factor(text.text(), Variable.Sources.NONE, cell -> level);
        }
        if (expression instanceof Expression.Argument argument) {
            throw new InputException(
                    Words.quote(argument.text()) + " names an argument where none has a name. To compare, write ==.");
        }
        if (expression instanceof Expression.CurveColumn column) {
            return curves.columns(column.curve()).get(column.column() - 1);
        }
        if (expression instanceof Expression.Not) {
            return transform(expression, x -> Double.isNaN(x) ? x : x == 0 ? 1 : 0);
        }
        if (expression instanceof Expression.Negation) {
            return transform(expression, x -> -x);
        }
        if (expression instanceof Expression.Operation operation) {
            return conditions.testsLevels(operation) ? conditions.test(operation) : combine(operation);
        }
        return expression instanceof Expression.Call call ? call(call) : names.lookUp(expression.text());
    }

    private Variable call(Expression.Call call) {
        if (call.function().equals("ageclass")) {
            return ageClass(call);
        }
        if (call.calls("ifelse|group")) {
            return call.calls("group") ? conditions.group(call) : conditions.ifElse(call);
        }
        if (call.calls("offset|shared|s|ar1|rw|" + Curve.UNPENALISED)) {
            throw new InputException(call.function() + "() must be a term of its own, added with +.");
        }
        if (call.calls("c")) {
            throw new InputException(
                    Words.quote(call.text()) + " is a set, which needs %in%, as in I(time %in% c(2004, 2007)).");
        }
        if (call.parts().size() != 1 && FUNCTIONS.contains(call.function())) {
            throw new InputException(
                    call.function() + "() takes one argument, but " + Words.quote(call.text()) + " has more.");
        }
        return switch (call.function()) {
            case "", "I" ->
                call.parts().get(0).calls("ifelse|group") ? bind(call.parts().get(0)) : transform(call, x -> x);
            case "log" -> transform(call, StrictMath::log);
            case "exp" -> transform(call, StrictMath::exp);
            case "sqrt" -> transform(call, Math::sqrt);
            case "abs" -> transform(call, Math::abs);
            case "factor" -> bind(call.parts().get(0)).asFactor();
            case "scale" -> scale(call);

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
        List<Double> measured = constants.scaling(numeric(call.parts().get(0)));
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
        boolean byLabel = operation.operator().matches("[<>=!]=|[<>]")
                && (first.text().matches("time|cohort|age")
                        || (bind(first) instanceof Variable.Factor factor
                                && !(first instanceof Expression.Text)
                                && constants.levels(factor).stream()
                                        .noneMatch(label -> Double.isNaN(Words.parse(label)))));
        Variable.Numeric left = byLabel ? labelAsNumber(bind(first).asFactor()) : numeric(first);
        Variable.Numeric right = numeric(operation.right());
        // As in R, one side can decide a logical operation though the other is missing.
        double decisive =
                operation.operator().equals("|") ? 1 : operation.operator().equals("&") ? 0 : Double.NaN;
        return new Variable.Numeric(
                operation.text(), left.sources().and(right.sources()), Variable.axes(left, right), cell -> {
                    double a = left.value().at(cell);
                    double b = right.value().at(cell);
                    if (Double.isNaN(a) || Double.isNaN(b)) {
                        return Math.abs(Math.signum(Double.isNaN(a) ? b : a)) == decisive ? decisive : Double.NaN;
                    }
                    return function.applyAsDouble(a, b);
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
                return Level.BELOW_CLASSES;
            }
            int found = Arrays.binarySearch(bounds, years);
            return Double.isNaN(years) ? null : levels[found >= 0 ? found : -found - 2];
        });
    }
}
