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
 * @param summedOver the name of a factor that is unknown for some units, or the empty text
 */
public record Specification(
        Family family,
        Map<String, Formula> formulas,
        Map<String, Link> links,
        Heterogeneity.Choice effect,
        Map<String, LocatedText> priors,
        Map<String, LocatedText> fixed,
        LocatedText summedOver) {
    /** A model in which every factor is known. */
    public Specification(
            Family family,
            Map<String, Formula> formulas,
            Map<String, Link> links,
            Heterogeneity.Choice effect,
            Map<String, LocatedText> priors,
            Map<String, LocatedText> fixed) {
        this(family, formulas, links, effect, priors, fixed, LocatedText.of(""));
    }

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
