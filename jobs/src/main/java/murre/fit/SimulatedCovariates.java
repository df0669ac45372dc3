package murre.fit;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import murre.data.Column;
import murre.data.Words;
import murre.math.Doubles;
import murre.math.RandomStream;
import murre.parameter.Distribution;
import murre.settings.SimulationSettings;
import murre.table.ColumnType;

/**
 * Draws the covariates that a {@code simulate} block describes.
 *
 * @param declared the levels under {@code data.groups}
 */
public record SimulatedCovariates(SimulationSettings settings, Map<String, List<String>> declared) {
    private static final int DIGITS = 6;

    /** Among the levels, it stands for a missing value. */
    private static final String MISSING = "NA";

    /** Their names, in the order of their columns. */
    public List<String> names() {
        return Stream.concat(settings.factors().keySet().stream(), settings.numerics().keySet().stream())
                .toList();
    }

    /** As on reading, levels that are all numbers make a numeric covariate unless data.groups declares them. */
    public boolean isNumeric(String name) {
        return !declared.containsKey(name)
                && settings.factors().getOrDefault(name, List.of()).stream()
                        .noneMatch(level -> Double.isNaN(Words.parse(level)) && !level.equals(MISSING));
    }

    public List<Column> draw(int size, RandomStream random) {
        return names().stream().map(name -> draw(name, size, random)).toList();
    }

    public Column draw(String name, int size, RandomStream random) {
        Distribution distribution = settings.numerics().get(name);
        if (distribution != null) {
            return new Column.Numbers(
                    Doubles.tabulate(size, i -> Double.parseDouble(Words.rounded(distribution.draw(random), DIGITS))));
        }
        List<String> levels = requireNonNull(settings.factors().get(name));
        double[] shares = settings.shares().get(name);
        String[] drawn = new String[size];
        Arrays.setAll(
                drawn, i -> levels.get(shares == null ? (int) random.below(levels.size()) : pick(shares, random)));
        Arrays.setAll(drawn, i -> drawn[i].equals(MISSING) ? "" : drawn[i]);
        return ColumnType.convert(drawn, isNumeric(name));
    }

    private static int pick(double[] cumulative, RandomStream random) {
        int found = Arrays.binarySearch(cumulative, random.uniform());
        return Math.min(cumulative.length - 1, found >= 0 ? found : -found - 1);
    }

    /** A covariate's value as the simulated file has it. */
    public static String text(Column column, int row) {
        return column.value(row) instanceof Double number
                ? Words.plain(number)
                : String.valueOf(Objects.requireNonNullElse(column.value(row), MISSING));
    }
}
