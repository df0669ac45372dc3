package murre.model;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import murre.formula.design.Design;
import murre.formula.design.Term;

/** Checks the terms whose coefficients several formulas share. */
final class SharedTerms {
    private SharedTerms() {}

    /** A shared term must stand in several formulas, with the same reference levels and constants. {@code names} are the shared parameters'. */
    static void check(List<Design> designs, Set<String> names) {
        for (Design design : designs) {
            for (Term term : shared(design).toList()) {
                List<Design> others = designs.stream()
                        .filter(other -> !other.predictor()
                                        .name()
                                        .equals(design.predictor().name())
                                && shared(other).anyMatch(one -> one.stem().equals(term.stem())))
                        .toList();
                if (others.isEmpty()) {
                    throw design.formula()
                            .mistake(
                                    "no other formula has shared(" + term.stem().replaceFirst("^intercept$", "1")
                                            + "). Add it to the formulas that are to share it, or take shared() away.");
                }
                requireSameReference(design, term, names);
                others.forEach(other -> requireSameConstants(design, term, other));
            }
        }
    }

    private static Stream<Term> shared(Design design) {
        return design.terms().stream().filter(term -> term.kind() == Term.Kind.SHARED);
    }

    private static void requireSameReference(Design design, Term term, Set<String> names) {
        for (String reference : design.designLabels().storedFormula().references()) {
            if (reference.replaceAll("\\[[^]]*]", "").equals(term.stem())
                    && names.contains(term.parameter("", reference))) {
                throw design.formula()
                        .mistake(
                                reference + " is the reference level for "
                                        + design.predictor().name()
                                        + " but not in another formula, so they cannot share "
                                        + term.stem()
                                        + ". Give both the same intercept, levels and fixed values, or share a numeric covariate.");
            }
        }
    }

    private static void requireSameConstants(Design design, Term term, Design other) {
        Map<String, List<Double>> own = design.designLabels().storedFormula().scalings();
        other.designLabels().storedFormula().scalings().forEach((name, constants) -> {
            boolean used = term.stem().contains("scale(" + name + ")")
                    || (name.endsWith(")") && term.stem().contains(name));
            if (used && own.containsKey(name) && !constants.equals(own.get(name))) {
                throw design.formula()
                        .mistake(term.stem() + " is worked out over other occasions for "
                                + design.predictor().name() + " than for "
                                + other.predictor().name() + ", so they cannot share it. Share the plain covariate.");
            }
        });
    }
}
