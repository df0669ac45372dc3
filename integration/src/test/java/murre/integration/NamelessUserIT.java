package murre.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** A container's user has an id, but no entry in {@code /etc/passwd}. Only root can take on such an id. */
@EnabledIfSystemProperty(named = "user.name", matches = "root")
class NamelessUserIT {
    @Test
    void mayUseParquetAndSpark(@TempDir Path folder) throws Exception {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
        Path archive = Command.JAR.resolveSibling("murre-" + System.getProperty("murre.version") + ".tar.gz");
        Command.run("tar", "-xzf", archive, "-C", folder, "--strip-components=1");
        List<String> murre = List.of("setpriv", "--reuid=54321", "--regid=54321", "--clear-groups", "./murre");
        for (List<String> command : List.of(
                List.of("convert", "notebooks-data/cjs.conf", "--out", "birds.parquet"),
                List.of("fit", "birds.parquet", "--method", "mcmc", "--master", "local[2,1]", "--out", "run"))) {
            Command.run(Command.line(murre, command).directory(folder.toFile()));
        }
        assertThat(folder.resolve("run/draws.csv")).isNotEmptyFile();
        assertThat(folder.resolve("?")).doesNotExist();
    }
}
