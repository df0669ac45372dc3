package murre.output;

import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.data.Words;
import murre.diagnostics.Estimate;
import murre.fit.FitResult;
import murre.math.Doubles;

/** Estimates on the natural scale, each in some setting, in the layout of {@code estimates.csv}. */
public record EstimateTable(List<Entry> rows) {
    public static final String FILE = "estimates.csv";

    /** The columns before those of the labels. */
    static final List<String> COLUMNS = List.of("parameter", "estimate", "sd", "lower", "median", "upper");

    /** One estimate, with its year, age, group and any other value that sets it apart. */
    public record Entry(String parameter, Map<String, String> labels, Estimate estimate) {}

    /** The predictors of a fit in each of their settings, and then its totals. */
    public static EstimateTable of(FitResult result) {
        List<Entry> rows = result.reporting().realParameters().parallelStream()
                .map(real -> new Entry(
                        real.quantity().name(), real.labels(), result.fit().quickEstimate(real.quantity())))
                .collect(Collectors.toCollection(ArrayList::new));
        result.derived().forEach(one -> rows.add(new Entry(one.name(), one.setting(), one.estimate())));
        result.supplement()
                .totals()
                .forEach(total -> rows.add(new Entry(total.name(), total.labels(), total.estimate())));
        return new EstimateTable(rows);
    }

    /** Reads back the text that {@link #write} wrote. */
    public static EstimateTable read(String text) {
        List<Entry> rows = new ArrayList<>();
        for (Map<String, String> cells : Csv.read(text)) {
            // The numbers are in the order of the columns after the name, which is also that of an estimate.
            double[] x = Doubles.tabulate(5, i -> Words.parse(cells.getOrDefault(COLUMNS.get(i + 1), "")));
            Estimate estimate = new Estimate(x[0], x[1], x[2], x[3], x[4], Estimate.Precision.NONE);
            Map<String, String> labels = new LinkedHashMap<>(cells);
            labels.entrySet()
                    .removeIf(cell ->
                            COLUMNS.contains(cell.getKey()) || cell.getValue().isEmpty());
            rows.add(new Entry(cells.getOrDefault("parameter", ""), labels, estimate));
        }
        return new EstimateTable(rows);
    }

    /** An estimate's cells, in the order of {@link #COLUMNS} after the name. */
    static Stream<String> numbers(Estimate estimate) {
        return Csv.rounded(estimate.value(), estimate.sd(), estimate.lower(), estimate.median(), estimate.upper());
    }

    /** The names of the labels, in order. */
    public List<String> factors() {
        return rows.stream()
                .flatMap(row -> row.labels.keySet().stream())
                .distinct()
                .toList();
    }

    /** The factors come last, so that the other columns stand in the same place for every model. */
    public void write(Writer out) {
        Csv csv = new Csv(out);
        List<String> factors = factors();
        csv.row(Csv.join(
                COLUMNS.stream(),
                factors.stream().map(factor -> COLUMNS.contains(factor) ? factor + ".level" : factor)));
        rows.forEach(row -> csv.row(Csv.join(
                Stream.of(row.parameter),
                numbers(row.estimate),
                factors.stream().map(factor -> row.labels.getOrDefault(factor, "")))));
    }

    /** Rounded for reading, under a header, with the factors first. The caller may change the lists. */
    public List<List<String>> cells() {
        List<String> factors = factors();
        List<List<String>> cells = new ArrayList<>();
        cells.add(Csv.join(Stream.of("parameter"), factors.stream(), Stream.of("estimate", "sd", "2.5%", "97.5%")));
        for (Entry row : rows) {
            Stream<String> levels = factors.stream().map(factor -> row.labels.getOrDefault(factor, ""));
            cells.add(Csv.join(
                    Stream.of(row.parameter), levels, SummaryText.row("", row.estimate, 0).subList(1, 5).stream()));
        }
        return cells;
    }

    /** The table, aligned for the terminal. */
    public String text() {
        return TextTable.align(cells(), 1 + factors().size()).toString();
    }

    /** The rows of each parameter, in order. */
    public Map<String, List<Entry>> byParameter() {
        return rows.stream().collect(Collectors.groupingBy(Entry::parameter, LinkedHashMap::new, Collectors.toList()));
    }
}
