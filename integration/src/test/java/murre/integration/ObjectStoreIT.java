package murre.integration;

import static murre.integration.Guillemots.BRIEF;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Data and results on {@code s3a://}. */
@EnabledIfSystemProperty(named = Command.MATRIX, matches = "true")
class ObjectStoreIT {
    private static final String ANALYSIS = "s3a://ringing/" + Guillemots.ANALYSIS;

    private static S3 store;

    @BeforeAll
    static void start() throws Exception {
        store = new S3();
        for (String name : List.of(Guillemots.ANALYSIS, Guillemots.DATA)) {
            store.put(Command.ROOT.resolve(name), name);
        }
    }

    @AfterAll
    static void stop() {
        store.close();
    }

    @Test
    void aKilledRunIsResumedAndFinished() throws Exception {
        ProcessBuilder fit = store.murre(BRIEF.fit(ANALYSIS, "s3a://ringing/killed"));
        try (Command run = new Command(fit)) {
            run.await(() -> store.list("killed/").stream().anyMatch(key -> key.endsWith(".step")));
            assertThat(run.kill()).isEqualTo(Command.KILLED);
        }
        assertThat(Command.run(fit)).contains("Resuming from the checkpoint").doesNotContain("with 0 steps");
        Path results = store.get("killed");
        BRIEF.assertSameResults(results);
        assertThat(Guillemots.names(results)).hasSameElementsAs(Guillemots.names(BRIEF.reference()));
    }

    @Test
    void aSecondWriterIsRefused() throws Exception {
        ProcessBuilder slow = store.murre(
                Guillemots.UNCHANGED.fit(ANALYSIS, "s3a://ringing/shared"),
                List.of("--master", "local[1]", "--set", "subsample.count=1000"));
        try (Command first = new Command(slow)) {
            first.await(() -> !store.list("shared/checkpoint").isEmpty());
            try (Command second = new Command(slow)) {
                second.exits(2).says("Error: another run is writing to s3a://ringing/shared");
            }
            assertThat(first.kill()).isEqualTo(Command.KILLED);
        }
    }

    @Test
    void aBatchReadsEachKindOfTableAndSkipsWhatIsDone(@TempDir Path folder) throws Exception {
        Path tables = Encounters.write(folder.resolve("tables"));
        for (String name : Guillemots.names(tables)) {
            store.put(tables.resolve(name), "tables/" + name);
        }
        Command.run(store.murre(Encounters.batch(tables, folder.resolve("local"))));
        ProcessBuilder batch = store.murre(Encounters.batch("s3a://ringing/tables", "s3a://ringing/batch"));
        Command.run(batch);
        Encounters.assertSameResults(store.get("batch"), folder.resolve("local"));
        assertThat(Command.run(batch)).contains("unchanged").doesNotContain("Results are in");
    }
}
