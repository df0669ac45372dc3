package murre.integration;

import static murre.integration.Guillemots.BRIEF;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A folder that cannot take the results gives a clear error, and keeps those that it had. */
class DiskIT {
    @TempDir
    Path out;

    private Map<String, String> earlier;

    @BeforeEach
    void holdEarlierResults() throws Exception {
        earlier = Guillemots.files(BRIEF.reference());
        for (String name : earlier.keySet()) {
            Files.copy(BRIEF.reference().resolve(name), out.resolve(name));
        }
    }

    /** A limit on the size of files makes a write fail part of the way through, as a full disk does, and needs no privilege. */
    @Test
    void fullDisk() throws Exception {
        long kibibytes = Files.size(out.resolve("draws.csv")) / 1024 - 1;
        try (Command run =
                Command.start("bash", "-c", "ulimit -f \"$0\" && exec \"$@\"", kibibytes, BRIEF.launch(out))) {
            run.exits(1).says("Error: cannot write " + out).says("Earlier results are intact.");
            assertThat(run.output()).doesNotContain("Exception", "\tat ");
        }
        assertThat(Guillemots.files(out)).isEqualTo(earlier);
        try (Command run = Command.start(BRIEF.launch(out))) {
            run.exits(0).says("Resuming from the checkpoint");
        }
        BRIEF.assertSameResults(out);
    }

    @Test
    void unwritableFolder() throws Exception {
        Files.setPosixFilePermissions(out, PosixFilePermissions.fromString("r-xr-xr-x"));
        // Root may write anywhere, unless it gives that right up.
        List<String> unprivileged = Files.isWritable(out)
                ? List.of("setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override")
                : List.of();
        try (Command run = Command.start(unprivileged, BRIEF.launch(out))) {
            run.exits(2).says("is not a folder that can be written to. Choose another --out.");
        }
        assertThat(Guillemots.files(out)).isEqualTo(earlier);
    }
}
