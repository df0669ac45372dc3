package murre.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import murre.analysis.Analysis;
import murre.inference.Finding;
import murre.input.Ledger;
import murre.pipeline.Outcome;

/** {@code run.json}: what was run, on what, and whether to trust it. */
public record RunRecord(Analysis analysis, String fingerprint, Optional<Ledger> ledger) {
    static final String FILE = "run.json";
    private static final int FORMAT = 1;

    /** Murre's version. */
    public static String version() {
        return Objects.requireNonNullElse(RunRecord.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    private Map<String, Object> identity() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("seed", analysis.run().seed());
        fields.put("version", version());
        fields.put("fingerprint", fingerprint);
        fields.put("analysis", analysis.run().resolved());
        return fields;
    }

    void write(Outcome outcome, Summary summary, double totalSeconds, Writer out) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("format", FORMAT);
        fields.put("status", outcome.reliable() ? "ok" : "unreliable");
        fields.put("model", outcome.model());
        fields.put("method", outcome.method().word());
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
        write(fields, out);
    }

    private static List<String> messages(Outcome outcome, boolean notes) {
        return outcome.findings().stream()
                .filter(finding -> (finding.severity() == Finding.Severity.NOTE) == notes)
                .map(Finding::message)
                .toList();
    }

    /** Whether a stored record is of the same analysis of the same data by the same version. */
    boolean matches(Path stored) {
        StringWriter own = new StringWriter();
        write(identity(), own);
        try {
            ObjectMapper mapper = new ObjectMapper();
            JsonNode ours = mapper.readTree(own.toString());
            JsonNode theirs = mapper.readTree(stored.toFile());
            return theirs != null
                    && identity().keySet().stream()
                            .allMatch(key -> ours.path(key).equals(theirs.path(key)));
        } catch (IOException e) {
            return false;
        }
    }

    /** By the streaming writer, since the object mapper alone would take a fifth of a second to load. */
    private static void write(Map<String, Object> fields, Writer out) {
        try (JsonGenerator json = new JsonFactory()
                .createGenerator(out)
                .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
                .useDefaultPrettyPrinter()) {
            write(fields, json);
            json.writeRaw('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void write(Object value, JsonGenerator json) throws IOException {
        if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                if (!(entry.getValue() instanceof Map<?, ?> inner && inner.isEmpty())) {
                    json.writeFieldName(entry.getKey().toString());
                    write(entry.getValue(), json);
                }
            }
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object item : list) {
                write(item, json);
            }
            json.writeEndArray();
        } else if (value instanceof Double number && !Double.isFinite(number)) {
            json.writeNull();
        } else {
            json.writeObject(value);
        }
    }
}
