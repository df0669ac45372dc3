package murre.parameter;

import java.io.Serializable;

/**
 * How a level of a random effect depends on earlier ones.
 *
 * @param earlier the numbers of those levels' parameters
 * @param correlations the numbers of the parameters that say how strongly
 * @param steps in a series, the time since the level before, in units of the shortest such time
 */
public record Dependence(Kind kind, int[] earlier, int[] correlations, double steps) implements Serializable {
    public static final Dependence NONE = new Dependence(Kind.NONE, new int[0], new int[0], 0);

    public static final Dependence CURVE = new Dependence(Kind.CURVE, new int[0], new int[0], 0);

    /** The forms of dependence. */
    public enum Kind {
        NONE,
        /** On none, and it is no level of a group but a coefficient of a penalised curve. */
        CURVE,
        /** On the earlier effects of the same group. Each correlation is partial: given the effects before both. */
        CORRELATED,
        /** On the level before, with the correlation raised to the power of the steps. */
        AUTOREGRESSIVE,
        /** On the level before, if any, from which it takes a step whose variance grows with the time. */
        RANDOM_WALK
    }
}
