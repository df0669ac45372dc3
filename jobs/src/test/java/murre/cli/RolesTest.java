package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every role can be named, and no guess is silent. */
class RolesTest extends InProject {
    private static final String[] VISITS = {"1,0,1", "0,0,0", "0,1,0", "1,1,0", "0,0,0", "0,0,1", "1,1,1"};
    private static final String OCCUPANCY = "model = occupancy\n";
    private static final String SITES = Project.table("site,y.1,y.2,y.3", 28, i -> "s" + i + "," + VISITS[i % 7]);

    @Test
    void checkListsEachColumnWithItsRole() throws IOException {
        project.data(
                "ring,date,sex,status,species,notes\nA,2001-05-01,F,alive,auk,x\nA,2002-05-01,F,alive,auk,y\nB,2001-05-01,M,alive,auk,z\n");
        assertThat(project.said("formulas.phi = \"~ sex\", data.keep.species = auk")
                        .lines())
                .contains(
                        "data.csv ring ring",
                        "data.csv date date",
                        "data.csv covariate sex",
                        "data.csv alive or dead status",
                        "data.csv filter species",
                        "data.csv not used notes");
    }

    @Test
    void keysNameTheColumnsOfVisits() throws IOException {
        String settings = OCCUPANCY + "formulas.p = \"~ time\"\n";
        double wide = project.data(SITES).likelihood(settings);
        // The last visit comes first, so only the dates give the right order.
        project.data(Project.table(
                "plot,when,y",
                84,
                i -> (i % 2 == 0 ? "P" : "p") + i / 3 + "," + (28 - 7 * (i % 3)) + "/05/2020,"
                        + VISITS[i / 3 % 7].split(",")[2 - i % 3]));
        assertThat(project.likelihood(settings + "data { site = plot, date = when }"))
                .isCloseTo(wide, within(1e-6));
        assertThat(project.converted(settings + "data { site = plot, date = when }", "y.1", "y.2", "y.3"))
                .filteredOn("1 1 0"::equals)
                .hasSize(4);
        assertThat(project.warnings(OCCUPANCY)).contains("data.site", "plot");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"plot,may,june,july\nP1,0,0,0\nP2,3,4,5\nP3,1,2,2\n", "P1,1,2,3\nP2,0,2,1\n", "5,2,4\n0,1,1\n"})
    void aRowOfDataIsNoHeader(String counts) throws IOException {
        assertThat(project.data(counts).refusal("model = n-mixture")).contains("line 1", "data.history");
    }

    @Test
    void rowsAboveTheHeaderAreNoTitle() throws IOException {
        assertThat(project.data("K1,2001-05-01\nring,date\nK1,2002-05-01\nK2,2001-05-01\n")
                        .refusal(""))
                .contains("line 1", "header is below it");
    }

    @Test
    void occasionsFollowTheListAndWrappedYearsAreRefused() throws IOException {
        project.data("y98,y99,y00,y01\n1,1,0,0\n0,1,0,1\n");
        assertThat(project.refusal("")).contains("00, 01, 98, 99", "data.history");
        assertThat(project.converted("data.history = [y98, y99, y00, y01]", "ch"))
                .containsExactlyInAnyOrder("1100", "0101");
        assertThat(project.data("v1,v10,v2\n1,1,0\n").converted("", "1", "2", "10"))
                .containsExactly("1 0 1");
    }

    @Test
    void aBuiltInNameHidesNoColumnInSilence() throws IOException {
        project.data(Project.table("y.1,y.2,y.3,time.1,time.2,time.3", 14, i -> VISITS[i % 7] + ",5,6," + i));
        assertThat(project.warnings(OCCUPANCY + "formulas.p = \"~ time\""))
                .contains("built-in", "time.1, time.2, time.3");
        project.data(SITES).with("when.csv", "occasion,time\n1,4\n2,9\n3,5\n");
        assertThat(project.warnings(OCCUPANCY + "formulas.p = \"~ time\", data.occasions = when.csv"))
                .contains("time of when.csv");
    }

    @Test
    void oneBadRowChangesNoModel() throws IOException {
        Path file = Files.writeString(folder.resolve("birds.csv"), "2001,2002,2003\n1,0,1\n1,1,0\n0,0,0\n0,1,1\n");
        assertThat(Run.of("check", file).expecting(2).err()).contains("line 4");
        project.data("v1,v2,bred1,bred2\n1,0,1,0\n1,7,0,1\n1,1,1,1\n");
        assertThat(project.refusal("")).contains("not clear which columns");
        project.data(Project.table("ch", 40, i -> i == 20 ? "AC0" : i % 2 == 0 ? "AB0" : "BAA"));
        assertThat(project.warnings("model = multistate")).contains("line 22", "code C");
    }

    @Test
    void theEncodingAndMoreMissingValuesCanBeNamed() throws IOException {
        Files.write(
                folder.resolve("data.csv"),
                "ch,sex,mass\n110,самка,-999\n101,самец,12\n100,U,14\n".getBytes("windows-1251"));
        assertThat(project.said("data { encoding = windows-1251, missing = [u, -999] }"))
                .contains("sex text 1 самец, самка", "mass number 1 12 to 14");
        assertThat(project.warnings("formulas.phi = \"~ mass\""))
                .contains("\"-999\" (data.csv line 2)", "data.missing");
        assertThat(project.refusal("data.encoding = klingon")).contains("data.encoding cannot be");
    }

    @Test
    void logicalCellsHyphensAndProtectedHistoriesAreRead() throws IOException {
        assertThat(project.data("y.1,y.2,y.3\nTRUE,false,-\n").converted(OCCUPANCY, "y.1", "y.2", "y.3"))
                .containsExactly("1 0 NA");
        assertThat(project.data("ch\n0-1\n").converted(OCCUPANCY, "y.1", "y.2", "y.3"))
                .containsExactly("0 NA 1");
        assertThat(project.data("ch\n'0110\n\"\"\"0101\"\"\"\n=\"0011\"\n").converted("", "ch"))
                .containsExactlyInAnyOrder("0110", "0101", "0011");
        assertThat(project.data("/* two\nlines */ H: H: H: S:\n1 0 1 5 /* five */\n0 1 1 2\n")
                        .converted("", "ch", "freq"))
                .containsExactlyInAnyOrder("101 5", "011 2");
        assertThat(project.data("ch,'=test\n110,'-ve\n101,'+ve\n").converted("data.keep { \"=test\" = \"-ve\" }", "ch"))
                .containsExactly("110");
    }

    @Test
    void messagesNameTheTrueCause() throws IOException {
        assertThat(project.data("ring,date\n").refusal("")).contains("has a header but no rows");
        assertThat(project.data("ring,date\nA,2200-05-12\n").refusal(""))
                .contains("the year is 2200")
                .doesNotContain("no day");
        assertThat(project.refusal("data.password = ${MURRE_NO_SUCH_VARIABLE}"))
                .contains("line 2", "MURRE_NO_SUCH_VARIABLE is not set");
        assertThat(Run.of("check", folder.resolve("none.csv")).expecting(2).err())
                .doesNotContain("--data");
        Files.write(folder.resolve("data.csv"), new byte[] {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0, 0});
        assertThat(project.refusal("")).contains(".xls workbook");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(folder.resolve("data.csv")))) {
            out.putNextEntry(new ZipEntry("mimetype"));
            out.putNextEntry(new ZipEntry("content.xml"));
        }
        assertThat(project.refusal("")).contains(".ods workbook");
    }

    @Test
    void aHeaderThatIsNotRecognisedIsNotPassedOver() throws IOException {
        assertThat(project.data("route,day,frogs,wind\n211.01,72,3,48\n211.02,72,3,64\n")
                        .refusal(""))
                .contains("line 1", "data.history")
                .doesNotContain("title");
        assertThat(project.data("0 2 3 0 3 F\n0 3 3 0 2 M\n").refusal("")).contains("no header", "data.columns");
    }

    @Test
    void seasonsAreNotPooledOrSplitInSilence() throws IOException {
        project.data("site,year,visit,y\nA,2001,1,1\nA,2002,2,3\nB,2001,1,0\n");
        assertThat(project.refusal(OCCUPANCY)).contains("line 3: the column y has \"3\"", "data.seen");
        assertThat(project.warnings(OCCUPANCY + "data.seen = [3]")).contains("2001, 2002", "data.keep.year");
        project.data("patch,y1,y2,year\nA,1,0,2001\nA,0,1,2002\n");
        assertThat(project.warnings("model = dynamic-occupancy, data.seasons = 2"))
                .contains("column year", "a row for each visit");
        project.data("site,season,visit,y\nA,spring,1,1\nA,autumn,1,0\n");
        assertThat(project.warnings("model = dynamic-occupancy, data.seasons = 2"))
                .contains("alphabetical");
        assertThat(project.converted(
                        "model = dynamic-occupancy, data { seasons = 2, groups.season = [spring, autumn] }",
                        "y.1",
                        "y.2"))
                .containsExactly("1 0");
    }

    @Test
    void aVisitCovariateMayShareTheLeadingZerosOfTheVisits() throws IOException {
        project.data(Project.table("det071,det072,det073,day071,day072,day073", 14, i -> VISITS[i % 7] + ",5,6," + i));
        assertThat(project.said(OCCUPANCY + "formulas.p = \"~ day\"")).contains("covariate day071, day072, day073");
    }
}
