package murre.model;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import murre.data.Blocks;
import murre.data.LocatedText;
import murre.data.Units;
import murre.data.Words;
import murre.family.Family;
import murre.formula.Cell;
import murre.formula.Predictor;
import murre.formula.design.Design;
import murre.formula.design.Term;
import murre.formula.syntax.FixedValue;
import murre.parameter.Link;
import murre.parameter.Parameters;

/** Reads and checks the natural values that conditions fix. */
public final class FixedValues {
    private FixedValues() {}

    /** What one block shows: the conditions that hold anywhere, and the first mistake by the key of its condition. */
    private record Found(Set<String> holding, SortedMap<String, String> mistakes) implements Serializable {}

    private static FixedValue stated(Design design, String key) {
        return design.formula().fixedValues().stream()
                .filter(value -> value.key().equals(key))
                .findFirst()
                .orElseThrow();
    }

    private static double natural(Design design, Term condition) {
        return Words.parse(stated(design, condition.stem()).value().text());
    }

    /** The linear predictor where a condition holds. Under a multinomial logit, the other outcomes but the reference must be fixed at 0. */
    static double onLinkScale(Design design, Term condition) {
        Link link = design.predictor().link() == Link.LOG_ODDS
                ? Link.LOGIT
                : design.predictor().link();
        if (!link.covers(natural(design, condition))) {
            LocatedText value = stated(design, condition.stem()).value();
            throw value.mistake(Words.quote(value.text()) + " is not a value that "
                    + design.predictor().name() + " can take.");
        }
        return Parameters.finite(link.apply(natural(design, condition)));
    }

    /** Checks the conditions of a design that is part of no multinomial logit. */
    public static Design checked(Design design, Blocks<Units> data) {
        check(List.of(design), 0, (predictor, slot) -> List.of(), data);
        return design;
    }

    /** Refuses a condition that never holds, two that disagree, and a share of a multinomial logit that cannot be held. */
    static void check(List<Design> designs, int predictor, Rivals rivals, Blocks<Units> data) {
        Design design = designs.get(predictor);
        List<Found> found =
                design.conditions().isEmpty() ? List.of() : data.each(units -> scan(designs, predictor, rivals, units));
        for (FixedValue value : design.formula().fixedValues()) {
            if (found.stream().noneMatch(part -> part.holding.contains(value.key()))) {
                throw value.value()
                        .mistake("the condition of " + Words.quote(value.key()) + " holds nowhere that "
                                + design.predictor().name() + " has a value. Correct it, or take it out.");
            }
            found.stream()
                    .map(part -> part.mistakes.get(value.key()))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(mistake -> {
                        throw value.value().mistake(mistake);
                    });
        }
    }

    /** The other values in the multinomial logit of a predictor's slot. */
    @FunctionalInterface
    interface Rivals extends Serializable {
        List<Family.PredictorSlot> of(int predictor, int slot);
    }

    private static Found scan(List<Design> designs, int predictor, Rivals rivals, Units units) {
        Design design = designs.get(predictor);
        List<Term> conditions = design.conditions();
        double[] values = conditions.stream()
                .mapToDouble(condition -> natural(design, condition))
                .toArray();
        List<Predictor.Slot> slots = design.predictor().slots();
        Found found = new Found(new TreeSet<>(), new TreeMap<>());
        Cell cell = new Cell(units);
        int rows = conditions.stream().anyMatch(condition -> condition.sources().ofUnits())
                        || design.predictor().link() == Link.LOG_ODDS
                ? units.size()
                : 1;
        for (int row = 0; row < rows; row++) {
            for (int slot = 0; slot < slots.size(); slot++) {
                int first = -1;
                for (int c = 0; c < values.length; c++) {
                    if (conditions.get(c).value(cell.moveTo(row, slots.get(slot))) > 0) {
                        String key = conditions.get(c).fullName();
                        found.holding.add(key);
                        first = first < 0 ? c : first;
                        if (values[c] != values[first]) {
                            found.mistakes.putIfAbsent(
                                    key,
                                    Words.quote(key) + " and "
                                            + Words.quote(conditions.get(first).fullName())
                                            + " can both hold, but have different values. Narrow one of the conditions.");
                        } else if (values[c] > 0
                                && design.predictor().link() == Link.LOG_ODDS
                                && !allZero(designs, rivals.of(predictor, slot), cell, row)) {
                            found.mistakes.putIfAbsent(
                                    key,
                                    Words.quote(key)
                                            + " fixes one of several outcomes that share a whole. It can be above 0 only where the others but the reference are fixed at 0. Fix those too, or write the model as an hmm with a step for this outcome.");
                        }
                    }
                }
            }
        }
        return found;
    }

    private static boolean allZero(List<Design> designs, List<Family.PredictorSlot> places, Cell cell, int row) {
        return places.stream().allMatch(place -> {
            Design design = designs.get(place.predictor());
            Term condition = Term.holding(
                    design.conditions(),
                    cell.moveTo(row, design.predictor().slots().get(place.slot())));
            return condition != null && natural(design, condition) == 0;
        });
    }
}
