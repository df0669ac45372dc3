package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The spatial files follow the rules of every other table. */
class TrappingFilesTest extends InProject {
    private static final String SCR = "model = scr, data.detectors = traps.csv, scr { buffer = 30, cell-size = 5 }\n";
    private static final String TRAPS = traps("detector,x,y", trap -> "");
    private static final String CAPTURES = captures("id,occasion,detector,sex");

    private static String traps(String header, IntFunction<String> more) {
        return Project.table(
                header, 9, trap -> "T" + trap + "," + 10 * (trap % 3) + "," + 10 * (trap / 3) + more.apply(trap));
    }

    /** Twelve animals with two captures each, none of them at T8. */
    private static String captures(String header) {
        return Project.table(
                header,
                24,
                row -> "a" + row / 2 + "," + (1 + (row / 2 + row % 2) % 3) + ",T"
                        + (row / 2 + (row % 6 == 1 ? 0 : row % 2)) % 8 + "," + (row < 10 ? "F" : "M"));
    }

    @Test
    void columnsAreFoundByUsualNamesOrByKeys() throws IOException {
        double plain = project.data(CAPTURES).with("traps.csv", TRAPS).likelihood(SCR);
        assertThat(project.with("traps.csv", TRAPS.replace("detector,x,y", "Station,utm_x,utm_y"))
                        .likelihood(SCR))
                .isEqualTo(plain);
        project.with("traps.csv", TRAPS.replace("detector,x,y", "post,east,north"))
                .data(captures("who,night,where,sex"));
        assertThat(project.refusal(SCR)).contains("traps.csv line 1", "data.x");
        String keys = SCR + "data { animal = who, occasion = night, detector = [post, where], x = east, y = north }\n";
        assertThat(project.likelihood(keys)).isEqualTo(plain);
        assertThat(project.said(keys).lines())
                .contains("traps.csv x east", "data.csv animal who", "data.csv not used sex");
        assertThat(project.warnings(keys.replace("occasion = night,", ""))).contains("data.occasion");
        assertThat(project.refusal(keys + "data.session = trip")).contains("data.session names \"trip\"");
    }

    @Test
    void namesAreJoinedOrDoubted() throws IOException {
        String bySex = SCR + "formulas.sigma = \"~ sex\"\n";
        double plain = project.data(CAPTURES).with("traps.csv", TRAPS).likelihood(bySex);
        assertThat(project.data(CAPTURES.replaceFirst("a1,", "A 1,")
                                .replaceFirst("T2", "t2")
                                .replaceFirst(",M", ",m"))
                        .likelihood(bySex))
                .isCloseTo(plain, within(1e-6));
        assertThat(project.data(CAPTURES.replaceFirst("a1,", "a01,")).warnings(SCR))
                .contains("\"a01\" (data.csv line 4) and \"a1\" (data.csv line 5)");
        assertThat(project.data(CAPTURES.replaceFirst("T2", "T02")).refusal(SCR))
                .contains("Did you mean \"T2\"");
        double unknown =
                project.data(CAPTURES.replaceAll("(a11,.*),M", "$1,NA")).likelihood(bySex);
        project.data(CAPTURES.replaceAll("(a11,.*),M", "$1,U"));
        assertThat(project.warnings(bySex)).contains("data.missing");
        assertThat(project.likelihood(bySex + "data.missing = [U]")).isEqualTo(unknown);
    }

    @Test
    void usageIsReadInEveryForm() throws IOException {
        double named = project.data(CAPTURES)
                .with(
                        "traps.csv",
                        traps("detector,x,y,effort.1,effort.2,effort.3", trap -> trap == 8 ? ",0,1,0" : ",1,1,1"))
                .likelihood(SCR);
        assertThat(named).isNotEqualTo(project.with("traps.csv", TRAPS).likelihood(SCR));
        for (String traps : List.of(
                traps("detector,x,y,1,2,3", trap -> trap == 8 ? ",0,1,0" : ",1,1,1"),
                traps("detector,x,y,X1,X2,X3", trap -> trap == 8 ? ",0,1,0" : ",1,1,1"),
                traps("detector,x,y,usage", trap -> trap == 8 ? ",010" : ",111"),
                traps("# secr", trap -> trap == 8 ? ",020" : ",121"))) {
            assertThat(project.with("traps.csv", traps).likelihood(SCR))
                    .as(traps)
                    .isEqualTo(named);
        }
        assertThat(project.with("traps.csv", traps("detector,x,y,n1,n2,n3", trap -> ",1,0,1"))
                        .warnings(SCR))
                .contains("n1, n2, n3", "effort.1");
    }

    @Test
    void aNumberInSecrsFormatIsAnAmountWhereThereIsOneOccasion() throws IOException {
        String counts = SCR + "scr.detector = count";
        project.data(CAPTURES.replaceAll(",\\d,", ",1,"));
        double named = project.with("traps.csv", traps("detector,x,y,effort", trap -> "," + (20 + trap)))
                .likelihood(counts);
        assertThat(project.with("traps.csv", traps("# secr", trap -> "," + (20 + trap)))
                        .likelihood(counts))
                .isEqualTo(named);
    }

    @Test
    void checkTriesTheFormulasAndNoColumnIsHidden() throws IOException {
        double bySex = project.data(CAPTURES).with("traps.csv", TRAPS).likelihood(SCR + "formulas.sigma = \"~ sex\"");
        assertThat(project.refusal(SCR + "formulas.p0 = \"~ wind\"")).contains("wind");
        assertThat(project.data(CAPTURES.replace("sex", "age")).likelihood(SCR + "formulas.sigma = \"~ age\""))
                .isCloseTo(bySex, within(1e-9));
        assertThat(project.data(CAPTURES.replace("sex", "time")).warnings(SCR + "formulas.p0 = \"~ time\""))
                .contains("built-in");
    }

    @ParameterizedTest
    @ValueSource(strings = {"22", "3", "2b"})
    void aSessionWithOneRowIsNamed(String slip) throws IOException {
        String rows = CAPTURES.substring(CAPTURES.indexOf('\n') + 1);
        project.with("traps.csv", TRAPS)
                .data("id,occasion,detector,sex,session\n" + rows.replace("\n", ",1\n") + rows.replace("\n", ",2\n")
                        + "a1,1,T1,F," + slip + "\n");
        assertThat(project.warnings(SCR + "scr.occasions = 3")).contains("data.csv line 50", slip);
    }

    @Test
    void aSearchIsNotLedAstrayByRoundingInAVastPopulation() throws IOException {
        double constant = project.data(CAPTURES).with("traps.csv", TRAPS).likelihood(SCR + "data.groups.sex = [F, M]");
        assertThat(project.likelihood(SCR + "formulas.sigma = \"~ sex\"")).isBetween(constant, constant + 5);
    }
}
