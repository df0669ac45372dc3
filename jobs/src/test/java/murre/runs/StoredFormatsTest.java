package murre.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import murre.cluster.Cluster;
import murre.diagnostics.Estimate;
import murre.inference.Progress;
import murre.output.Csv;
import murre.output.DrawsFile;
import murre.output.EstimateTable;
import murre.output.Json;
import murre.runs.batch.Batch;
import murre.runs.batch.BatchIndex;
import murre.runs.compare.Comparison;
import murre.settings.AnalysisSource;
import murre.settings.Method;
import murre.store.Checkpoint;
import murre.store.Folder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a release stored must open in every later one, so the files under formats/ are never changed. */
class StoredFormatsTest {
    private static final Path STORED = Path.of("src/test/resources/formats/1");
    private static final AnalysisSource ANALYSIS =
            AnalysisSource.read(STORED.resolve("birds.conf").toString(), note -> {});

    @TempDir
    Path folder;

    private Path copy(String name, String to) throws IOException {
        Path target = folder.resolve(to);
        Files.createDirectories(target.getParent());
        try (Stream<Path> files = Files.walk(STORED.resolve(name))) {
            for (Path file : files.toList()) {
                Files.copy(file, target.resolve(STORED.resolve(name).relativize(file)));
            }
        }
        return target;
    }

