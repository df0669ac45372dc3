package murre.table;

import java.io.Serializable;
import murre.data.Origin;
import murre.data.Words;

/**
 * Notices a number such as -999 that probably stands for a missing value.
 *
 * @param code the first such number, or 0
 * @param largest the greatest size of any other number
 */
public record MissingCodes(double code, long line, double largest) implements Serializable {
    public static final MissingCodes NONE = new MissingCodes(0, Long.MAX_VALUE, 0);
    private static final double[] CODES = {-99, -999, -9999, 999, 9999};

    public static MissingCodes of(double[] values, long[] lines) {
        MissingCodes found = NONE;
        double largest = 0;
        for (int row = 0; row < values.length; row++) {
            if (isCode(values[row])) {
                found = found.and(new MissingCodes(values[row], lines[row], 0));
            } else if (Math.abs(values[row]) > largest) {
                largest = Math.abs(values[row]);
            }
        }
        return new MissingCodes(found.code, found.line, largest);
    }

    private static boolean isCode(double value) {
        for (double code : CODES) {
            if (value == code) {
                return true;
            }
        }
        return false;
    }

    public MissingCodes and(MissingCodes more) {
        MissingCodes first = line <= more.line ? this : more;
        return new MissingCodes(first.code, first.line, Math.max(largest, more.largest));
    }

    public void warn(String column, Origin origin, ReadingLog log) {
        if (Math.abs(code) > 2 * largest && largest > 0) {
            log.warn(
                    column + " has " + Spellings.at(Words.plain(code), origin, line)
                            + ", far from its other values. It is fitted as a number. If it means missing, list it under data.missing.");
        }
    }
}
