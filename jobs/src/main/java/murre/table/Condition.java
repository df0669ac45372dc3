package murre.table;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import murre.math.Indices;

/** Some columns, each with the values that it may have. They are compared by {@link Identity#value}. */
public record Condition(List<String> names, int[] positions, List<Set<String>> allowed) implements Serializable {
    /** {@code key} is the setting, for the message if a column is not among those of the source. */
    public static Condition of(String key, Map<String, List<String>> values, List<String> columns, String source) {
        values.keySet().forEach(name -> Table.required(key, name, columns, source));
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
                                .map(Identity::value)
                                .collect(Collectors.toSet()))
                        .toList());
    }

    /** The same condition, for just the columns at some positions. */
    public Condition only(IntPredicate position) {
        int[] kept = Indices.which(positions.length, i -> position.test(positions[i]));
        return new Condition(
                Arrays.stream(kept).mapToObj(names::get).toList(),
                Arrays.stream(kept).map(i -> positions[i]).toArray(),
                Arrays.stream(kept).mapToObj(allowed::get).toList());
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
            if (!allowed.get(i).contains(value.isEmpty() ? "na" : Identity.value(value))) {
                return names.get(i);
            }
        }
        return "";
    }
}
