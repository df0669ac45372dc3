package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Names that are one, and designs that cannot be meant. */
class DoubtfulDataTest extends InProject {
    private static final String[] HISTORIES = {"1101", "1000", "1010", "0110", "0100", "1100", "0011"};

    private static String birds(IntFunction<String> sex) {
        return Project.table("ch,sex", 42, i -> HISTORIES[i % 7] + "," + sex.apply(i));
    }

    @Test
    void levelsAreJoinedUnlessBothAreDeclared() throws IOException {
        String bySex = "formulas.phi = \"~ sex\"\n";
        double plain = project.data(birds(i -> i < 18 ? "F" : "M")).likelihood(bySex);
        project.data(birds(i -> i < 5 ? "f" : i < 18 ? "F" : "M"));
        assertThat(project.likelihood(bySex)).isCloseTo(plain, within(1e-6));
        assertThat(project.said(bySex)).contains("\"f\" (data.csv line 2) as \"F\"");
        assertThat(project.fit(bySex + "data.groups.sex = [F, f, M]").out()).contains("sex[f]");
        assertThat(project.fit(bySex + "data.groups.sex = [m, f]").out()).contains("sex[f]");
    }

    @ParameterizedTest
    @CsvSource({
        "U,probably means unknown",
        "?,probably means unknown",
        "femal,look like one",
        "female.,look like one",
        "fe-male,look like one",
        "female (sure),look like one"
    })
    void aDoubtfulLevelIsNamedWithItsLine(String level, String warning) throws IOException {
        project.data(birds(i -> i == 30 ? level : i % 2 == 0 ? "female" : "male"));
        assertThat(project.warnings("formulas.phi = \"~ sex\""))
                .containsOnlyOnce(warning)
                .contains("\"" + level + "\" (data.csv line 32)");
    }

    @Test
    void ringsAreJoinedOrNamedAsAPair() throws IOException {
        project.data(
                "ring,year\n00101,2001\n101,2002\nk 7,2001\nK7,2002\n55,2001\n55.0,2002\n?,2001\n1-11,2001\n11-1,2002\n");
        assertThat(project.said("")).contains("Animals 7", "2 values of ring are spelled");
        assertThat(project.warnings("").lines())
                .satisfiesExactly(
                        line -> assertThat(line)
                                .contains("\"00101\" (data.csv line 2) and \"101\" (data.csv line 3)")
                                .doesNotContain("Cases"),
                        line -> assertThat(line).contains("\"?\" (data.csv line 8)", "placeholder"));
    }

    @Test
    void aNameOnTwoRowsIsNoticedUnlessAFormulaGroupsByIt() throws IOException {
        assertThat(project.data("id,ch\nA1,110\nB1,101\na1,011\n").warnings(""))
                .contains("\"A1\" (data.csv line 2) and again \"a1\" (data.csv line 4)");
        project.data("site,y.1,y.2\nA,1,0\nB,0,0\nA,1,1\n");
        assertThat(project.warnings("model = occupancy")).contains("and again");
        assertThat(project.warnings("model = occupancy, method = mcmc, formulas.psi = \"~ (1 | site)\""))
                .isEmpty();
    }

    @Test
    void aYearThatCutsTheRingingIsNoticed() throws IOException {
        project.data(Project.table(
                "ring,date,status",
                40,
                i -> i < 30 ? "K" + i + "," + (2001 + i % 3) + "-06-15,alive" : "K" + (i - 30) + ",2004-02-01,dead"));
        assertThat(project.warnings("model = recovery")).contains("cut short", "data.season { from = \"1 June\" }");
        assertThat(project.warnings("model = recovery, data.season.from = \"1 June\""))
                .isEmpty();
        assertThat(project.warnings("")).doesNotContain("data.season");
        project.data(Project.table(
                "ring,date",
                40,
                i -> "K" + i % 30 + "," + (2001 + i / 10)
                        + List.of("-11-20", "-12-20", "-01-20").get(i % 3)));
        assertThat(project.warnings("")).contains("New Year", "1 November");
    }

    @Test
    void aYearFarFromTheRestIsNamedByItsLine() throws IOException {
        project.data(Project.table("ring,year", 31, i -> "K" + i % 20 + "," + (i == 30 ? 2012 : 2001 + i / 10)));
        assertThat(project.warnings("")).contains("data.csv line 32: the year 2012");
        assertThat(project.warnings("data.years = [2001, 2003]")).isEmpty();
    }

    @Test
    void pairsAreNoticedAmongStates() throws IOException {
        project.data("ch,freq\nA00000,9\nB00000,9\nA10000,2\nA0B000,4\nB0B100,2\n00A0A0,3\n00B0A1,2\n0000B0,7\n");
        assertThat(project.warnings("model = multistate")).contains("pairs");
    }

    @Test
    void severalSpeciesAreNotOneInSilence() throws IOException {
        project.data("ring,year,species\nA,2001,auk\nA,2002,\nB,2001,gull\nC,2001,Auk\nC,2003,auk\n");
        assertThat(project.warnings("")).contains("fitted as one");
        assertThat(project.converted("data.keep.species = auk", "ring", "2001", "2002", "2003"))
                .containsExactlyInAnyOrder("A 1 1 0", "C 1 0 1");
    }

    @Test
    void aLongTableThatRepeatsItselfLateIsNoticed() throws IOException {
        project.data(Project.table("id,ch", 60_000, i -> "K" + (i < 58_000 ? i : i - 25_000) + "," + HISTORIES[i % 7]));
        assertThat(project.warnings("")).contains("and again");
    }
}
