package murre.source;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import murre.data.History;

/**
 * What reading a line gives. Most rows are identical animals. The first character of any other says what it is: a part of
 * a unit that is still to be put together, a bad line, or a count for the ledger.
 *
 * @param key for animals: their history, whether they were released, and the covariates that the analysis needs, between line feeds.
 *     This text decides a row's block, and so the fingerprint that stored runs hold: it must not change
 * @param line the first line on which they stand
 */
public record ParsedRow(String key, double count, long line) implements Serializable {
    /** The most animals that one row may stand for. */
    public static final double MOST_ANIMALS = 1e12;

    static final String TALLY = "!";
    static final String BAD = "#";

    /** A line that is sound in itself, but goes with its bad neighbour. */
    static final String TAINTED = "$";

    static final String PART = "%";

    public static ParsedRow of(History history, List<String> values, double count, long line) {
        StringBuilder key = new StringBuilder(history.code()).append(history.released() ? "\n+" : "\n-");
        values.forEach(value -> key.append('\n').append(value));
        return new ParsedRow(key.toString(), count, line);
    }

    /** One more of something that {@link Ledger} counts. */
    public static ParsedRow tally(String what, long line) {
        return new ParsedRow(TALLY + what, 1, line);
    }

    /** {@code cause} follows the name of the line, and so starts with a colon or a comma. */
    public static ParsedRow bad(String cause, long line) {
        return new ParsedRow(BAD + line + "\n" + cause, 1, line);
    }

    public static ParsedRow tainted(String cause, long line) {
        return new ParsedRow(TAINTED + line + "\n" + cause, 1, line);
    }

    /** A part of the unit with some name. */
    public static ParsedRow part(String unit, List<String> fields, long line) {
        return new ParsedRow(PART + unit + "\n" + String.join("\n", fields), 1, line);
    }

    /** The fields of a part, or the cause of a bad line. */
    public List<String> fields() {
        return Arrays.asList(key.substring(key.indexOf('\n') + 1).split("\n", -1));
    }

    /** The unit of a part. */
    public String unit() {
        return key.substring(1, key.indexOf('\n'));
    }

    boolean is(String kind) {
        return key.startsWith(kind);
    }

    boolean isAnimals() {
        return key.charAt(0) > PART.charAt(0);
    }

    ParsedRow and(ParsedRow same) {
        return new ParsedRow(key, count + same.count, Math.min(line, same.line));
    }
}
