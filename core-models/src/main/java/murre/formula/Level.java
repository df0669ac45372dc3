package murre.formula;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import murre.data.Words;

/**
 * One level of a factor.
 *
 * @param order its rank or, if it has no text, its numeric value
 * @param text its label, or empty for a number
 */
public record Level(double order, String text) implements Serializable, Comparable<Level> {
    /** What {@code ageclass} gives for an age under its first bound. */
    public static final Level BELOW_CLASSES = new Level(Double.NEGATIVE_INFINITY, "younger");

    /** Compares tuples as R orders the columns of an interaction: the first factor varies fastest. */
    public static final Comparator<List<Level>> FIRST_FASTEST = (one, other) -> {
        int result = 0;
        for (int i = one.size() - 1; i >= 0 && result == 0; i--) {
            result = one.get(i).compareTo(other.get(i));
        }
        return result;
    };

    public static Level of(double number) {
        // Adding zero turns −0 into 0.
        return new Level(number + 0.0, "");
    }

    /** The level as it appears in names. */
    public String label() {
        return text.isEmpty() ? Words.plain(order) : text;
    }

    @Override
    public int compareTo(Level other) {
        int result = Double.compare(order, other.order);
        result = result != 0 ? result : text.compareToIgnoreCase(other.text);
        return result != 0 ? result : text.compareTo(other.text);
    }
}
