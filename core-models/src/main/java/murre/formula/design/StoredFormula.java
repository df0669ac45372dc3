package murre.formula.design;

import java.util.List;
import java.util.Map;
import java.util.Set;
import murre.data.LocatedText;
import murre.formula.syntax.FixedValue;
import murre.formula.syntax.Formula;
import murre.parameter.Link;

/**
 * All that it takes to evaluate a fitted formula at new values, without the data. It holds only text, numbers, lists and maps, so
 * that it can be stored.
 *
 * @param scalings the mean and sd that each {@code scale()} used, by the text of its argument; and the constants of each curve, by its text
 * @param levels those that the data had, of each factor that a condition tests or a random slope reads
 * @param conditions the keys of its fixed values, which are also the names of their parameters
 * @param references the names of the columns that occur in the data but have no parameter
 * @param examples a typical case of each combination of factors in the data
 */
public record StoredFormula(
        String predictor,
        Link link,
        String formula,
        Reading reading,
        Map<String, Input> inputs,
        Map<String, List<Double>> scalings,
        Map<String, List<String>> levels,
        List<String> conditions,
        Set<String> references,
        List<Example> examples) {
    /**
     * How the fit read its formula.
     *
     * @param bracketsGroup whether a minus acts only within its brackets, as in R. Under Murre 0.1 it reached outside them
     * @param logicalFactors whether its comparisons were factors
     */
    public record Reading(boolean bracketsGroup, boolean logicalFactors) {}

    /**
     * A variable that the formula reads.
     *
     * @param axes the factors that decide its value in an example
     * @param least its range in the data, if it is numeric
     * @param facet whether the family itself decides it, as it does {@code move}
     */
    public record Input(boolean numeric, List<String> axes, double least, double most, boolean facet) {}

    /**
     * A typical case of one combination of factors.
     *
     * @param values the value of each input, as text
     * @param rivals under a multinomial logit, the inputs of the other outcomes, each with its predictor under {@link
     *     #PREDICTOR}
     */
    public record Example(Map<String, String> labels, Map<String, String> values, List<Map<String, String>> rivals) {
        /** No variable can have this name. */
        public static final String PREDICTOR = "(predictor)";
    }

    /** The formula, parsed as the fit read it. */
    public Formula parsed() {
        return Formula.parse(LocatedText.of(formula), reading.bracketsGroup())
                .with(conditions.stream()
                        .map(key -> FixedValue.parse(key, LocatedText.of("")))
                        .toList());
    }

    public StoredFormula with(List<Example> others) {
        return new StoredFormula(
                predictor, link, formula, reading, inputs, scalings, levels, conditions, references, others);
    }
}
