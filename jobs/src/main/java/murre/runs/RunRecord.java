package murre.runs;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import murre.data.InputException;
import murre.description.ModelDescription;
import murre.fit.DataIdentity;
import murre.fit.FitResult;
import murre.fit.Version;
import murre.inference.Finding;
import murre.inference.subsample.Subsampling;
import murre.output.Json;
import murre.output.Summary;
import murre.settings.AnalysisSource;
import murre.settings.Method;
import murre.source.Ledger;
import murre.store.Folder;

/** {@code run.json}: what was run, on what, and whether to trust it. No other class knows its keys. */
public final class RunRecord {
    public static final String FILE = "run.json";

    /** The version of the format of a run's folder. */
    static final int FORMAT = 1;

    private final JsonNode json;

    private RunRecord(JsonNode json) {
        this.json = json;
    }

    static void write(RunIdentity run, FitResult result, Summary summary, double totalSeconds, Writer out) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("format", FORMAT);
        fields.put("status", result.reliable() ? "ok" : "unreliable");
        fields.put("model", result.model().name());
        fields.put("method", result.method().word());
        if (result.bayesian()) {
            fields.put("draws_from", drawsFrom(result));
        }
        double units = result.units();
        fields.put("units", units == Math.rint(units) ? (Object) (long) units : (Object) units);
        run.data().ledger().ifPresent(ledger -> fields.put("rows", rows(ledger)));
        fields.putAll(result.fit().figures());
        fields.put("seconds", new TreeMap<>(Map.of("total", totalSeconds, "inference", result.seconds())));
        fields.put("warnings", messages(result, false));
        fields.put("notes", messages(result, true));
        Map<String, Object> tails = new LinkedHashMap<>();
        for (int i = 0; result.bayesian() && i < summary.names().size(); i++) {
            tails.put(
                    summary.names().get(i),
                    summary.estimates().get(i).precision().tailEss());
        }
        fields.put("tail_ess", tails);
        List<Map<String, Object>> caught = result.derived().stream()
                .filter(one -> !result.model().label(one.name()).probability())
                .<Map<String, Object>>map(one -> new TreeMap<>(
                        Map.of("parameter", one.name(), "setting", one.setting(), "animals", one.least())))
                .toList();
        if (!caught.isEmpty()) {
            fields.put("caught", caught);
        }
        fields.putAll(identity(run));
        Json.write(fields, out);
    }

    private static Map<String, Object> rows(Ledger ledger) {
        Map<String, Object> rows = new TreeMap<>(Map.of("read", ledger.read(), "used", ledger.used()));
        rows.put("filtered", ledger.totalFiltered());
        rows.put("filtered_by", ledger.filtered());
        rows.put("rejected", ledger.rejections().size());
        return rows;
    }

    private static Map<String, Object> identity(RunIdentity run) {
        DataIdentity data = run.data();
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("seed", run.settings().seed());
        fields.put("version", Version.CURRENT);
        fields.put("fingerprint", data.fingerprint());
        Map<String, Object> digests = new TreeMap<>(Map.of("data", data.digest(), "observations", data.observations()));
        digests.put("settings", run.settings().digest());
        fields.put("digests", digests);
        fields.put("analysis", run.settings().resolved());
        return fields;
    }

    private static String drawsFrom(FitResult result) {
        return switch (result.supplement()
                .subsampling()
                .map(own -> own.procedure().source())
                .orElse(Subsampling.Source.CHAINS)) {
            case SUBSAMPLES -> "subsamples";
            case REFINEMENT -> "refinement";
            case CHAINS -> "chains";
        };
    }

    private static List<String> messages(FitResult result, boolean notes) {
        return result.findings().stream()
                .filter(finding -> (finding.severity() == Finding.Severity.NOTE) == notes)
                .map(Finding::message)
                .toList();
    }

    /** The record in a folder, unless it has none or that is damaged. */
    static Optional<RunRecord> read(Folder folder) {
        Optional<JsonNode> json = folder.read(FILE).flatMap(Json::read).filter(found -> found.has("format"));
        if (json.isPresent() && json.get().path("format").asInt() > FORMAT) {
            throw new InputException(
                    folder + " holds a run from a later version of Murre. Use that version to read it.");
        }
        return json.map(RunRecord::new);
    }

    public boolean reliable() {
        return json.path("status").asText().equals("ok");
    }

    /** The empty string if there was none. */
    public String firstWarning() {
        return json.path("warnings").path(0).asText();
    }

    public Method method() {
        return Method.valueOf(json.path("method").asText().toUpperCase(Locale.ROOT));
    }

    public double units() {
        return json.path("units").asDouble(Double.NaN);
    }

    /** NaN for a Bayesian run. */
    public double logLikelihood() {
        return json.path("log_likelihood").asDouble(Double.NaN);
    }

    /** NaN for a Bayesian run. */
    public double estimableParameters() {
        return json.path("estimable_parameters").asDouble(Double.NaN);
    }

    /** For a total of a population, the animals caught in each of its settings; else nothing. */
    public Map<Map<String, String>, Double> caught(String parameter) {
        Map<Map<String, String>, Double> caught = new HashMap<>();
        for (JsonNode total : json.path("caught")) {
            Map<String, String> setting = new HashMap<>();
            total.path("setting")
                    .fieldNames()
                    .forEachRemaining(name ->
                            setting.put(name, total.path("setting").path(name).asText()));
            if (total.path("parameter").asText().equals(parameter)) {
                caught.put(setting, total.path("animals").asDouble());
            }
        }
        return caught;
    }

    /** The run's analysis, with its defaults filled in. */
    public AnalysisSource analysis() {
        return AnalysisSource.parse(json.path("analysis").toString(), FILE, "");
    }

    public ModelDescription model() {
        return ModelKinds.describe(analysis());
    }

    /** The run's formulas, in one line. */
    public String formulas() {
        JsonNode formulas = json.at("/analysis/formulas");
        List<String> all = new ArrayList<>();
        formulas.fieldNames()
                .forEachRemaining(
                        name -> all.add(name + " " + formulas.path(name).asText()));
        return String.join(", ", all);
    }

    /** Whether it is the same analysis of the same data by the same version. A run without digests is known by its whole analysis. */
    public boolean repeats(RunIdentity run) {
        StringWriter text = new StringWriter();
        Json.write(identity(run), text);
        JsonNode theirs =
                Json.read(text.toString().getBytes(StandardCharsets.UTF_8)).orElseThrow();
        Predicate<String> same = key -> theirs.at(key).equals(json.at(key));
        return same.test("/version")
                && wasFittedTo(run.data())
                && (same.test("/digests/settings") || same.test("/analysis"));
    }

    /** An old run has no digest of any table of occasions, and is known by its fingerprint alone. */
    boolean wasFittedTo(DataIdentity data) {
        return json.path("fingerprint").asText().equals(data.fingerprint())
                && json.at("/digests/data").asText(data.digest()).equals(data.digest());
    }

    /** Whether the run has a digest of its observations apart from their covariates. Old runs have none. */
    public boolean knowsObservations() {
        return json.at("/digests/observations").isTextual();
    }

    /** Whether two runs were fitted to the same observations or, where one cannot show that, to the very same rows. */
    public boolean sharesObservations(RunRecord other) {
        String key = knowsObservations() && other.knowsObservations() ? "/digests/observations" : "/fingerprint";
        return json.at(key).equals(other.json.at(key));
    }
}
