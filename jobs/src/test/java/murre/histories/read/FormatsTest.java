package murre.histories.read;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static murre.histories.read.Saved.fingerprint;
import static murre.histories.read.Saved.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import murre.Analyses;
import murre.cluster.Cluster;
import murre.data.InputException;
import murre.settings.AnalysisSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each format gives what a plain table of the same animals gives. */
class FormatsTest {
    private static final String SEX = "formulas.phi = \"~ sex\"\n";
    private static final String HEADER = "ch,freq,sex\n";
    private static final String FEMALES = "1101,3,F\n0110,-2,F\n";
    private static final String MALES = "1101,1,M\n0011,4,M\n";
    private static final String PLAIN = HEADER + FEMALES + MALES;

    private final String expected = fingerprint("a.csv", PLAIN, SEX);

    @TempDir
    Path folder;

    private static void refused(String name, String text, String settings, String cause) {
        assertThatThrownBy(() -> fingerprint(name, text, settings))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    private DataSet onDisk(String settings) throws IOException {
        Path file = Files.write(
                folder.resolve("a.conf"), (SEX + settings).replace("\n", "\r\n").getBytes(UTF_16));
        return Analyses.data(
                Analyses.settings(AnalysisSource.read(file.toString(), note -> {})), Cluster.none(), note -> {});
    }

    @Test
    void aRecoveryMatrixEqualsItsHistories() {
        String model = "model = recovery\n";
        String adults = "recovery matrix group=1;\n3 02 1;\n  4 0; /* a poor year */\n20 30;\n";
        String young = "Recovery Matrix Group = 2;\n1 0 0;\n2 1;\n5 3;\n";
        String table = """
                ch,freq,age
                110000,3,adult
                100100,2,adult
                100001,1,adult
                100000,14,adult
                001100,4,adult
                001000,26,adult
                110000,1,young
                100000,4,young
                001100,2,young
                001001,1,young
                """;
        String ages = model + "formulas.phi = \"~ marked\", data.groups.marked = [adult, young]";
        assertThat(fingerprint("a.inp", young + adults, ages))
                .isEqualTo(fingerprint("a.csv", table.replace("age", "marked"), ages));
        assertThat(fingerprint("a.inp", adults, model))
                .isEqualTo(fingerprint("a.csv", table, model + "data.keep.age = Adult"));
        refused("a.inp", adults, "", "needs model = recovery");
        refused("a.inp", adults.replace("20 30", "5 30"), model, "line 2: more animals are found dead");
        refused("a.inp", adults.replace("4 0;", "4;"), model, "line 3: the record has 1 numbers");
    }

    @Test
    void anRmarkTableMayBeNamedLikeAMarkFileOrLackItsHeader() {
        assertThat(fingerprint("a.inp", PLAIN.replace(',', '\t'), SEX)).isEqualTo(expected);
        assertThat(fingerprint("a.inp", PLAIN.replaceAll("(.*),(.*),(.*)", "$3 $1 $2"), SEX))
                .isEqualTo(expected);
        assertThat(fingerprint("a.txt", (FEMALES + MALES).replace(',', ' '), SEX + "data.columns = [ch, freq, sex]"))
                .isEqualTo(expected);
        refused("a.txt", FEMALES + MALES, SEX, "data.columns");
    }

    @Test
    void headedFilesEqualTheTable() {
        assertThat(fingerprint(
                        "a.txt", PLAIN.replace(HEADER, "H: S: $COV:sex\n").replace(',', ' '), SEX))
                .isEqualTo(expected);
        String split = """
                H:O1 H:O2 H:O3 H:O4 S:F S:M RC:
                1 1 0 1 3 1 0
                0 1 1 0 2 0 -1
                0 0 1 1 0 4 0
                """;
        assertThat(fingerprint("a.txt", split, SEX.replace("sex", "group"))).isEqualTo(expected);
    }

    @Test
    void aRowForEachVisitEqualsTheWideTable() {
        String model = "model = occupancy, formulas { psi = \"~ forest\", p = \"~ wind\" }";
        String wide = fingerprint("a.csv", """
                site,y.1,y.2,y.3,forest,wind.1,wind.2,wind.3
                A,1,0,1,10,1,2,3
                B,0,0,NA,20,4,5,NA
                """, model);
        String visits = "site,visit,y,forest,wind\nB,2,0,20,5\nA,3,1,10,3\nA,1,1,10,1\nB,1,0,20,4\nA,2,0,10,2\n";
        assertThat(fingerprint("a.csv", visits, model)).isEqualTo(wide);
        assertThat(fingerprint(
                        "a.csv", visits.replace("visit", "date").replaceAll("(?m)^(.),(\\d)", "$1,2$2/05/2001"), model))
                .isEqualTo(wide);
        refused("a.csv", visits + "A,2,1,10,2\n", model, "line 7: the site \"A\" already has a row");
    }

    @Test
    void aWorkbookKeepsItsLeadingZerosAndDates() throws IOException {
        String birds = Saved.sheet(List.of(
                        List.of("Dippers"),
                        List.of(),
                        List.of("ch", "freq", "sex"),
                        List.of("1101", number("3", 0), "F"),
                        List.of(number("110", 1), number("-2", 0), "F"),
                        List.of(number("1101", 0), number("1", 0), "M"),
                        List.of("0011", number("4.0", 0), "M")))
                + "<row r=\"9\"><c r=\"XFD9\" s=\"1\"/></row>";
        String encounters = Saved.sheet(List.of(
                List.of("ring", "date", "sex"),
                List.of("A", number("37025", 2), "F"),
                List.of("A", number("37410.5", 2), "F"),
                List.of("B", number("37026", 2), "M")));
        Files.write(folder.resolve("a.xlsx"), Saved.workbook(birds, encounters));
        assertThat(onDisk("data.path = a.xlsx").summary().fingerprint()).isEqualTo(expected);
        assertThat(onDisk("data { path = a.xlsx, sheet = s2 }").summary().fingerprint())
                .isEqualTo(fingerprint("a.csv", "ch,sex\n11,F\n10,M\n", SEX));
        assertThatThrownBy(() -> onDisk("data { path = a.xlsx, sheet = s3 }"))
                .hasMessageContaining("has no sheet \"s3\"");
    }

    @Test
    void aFolderOrAPatternIsReadAsOneFile() throws IOException {
        Path parts = Files.createDirectories(folder.resolve("rings/tables"));
        Files.writeString(parts.resolve("north.csv"), HEADER + FEMALES);
        Files.write(parts.resolve("south.csv.gz"), Saved.gzip(("The south\n" + HEADER + MALES).getBytes(UTF_8)));
        Files.writeString(parts.resolve(".hidden"), "nothing");
        for (String path : List.of(
                "rings/tables",
                "\"rings/*/*th.csv*\"",
                "rings\\tables",
                "\"rings\\tables\\\"",
                "\".\\\\rings\\\\tables\"")) {
            DataSet data = onDisk("data.path = " + path + "\n");
            assertThat(data.summary().fingerprint()).as(path).isEqualTo(expected);
            assertThat(data.ledger().used()).isEqualTo(4);
        }
        Files.writeString(parts.resolve("west.csv"), HEADER + "11x1,1,F\n");
        assertThatThrownBy(() -> onDisk("data.path = rings/tables")).hasMessageContaining("west.csv line 2");
        Files.writeString(parts.resolve("west.csv"), "ch,sex,freq\n1101,F,1\n");
        assertThatThrownBy(() -> onDisk("data.path = rings/tables"))
                .hasMessageContaining("west.csv does not have the header of north.csv");
    }

    @Test
    void aRastersWindowsPathHoldsNoEscapes() {
        assertThat(AnalysisSource.parse("rasters { trees = \"maps\\trees.asc\" }", "a.conf", folder.toString())
                        .config()
                        .getString("rasters.trees"))
                .isEqualTo("maps/trees.asc");
    }

    @Test
    void whatASpreadsheetDidIsNamed() {
        String eaten = PLAIN.replaceAll("\n0+", "\n");
        refused("a.csv", eaten, SEX, "set data.pad-to");
        assertThat(fingerprint("a.csv", eaten, SEX + "data.pad-to = 4")).isEqualTo(expected);
        refused("a.csv", "ch\n10100000001\n1.01E+10\n", "data.pad-to = 11", "turned into a number");
        refused("a.csv", "ch;freq\n101;1.200\n", "", "may be thousands");
        refused("a.csv", HEADER + ",birds,\n" + MALES, "", "line 2: the history is missing");
    }

    @Test
    void eachBadRecordOnALineIsCounted() {
        byte[] text = "101 2;\n110; 011;\n".getBytes(UTF_8);
        assertThat(Saved.read("a.inp", text, Saved.analysis("data.bad-rows = reject"))
                        .ledger()
                        .sentence())
                .isEqualTo("3 rows read = 1 used + 0 filtered + 2 rejected.");
    }

    @Test
    void aFileForAnotherModelSaysSo() {
        refused(
                "capt.txt",
                "# Mon May 03 2010\n# Session ID Occasion Detector\nS 1 1 A9\nS 3 2 B1\n",
                "",
                "model = scr");
        refused("trap.txt", "# Detector x y\nA1 -500 -250\nA2 500 750\n", "", "model = scr");
        refused("a.csv", "site,y.1,y.2,date.1,date.2\n1,3,0,12,40\n", "", "If the rows are sites");
    }
}
