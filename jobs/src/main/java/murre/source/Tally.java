package murre.source;

import murre.text.ByteReader;
import murre.text.ByteWriter;

/**
 * A count that a reader keeps over all its lines, for the {@link Ledger} or for its own use.
 *
 * @param topic what is counted, such as filtered rows
 * @param label tells apart the counts of one topic, as the reason for filtering does; or is empty.
 * @param example something of the first line, or empty
 */
public record Tally(String topic, String label, double count, long line, String example) implements ParsedRow {
    static final String READ = "read";
    static final String ACCEPTED = "accepted";
    static final String REJECTED = "rejected";
    static final String NOTE = "note";
    static final String WARNING = "warning";

    public static Tally of(String topic, String label, long line) {
        return new Tally(topic, label, 1, line, "");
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

    /** A warning for the result. Of all with one label, the user gets that of the first line, and their number. */
    public static Tally warning(String label, String message, long line) {
        return new Tally(WARNING, label, 1, line, message);
    }

    /** Writes it with another count. */
    void write(double sum, ByteWriter out) {
        out.field(topic).field(label).real(sum).number(line).field(example);
    }

    static Tally read(ByteReader in) {
        return new Tally(in.text(), in.text(), in.real(), in.number(), in.text());
    }

    Tally plus(Tally equal) {
        Tally first = line <= equal.line ? this : equal;
        return new Tally(topic, label, count + equal.count, first.line, first.example);
    }
}
