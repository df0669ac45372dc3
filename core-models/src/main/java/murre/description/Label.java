package murre.description;

/**
 * How the report shows a predictor or a total.
 *
 * @param name its name in formulas and tables, such as {@code phi}
 * @param text its name in captions, such as "Apparent survival"
 * @param probability whether it is at most 1; if not, it is any positive number
 * @param perInterval whether a value belongs to the interval after an occasion, and not to the occasion
 */
public record Label(String name, String text, boolean probability, boolean perInterval) {
    /** A probability at an occasion, such as that of capture. */
    public static Label probability(String name, String text) {
        return new Label(name, text, true, false);
    }

    /** A probability over an interval, such as that of survival. */
    public static Label intervalProbability(String name, String text) {
        return new Label(name, text, true, true);
    }

    /** A positive number, such as an abundance. */
    public static Label positive(String name, String text) {
        return new Label(name, text, false, false);
    }
}
