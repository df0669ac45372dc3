package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What is past a stated limit is refused quickly, and without the memory to hold it. */
class LimitsTest {
    @TempDir
    Path folder;

    private final Map<Path, String> causes = new LinkedHashMap<>();

    /** Fits each analysis, and leaves the exit code and messages beside it. */
    public static void main(String[] analyses) throws IOException {
        for (String analysis : analyses) {
            Run run = Run.of("fit", analysis, "--method", "ml", "--out", analysis + ".run");
            Files.writeString(Path.of(analysis + ".said"), run.code() + "\n" + run.err());
        }
    }

    private String file(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
        return "data.path = " + name + "\n";
    }

    private void expect(String cause, String analysis) throws IOException {
        causes.put(Files.writeString(folder.resolve(causes.size() + ".conf"), analysis), cause);
    }

    private static String places(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> "110,P" + i + "\n")
                .collect(Collectors.joining("", "ch,place\n", ""));
    }

    private static void fill(OutputStream out) throws IOException {
        byte[] megabyte = new byte[1 << 20];
        for (int i = 0; i < 130; i++) {
            out.write(megabyte);
        }
    }

    @Test
    @Tag("slow")
    void everyLimitHoldsInASmallHeap() throws IOException, InterruptedException {
        String small = file("small.csv", places(2));
        expect("from 2 to 500", file("long.csv", "ch\n" + "1".repeat(501) + "\n"));
        expect("from 2 to 500", file("long.inp", "1".repeat(2_000_000) + " 1;\n"));
        expect("longer than 100,000 characters", file("line.csv", "ch,note\n110," + "x".repeat(4_000_000) + "\n"));
        expect("more than 5,000 fields", file("wide.csv", "ch" + ",x".repeat(6000) + "\n"));
        expect("more than 20,000 levels", file("levels.csv", places(20_001)) + "formulas.p = \"~ place\"");
        expect("the limit is 1,000", file("many.csv", places(1500)) + "formulas.p = \"~ place\"");
        expect(
                "nested more than 32 deep",
                small + "formulas.p = \"~ " + "(".repeat(400) + "time" + ")".repeat(400) + "\"");
        expect("nested more than 32 deep", "a {".repeat(50_000));
        expect("more than 32 parts", "a.".repeat(50_000) + "a = 1");
        String spatial = "model = scr\n" + file("captures.txt", "S 1 1 A\nS 1 2 B\n") + "data.detectors = traps.txt\n";
        file("traps.txt", "A 0 0\nB 10 0\n");
        file("huge.asc", "ncols 100000\nnrows 100000\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 1\n");
        file("cut.asc", "ncols 4000\nnrows 4000\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 1\n");
        expect("more than 16,000,000 cells", spatial + "data.habitat = huge.asc");
        expect("its header promises 16,000,000", spatial + "data.habitat = cut.asc");
        expect("more than 16,000,000 of them", spatial + "scr { buffer = 100000, cell-size = 1 }");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("huge.xlsx")));
                OutputStream gzip = new GZIPOutputStream(Files.newOutputStream(folder.resolve("huge.asc.gz")))) {
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            fill(zip);
            fill(gzip);
        }
        expect("unpacks to more than 128 MB", "data.path = huge.xlsx");
        expect("unpacks to more than 128 MB", spatial + "data.habitat = huge.asc.gz");

        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                LimitsTest.class.getName()));
        causes.keySet().forEach(analysis -> command.add(analysis.toString()));
        Path log = folder.resolve("log");
        Process child = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(child.waitFor(60, TimeUnit.SECONDS)).isTrue();
            assertThat(child.exitValue()).as(Files.readString(log)).isZero();
        } finally {
            child.destroyForcibly();
        }
        for (Map.Entry<Path, String> cause : causes.entrySet()) {
            assertThat(Files.readString(Path.of(cause.getKey() + ".said")))
                    .as(cause.getValue())
                    .startsWith(Main.BAD_INPUT + "\n")
                    .contains(cause.getValue());
        }
    }

    @Test
    @Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void anAnalysisFileFetchesNothing() throws IOException {
        try (ServerSocketChannel server = ServerSocketChannel.open()) {
            server.bind(new InetSocketAddress("127.0.0.1", 0)).configureBlocking(false);
            String url = "\"http://127.0.0.1:" + server.socket().getLocalPort() + "/a.conf\"";
            for (String text : List.of(
                    "include url(" + url + ")",
                    "a = ${\"}\"}, include url(" + url + ")",
                    "data { include " + url + " }",
                    "seed = 1,\u2003include required(url(" + url + "))",
                    "seed = 1// [\"\"\"\ninclude url(" + url + ")\n// \"\"\"")) {
                Path analysis = Files.writeString(folder.resolve("a.conf"), text);
                assertThat(Run.of("fit", analysis).expecting(Main.BAD_INPUT).err())
                        .contains("cannot include");
            }
            assertThat(server.accept()).isNull();
        }
    }
}
