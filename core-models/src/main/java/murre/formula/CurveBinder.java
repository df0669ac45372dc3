package murre.formula;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Words;
import murre.formula.curve.OrthogonalPolynomials;
import murre.formula.curve.Points;
import murre.formula.curve.Splines;
import murre.formula.curve.ThinPlate;
import murre.formula.syntax.Curve;
import murre.formula.syntax.Expression;
import murre.math.Indices;

/** Ties the columns of {@code poly}, {@code ns}, {@code bs} and {@code s} to a data set. */
final class CurveBinder {
    /** Up to about so many distinct values, knots and polynomials are exactly those of all the data. */
    private static final int MOST_POINTS = 2_500_000;

    private final ExpressionBinder binder;
    private final Constants constants;
    private final Map<Expression.Call, List<Variable.Numeric>> bound = new HashMap<>();

    private interface Columns extends Serializable {
        double at(int column, double x);
    }

    /** A place on one surface. */
    private record Place(double[][] knots, double x, double y) {}

    CurveBinder(ExpressionBinder binder, Constants constants) {
        this.binder = binder;
        this.constants = constants;
    }

    /** The columns of a call; of {@code s}, just the penalised ones. */
    List<Variable.Numeric> columns(Expression.Call call) {
        List<Variable.Numeric> columns = bound.get(call);
        if (columns == null) {
            Curve curve = Curve.of(call);
            List<Variable.Numeric> variables =
                    curve.variables().stream().map(binder::numeric).toList();
            List<Variable.Numbers> values = new LocatedText("", "in " + call.text())
                    .read(none -> call.calls("s")
                            ? smooth(call.text(), curve, variables)
                            : unpenalised(call.text(), curve, variables.get(0)));
            List<Variable.Factor> axes = Variable.axes(variables.toArray(Variable[]::new));
            columns = Indices.list(
                    values.size(),
                    c -> new Variable.Numeric(
                            new Expression.CurveColumn(call, c + 1).text(),
                            Variable.Sources.of(variables.stream()),
                            axes,
                            values.get(c)));
            bound.put(call, columns);
        }
        return columns;
    }

    private List<Variable.Numbers> unpenalised(String name, Curve curve, Variable.Numeric variable) {
        Columns columns = curve.raw() ? (column, x) -> StrictMath.pow(x, column + 1) : fitted(name, curve, variable);
        Variable.Numbers x = variable.value();
        return Indices.list(curve.size(), column -> cell -> columns.at(column, x.at(cell)));
    }

    private Columns fitted(String name, Curve curve, Variable.Numeric variable) {
        double[] fitted = constants.curve(name, List.of(variable), MOST_POINTS, points -> measure(curve, points));
        if (curve.function().equals("poly")) {
            OrthogonalPolynomials polynomials = new OrthogonalPolynomials(fitted);
            return (column, x) -> polynomials.at(column + 1, x);
        }
        Splines splines =
                curve.function().equals("ns") ? Splines.natural(fitted) : Splines.basis(fitted, curve.degree());
        return splines::at;
    }

    private static double[] measure(Curve curve, Points points) {
        if (points.size() <= curve.size()) {
            throw new InputException("the curve needs " + (curve.size() + 1) + " distinct values, but the data have "
                    + points.size() + ". Ask for a simpler one, or use factor().");
        }
        if (curve.function().equals("poly")) {
            return OrthogonalPolynomials.constants(points, curve.degree());
        }
        double[] knots = Splines.knots(
                points, curve.knots(), curve.size() - (curve.function().equals("ns") ? 1 : curve.degree()));
        if (IntStream.range(1, knots.length).anyMatch(k -> knots[k] <= knots[k - 1])) {
            throw new InputException(
                    "the knots must differ and lie inside the data, but with the data's two ends they are "
                            + Words.list(Arrays.stream(knots)
                                    .mapToObj(knot -> Words.rounded(knot, 6))
                                    .toList()) + ". Ask for fewer, or state them, as in knots = c(10, 20).");
        }
        return knots;
    }

    private List<Variable.Numbers> smooth(String name, Curve curve, List<Variable.Numeric> variables) {
        int dimensions = variables.size();
        ThinPlate plate = ThinPlate.from(
                constants.curve(
                        name,
                        variables,
                        ThinPlate.POINTS,
                        points -> ThinPlate.of(points, dimensions, curve.size()).constants()),
                dimensions);
        Variable.Numbers x = variables.get(0).value();
        Variable.Numbers y = variables.get(dimensions - 1).value();
        return Indices.list(plate.weights().length, column -> cell -> {
            double[] place = {x.at(cell), y.at(cell)};
            // A surface takes a logarithm for each knot, which all its columns share.
            return plate.at(
                    column,
                    dimensions == 1
                            ? plate.functions(place)
                            : cell.remembered(
                                    new Place(plate.knots(), place[0], place[1]), () -> plate.functions(place)));
        });
    }
}
