package murre.integration;

import static murre.integration.Guillemots.BRIEF;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ctrl-C stops a fit at once and quietly, and loses nothing. */
class InterruptIT {
    @Test
    void stopsQuietlyAndResumes(@TempDir Path out) throws Exception {
        BRIEF.reference();
        // A build that runs in the background passes on SIGINT as ignored.
        try (Command run = Command.start("env", "--default-signal=INT", BRIEF.launch(out))) {
            run.await(() -> Guillemots.steps(out) > 0);
            run.signal("INT");
            run.exits(130).says("Stopped. The same command goes on from the last checkpoint.");
            assertThat(run.output()).endsWith("checkpoint.\n").doesNotContain("Exception", "Error", "ERROR", "\tat ");
        }
        assertThat(out.resolve("run.json")).doesNotExist();
        try (Command run = Command.start(BRIEF.launch(out))) {
            run.exits(0).says("Resuming from the checkpoint");
        }
        BRIEF.assertSameResults(out);
    }
}
