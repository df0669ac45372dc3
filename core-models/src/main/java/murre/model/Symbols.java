package murre.model;

import murre.data.History;
import murre.data.InputException;
import murre.data.Words;

/** Reads histories of zeros and ones, for the families that share that notation. */
public final class Symbols {
    private Symbols() {}

    /** Requires only 0, 1 and the dot, and at least one 1. */
    public static void requireBinary(String code) {
        for (int i = 0; i < code.length(); i++) {
            if ("01.".indexOf(code.charAt(i)) < 0) {
                throw new InputException(Words.quote(code) + " has " + Words.quote(code.substring(i, i + 1))
                        + " at position " + (i + 1) + ". A history holds 1 (seen), 0 (not seen) and . (no survey).");
            }
        }
        if (code.indexOf('1') < 0) {
            throw new InputException(
                    Words.quote(code) + " has no capture. Every animal needs a 1 where it was marked.");
        }
    }

    /** Reads a history with a pair of characters per occasion: caught alive, and found dead in the following interval. */
    public static History parsePairs(String code, boolean released) {
        requireBinary(code);
        if (code.length() % 2 != 0) {
            throw new InputException(
                    Words.quote(code) + " has an odd length. This model needs two characters per occasion: caught"
                            + " alive, and found dead in the following interval.");
        }
        int first = code.indexOf('1');
        int last = code.lastIndexOf('1');
        for (int i = 1; i <= last; i += 2) {
            if (code.charAt(i) == '1' && (i == first || i < last || !released)) {
                throw new InputException(Words.quote(code) + " is found dead after occasion " + (i / 2 + 1) + ", but "
                        + (i == first
                                ? "was not marked before."
                                : i < last
                                        ? "is met again later."
                                        : "its negative count says that it was not released."));
            }
        }
        return new History(code, released, first / 2, (last + 1) / 2);
    }

    /** Whether a history in pairs ends with a dead recovery. */
    public static boolean recovered(History history) {
        return history.last() > 0 && history.code().charAt(2 * history.last() - 1) == '1';
    }

    /** Whether an animal is followed through the interval that starts at an occasion. */
    public static boolean followed(History history, boolean endsAtLast, int interval) {
        return interval >= history.first() && (interval < history.last() || (history.released() && !endsAtLast));
    }

    /** What a history in pairs says of a death in an interval. */
    public static Chance report(History history, int interval) {
        boolean recovered = recovered(history);
        if (interval < history.last()) {
            return recovered && interval == history.last() - 1 ? Chance.HAPPENED : Chance.RULED_OUT;
        }
        return followed(history, recovered, interval)
                ? Chance.of(history.code().charAt(2 * interval + 1))
                : Chance.UNOBSERVED;
    }

    /** Whether a history in pairs depends on the reporting probability of an interval. */
    public static boolean reportingMatters(History history, int interval) {
        Chance report = report(history, interval);
        return report == Chance.HAPPENED || report == Chance.DID_NOT_HAPPEN;
    }
}
