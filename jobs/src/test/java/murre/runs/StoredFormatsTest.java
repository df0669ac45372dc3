package murre.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import murre.analysis.AnalysisSource;
import murre.cluster.Cluster;
import murre.diagnostics.Estimate;
import murre.inference.Progress;
import murre.output.EstimateTable;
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
        assertThat(StoredRun.in(run).orElseThrow().table("summary.csv"))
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
                EstimateTable.read(run.table("estimates.csv")).rows().get(1).estimate();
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
}
