package murre.table;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import murre.data.InputException;
import murre.data.Words;

/** Some columns, each with the values that it may have. Letter case does not matter, nor the spelling of a number. */
public record Condition(List<String> names, int[] positions, List<Set<String>> allowed) implements Serializable {
    /** {@code key} is the setting, for the message if a column is not among those of the source. */
    public static Condition of(String key, Map<String, List<String>> values, List<String> columns, String source) {
        for (String name : values.keySet()) {
            if (Table.position(columns, name) < 0) {
                throw new InputException(key + " names " + Words.quote(name) + ", which is not a column of " + source
                        + ". " + Words.suggest(name, columns));
            }
        }
        return where(values, columns);
    }

    /** The part of a condition that some columns can be tested for. */
    public static Condition where(Map<String, List<String>> values, List<String> columns) {
        List<String> names = values.keySet().stream()
                .filter(name -> Table.position(columns, name) >= 0)
                .toList();
        return new Condition(
                names,
                names.stream().mapToInt(name -> Table.position(columns, name)).toArray(),
                names.stream()
                        .map(name -> requireNonNull(values.get(name)).stream()
                                .map(Condition::plain)
                                .collect(Collectors.toSet()))
                        .toList());
    }

    /** One spelling for values that are the same. */
    public static String plain(String value) {
        double number = Words.parse(value);
        return Double.isNaN(number)
                ? value.toLowerCase(Locale.ROOT)
                : number == Math.rint(number) && Math.abs(number) < 1e15
                        ? Long.toString((long) number)
                        : Double.toString(number);
    }

    public boolean stated() {
        return !names.isEmpty();
    }

    /** Why {@code data.keep} filters a row out, as the ledger words it; or the empty string if the row is kept. */
    public String reasonToFilter(IntFunction<String> values) {
        String column = unmet(values);
        return column.isEmpty() ? "" : "by data.keep." + column;
    }

    /** The first column whose value is not allowed, or the empty string. */
    public String unmet(IntFunction<String> values) {
        for (int i = 0; i < positions.length; i++) {
            String value = values.apply(positions[i]);
            if (!allowed.get(i).contains(value.isEmpty() ? "na" : plain(value))) {
                return names.get(i);
            }
        }
        return "";
    }
}
