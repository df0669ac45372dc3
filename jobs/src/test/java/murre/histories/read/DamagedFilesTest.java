package murre.histories.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.histories.settings.HistorySettings;
import murre.runs.ModelKinds;
import murre.settings.AnalysisSource;
import murre.spatial.SpatialAnalysis;
import murre.text.Decoding;
import murre.text.TextFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever is done to a file, reading it gives a result or a message, and never a crash. */
class DamagedFilesTest {
    private static final int TRIALS = 150;
    private static final String BOTH = "formulas.p = \"~ sex + mass\"\n";
    private static final String TABLE = "ch,freq,sex,mass\n1101,3,F,10.5\n0110,-2,M,9\n1.10,1,\"F\",NA\n";
    private static final String[] PIECES = {
        "",
        "\n",
        "\r",
        ",",
        ";",
        "\t",
        " ",
        "|",
        "\"",
        "\\",
        "/*",
        "*/",
        "/",
        "#",
        "-",
        ".",
        "0",
        "1",
        "9",
        "NA",
        "1e308",
        "99999999999",
        "-1",
        "{",
        "}",
        "[",
        "]",
        "=",
        ":",
        "$",
        "%",
        "(",
        "\0",
        "\u00ff"
    };

    @TempDir
    Path folder;

    private final Random random = new Random(11);

    private interface Reader {
        void read(byte[] bytes) throws IOException;
    }

    private static String euring(String ring, int metal, String date, int condition) {
        return String.join(
                        "|",
                        "GBT",
                        "A0",
                        ring,
                        "0",
                        Integer.toString(metal),
                        "ZZ",
                        "06340",
                        "06340",
                        "N",
                        "0",
                        "Z",
                        "U",
                        "U",
                        "U",
                        "1",
                        "1",
                        "U",
                        "--",
                        "--",
                        "-",
                        date,
                        "0",
                        "----",
                        "GB20",
                        "+511800+0042400",
                        "1",
                        Integer.toString(condition),
                        "20",
                        "0",
                        "0",
                        "00000",
                        "000",
                        "00000")
                + "\n";
    }

    static Stream<Arguments> files() {
        String euring = euring("A....00001", 1, "20062001", 8)
                + euring("A....00001", 4, "21062002", 8)
                + euring("A....00002", 1, "20062001", 8)
                + euring("A....00003", 1, "20062002", 8)
                + euring("A....00003", 4, "01072003", 2);
        return Stream.of(
                Arguments.of("table.csv", BOTH, TABLE),
                Arguments.of(
                        "wide.csv", BOTH, "Title\n1990;1991;1993;sex;mass1990;mass1991\n1;0;1;F;1,5;2\n0;1;1;M;;3\n"),
                Arguments.of("headed.txt", "", "H:1 H:2 H:3 S:a S:b RC: $COV:sex\n1 1 0 3 1 0 F\n0 1 1 2 0 -1 M\n"),
                Arguments.of("states.csv", "model = multistate, multistate.states = [A, B]\n", "ch\nA0B\nBBA\n0A0\n"),
                Arguments.of(
                        "records.inp",
                        BOTH + "data { groups.sex = [F, M], covariates = [mass] }\n",
                        "/* a */\n1101 3 0 1.5;\n0110 -1\n2 9; /* b */\n"),
                Arguments.of("matrix.inp", "model = recovery\n", "recovery matrix group=1;\n3 2 1;\n4 0;\n20 30;\n"),
                Arguments.of(
                        "counts.csv",
                        BOTH + "model = n-mixture\n",
                        "site,y.1,y.2,sex,mass.1,mass.2\nA,3,0,F,1,2\nB,NA,12,M,NA,4\n"),
                Arguments.of(
                        "visits.csv",
                        BOTH + "model = occupancy\n",
                        "site,date,y,sex,mass\nA,2001-05-14,1,F,1\nA,2001-06-03,0,F,2\nB,2001-05-20,0,M,3\n"),
                Arguments.of(
                        "seasons.csv",
                        "model = dynamic-occupancy, data.seasons = 2, formulas.p = \"~ mass\"\n",
                        "site,year,visit,y,mass\nA,1,1,1,1\nA,1,2,0,2\nA,2,1,0,3\nB,2,2,1,3\n"),
                Arguments.of(
                        "encounters.csv",
                        BOTH,
                        "ring,date,sex,mass\nA,14/05/2001,F,1\nA,03/06/2002,F,1\nB,20/05/2001,M,2\nB,1 Jul 2003,M,2\n"),
                Arguments.of("lab.csv", "model = live-dead\n", """
                        original_band,event_type,event_year,event_month,event_day,species_id,age_code,sex_code,present_condition
                        A,B,2001,6,14,300,1,4,
                        A,E,2002,6,41,300,1,4,7
                        B,B,2001,6,2,300,4,5,
                        B,E,2003,7,1,300,1,5,5
                        """),
                Arguments.of("euring.psv", "model = live-dead\n", euring.replace("\n", "|".repeat(27) + "\n")),
                Arguments.of("euring.txt", "model = live-dead\n", euring.replace("|", "")));
    }

