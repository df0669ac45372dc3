package murre.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Hadoop tells Windows by the name of the system. It then looks for winutils.exe and hadoop.dll, and finds neither here. */
class WindowsIT {
    private static String onWindows(Object... arguments) throws Exception {
        ProcessBuilder line = Command.line("./murre", Command.line(arguments).command());
        line.environment().put("MURRE_JAVA_OPTIONS", "-Dos.name=Windows");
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
