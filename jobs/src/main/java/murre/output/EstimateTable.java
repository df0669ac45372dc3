package murre.output;

import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import murre.data.Words;
import murre.diagnostics.Estimate;
import murre.fit.FitResult;

/** Estimates on the natural scale, each in some setting, in the layout of {@code estimates.csv}. */
public record EstimateTable(List<Entry> rows) {
    private static final List<String> OWN = List.of("parameter", "estimate", "sd", "lower", "median", "upper");

    /** One estimate, with its year, age, group and any other value that sets it apart. */
    public record Entry(String parameter, Map<String, String> labels, Estimate estimate) {}

    /** That of a fit. */
    public static EstimateTable of(FitResult outcome) {
        return new EstimateTable(Stream.concat(
                        outcome.reporting().realParameters().parallelStream()
                                .map(real -> new Entry(
                                        real.quantity().name(),
                                        real.labels(),
                                        outcome.fit().quickEstimate(real.quantity())))
                                .toList()
                                .stream(),
                        outcome.extras().totals().stream()
                                .map(total -> new Entry(total.name(), total.labels(), total.estimate())))
                .toList());
    }

    /** Reads back the rows of such a file, or of {@code summary.csv}. */
    public static EstimateTable read(List<Map<String, String>> table) {
        return new EstimateTable(table.stream()
                .map(cells -> {
                    double[] numbers = OWN.stream()
                            .mapToDouble(column -> Words.parse(cells.getOrDefault(column, "")))
                            .toArray();
                    Map<String, String> labels = new LinkedHashMap<>(cells);
                    labels.entrySet()
                            .removeIf(cell -> OWN.contains(cell.getKey())
                                    || cell.getValue().isEmpty());
                    labels.keySet().removeAll(cells.containsKey("mcse") ? cells.keySet() : Set.of());
                    return new Entry(
                            cells.getOrDefault("parameter", ""),
                            labels,
                            new Estimate(
                                    numbers[1],
                                    numbers[2],
                                    numbers[3],
                                    numbers[4],
                                    numbers[5],
                                    Estimate.Precision.NONE));
                })
                .toList());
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
        csv.row(Tables.join(
                OWN.stream(), factors.stream().map(factor -> OWN.contains(factor) ? factor + ".level" : factor)));
        rows.forEach(row -> csv.row(Tables.join(
                Stream.of(row.parameter),
                Tables.numbers(row.estimate),
                factors.stream().map(factor -> row.labels.getOrDefault(factor, "")))));
    }

    /** Rounded for reading, under a header, with the factors first. */
    public List<List<String>> cells() {
        List<String> factors = factors();
        return Stream.concat(
                        Stream.of(Tables.join(
                                Stream.of("parameter"),
                                factors.stream(),
                                Stream.of("estimate", "sd", "2.5%", "97.5%"))),
                        rows.stream()
                                .map(row -> Tables.join(
                                        Stream.of(row.parameter),
                                        factors.stream().map(factor -> row.labels.getOrDefault(factor, "")),
                                        SummaryText.row("", row.estimate, 0).subList(1, 5).stream())))
                .toList();
    }

    /** For the screen. */
    public String text() {
        return TextTable.align(cells(), 1 + factors().size()).toString();
    }
}
