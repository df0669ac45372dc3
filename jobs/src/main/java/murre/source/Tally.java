package murre.source;

import java.util.Map;

/**
 * A count that a reader keeps over all its lines, for the {@link Ledger} or for its own use.
 *
 * @param topic what is counted, such as filtered rows
 * @param label tells apart the counts of one topic, as the reason for filtering does; or is empty
 */
public record Tally(String topic, String label, double count, long line) implements ParsedRow {
    static final String READ = "read";
    static final String ACCEPTED = "accepted";
    static final String REJECTED = "rejected";
    static final String NOTE = "note";

    public static Tally of(String topic, String label, long line) {
        return new Tally(topic, label, 1, line);
    }

    public static Tally read(long line) {
        return of(READ, "", line);
    }

    /** A sound line: used if the reason is empty, else filtered for that reason. */
    public static Tally accepted(String reasonToFilter, long line) {
        return of(ACCEPTED, reasonToFilter, line);
    }

    public static Tally rejected(long line) {
        return of(REJECTED, "", line);
    }

    /** Something to tell the user once, in a sentence where %s stands for the count. */
    public static Tally note(String sentence, long line) {
        return of(NOTE, sentence, line);
    }

    /** Equal for tallies that are to be added up. Most have no label, and then need no new object. */
    Object key() {
        return label.isEmpty() ? topic : Map.entry(topic, label);
    }

    Tally plus(Tally equal) {
        return new Tally(topic, label, count + equal.count, Math.min(line, equal.line));
    }
}
