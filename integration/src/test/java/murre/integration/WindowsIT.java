package murre.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Hadoop tells Windows by the name of the system. It then looks for winutils.exe and hadoop.dll, and finds neither here. */
class WindowsIT {
    @TempDir
    static Path libraries;

    /** Snappy brings its own library for Windows, which cannot be loaded here. */
    @BeforeAll
    static void unpackSnappyForLinux() throws IOException {
        Path jars = Command.JAR.resolveSibling("spark/jars");
        String snappy = Guillemots.names(jars).stream()
                .filter(name -> name.startsWith("snappy-java"))
                .findFirst()
                .orElseThrow();
        String machine = System.getProperty("os.arch").replace("amd64", "x86_64");
        try (FileSystem jar = FileSystems.newFileSystem(jars.resolve(snappy))) {
            Files.copy(
                    jar.getPath("org/xerial/snappy/native/Linux", machine, "libsnappyjava.so"),
                    libraries.resolve("libsnappyjava.so"));
        }
    }

    private static String onWindows(Object... arguments) throws Exception {
        ProcessBuilder line = Command.line("./murre", Command.line(arguments).command());
        // Hadoop would ask Windows who the user is, unless the user has no name.
        line.environment()
                .put("MURRE_JAVA_OPTIONS", "-Dos.name=Windows -Duser.name=? -Dorg.xerial.snappy.lib.path=" + libraries);
        return Command.run(line);
    }

    @Test
    void parquetIsWrittenReadAndSubsampledWithoutHadoopsNativeCode(@TempDir Path folder) throws Exception {
        onWindows("convert", Guillemots.ANALYSIS, "--out", folder.resolve("data/birds.parquet"));
        String printed = onWindows(
                "fit",
                "file:" + folder.resolve("data"),
                "--method",
                "subsample",
                "--set",
                "subsample.count=2",
                "--out",
                folder.resolve("run"));
        assertThat(printed).contains("28,930", "phi.intercept");
        assertThat(folder.resolve("run/subsamples.csv")).isNotEmptyFile();
    }
}
