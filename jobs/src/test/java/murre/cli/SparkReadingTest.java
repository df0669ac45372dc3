package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import murre.Analyses;
import murre.cluster.Cluster;
import murre.data.InputException;
import murre.histories.read.DataSet;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Spark reads what the driver reads. A {@code file:} URL sends even a small file to it. */
class SparkReadingTest {
    private static final Flock FLOCK = new Flock(8, 120);
    private static final Cluster CLUSTER = Flock.cluster();
    private static final String ENCOUNTERS = FLOCK.encounters(Flock.Format.TABLE, 1, false);
    private static final String LIVE_DEAD = Flock.SEASON + "model = live-dead\n";
    private static final String BYTES_PER_TASK = "spark.sql.files.maxPartitionBytes";

    @TempDir
    Path folder;

    @BeforeAll
    static void startWithSeveralTasksForEachFile() {
        System.setProperty(BYTES_PER_TASK, "3001");
        try {
            CLUSTER.session().conf().set("spark.sql.shuffle.partitions", 2);
            CLUSTER.session().conf().set(BYTES_PER_TASK, "1m");
        } finally {
            System.clearProperty(BYTES_PER_TASK);
        }
    }

    @AfterAll
    static void stop() {
        CLUSTER.close();
    }

    private DataSet read(String path, String settings) {
        return Analyses.data(Flock.analysis("data.path = \"" + path + "\"\n" + settings, folder), CLUSTER, note -> {});
    }

    private DataSet readBothWays(String name, String settings) {
        DataSet small = read(name, settings);
        DataSet large = read("file:" + folder + "/" + name, settings);
        assertThat(large.summary().fingerprint()).isEqualTo(small.summary().fingerprint());
        assertThat(large.ledger()).isEqualTo(small.ledger());
        return large;
    }

    private void gzip(String name, String text) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true,CRLF", "UTF-16LE,true,CRLF", "UTF-16BE,false,LF", "windows-1252,false,CR"})
    void encodingsAndLineEndsChangeNothing(String charset, boolean marked, String end) throws IOException {
        String text = FLOCK.histories("cjs").replace(",M", ",Mâle");
        String settings = "formulas.phi = \"~ sex\", data.bad-rows = reject";
        String saved = ("Île de Mai\n\n" + text + "\n10x000,F\n")
                .replace(",", " ".repeat(20) + ";")
                .replace("\n", end.replace("CR", "\r").replace("LF", "\n"));
        Files.writeString(folder.resolve("a.csv"), (marked ? "\uFEFF" : "") + saved, Charset.forName(charset));
        DataSet data = readBothWays("a.csv", settings);
        assertThat(data.summary().fingerprint())
                .isEqualTo(DataSet.of("clean.csv", text, Flock.analysis(settings, folder))
                        .summary()
                        .fingerprint());
        assertThat(data.ledger().rejections())
                .singleElement()
                .satisfies(row -> assertThat(row.line()).isEqualTo(125));
    }

    @Test
    void aBirdMayBeSpreadOverTheFilesOfAFolderOrAPattern() throws IOException {
        List<String> lines = ENCOUNTERS.lines().toList();
        List<String> rest = new ArrayList<>(lines.subList(100, lines.size()));
        rest.add(0, lines.get(0));
        Files.createDirectory(folder.resolve("all"));
        gzip("all/part1.csv.gz", String.join("\n", lines.subList(0, 100)));
        Files.write(folder.resolve("all/part2.csv"), rest, StandardCharsets.UTF_16);
        Files.writeString(folder.resolve("all/_SUCCESS"), "");
        assertThat(readBothWays("all", LIVE_DEAD).summary().fingerprint()).isEqualTo(FLOCK.truth("live-dead"));
        Files.writeString(folder.resolve("all/notes.txt"), "Not data.");
        assertThat(readBothWays("all/part*", LIVE_DEAD).summary().fingerprint()).isEqualTo(FLOCK.truth("live-dead"));
    }

    @Test
    void totalsReplacedRingsAndRejectionsWorkOnSpark() throws IOException {
        Files.writeString(folder.resolve("totals.csv"), FLOCK.totals());
        Files.writeString(folder.resolve("rings.csv"), FLOCK.replacements("GBT"));
        Files.writeString(
                folder.resolve("a.txt"), FLOCK.encounters(Flock.Format.EURING_2000, 2, true) + "GBT cut short\n");
        DataSet data = readBothWays(
                "a.txt", LIVE_DEAD + "data { totals = totals.csv, replaced = rings.csv, bad-rows = reject }");
        assertThat(data.summary().fingerprint()).isEqualTo(FLOCK.truth("live-dead"));
        assertThat(data.ledger().rejections()).hasSize(1);
    }

    @Test
    void aContradictionHasTheSameMessage() throws IOException {
        Files.writeString(folder.resolve("a.csv"), ENCOUNTERS + "Z,2002-01-01,F,dead\nZ,2003-01-01,F,alive\n");
        long last = ENCOUNTERS.lines().count() + 2;
        for (String path : List.of("a.csv", "file:" + folder + "/a.csv")) {
            assertThatThrownBy(() -> read(path, LIVE_DEAD))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll(
                            "a.csv line " + last + ": ", "after its death in a.csv line " + (last - 1));
        }
    }

    @Test
    void parquetKeepsItsTypesApartFromTheResult() throws IOException {
        Path text = Files.writeString(folder.resolve("a.csv"), ENCOUNTERS);
        CLUSTER.session()
                .read()
                .option("header", true)
                .csv(text.toString())
                .selectExpr(
                        "cast(substring(ring, 2) as double) ring",
                        "cast(date as date) date",
                        "cast(sex as binary) sex",
                        "status = 'dead' dead",
                        "cast(null as int) `a.b c`")
                .repartition(2)
                .write()
                .parquet(folder.resolve("birds").toString());
        assertThat(read("birds", LIVE_DEAD).summary().fingerprint()).isEqualTo(FLOCK.truth("live-dead"));
    }

    @Test
    void damagedParquetIsRefused() throws IOException {
        Files.writeString(folder.resolve("a.parquet"), "PAR1 and no more");
        assertThatThrownBy(() -> read("a.parquet", ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("a.parquet cannot be read");
    }
}
