package murre.runs;

import java.io.Serializable;
import java.io.StringWriter;
import java.io.Writer;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import murre.diagnostics.Estimate;
import murre.output.Csv;
import murre.output.EstimateTable;
import murre.output.Summary;

/** How each estimate has moved from one run to the next. */
public record Changes(List<Change> rows) implements Serializable {
    public static final String FILE = "changes.csv";

    public static final Changes NONE = new Changes(List.of());

    /**
     * One estimate. What a run lacks is NaN.
     *
     * @param setting its year, age and group, or empty
     */
    public record Change(
            String parameter, String setting, double previous, double previousSd, double estimate, double sd)
            implements Serializable {
        /** The move, in sds of the previous estimate. */
        public double inSds() {
            return previousSd > 0 ? (estimate - previous) / previousSd : Double.NaN;
        }
    }

    /** From a stored run to a new one's tables, which are rounded as their files are. */
    static Changes between(StoredRun earlier, Summary summary, EstimateTable estimates) {
        Map<Key, Estimate> before = estimates(earlier.text(Summary.FILE), earlier.text(EstimateTable.FILE));
        Map<Key, Estimate> after = estimates(text(summary::write), text(estimates::write));
        return new Changes(Stream.concat(after.keySet().stream(), before.keySet().stream())
                .distinct()
                .map(key -> {
                    Estimate old = before.getOrDefault(key, Estimate.NONE);
                    Estimate now = after.getOrDefault(key, Estimate.NONE);
                    return new Change(key.parameter, key.setting, old.value(), old.sd(), now.value(), now.sd());
                })
                .toList());
    }

    private record Key(String parameter, String setting) {}

    private static String text(Consumer<Writer> file) {
        StringWriter text = new StringWriter();
        file.accept(text);
        return text.toString();
    }

    private static Map<Key, Estimate> estimates(String summary, String estimates) {
        Map<Key, Estimate> all = new LinkedHashMap<>();
        for (EstimateTable table : List.of(Summary.read(summary), EstimateTable.read(estimates))) {
            for (EstimateTable.Entry row : table.rows()) {
                Set<String> setting = new TreeSet<>();
                row.labels().forEach((factor, level) -> setting.add(factor + " " + level));
                all.putIfAbsent(new Key(row.parameter(), String.join("; ", setting)), row.estimate());
            }
        }
        return all;
    }

    /** The estimates that both runs have, by how far they have moved, the furthest first. */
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
        for (Change row : rows) {
            double[] numbers = {
                row.previous, row.previousSd, row.estimate, row.sd, row.estimate - row.previous, row.inSds()
            };
            csv.row(Csv.join(Stream.of(row.parameter, row.setting), Csv.rounded(numbers)));
        }
    }
}
