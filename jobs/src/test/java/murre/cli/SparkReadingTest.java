package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import murre.Analyses;
import murre.cluster.Cluster;
import murre.data.InputException;
import murre.histories.read.DataSet;
import murre.runs.Failure;
import murre.source.Ledger;
import murre.source.open.Inputs;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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
        assertThat(large.log().findings()).isEqualTo(small.log().findings());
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
    void aLargeFileIsReadByThreadsAsASmallOneIs() throws IOException {
        String text = ENCOUNTERS + "K1,never,F,alive\n";
        String blanks = " ".repeat((17 << 20) / (int) text.lines().count());
        Files.writeString(folder.resolve("a.csv"), text);
        DataSet small = read("a.csv", LIVE_DEAD + "data.bad-rows = reject");
        Files.writeString(folder.resolve("a.csv"), text.replace("\n", blanks + "\r\n"));
        DataSet large = readBothWays("a.csv", LIVE_DEAD + "data.bad-rows = reject");
        assertThat(large.summary().fingerprint()).isEqualTo(FLOCK.truth("live-dead"));
        assertThat(large.ledger()).isEqualTo(small.ledger());
    }

    /** A column of lists leaves the file to Spark SQL. */
    @ParameterizedTest
    @ValueSource(strings = {"INT96", "TIMESTAMP_MILLIS"})
    void parquetsValuesAreSpelledAsSparkSqlGivesThem(String times) {
        CLUSTER.session().conf().set("spark.sql.parquet.outputTimestampType", times);
        Dataset<Row> table = CLUSTER.session()
                .range(-3, 40, 1, 1)
                .selectExpr(
                        "id",
                        "cast(id as byte) b",
                        "if(id % 3 = 0, null, id > 4) yes",
                        "cast(id / 4 as float) f",
                        "pow(10, id - 12) * (id % 2) d",
                        "cast(id / 8 as decimal(6, 3)) d6",
                        "cast(id * 10 as decimal(15, 2)) d15",
                        "cast(id / 3 as decimal(30, 4)) d30",
                        "date_add(date'1970-01-01', cast(id * 400 as int)) day",
                        "timestamp_millis(id * 1234567890) t",
                        "cast(timestamp_seconds(id * 30) as timestamp_ntz) local",
                        "concat('a\",', char(10), 'e\u0301', id % 2) text");
        List<List<String>> samples = new ArrayList<>();
        for (Dataset<Row> own : List.of(table, table.selectExpr("*", "cast(null as array<int>) list"))) {
            String path = folder.resolve("table" + samples.size()).toString();
            own.write().parquet(path);
            samples.add(Inputs.open(
                            Flock.analysis("data { path = \"" + path + "\", time-zone = Europe/Oslo }", folder)
                                    .data()
                                    .location(),
                            CLUSTER,
                            note -> {})
                    .sample(0));
        }
        assertThat(samples.get(0))
                .hasSize(44)
                .isEqualTo(samples.get(1).stream()
                        .map(line -> line.substring(0, line.lastIndexOf(',')))
                        .toList());
    }

    @Test
    void parquetsUnusedColumnsStillShowDeathsAndRowsWithoutRings() {
        CLUSTER.session()
                .range(0, 600, 1, 1)
                .selectExpr(
                        "if(id in (300, 400), null, concat('K', id % 350 + 1)) ring",
                        "if(id in (300, 400), null, 2001 + id % 3) year",
                        "if(id = 300, null, id) mass",
                        "if(id = 500, 'Dead', null) remark")
                .write()
                .parquet(folder.resolve("birds").toString());
        Ledger ledger = readBothWays("birds", "data.bad-rows = reject").ledger();
        assertThat(ledger.read()).isEqualTo(599);
        assertThat(ledger.rejections()).extracting(Ledger.Rejection::line).containsExactly(402L, 502L);
    }

    @Test
    void damagedParquetIsRefused() throws IOException {
        Files.writeString(folder.resolve("a.parquet"), "PAR1 and no more");
        assertThatThrownBy(() -> read("a.parquet", ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("a.parquet cannot be read");
    }

    @Test
    void quotedLineBreaksGiveTheSameRowsWhereverATaskEnds() throws IOException {
        Random random = new Random(4);
        // A remark's later lines look like rows, and its last like the start of a quoted field.
        String text = Project.table(
                "ring,year,\"re\nmarks\",sex",
                400,
                i -> "K" + i % 300 + "," + (2001 + i / 100) + ",\""
                        + "seen\nZ9,2002,x,F".repeat(random.nextInt(i % 50 == 0 ? 90 : 3)) + (i % 3 == 0 ? "x\n" : "")
                        + "\",F");
        Files.writeString(folder.resolve("a.csv"), text + "K1,never,,F\nk-2,2001,,F\n");
        DataSet data = readBothWays("a.csv", "data.bad-rows = reject");
        assertThat(data.summary().animals()).isEqualTo(301);
        assertThat(data.ledger().rejections())
                .singleElement()
                .extracting(Ledger.Rejection::line)
                .isEqualTo(text.lines().count() + 1);
        assertThat(data.log().findings()).singleElement().asString().contains("k-2");
    }

    @Test
    void aSecondFileAndRepeatedNamesAreReadAlike() throws IOException {
        Files.write(
                folder.resolve("a.csv"),
                Project.table("ring,year,sex", 300, i -> "K" + i + "," + (2001 + i % 3) + ",самка")
                        .getBytes("windows-1251"));
        Files.writeString(folder.resolve("b.csv"), Project.table("ring,year", 30, i -> "K" + i + ",2003"));
        assertThat(readBothWays(
                                "a.csv",
                                "model = recovery, formulas.phi = \"~ sex\", data { recoveries = b.csv, encoding = windows-1251 }")
                        .summary()
                        .lone())
                .isEqualTo(270);
        Files.writeString(folder.resolve("c.csv"), Project.table("id,ch", 900, i -> "K" + i % 899 + ",110"));
        assertThat(readBothWays("c.csv", "").log().findings())
                .singleElement()
                .asString()
                .contains("line 901");
    }

    @Test
    void aLineFarPastTheLimitStopsTheReadingThere() throws IOException {
        gzip("a.gz", "ch\n" + "110\n".repeat(300) + "1".repeat(1 << 20) + "\n101\n");
        assertThat(Failure.of(catchThrowable(() -> read("file:" + folder + "/a.gz", "data.bad-rows = reject")))
                        .message())
                .startsWith("a.gz line 302: the line is longer");
    }

    @ParameterizedTest
    @CsvSource({
        "NANOS,1000000000,'',2001",
        "MICROS,1000000,'',2001",
        "MICROS,1000000,Pacific/Auckland,2002",
        "NANOS,1000000000,+02:00,2002"
    })
    void parquetsInstantsAreReadInTheStatedZoneOrInUtc(String unit, long perSecond, String zone, String year)
            throws IOException {
        MessageType schema = MessageTypeParser.parseMessageType(
                "message m { required binary ring (STRING); required int64 date (TIMESTAMP(" + unit + ",true)); }");
        try (ParquetWriter<Group> out = ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(
                        folder.resolve("a.parquet").toUri()))
                .withType(schema)
                .build()) {
            for (String time : List.of("2001-12-31T23:00:00Z", "2003-06-01T00:00:00Z")) {
                out.write(new SimpleGroup(schema)
                        .append("ring", "A")
                        .append("date", Instant.parse(time).getEpochSecond() * perSecond));
            }
        }
        assertThat(read("a.parquet", zone.isEmpty() ? "" : "data.time-zone = \"" + zone + "\"")
                        .schema()
                        .occasions()
                        .labels())
                .startsWith(year);
    }
}
