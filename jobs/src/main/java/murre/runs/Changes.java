package murre.runs;

import static java.util.Objects.requireNonNull;

import java.io.StringWriter;
import java.io.Writer;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.data.Words;
import murre.output.Csv;

/** How each estimate has moved from one run to the next. */
public record Changes(List<Change> rows) {
    static final String FILE = "changes.csv";

    private static final List<String> TABLES = List.of("summary.csv", "estimates.csv");
    private static final Set<String> NOT_FACTORS =
            Set.of("parameter", "estimate", "sd", "lower", "median", "upper", "ess", "mcse", "rhat");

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
    static Changes between(StoredRun earlier, Map<String, Consumer<Writer>> files) {
        Map<List<String>, double[]> before = estimates(earlier::table);
        Map<List<String>, double[]> after = estimates(name -> {
            StringWriter text = new StringWriter();
            requireNonNull(files.get(name)).accept(text);
            return Csv.read(text.toString());
        });
        double[] none = {Double.NaN, Double.NaN};
        return new Changes(Stream.concat(after.keySet().stream(), before.keySet().stream())
                .distinct()
                .map(key -> {
                    double[] old = before.getOrDefault(key, none);
                    double[] now = after.getOrDefault(key, none);
                    return new Change(key.get(0), key.get(1), old[0], old[1], now[0], now[1]);
                })
                .toList());
    }

    private static Map<List<String>, double[]> estimates(Function<String, List<Map<String, String>>> tables) {
        Map<List<String>, double[]> estimates = new LinkedHashMap<>();
        TABLES.stream()
                .map(tables)
                .flatMap(List::stream)
                .forEach(row -> estimates.putIfAbsent(
                        List.of(
                                row.getOrDefault("parameter", ""),
                                row.entrySet().stream()
                                        .filter(cell -> !NOT_FACTORS.contains(cell.getKey())
                                                && !cell.getValue().isEmpty())
                                        .map(cell -> cell.getKey() + " " + cell.getValue())
                                        .sorted()
                                        .collect(Collectors.joining("; "))),
                        Stream.of("estimate", "sd")
                                .mapToDouble(column -> Words.parse(row.getOrDefault(column, "")))
                                .toArray()));
        return estimates;
    }

    /** Those that have moved, the furthest first. */
    public List<Change> largest() {
        return rows.stream()
                .filter(change -> Double.isFinite(change.inSds()))
                .sorted(Comparator.comparingDouble(change -> -Math.abs(change.inSds())))
                .toList();
    }

    void write(Writer out) {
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
