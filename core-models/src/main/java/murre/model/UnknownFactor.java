package murre.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import murre.data.Blocks;
import murre.data.Column;
import murre.data.History;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Schema;
import murre.data.Units;
import murre.data.Words;
import murre.family.Family;
import murre.formula.Level;
import murre.math.Elementary;
import murre.parameter.Link;
import murre.parameter.Parameter;
import murre.parameter.Quantity;

/**
 * A factor whose level is unknown for some units. Each unit has a level by the same shares, and where it is not known the likelihood
 * is the sum over them.
 *
 * @param column its place among the units' columns
 * @param levels each as a column with one row
 * @param firstShare the number of the parameter for the second level's log odds against the first; the others follow
 */
public record UnknownFactor(String name, int column, List<Column> levels, int firstShare) implements Serializable {
    private static final int MOST_LEVELS = 10;

    /**
     * Units in which each row without a level has become one for each level, with an equal part of its count.
     *
     * @param rows the row that each came from
     * @param levels the number of each one's level
     */
    public record Expansion(Units units, int[] rows, int[] levels) {}

    /** Finds the levels in the data, or throws {@link InputException}. Its parameters are not numbered yet. */
    static UnknownFactor of(LocatedText stated, Schema schema, Blocks<Units> data) {
        String name = stated.text();
        Schema.Covariate covariate = schema.covariates().get(name);
        if (covariate == null || covariate.changes()) {
            throw stated.mistake("data.sum-over needs one column of " + schema.source() + ", but " + Words.quote(name)
                    + (covariate == null
                            ? " is none. " + Words.suggest(name, schema.unread())
                            : " changes over time. For an uncertain state, use model = hmm."));
        }
        int column = covariate.column(0);
        List<String> declared = schema.levels().getOrDefault(name, List.of());
        List<Object> values = data
                .each(units -> IntStream.range(0, units.size())
                        .mapToObj(units.columns().get(column)::value)
                        .filter(Objects::nonNull)
                        .distinct()
                        .limit(MOST_LEVELS + 1)
                        .toList())
                .stream()
                .flatMap(List::stream)
                .distinct()
                .sorted(Comparator.comparing(value -> value instanceof Double number
                        ? Level.of(number)
                        : new Level(declared.indexOf(value.toString()), value.toString())))
                .toList();
        if (values.size() < 2 || values.size() > MOST_LEVELS) {
            throw stated.mistake(
                    "data.sum-over needs a factor with 2 to " + MOST_LEVELS + " levels, but " + name + " has "
                            + (values.size() < 2 ? "fewer." : "more. For a numeric covariate, use data.drop-missing."));
        }
        return new UnknownFactor(
                name,
                column,
                values.stream()
                        .<Column>map(value -> value instanceof Double number
                                ? new Column.Numbers(new double[] {number})
                                : new Column.Labels(new String[] {value.toString()}))
                        .toList(),
                -1);
    }

    /** Adds its parameters to a list. */
    UnknownFactor addTo(ParameterList list) {
        int first = list.size();
        List<Quantity> odds = new ArrayList<>(List.of(new Quantity("", new int[0], new double[0], Link.LOG_ODDS)));
        for (int level = 1; level < levels.size(); level++) {
            odds.add(Quantity.of("", list.size(), Link.LOG_ODDS));
            list.addLogOdds(Parameter.Name.of("share." + name, label(level)));
        }
        for (int level = 1; level < levels.size(); level++) {
            List<Quantity> rivals = new ArrayList<>(odds.subList(1, odds.size()));
            Quantity own = rivals.remove(level - 1);
            list.addShare(
                    new Quantity("share[" + label(level) + "]", own.parameters(), own.weights(), Link.LOGIT, rivals));
        }
        return new UnknownFactor(name, column, levels, first);
    }

    public String label(int level) {
        return levels.get(level).value(0) instanceof Double number
                ? Words.plain(number)
                : String.valueOf(levels.get(level).value(0));
    }

    /** The number of a row's level, or −1 if it is unknown. */
    public int level(Units units, int row) {
        Object value = units.columns().get(column).value(row);
        int level = levels.size() - 1;
        while (level >= 0 && !Objects.equals(levels.get(level).value(0), value)) {
            level--;
        }
        return level;
    }

    /** Whether a unit counts towards the shares. A likelihood that ignores some units must have the shares among the others. */
    public static boolean counts(Family family, History history) {
        return family.needsAllMarked() || family.informative(history);
    }

    /** Writes the share of each level. */
    public void shares(double[] values, double[] out) {
        double total = 0;
        for (int level = 0; level < out.length; level++) {
            out[level] = level == 0 ? 1 : Elementary.exp(values[firstShare + level - 1]);
            total += out[level];
        }
        for (int level = 0; level < out.length; level++) {
            out[level] /= total;
        }
    }

    /** The same units, all with one level. */
    public Units withLevel(Units units, int level) {
        return withColumn(units, levels.get(level).select(new int[units.size()]));
    }

    private Units withColumn(Units units, Column values) {
        List<Column> columns = new ArrayList<>(units.columns());
        columns.set(column, values);
        return new Units(units.histories(), units.counts(), units.lines(), columns);
    }

    public Expansion expand(Units units) {
        IntFunction<IntStream> possible =
                row -> level(units, row) < 0 ? IntStream.range(0, levels.size()) : IntStream.of(level(units, row));
        int[] rows = IntStream.range(0, units.size())
                .flatMap(row -> possible.apply(row).map(level -> row))
                .toArray();
        int[] numbers = IntStream.range(0, units.size()).flatMap(possible).toArray();
        Units all = withColumn(units.select(rows), Column.join(levels).select(numbers));
        Arrays.setAll(all.counts(), i -> all.counts()[i] / (level(units, rows[i]) < 0 ? levels.size() : 1));
        return new Expansion(all, rows, numbers);
    }

    /** The same units, all without a level. */
    public Units withoutLevels(Units units) {
        Column missing = levels.get(0) instanceof Column.Numbers
                ? new Column.Numbers(new double[] {Double.NaN})
                : new Column.Labels(new String[] {""});
        return withColumn(units, missing.select(new int[units.size()]));
    }
}
