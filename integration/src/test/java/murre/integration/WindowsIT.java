package murre.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Hadoop tells Windows by the name of the system. It then looks for winutils.exe and hadoop.dll, and finds neither here. */
class WindowsIT {
    /** Starts Murre under that name, once Java's sockets and Snappy have loaded their libraries for the real system. */
    static final class Renamed {
        private Renamed() {}

        public static void main(String[] arguments) throws Exception {
            ServerSocketChannel.open().close();
            Class.forName("org.xerial.snappy.Snappy");
            System.setProperty("os.name", "Windows");
            // Hadoop would ask Windows who the user is, unless the user has no name.
            System.setProperty("user.name", "?");
            Class.forName("murre.cli.Main").getMethod("main", String[].class).invoke(null, (Object) arguments);
        }
    }

    private static String onWindows(Object... arguments) throws Exception {
        String classes = String.join(
                ":",
                Path.of("target/test-classes").toAbsolutePath().toString(),
                Command.JAR.toString(),
                Command.JAR.resolveSibling("spark/jars") + "/*");
        return Command.run(
                Path.of(System.getProperty("java.home"), "bin/java"),
                List.of("@conf/jvm.options", "-cp", classes, Renamed.class.getName()),
                List.of(arguments));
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
