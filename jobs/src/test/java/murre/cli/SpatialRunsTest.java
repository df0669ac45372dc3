package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpatialRunsTest {
    private static final String BASE = """
            model = scr
            data { path = captures.csv, detectors = traps.csv }
            scr { buffer = 300, occasions = 4 }
            method = ml
            simulate { values { density = 150, p0 = 0.3, sigma = 70 } }
            """;

    @TempDir
    Path folder;

    private String traps;
    private String captures;
    private int runs;

    @BeforeEach
    void simulate() throws IOException {
        traps = IntStream.range(0, 25)
                .mapToObj(j -> "T" + j + "," + (500_000 + 100 * (j % 5)) + "," + (6_000_000 + 100 * (j / 5)) + "\n")
                .collect(Collectors.joining("", "detector,x,y\n", ""));
        write("traps.csv", traps);
        Run.of("simulate", write("a.conf", BASE), "--out", folder.resolve("captures.csv"))
                .expecting(0);
        captures = Files.readString(folder.resolve("captures.csv"));
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Run fit(String more, String... flags) throws IOException {
        return Run.of(Stream.concat(
                        Stream.of("fit", write("a.conf", BASE + more), "--out", folder.resolve("run" + ++runs)),
                        Stream.of(flags))
                .toArray());
    }

    private static String body(String table) {
        return table.substring(table.indexOf('\n') + 1);
    }

    /** The habitat lacks its north-western corner. */
    private static String grid() {
        return IntStream.range(0, 50)
                .mapToObj(row -> (row < 15 ? "-9999 " : "1 ").repeat(15) + "1 ".repeat(35) + "\n")
                .collect(Collectors.joining(
                        "", "NCOLS 50\nnrows 50\nxllcenter 499710\nyllcenter 5999710\ncellsize 20\n", ""));
    }

    @Test
    void secrFilesAndTablesAgree() throws IOException {
        String expected = fit("").expecting(0).out();
        write(
                "traps.txt",
                "# Detector x y usage\n" + body(traps).replace(",", "\t").replace("\n", " 1111 / grass # in use\n"));
        write("capt.txt", "# Session ID Occasion Detector\n" + body(captures).replace(',', ' '));
        assertThat(fit("data { path = capt.txt, detectors = traps.txt }")
                        .expecting(0)
                        .out())
                .isEqualTo(expected);
        write(
                "xy.txt",
                body(captures)
                        .lines()
                        .map(line -> {
                            int j = Integer.parseInt(line.substring(line.indexOf('T') + 1));
                            return line.substring(0, line.indexOf('T')) + (500_000 + 100 * (j % 5)) + ","
                                    + (6_000_000 + 100 * (j / 5));
                        })
                        .sorted(Comparator.reverseOrder())
                        .collect(Collectors.joining("\r\n")));
        assertThat(fit("data.path = xy.txt").expecting(0).out()).isEqualTo(expected);
    }

    @Test
    void aPolygonAndItsRasterAgreeAndTheMapIsTheRightWayUp() throws IOException {
        write("habitat.asc", grid());
        write(
                "habitat.json",
                "{\"type\": \"Feature\", \"geometry\": {\"type\": \"Polygon\", \"coordinates\": [[[499700, 5999700], [500700, 5999700], [500700, 6000700],"
                        + " [500000, 6000700], [500000, 6000400], [499700, 6000400], [499700, 5999700]]]}}");
        assertThat(fit("data.habitat = habitat.asc").expecting(0).out())
                .isEqualTo(fit("data.habitat = habitat.json, scr.cell-size = 20")
                        .expecting(0)
                        .out());
        List<String> map = Files.readAllLines(folder.resolve("run1/density.asc"));
        assertThat(map.subList(0, 5))
                .containsExactly("ncols 50", "nrows 50", "xllcorner 499700", "yllcorner 5999700", "cellsize 20");
        assertThat(map.get(6 + 10).split(" ")[12]).isEqualTo("-9999");
        assertThat(Double.parseDouble(map.get(6 + 39).split(" ")[12])).isPositive();
        assertThat(Files.readAllLines(folder.resolve("run1/centres.csv")))
                .hasSize(1
                        + (int) body(captures)
                                .lines()
                                .map(line -> line.split(",")[1])
                                .distinct()
                                .count());
    }

    @Test
    void covariatesOfEveryKindAreRead() throws IOException {
        write("habitat.asc", grid().replace("-9999", "3"));
        write("days.csv", "occasion,rain\n1,0\n2,3\n3,1\n4,0\n");
        write(
                "traps.csv",
                traps.replace("y\n", "y,bait\n")
                        .replaceAll("(T\\d,.*)\n", "$1,nuts\n")
                        .replaceAll("(T\\d\\d,.*)\n", "$1,seed\n"));
        write(
                "captures.csv",
                (captures + body(captures).replaceAll("(?m)^1,", "2,"))
                        .replace("detector\n", "detector,sex\n")
                        .replaceAll("(sim\\d*[0-4],.*)\n", "$1,F\n")
                        .replaceAll("(sim\\d*[5-8],.*)\n", "$1,M\n")
                        .replaceAll("(sim\\d*9,.*)\n", "$1,NA\n"));
        String table = fit("data { occasions = days.csv, habitat-covariates.wood = habitat.asc }, scr.buffer = 280\n"
                        + "formulas { density = \"~ wood + session\", p0 = \"~ rain + bait + b\", sigma = \"~ 0 + sex\" }")
                .expecting(0)
                .out();
        assertThat(table)
                .contains(
                        "density.wood",
                        "p0.rain",
                        "p0.bait[seed]",
                        "p0.b[1]",
                        "sigma[F]",
                        "share.sex[M]",
                        "N[2]",
                        "N.expected[1]")
                .containsPattern("density.session\\[2] +-?0\\.000 ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        1,x,1,T99             |                           | captures.csv line 2: traps.csv has no detector "T99"
        1,x,5,T1              |                           | captures.csv line 2: there is no occasion 5
        1,x,-1,T1/1,x,2,T1    |                           | captures.csv line 3: the animal "x" is caught after its death
        1,x,1,T1/1,x,1,T2     | scr.detector = multi      | captures.csv line 3: the animal "x" is caught twice
        1,x,2,T3              | data.detectors = used.txt | captures.csv line 2: the detector "T3" was not in use on occasion 2
        1,x,1,T1              | data.detectors = gps.csv  | gps.csv line 2: the coordinates (18.05, 59.36) look like degrees
        1,x,1,T1              | data.habitat = far.asc, scr.buffer = 5000 | there is no habitat within
        1,x,1,T1              | data.habitat = traps.csv  | traps.csv has a column "detector", so it lists detectors
        1,x,1,T1              | data.detectors = wide.csv, scr.units = km | which is absurd
        1,x,1,T1              | method = subsample        | the animals are not independent
        1,x,1,T1              | formulas.p0 = "~ age"     | age has no meaning
        1,x,1,T1              | scr.augment = 100         | applies only to method = mcmc
        """)
    void mistakesAreNamed(String rows, String more, String message) throws IOException {
        write("captures.csv", "session,id,occasion,detector\n" + rows.replace('/', '\n') + "\n1,y,1,T6\n1,y,2,T8\n");
        write(
                "used.txt",
                body(traps).replace("\n", ",1111\n").replace("T3,500300,6000000,1111", "T3,500300,6000000,1011"));
        write("gps.csv", traps.replace(",500", ",18.05").replace(",6000", ",59.36"));
        write("wide.csv", traps.replaceAll("00(,|\n)", "000$1"));
        write("far.asc", grid().replace("499710", "502710"));
        assertThat(fit(Objects.requireNonNullElse(more, "")).expecting(2).err()).contains(message);
        assertThat(folder.resolve("run1")).doesNotExist();
    }

    @Test
    void oneSeedGivesOneResultOnAnyNumberOfCores() throws IOException {
        for (String master : List.of("local[1]", "local[2,1]")) {
            fit("method = auto, target-ess = 200", "--master", master).expecting(0);
        }
        for (String file : List.of("draws.csv", "density.asc")) {
            assertThat(folder.resolve("run1").resolve(file))
                    .hasSameBinaryContentAs(folder.resolve("run2").resolve(file));
        }
    }

    @ParameterizedTest
    @CsvSource({"scr,sigma", "cjs,phi", "recovery,phi", "live-dead,phi"})
    void aStudyOfEachModelCoversTheTruth(String model, String parameter) throws IOException {
        String values = "phi = 0.6" + (model.equals("recovery") ? "" : ", p = 0.5")
                + (model.equals("cjs") ? "" : ", r = 0.3") + (model.equals("live-dead") ? ", fidelity = 0.8" : "");
        Path analysis = write(
                "study.conf",
                model.equals("scr")
                        ? BASE
                        : "model = " + model + ", method = ml, simulate { occasions = 5, marked = 200, values { "
                                + values + " } }");
        Run run = Run.of("study", analysis, "--replicates", 30, "--out", folder.resolve("study.csv"))
                .expecting(0);
        assertThat(run.out()).contains("relative bias");
        double[] row = Files.readAllLines(folder.resolve("study.csv")).stream()
                .filter(line -> line.startsWith(parameter + ","))
                .flatMap(line -> Arrays.stream(line.split(",")).skip(1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(row[0]).isEqualTo(30);
        assertThat(row[3]).isCloseTo(row[2] / row[1] - 1, within(1e-6)).isCloseTo(0, within(4 * row[4]));
        assertThat(row[7]).isGreaterThan(0.95 - 4 * Math.sqrt(0.95 * 0.05 / 30));
    }
}
