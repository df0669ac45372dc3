package murre.family;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import murre.data.History;
import murre.data.Occasions;
import murre.math.RandomStream;

/**
 * What a family says of the whole population, where its likelihood is given that an animal was caught. Its kernel then has a
 * {@link Kernel#denominator}, and each total is a sum over the caught animals of a / p*: the chance that such an animal belongs to the
 * total, over the chance that it is caught.
 */
public interface Population {
    /**
     * One total, such as N at an occasion.
     *
     * @param from the first of the occasions at which a capture proves that an animal belongs to it
     * @param to the occasion after the last of those
     * @param chance which of the {@link Counter}'s chances of capture it is divided by
     * @param holdsCaught whether every animal caught at those occasions adds at least 1 to it
     */
    record Total(String name, Map<String, String> labels, int from, int to, int chance, boolean holdsCaught)
            implements Serializable {
        /** Whether a history's code proves that its animal belongs to it. */
        public boolean provedBy(String code) {
            return HistoryCodes.nextEncounter(code, from) < to;
        }
    }

    /** A kernel that gives the parts of the totals. It takes the same inputs and scratch rows as the family's own kernel. */
    interface Counter extends Kernel {
        /**
         * Writes the parts for each lane, and returns whether it wrote the last.
         *
         * @param caught p*, by chance
         * @param members a, by total
         * @param removed by total, what a loss on capture takes from it
         */
        boolean count(KernelBuffers buffers, double[][] caught, double[][] members, double[][] removed);
    }

    List<Total> totals(Occasions occasions);

    Counter counter();

    /**
     * If the formulas can take values that no population has: what is then wrong, and the remedy, with %s for the intervals.
     * The totals are then not reported, but count the animals that have such values.
     */
    default Optional<String> impossibleValues() {
        return Optional.empty();
    }

    /** The names that formulas cannot use, because they have no value before an animal's first capture. */
    default Set<String> unknownBeforeCapture() {
        return Set.of("age", "Age", "ageclass", "cohort", "Cohort");
    }

    /** Whether a simulated code meets the condition under which the likelihood takes a real history. */
    default boolean meetsCondition(History real, String code) {
        return HistoryCodes.lastEncounter(code) >= 0;
    }

    /** Does {@link Family#simulate} for an animal that may never be caught, and adds 1 to each total that it belongs to. */
    String simulate(History entry, boolean[] surveyed, double[][] values, RandomStream random, IntConsumer totals);

    /** How the likelihood and the totals were made, for the methods paragraph. */
    String methods();
}
