package murre.formula;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import murre.data.History;
import murre.data.Occasions;
import murre.math.Indices;
import murre.parameter.Link;

/**
 * A probability or rate that takes a formula, such as survival.
 *
 * @param slots the places in a history where it has a value, in order of their steps
 * @param initialValue a plausible natural value over a typical interval
 */
public record Predictor(String name, Link link, List<Slot> slots, Need need, double initialValue)
        implements Serializable {
    /**
     * One place in a history.
     *
     * @param step the step of the family's recursion that it serves
     * @param occasion the occasion at which time, age and covariates are taken
     * @param span the occasions from there that it stands for, such as the visits of a season
     * @param exposure the power to which the value is raised: the length of the interval for survival, else 1
     * @param facets its level of each factor that the family itself offers, such as {@code state}
     */
    public record Slot(int step, int occasion, int span, double exposure, Map<String, String> facets)
            implements Serializable {
        /** A slot for one occasion. */
        public static Slot at(int step, int occasion, Map<String, String> facets) {
            return new Slot(step, occasion, 1, 1, facets);
        }
    }

    /**
     * Says which values enter a history's probability. It must say so of all that do: a covariate may be missing, and a level
     * may have no coefficient, wherever it says no.
     */
    @FunctionalInterface
    public interface Need extends Serializable {
        /** Whether the probability of the history depends on the value in this slot. */
        boolean test(History history, int slot);

        /** Why a value is needed where users may not expect it, as a sentence after a blank; or empty. */
        default String reason() {
            return "";
        }
    }

    /** A need that begins before an animal's first capture. */
    public record BeforeCapture(Need need) implements Need {
        @Override
        public boolean test(History history, int slot) {
            return need.test(history, slot);
        }

        @Override
        public String reason() {
            return " The chance of being caught at all needs it even where an animal was not caught, and a value that is unknown before the first capture cannot be used.";
        }
    }

    /** A value for each interval, taken at its start and raised to its length. */
    public static List<Slot> perUnitOfTime(Occasions occasions, int intervals) {
        return Indices.list(intervals, t -> new Slot(t, t, 1, occasions.between(t, t + 1), Map.of()));
    }

    /** A value for each occasion in a range, the first of them at step 0. */
    public static List<Slot> atOccasions(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(t -> Slot.at(t - from, t, Map.of()))
                .toList();
    }

    public Predictor withLink(Link other) {
        return new Predictor(name, other, slots, need, initialValue);
    }

    /** The mean exposure of the slots. */
    public double typicalExposure() {
        return slots.stream().mapToDouble(Slot::exposure).average().orElse(1);
    }
}
