package murre.formula.design;

import java.io.Serializable;
import java.util.List;

/**
 * Some terms of a design whose coefficients are jointly normal.
 *
 * @param name as it stands in the names of its sd and its correlation, unless it is correlated: each term then gives its own
 * @param terms their numbers in the design
 * @param positions for a series, where in time each column lies
 */
public record RandomEffect(Structure structure, String name, List<Integer> terms, List<Double> positions)
        implements Serializable {
    /** How the coefficients depend on each other. */
    public enum Structure {
        /** One term with independent levels. */
        INDEPENDENT,
        /** Several terms with the same levels, which are correlated within a level. */
        CORRELATED,
        /** One term whose levels are a stationary first-order autoregressive series. */
        AUTOREGRESSIVE,
        /** One term whose levels are a random walk. It starts at zero, so its first level has no column. */
        RANDOM_WALK,
        /** Terms with one column each, which share an sd. */
        SMOOTH
    }
}
