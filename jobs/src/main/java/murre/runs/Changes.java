package murre.runs;

import static java.util.Objects.requireNonNull;

import java.io.StringWriter;
import java.io.Writer;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.diagnostics.Estimate;
import murre.output.Csv;
import murre.output.EstimateTable;

/** How each estimate has moved from one run to the next. */
public record Changes(List<Change> rows) {
    public static final String FILE = "changes.csv";

    private static final List<String> TABLES = List.of("summary.csv", "estimates.csv");

    /**
     * One estimate. What a run lacks is NaN.
     *
     * @param setting its year, age and group, or empty
     */
    public record Change(
            String parameter, String setting, double previous, double previousSd, double estimate, double sd) {
        /** The move, in sds of the previous estimate. */
        public double inSds() {
            return previousSd > 0 ? (estimate - previous) / previousSd : Double.NaN;
        }
    }

    /** From a stored run to the files of a new one. */
    public static Changes between(StoredRun earlier, Map<String, Consumer<Writer>> files) {
        Map<List<String>, Estimate> before = estimates(earlier::table);
        Map<List<String>, Estimate> after = estimates(name -> {
            StringWriter text = new StringWriter();
            requireNonNull(files.get(name)).accept(text);
            return Csv.read(text.toString());
        });

        return new Changes(Stream.concat(after.keySet().stream(), before.keySet().stream())
                .distinct()
                .map(key -> {
                    Estimate old = before.getOrDefault(key, Estimate.NONE);
                    Estimate now = after.getOrDefault(key, Estimate.NONE);
                    return new Change(key.get(0), key.get(1), old.value(), old.sd(), now.value(), now.sd());
                })
                .toList());
    }

    private static Map<List<String>, Estimate> estimates(Function<String, List<Map<String, String>>> tables) {
        Map<List<String>, Estimate> estimates = new LinkedHashMap<>();
        TABLES.stream()
                .map(tables)
                .flatMap(table -> EstimateTable.read(table).rows().stream())
                .forEach(row -> estimates.putIfAbsent(
                        List.of(
                                row.parameter(),
                                row.labels().entrySet().stream()
                                        .map(label -> label.getKey() + " " + label.getValue())
                                        .sorted()
                                        .collect(Collectors.joining("; "))),
                        row.estimate()));
        return estimates;
    }

    /** Those that have moved, the furthest first. */
    public List<Change> largest() {
        return rows.stream()
                .filter(change -> Double.isFinite(change.inSds()))
                .sorted(Comparator.comparingDouble(change -> -Math.abs(change.inSds())))
                .toList();
    }

    public void write(Writer out) {
        Csv csv = new Csv(out);
        csv.row(List.of(
                "parameter", "setting", "previous", "previous_sd", "estimate", "sd", "change", "change_in_sds"));
        rows.forEach(row -> csv.row(Stream.concat(
                        Stream.of(row.parameter, row.setting),
                        Csv.rounded(
                                row.previous,
                                row.previousSd,
                                row.estimate,
                                row.sd,
                                row.estimate - row.previous,
                                row.inSds()))
                .toList()));
    }
}
