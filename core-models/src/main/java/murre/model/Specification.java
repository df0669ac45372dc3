package murre.model;

import java.util.List;
import java.util.Map;
import murre.data.LocatedText;
import murre.family.Family;
import murre.formula.syntax.Formula;
import murre.parameter.Link;

/**
 * A model as the user states it, before it meets the data.
 *
 * @param formulas by predictor; one that is left out is {@code ~ 1}
 * @param links by predictor, where not the family's own
 */
public record Specification(
        Family family,
        Map<String, Formula> formulas,
        Map<String, Link> links,
        Heterogeneity.Choice effect,
        Map<String, LocatedText> priors,
        Map<String, LocatedText> fixed) {

    public Formula formula(String predictor) {
        Formula stated = formulas.get(predictor);
        return stated != null ? stated : Formula.parse(LocatedText.of("~ 1"));
    }

    public List<String> variables() {
        return family.predictorNames().stream()
                .flatMap(name -> formula(name).names().stream())
                .distinct()
                .toList();
    }
}
