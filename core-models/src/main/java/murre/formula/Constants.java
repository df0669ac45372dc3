package murre.formula;

import java.util.List;
import java.util.function.Function;
import murre.formula.curve.Points;

/** What a formula takes from the data as a whole. A stored fit keeps it, so that predictions use the fit's own. */
public interface Constants {
    /** The mean and the sd of a variable. */
    List<Double> scaling(Variable.Numeric variable);

    /** The constants of a curve, which a function works out from at most so many points. */
    double[] curve(String name, List<Variable.Numeric> variables, int most, Function<Points, double[]> function);

    /** The labels of the levels that a factor has in the data, in order. */
    List<String> levels(Variable.Factor factor);

    /** Whether a level that a formula names must be known. In a stored fit that was checked already. */
    default boolean checksLevels() {
        return true;
    }
}
