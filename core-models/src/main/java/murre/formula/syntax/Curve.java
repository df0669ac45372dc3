package murre.formula.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import murre.data.InputException;
import murre.data.Words;

/**
 * A call of {@code poly}, {@code ns}, {@code bs} or {@code s}, with its arguments checked.
 *
 * @param size the number of columns; for {@code s} the number of knots, or 0 to leave that to the data
 * @param degree of the polynomials
 * @param knots the inner knots, where they are stated
 * @param raw whether {@code poly} gives plain powers
 */
public record Curve(
        String function, List<Expression> variables, int size, int degree, List<Double> knots, boolean raw) {
    /** The functions whose columns all have free coefficients. */
    public static final String UNPENALISED = "poly|ns|bs";

    private static final Map<String, List<String>> ARGUMENTS = Map.of(
            "poly",
            List.of("degree", "raw"),
            "ns",
            List.of("df", "knots"),
            "bs",
            List.of("df", "knots", "degree"),
            "s",
            List.of("k"));
    private static final int HIGHEST_DEGREE = 10;
    private static final int MOST_COLUMNS = 200;

    /** Reads a call, or throws {@link InputException}. */
    public static Curve of(Expression.Call call) {
        String function = call.function();
        List<String> known = requireNonNull(ARGUMENTS.get(function));
        List<Expression> variables = new ArrayList<>();
        Map<String, Expression> stated = new HashMap<>();
        for (Expression part : call.parts()) {
            if (!(part instanceof Expression.Argument) && Double.isNaN(part.number())) {
                variables.add(part);
                continue;
            }
            String name = part instanceof Expression.Argument argument ? argument.name() : known.get(0);
            if (!known.contains(name)
                    || stated.put(name, part instanceof Expression.Argument argument ? argument.value() : part)
                            != null) {
                throw new InputException(Words.quote(call.text()) + " cannot take " + Words.quote(part.text())
                        + ". After its variable, " + function + "() takes " + Words.list(known) + ", by name."
                        + (name.equals("by") ? " For a curve in each group, write sex * ns(x, 4)." : ""));
            }
        }
        if (variables.isEmpty() || variables.size() > (function.equals("s") ? 2 : 1)) {
            throw new InputException(Words.quote(call.text()) + " needs one variable"
                    + (function.equals("s")
                            ? ", or two for a surface."
                            : " and then a number, as in " + function + "(x, 3)."));
        }
        if (function.equals("s")) {
            return new Curve(
                    function,
                    variables,
                    whole(call, stated, "k", 0, variables.size() + 2, MOST_COLUMNS),
                    3,
                    List.of(),
                    false);
        }
        int degree = whole(call, stated, "degree", function.equals("poly") ? 1 : 3, 1, HIGHEST_DEGREE);
        int least = function.equals("ns") ? 1 : degree;
        List<Double> knots = stated.containsKey("knots")
                ? stated.get("knots").members().stream()
                        .map(Expression::number)
                        .sorted()
                        .toList()
                : List.of();
        int size = whole(call, stated, "df", least + knots.size(), least, MOST_COLUMNS);
        if (knots.contains(Double.NaN)
                || knots.size() > MOST_COLUMNS
                || (!knots.isEmpty() && size != least + knots.size())) {
            throw new InputException(
                    Words.quote(call.text()) + " needs either df, or up to " + MOST_COLUMNS + " numbers as knots.");
        }
        String raw = stated.getOrDefault("raw", new Expression.Text("FALSE")).text();
        if (!raw.matches("TRUE|FALSE")) {
            throw new InputException("in " + Words.quote(call.text()) + ", raw should be TRUE or FALSE.");
        }
        return new Curve(function, variables, size, degree, knots, raw.equals("TRUE"));
    }

    private static int whole(
            Expression call, Map<String, Expression> stated, String name, int fallback, int least, int most) {
        Expression given = stated.get(name);
        if (given == null) {
            return fallback;
        }
        double value = given.number();
        if (!(value == Math.rint(value) && value >= least && value <= most)) {
            throw new InputException("in " + Words.quote(call.text()) + ", " + name + " should be a whole number from "
                    + least + " to " + most + ".");
        }
        return (int) value;
    }
}
