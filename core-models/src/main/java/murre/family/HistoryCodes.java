package murre.family;

import java.util.stream.IntStream;
import murre.data.History;
import murre.data.InputException;
import murre.data.Words;

/** Reads and writes histories, for the families that share their notation. */
public final class HistoryCodes {
    /** The characters that may stand for a state or an event. */
    public static final String ALPHABET = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

    /** The character of a visit that is left out because a covariate of it is missing. Like the dot, it sorts below '0'. */
    public static final char SET_ASIDE = '/';

    private HistoryCodes() {}

    /** Requires only some characters. {@code meanings} completes "A history holds". */
    public static void requireOnly(String code, String allowed, String meanings) {
        for (int i = 0; i < code.length(); i++) {
            if (allowed.indexOf(code.charAt(i)) < 0) {
                throw new InputException(Words.quote(code) + " has " + Words.quote(code.substring(i, i + 1))
                        + " at position " + (i + 1) + ". A history holds " + meanings + ".");
            }
        }
    }

    /** Requires only 0, 1 and the dot, and returns the history of a marked animal. */
    public static History parseBinary(String code, boolean released) {
        requireOnly(
                code,
                "01.",
                "1 (seen), 0 (not seen) and . (no survey). If other characters mean seen, list them under data.seen; if they are states, set model = multistate");
        return marked(code, released);
    }

    /** The history of an animal that must have been caught at least once. */
    public static History marked(String code, boolean released) {
        int last = lastEncounter(code);
        if (last < 0) {
            throw new InputException(
                    Words.quote(code)
                            + " has no capture. Every animal needs one where it was marked. If these are sites, set model = occupancy or dynamic-occupancy.");
        }
        return new History(code, released, nextEncounter(code, 0), last);
    }

    /** The one letter or digit that a cell of a table holds. */
    public static char single(String value) {
        if (value.length() != 1 || !ALPHABET.contains(value)) {
            throw new InputException("An occasion holds one letter or digit, 0 (not seen), or NA or . (no survey).");
        }
        return value.charAt(0);
    }

    /** Reads a history with a pair of characters per occasion: caught alive, and found dead in the following interval. */
    public static History parsePairs(String code, boolean released) {
        parseBinary(code, released);
        return pairs(code, released);
    }

    /** The same for a code that has an encounter, and whose characters have been checked. */
    public static History pairs(String code, boolean released) {
        if (code.length() % 2 != 0) {
            throw new InputException(
                    Words.quote(code)
                            + " has an odd length. This model needs two characters per occasion: caught alive, and found dead in the following interval.");
        }
        int first = nextEncounter(code, 0);
        int last = lastEncounter(code);
        for (int i = 1; i <= last; i += 2) {
            if (code.charAt(i) > '0' && code.charAt(i) != '1') {
                throw new InputException(Words.quote(code) + " has " + code.charAt(i) + " at position " + (i + 1)
                        + ". The second character of a pair is 1 (found dead) or 0.");
            }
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

    /** Whether an animal is in the study at the start of an interval: it has been marked, and not lost on capture. */
    public static boolean followed(History history, int interval) {
        return interval >= history.first() && (interval < history.last() || history.released());
    }

    /** Whether an animal with a history in pairs is {@link #followed} into an interval, and has not been found dead before it. */
    public static boolean followedUntilRecovery(History history, int interval) {
        return followed(history, interval) && (interval < history.last() || !recovered(history));
    }

    /** What a history in pairs says of a death in an interval. */
    public static ObservationTerm report(History history, int interval) {
        boolean recovered = recovered(history);
        if (interval < history.last()) {
            return recovered && interval == history.last() - 1 ? ObservationTerm.HAPPENED : ObservationTerm.RULED_OUT;
        }
        return followedUntilRecovery(history, interval)
                ? ObservationTerm.of(history.code().charAt(2 * interval + 1))
                : ObservationTerm.UNOBSERVED;
    }

    /** Whether a history in pairs depends on the reporting probability of an interval. */
    public static boolean reportingMatters(History history, int interval) {
        ObservationTerm report = report(history, interval);
        return report == ObservationTerm.HAPPENED || report == ObservationTerm.DID_NOT_HAPPEN;
    }

    /** The position of the first encounter from some place on, or the length. */
    public static int nextEncounter(String code, int from) {
        int at = from;
        while (at < code.length() && code.charAt(at) <= '0') {
            at++;
        }
        return at;
    }

    /** The position of the last encounter, or −1. */
    public static int lastEncounter(String code) {
        int at = code.length() - 1;
        while (at >= 0 && code.charAt(at) <= '0') {
            at--;
        }
        return at;
    }

    /** The history of an animal that is caught at the first survey from some occasion on, and never again. */
    public static History atFirstSurvey(boolean[] surveyed, int from) {
        int first = IntStream.range(from, surveyed.length)
                .filter(t -> surveyed[t])
                .findFirst()
                .orElse(from);
        return marked(Notation.ONE_PER_OCCASION.blank(surveyed, first, '1'), true);
    }
}
