package murre.source;

import java.util.Arrays;
import java.util.List;
import murre.data.History;
import murre.text.ByteReader;
import murre.text.ByteWriter;

/**
 * So many units with one history and the same covariates.
 *
 * @param values those of the covariates that the analysis needs, as the file has them
 */
public record UnitRow(History history, List<String> values, double count, long line) implements ParsedRow {
    /** The most units that one row may stand for. */
    public static final double MOST_UNITS = 1e12;

    /** Equal for equal rows. It decides a row's block and place, and so the fingerprint of stored runs: it must not change. */
    String key() {
        StringBuilder key = new StringBuilder(history.code()).append(history.released() ? "\n+" : "\n-");
        values.forEach(value -> key.append('\n').append(value));
        return key.toString();
    }

    /** Writes it under its {@link #key}, with another count. */
    void write(String key, double sum, ByteWriter out) {
        out.field(key).number(history.first()).number(history.last()).real(sum).number(line);
    }

    /** Reads what follows the key. */
    static UnitRow read(String key, ByteReader in) {
        List<String> parts = Arrays.asList(key.split("\n", -1));
        return new UnitRow(
                new History(parts.get(0), parts.get(1).equals("+"), (int) in.number(), (int) in.number()),
                parts.subList(2, parts.size()),
                in.real(),
                in.number());
    }

    /** Passes what follows the key. */
    static void skip(ByteReader in) {
        for (int i = 0; i < 4; i++) {
            in.number();
        }
    }

    UnitRow plus(UnitRow equal) {
        return new UnitRow(history, values, count + equal.count, Math.min(line, equal.line));
    }
}
