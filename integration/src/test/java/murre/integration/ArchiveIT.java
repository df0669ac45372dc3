package murre.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The archive runs outside the checkout, at a path with spaces, with only Java and the shell's usual tools. */
class ArchiveIT {
    private static final String NAME = "murre-" + System.getProperty("murre.version");
    private static final List<String> TOOLS = List.of(
            "awk", "bash", "cat", "dirname", "grep", "mkdir", "mktemp", "mv", "nohup", "ps", "rm", "sleep", "tail",
            "tee");

    @TempDir
    static Path scratch;

    private static Path home;
    private static Path bin;

    @BeforeAll
    static void unpack() throws Exception {
        Path folder = Files.createDirectory(scratch.resolve("ringing centre"));
        Command.run("tar", "-xzf", Command.JAR.resolveSibling(NAME + ".tar.gz"), "-C", folder);
        home = folder.resolve(NAME);
        bin = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "bin");
        Files.createSymbolicLink(bin.resolve("java"), Path.of(System.getProperty("java.home"), "bin", "java"));
        for (String tool : TOOLS) {
            Files.createSymbolicLink(
                    bin.resolve(tool),
                    Stream.of(System.getenv("PATH").split(":"))
                            .map(place -> Path.of(place, tool))
                            .filter(Files::isExecutable)
                            .findFirst()
                            .orElseThrow(() -> new AssertionError(tool + " is not on the PATH")));
        }
    }

    private static String run(String script, Object... arguments) throws Exception {
        ProcessBuilder line = Command.line(
                        home.resolve(script), Command.line(arguments).command())
                .directory(home.toFile());
        line.environment().remove("JAVA_HOME");
        line.environment().put("PATH", bin.toString());
        return Command.run(line);
    }

    @Test
    void runsTheExampleOfTheReadme() throws Exception {
        assertThat(run("murre", "--version")).isEqualTo(NAME.replaceFirst("-", " ") + "\n");
        assertThat(run("murre", "fit", Guillemots.ANALYSIS))
                .contains("phi.sd[id]")
                .doesNotContain("WARNING", "scalar kernels");
        List<String> runs = Guillemots.names(home.resolve("runs"));
        assertThat(runs).hasSize(1);
        Guillemots.UNCHANGED.assertSameResults(home.resolve("runs").resolve(runs.get(0)));
        int java = Runtime.version().feature();
        assertThat(home.resolve("lib/murre-" + java + (java >= 25 ? ".aot" : ".jsa")))
                .isNotEmptyFile();
    }

    @Test
    @EnabledIfSystemProperty(named = Command.MATRIX, matches = "true")
    void startsAClusterAndSubmitsToIt() throws Exception {
        String master = run("deploy/cluster", "start", "test cluster").strip();
        try {
            run(
                    "deploy/spark-submit",
                    "--master",
                    master,
                    "lib/murre.jar",
                    Guillemots.BRIEF.fit(Guillemots.ANALYSIS, "submitted run"));
        } finally {
            run("deploy/cluster", "stop", "test cluster");
        }
        Guillemots.BRIEF.assertSameResults(home.resolve("submitted run"));
    }
}
