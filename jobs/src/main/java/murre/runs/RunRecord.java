package murre.runs;

import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import murre.fit.Analysis;
import murre.fit.FitResult;
import murre.inference.Finding;
import murre.inference.subsample.Subsampling;
import murre.output.Json;
import murre.output.Summary;
import murre.source.Ledger;
import murre.store.Checkpoint;

/** {@code run.json}: what was run, on what, and whether to trust it. */
public record RunRecord(
        Analysis analysis,
        String fingerprint,
        Checkpoint.Digests digests,
        String observations,
        Optional<Ledger> ledger) {
    /** Its name. */
    public static final String FILE = "run.json";

    /** The version of the format of a run's folder. */
    public static final int FORMAT = 1;

    /** Murre's version. */
    public static String version() {
        return Objects.requireNonNullElse(RunRecord.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    /** The fields that tell one run from another. */
    public Map<String, Object> identity() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("seed", analysis.run().seed());
        fields.put("version", version());
        fields.put("fingerprint", fingerprint);
        fields.put(
                "digests",
                new TreeMap<>(
                        Map.of("data", digests.data(), "settings", digests.settings(), "observations", observations)));
        fields.put("analysis", analysis.run().resolved());
        return fields;
    }

    /** Writes it. */
    public void write(FitResult outcome, Summary summary, double totalSeconds, Writer out) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("format", FORMAT);
        fields.put("status", outcome.reliable() ? "ok" : "unreliable");
        fields.put("model", outcome.model());
        fields.put("method", outcome.method().word());
        if (outcome.fit().draws().isPresent()) {
            fields.put("draws_from", drawsFrom(outcome));
        }
        fields.put(
                "units",
                outcome.units() == Math.rint(outcome.units())
                        ? (Object) (long) outcome.units()
                        : (Object) outcome.units());
        ledger.ifPresent(rows -> fields.put(
                "rows",
                new TreeMap<>(Map.of(
                        "read",
                        rows.read(),
                        "used",
                        rows.used(),
                        "filtered",
                        rows.totalFiltered(),
                        "rejected",
                        rows.rejections().size(),
                        "filtered_by",
                        rows.filtered()))));
        fields.putAll(outcome.fit().figures());
        fields.put("seconds", new TreeMap<>(Map.of("total", totalSeconds, "inference", outcome.seconds())));
        fields.put("warnings", messages(outcome, false));
        fields.put("notes", messages(outcome, true));
        if (outcome.fit().draws().isPresent()) {
            Map<String, Object> tails = new LinkedHashMap<>();
            for (int i = 0; i < summary.quantities().size(); i++) {
                tails.put(
                        summary.quantities().get(i).name(),
                        summary.estimates().get(i).precision().tailEss());
            }
            fields.put("tail_ess", tails);
        }
        fields.putAll(identity());
        Json.write(fields, out);
    }

    private static String drawsFrom(FitResult outcome) {
        return switch (outcome.extras()
                .subsampling()
                .map(result -> result.procedure().source())
                .orElse(Subsampling.Source.CHAINS)) {
            case SUBSAMPLES -> "subsamples";
            case REFINEMENT -> "refinement";
            case CHAINS -> "chains";
        };
    }

    private static List<String> messages(FitResult outcome, boolean notes) {
        return outcome.findings().stream()
                .filter(finding -> (finding.severity() == Finding.Severity.NOTE) == notes)
                .map(Finding::message)
                .toList();
    }
}
