package murre.scr;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What the formulas use of the animals.
 *
 * @param factors the levels of each factor
 * @param numeric the names of the numeric covariates
 * @param mixture whether the animals also fall into two classes that are never observed
 */
public record Traits(Map<String, List<String>> factors, List<String> numeric, boolean mixture) implements Serializable {
    public static final Traits NONE = of(Map.of());

    /** The name of a mixture's class in formulas. */
    public static final String MIXTURE = "h2";

    /** Factors alone. */
    public static Traits of(Map<String, List<String>> factors) {
        return new Traits(factors, List.of(), false);
    }

    /** Whether the likelihood is conditional on the covariates of the detected animals, since numbers give no classes to share out. */
    public boolean conditional() {
        return !numeric.isEmpty();
    }

    /** The levels of the factors, and of any mixture. */
    public Map<String, List<String>> levels() {
        Map<String, List<String>> levels = new TreeMap<>(factors);
        if (mixture) {
            levels.put(MIXTURE, List.of("1", "2"));
        }
        return levels;
    }

    /** Those of an animal's values that were observed and are levels. */
    public Map<String, String> ofFactors(Map<String, String> values) {
        Map<String, String> kept = new TreeMap<>(values);
        kept.keySet().retainAll(factors.keySet());
        return kept;
    }
}
