package murre.data;

import java.io.Serializable;

/**
 * What was observed of one animal.
 *
 * @param code the history as its family writes it
 * @param released false if the animal was removed at its last capture
 * @param first the occasion of marking, from 0
 * @param last the last occasion at which it was caught, or by which it had been found dead
 */
public record History(String code, boolean released, int first, int last) implements Serializable, Comparable<History> {
    /** Longer histories could underflow, since their probabilities are multiplied and not summed as logarithms. */
    public static final int MOST_OCCASIONS = 500;

    /** The number of encounters, marking included. */
    public int encounters() {
        return encounters(code);
    }

    public static int encounters(String code) {
        int count = 0;
        for (int i = 0; i < code.length(); i++) {
            count += code.charAt(i) > '0' ? 1 : 0;
        }
        return count;
    }

    @Override
    public int compareTo(History other) {
        if (first != other.first) {
            return Integer.compare(first, other.first);
        }
        if (last != other.last) {
            return Integer.compare(last, other.last);
        }
        return released != other.released ? Boolean.compare(released, other.released) : code.compareTo(other.code);
    }
}