    @Test
    void everyStepOfACheckpointIsReadAndItsRunEnds() throws IOException {
        Path out = copy("stopped", "out");
        Folder run = Folder.at(out.toString());
        List<String> steps = Stopped.steps(out);
        assertThat(steps).hasSizeGreaterThan(2);
        try (Folder.Lock lock = run.lock().orElseThrow()) {
            Checkpoint checkpoint = new Checkpoint(run, Checkpoint.owner(run).orElseThrow(), lock, note -> {});
            steps.forEach(step ->
                    assertThat(checkpoint.recall(step.replace(".step", ""))).isPresent());
        }
        assertThat(Stopped.finish(ANALYSIS, out))
                .anyMatch(line -> line.startsWith("Resuming"))
                .noneMatch(line -> line.contains("damaged"));
        assertThat(Csv.read(StoredRun.in(run).orElseThrow().text("summary.csv")))
                .extracting(row -> row.get("parameter"))
                .contains("phi[F]", "p");
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "run-with-model", "run-without-digests"})
    void aRunIsThePreviousOneOfABatch(String name) throws IOException {
        copy(name, "batch/birds/run-0001");
        Files.copy(STORED.resolve("batch.json"), folder.resolve("batch/batch.json"));
        BatchIndex index = new Batch(Folder.at(folder.resolve("batch").toString()), "", Cluster.none(), Progress.SILENT)
                .run(Map.of("birds", () -> ANALYSIS.set("method=map")));
        assertThat(index.entries().get(0).previous()).isEqualTo("birds/run-0001");
        assertThat(index.entries().get(0).changes().largest())
                .hasSizeGreaterThan(5)
                .allMatch(change -> Math.abs(change.inSds()) < 1);
    }

    @Test
    void aStoredModelPredictsItsOwnEstimates() throws IOException {
        StoredRun run = StoredRun.at(STORED.resolve("run-with-model").toString());
        Estimate stored =
                EstimateTable.read(run.text("estimates.csv")).rows().get(1).estimate();
        Estimate predicted = Prediction.of(
                        run,
                        Files.writeString(folder.resolve("new.csv"), "sex\nM\n").toString(),
                        note -> {})
                .rows()
                .get(0)
                .estimate();
        assertThat(predicted.value()).isCloseTo(stored.value(), within(1e-7));
        assertThat(predicted.sd()).isCloseTo(stored.sd(), within(1e-7));
    }

    private static AnalysisSource kind(String name) {
        return AnalysisSource.read(STORED.resolve("kinds/" + name + ".conf").toString(), note -> {});
    }

    private static StoredRun finished(String name) {
        return StoredRun.at(STORED.resolve("kinds/" + name + "-finished").toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"scr", "scr-robust", "mcmc", "subsample"})
    void aStoppedRunOfEachKindResumesToTheDigestsAndThePosteriorOfTheFinishedOne(String name) throws IOException {
        Path out = copy("kinds/" + name + "-stopped", "out");
        assertThat(Stopped.finish(kind(name), out))
                .anyMatch(line -> line.startsWith("Resuming"))
                .noneMatch(line -> line.contains("damaged"));
        StoredRun now = StoredRun.at(out.toString());
        StoredRun before = finished(name);
        for (String key : List.of("/fingerprint", "/digests", "/model", "/method")) {
            assertThat(json(now).at(key)).as(key).isEqualTo(json(before).at(key));
        }
        assertThat(FittedModel.read(now).parameters())
                .isEqualTo(FittedModel.read(before).parameters());
        List<Map<String, String>> rows = Csv.read(now.text("summary.csv"));
        assertThat(rows).zipSatisfy(Csv.read(before.text("summary.csv")), (row, stored) -> {
            assertThat(row.get("parameter")).isEqualTo(stored.get("parameter"));
            double error = Math.hypot(Double.parseDouble(row.get("mcse")), Double.parseDouble(stored.get("mcse")));
            assertThat(Double.parseDouble(row.get("estimate")))
                    .isCloseTo(Double.parseDouble(stored.get("estimate")), within(4 * error));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"scr", "scr-ml", "scr-robust", "mcmc", "subsample"})
    void aFinishedRunOfEachKindOpens(String name) {
        StoredRun run = finished(name);
        FittedModel model = FittedModel.read(run);
        assertThat(model.formulas()).isNotEmpty();
        assertThat(EstimateTable.read(run.text("estimates.csv")).rows())
                .isNotEmpty()
                .allMatch(row -> Double.isFinite(row.estimate().value()));
        assertThat(run.record().method().word())
                .isEqualTo(json(run).path("method").asText());
        if (run.record().method() != Method.ML) {
            assertThat(DrawsFile.read(run.text("draws.csv"), name, model.parameters(), model.values(), Set.of(), 100))
                    .hasDimensions(100, model.parameters().size());
        }
    }

    @Test
    void storedBayesianRunsAreComparedAsTheirReleaseComparedThem() {
        String data = STORED.resolve("kinds/birds.csv").toString();
        Comparison table = Comparison.of(
                List.of(finished("mcmc"), finished("subsample")),
                1,
                source -> source.with("data.path", data, "--data"),
                Cluster.none(),
                Progress.SILENT);
        assertThat(table.rows().stream()
                        .mapToDouble(row -> row.figures().get(0))
                        .toArray())
                .containsExactly(new double[] {-322.67, -323.08}, within(0.01));
    }

    @Test
    void aStoredSpatialMaximumIsComparedWithANewOne() {
        Path out = folder.resolve("new");
        Stopped.finish(kind("scr").set("method=ml"), out);
        Comparison table = Comparison.of(
                List.of(finished("scr-ml"), StoredRun.at(out.toString())),
                1,
                source -> source,
                Cluster.none(),
                Progress.SILENT);
        assertThat(table.rows())
                .allSatisfy(row -> assertThat(row.figures().get(2)).isCloseTo(552.83, within(0.01)));
    }

    /** These follow from the names of constants and classes, which a renaming would change in silence. */
    @Test
    void theWordsThatUsersHaveStoredStay() throws ClassNotFoundException {
        assertThat(Arrays.stream(Method.values()).map(Method::word)).contains("auto", "subsample", "mcmc", "ml", "map");
        for (String word : List.of("plain", "stratified", "midpoint", "quadrature")) {
            assertThat(ModelKinds.analysis(ANALYSIS.set("subsample.estimator=" + word)))
                    .isNotNull();
        }
        for (String word : List.of("equal", "inverse-variance", "ess")) {
            assertThat(ModelKinds.analysis(ANALYSIS.set("subsample.combine=" + word)))
                    .isNotNull();
        }
        for (String word : List.of("proximity", "count", "multi")) {
            assertThat(ModelKinds.analysis(kind("scr").set("scr.detector=" + word)))
                    .isNotNull();
        }
        assertThat(Class.forName("murre.cli.Main")).hasPublicMethods("main");
    }

    @Test
    void laterFormatsAreRefused() throws IOException {
        for (Path file : List.of(
                copy("stopped", "a").resolve("checkpoint/manifest"),
                copy("run", "b").resolve("run.json"))) {
            Files.writeString(file, Files.readString(file).replaceFirst("(format\\W+)1", "$12"));
        }
        for (String name : List.of("a", "b")) {
            assertThatThrownBy(() -> Stopped.finish(ANALYSIS, folder.resolve(name)))
                    .hasMessageContaining("a later version");
        }
    }

    private static JsonNode json(StoredRun run) {
        return Json.read(run.folder().read("run.json").orElseThrow()).orElseThrow();
    }
}
