package murre.model;

import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import murre.data.Lazy;
import murre.formula.design.Design;
import murre.formula.design.StoredFormula;
import murre.parameter.Quantity;

/** What is reported of a model's formulas. Only the process that built the model has it. */
public final class Reporting implements Serializable {

    private final transient List<Part> parts;
    private final transient Supplier<List<StoredFormula>> formulas = Lazy.of(this::storedFormulas);

    /**
     * One formula.
     *
     * @param numbers the number of the parameter for each of its columns
     * @param shares its settings under a multinomial logit, which take the place of the design's own; or none
     */
    record Part(Design design, int[] numbers, List<MultinomialLogit.Share> shares) {
        Stream<RealParameter> realParameters() {
            Stream<RealParameter> ofShares = shares.stream().map(MultinomialLogit.Share::real);
            return shares.isEmpty() ? RealParameter.of(design, numbers).stream() : ofShares;
        }

        StoredFormula stored() {
            StoredFormula own = design.designLabels().storedFormula();
            Stream<StoredFormula.Example> examples = shares.stream().map(MultinomialLogit.Share::example);
            return shares.isEmpty() ? own : own.with(examples.toList());
        }
    }

    Reporting(List<Part> parts) {
        this.parts = parts;
    }

    /** Each predictor on its natural scale in each of its settings, with individual effects at zero. */
    public List<RealParameter> realParameters() {
        return parts.stream().flatMap(Part::realParameters).toList();
    }

    /** The quantities of {@link #realParameters}. */
    public List<Quantity> quantities() {
        return realParameters().stream().map(RealParameter::quantity).toList();
    }

    /** Each formula in a form that can be evaluated at new values, without the data. */
    public List<StoredFormula> formulas() {
        return formulas.get();
    }

    private List<StoredFormula> storedFormulas() {
        return parts.stream()
                .filter(part -> !part.design.predictor().slots().isEmpty())
                .map(Part::stored)
                .toList();
    }
}
