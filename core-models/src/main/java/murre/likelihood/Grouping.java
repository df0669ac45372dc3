package murre.likelihood;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import murre.data.Blocks;
import murre.data.Schema;
import murre.data.Units;
import murre.data.Words;
import murre.formula.Level;
import murre.math.Indices;
import murre.model.Model;
import murre.model.UnknownFactor;

/**
 * The groups for which totals are given: the combinations of some factors' levels that occur.
 *
 * @param columns the factors' places among the units' columns
 * @param groups the levels of each, with NA for a missing one
 */
public record Grouping(List<String> factors, int[] columns, List<List<String>> groups) implements Serializable {
    public static final Grouping NONE = new Grouping(List.of(), new int[0], List.of());

    /** Finds the groups, or stops at a few more than {@code most}. Any factor that is summed over must be among them. */
    public static Grouping of(Model model, List<String> factors, Blocks<Units> data, int most) {
        Schema schema = model.schema();
        int[] columns = factors.stream()
                .mapToInt(name -> requireNonNull(schema.covariates().get(name)).column(0))
                .toArray();
        Grouping bare = new Grouping(factors, columns, List.of());
        UnknownFactor unknown = model.unknownFactor();
        Function<List<String>, List<Level>> ordered = group -> Indices.list(columns.length, f -> {
            int declared =
                    schema.levels().getOrDefault(factors.get(f), List.of()).indexOf(group.get(f));
            double order = declared >= 0 ? declared : Words.parse(group.get(f));
            return new Level(Double.isNaN(order) ? Double.POSITIVE_INFINITY : order, group.get(f));
        });
        return factors.isEmpty()
                ? NONE
                : new Grouping(
                        factors,
                        columns,
                        data
                                .each(units -> bare.distinct(
                                        unknown == null
                                                ? units
                                                : unknown.expand(units).units(),
                                        most + 1))
                                .stream()
                                .flatMap(List::stream)
                                .distinct()
                                .sorted(Comparator.comparing(ordered, Level.FIRST_FASTEST))
                                .toList());
    }

    private List<List<String>> distinct(Units units, int most) {
        return IntStream.range(0, units.size())
                .mapToObj(row -> levels(units, row))
                .distinct()
                .limit(most)
                .toList();
    }

    private List<String> levels(Units units, int row) {
        return Indices.list(columns.length, f -> {
            Object value = units.columns().get(columns[f]).value(row);
            return value instanceof Double number ? Words.plain(number) : value == null ? "NA" : value.toString();
        });
    }

    /** The number of each row's group, from 1; or 0 if there are no groups. */
    int[] numbers(Units units) {
        Map<List<String>, Integer> numbers = new HashMap<>();
        groups.forEach(group -> numbers.put(group, numbers.size() + 1));
        return IntStream.range(0, units.size())
                .map(row -> groups.isEmpty() ? 0 : requireNonNull(numbers.get(levels(units, row))))
                .toArray();
    }

    /** The levels of a group by its number; none for 0, which is all animals. */
    public Map<String, String> labels(int number) {
        Map<String, String> labels = new LinkedHashMap<>();
        for (int f = 0; number > 0 && f < columns.length; f++) {
            labels.put(factors.get(f), groups.get(number - 1).get(f));
        }
        return labels;
    }
}
