package murre.table;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import murre.data.Column;
import murre.data.InputException;
import murre.data.Origin;
import murre.data.Words;
import murre.math.Doubles;

/**
 * Decides whether a covariate is numeric or a factor, from all its values.
 *
 * @param declared its levels under data.groups, or none
 * @param factor whether the analysis plainly uses it as a factor
 */
public record ColumnType(String name, List<String> declared, boolean factor) implements Serializable {
    /** What a spreadsheet or another locale makes of a number. */
    private static final Pattern ALMOST_A_NUMBER =
            Pattern.compile("[-+\u2212(']?[$€£]?[\\d.,][\\d.,' ]*+([eE][-+]?\\d+)?[%)-]?");

    /**
     * What some values hold.
     *
     * @param numberLike how many are numbers or nearly
     * @param others how many are plain text
     * @param line the first line with a value that is not a number, or not a declared level
     * @param example that value
     */
    public record Contents(long numberLike, long others, long line, String example) implements Serializable {
        public static final Contents NONE = new Contents(0, 0, Long.MAX_VALUE, "");

        public Contents and(Contents more) {
            Contents first = line <= more.line ? this : more;
            return new Contents(numberLike + more.numberLike, others + more.others, first.line, first.example);
        }
    }

    public Contents survey(String[] values, long[] lines) {
        Set<String> levels = declared.stream().map(Identity::key).collect(Collectors.toSet());
        long numberLike = 0;
        long others = 0;
        int first = -1;
        for (int row = 0; row < values.length; row++) {
            String value = values[row];
            if (!value.isEmpty()) {
                boolean number = !Double.isNaN(Words.parse(value));
                boolean nearly = number || ALMOST_A_NUMBER.matcher(value).matches();
                boolean odd = declared.isEmpty() ? !number : !levels.contains(Identity.key(value));
                numberLike += nearly ? 1 : 0;
                others += nearly ? 0 : 1;
                first = odd && (first < 0 || lines[row] < lines[first]) ? row : first;
            }
        }
        return new Contents(
                numberLike, others, first < 0 ? Long.MAX_VALUE : lines[first], first < 0 ? "" : values[first]);
    }

    /** A column of numbers with a slip in it is an error, and never quietly a factor. */
    public boolean numeric(Contents contents, Origin origin) {
        if (contents.line == Long.MAX_VALUE) {
            return declared.isEmpty();
        }
        String where = origin.at(contents.line) + ", column " + name + ": " + Words.quote(contents.example);
        if (!declared.isEmpty()) {
            throw new InputException(
                    where + " is not among the declared levels, which are " + Words.list(declared) + ".");
        }
        if (!factor && contents.numberLike > contents.others) {
            throw new InputException(where
                    + " is not a number, though most of the column is. Write numbers like -1234.5. If it means missing, write NA or list it under data.missing. If these are levels, use factor("
                    + name + ").");
        }
        return false;
    }

    public static Column convert(String[] values, boolean numeric) {
        return numeric ? new Column.Numbers(Doubles.map(values, Words::parse)) : new Column.Labels(values);
    }
}