    private byte[] damage(byte[] sound) {
        StringBuilder text = new StringBuilder(new String(sound, ISO_8859_1));
        for (int change = random.nextInt(3); change >= 0; change--) {
            int from = random.nextInt(text.length() + 1);
            int near = Math.min(text.length(), from + random.nextInt(4));
            int far = Math.min(text.length(), from + random.nextInt(40));
            switch (random.nextInt(12)) {
                case 0 -> text.setLength(from);
                case 1 -> text.delete(from, far);
                case 2, 3 -> text.insert(random.nextInt(text.length() + 1), text.substring(from, far));
                case 4 -> {
                    byte[] noise = new byte[far - from];
                    random.nextBytes(noise);
                    text.replace(from, far, new String(noise, ISO_8859_1));
                }
                default -> text.replace(from, near, PIECES[random.nextInt(PIECES.length)]);
            }
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    /** The sound file must be read, and some of the damaged ones refused. */
    private void survives(byte[] sound, Reader reader) throws IOException {
        reader.read(sound);
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            byte[] bytes = damage(sound);
            try {
                reader.read(bytes);
            } catch (InputException e) {
                assertThat(e.getMessage()).isNotBlank().doesNotContain("Exception");
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError("A crash on:\n" + new String(bytes, ISO_8859_1), e);
            }
        }
        assertThat(refused).isPositive();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    void histories(String name, String settings, String text) throws IOException {
        for (String choice : List.of("stop", "reject")) {
            HistorySettings analysis = Saved.analysis(settings + "data.bad-rows = " + choice);
            survives(
                    text.getBytes(UTF_8),
                    bytes -> assertThat(
                                    Saved.read(name, bytes, analysis).summary().animals())
                            .isPositive());
        }
    }

    @Test
    void packedFiles() throws IOException {
        HistorySettings analysis = Saved.analysis("");
        String sheet =
                Saved.sheet(List.of(List.of("ch", "freq"), List.of(Saved.number("110", 1), Saved.number("3", 0))));
        survives(Saved.gzip(TABLE.getBytes(UTF_8)), bytes -> Saved.read("a.gz", bytes, analysis));
        survives(Saved.workbook(sheet), bytes -> Saved.read("a.xlsx", bytes, analysis));
        survives(
                sheet.getBytes(UTF_8),
                bytes -> Saved.read("a.xlsx", Saved.workbook(new String(bytes, UTF_8)), analysis));
    }

    private static String text(byte[] bytes) {
        return TextFile.decode("a", bytes, Decoding.USUAL, note -> {}).text();
    }

    @Test
    void anAnalysisFile() throws IOException {
        String analysis = """
                model = cjs # the default
                data { path = "rings\\2001.csv", groups = [{ sex = [F, M] }], keep.species = [1, 2], years = [1990, 2005] }
                formulas { phi = "~ sex * I(mass^2) + (1 | id)", p = "~ time" }
                priors { "phi.intercept" = "normal(0, 1.5)" }
                subsample { count = 8, fraction = 0.2 }
                seed = ${subsample.count}
                """;
        survives(analysis.getBytes(UTF_8), bytes -> Saved.analysis(text(bytes)));
    }

    @Test
    void theFilesOfASpatialStudy() throws IOException {
        List<List<String>> files = List.of(
                List.of("captures.txt", "# Session ID Occasion Detector\nS 1 1 A\nS 1 2 B\nS 2 -2 C\n"),
                List.of("captures.txt", "session,animal,occasion,detector\nS,1,1,A\nS,1,2,B\nS,2,2,C\n"),
                List.of("traps.txt", "A 10 10 11 / grass\nB 30 10 01 / wood\nC 10 30 11 / wood # wet\n"),
                List.of("traps.txt", "detector,x,y\nA,10,10\nB,30,10\nC,10,30\n"),
                List.of(
                        "habitat",
                        "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 20\nNODATA_value -9\n1 -9\n1 1\n"),
                List.of(
                        "habitat",
                        "{\"type\": \"Polygon\", \"coordinates\": [[[0, 0], [40, 0], [40, 40], [0, 40], [0, 0]]]}"));
        SpatialAnalysis analysis = (SpatialAnalysis) ModelKinds.analysis(AnalysisSource.parse(
                "model = scr, scr.cell-size = 10, data { path = captures.txt, detectors = traps.txt, habitat = habitat }",
                "a.conf",
                folder.toString()));
        for (List<String> file : files) {
            for (List<String> other : files) {
                Files.writeString(folder.resolve(other.get(0)), other.get(1));
            }
            survives(file.get(1).getBytes(UTF_8), bytes -> {
                Files.write(folder.resolve(file.get(0)), bytes);
                assertThat(analysis.check(null, note -> {}).text()).contains("detections of");
            });
        }
    }
}
