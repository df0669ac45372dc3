package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The layouts and codes in which ringing data come. */
class RingingLayoutsTest extends InProject {
    private static final String DEAD = "model = recovery, data.season.from = \"1 June\"\n";
    private static final String LIVE_DEAD = "model = live-dead\n";
    private static final List<String> BIRDS = List.of("A 110000 F", "B 100001 M", "C 001000 F");

    @Test
    void ringingsAndRecoveriesMayBeOnOneRow() throws IOException {
        project.data(
                "ring,ringing date,sex,recovery date\nA,2001-06-10,F,2002-01-05\nB,2001-06-11,M,2003-09-01\nC,2002-06-12,F,\n");
        assertThat(project.converted(DEAD, "ring", "ch", "sex")).containsExactlyInAnyOrderElementsOf(BIRDS);
        assertThat(project.said(DEAD + "data.years = [2001, 2002]"))
                .contains("3 rows read = 3 used", "second encounter is not: outside the years");
        project.data("ring,start,end,how\nA,2001,2002,shot\nB,2001,2002,net\nB,2001,2003,shot\n");
        assertThat(project.converted(
                        LIVE_DEAD + "data { date = start, recovery-date = end, dead.how = shot }", "ring", "ch"))
                .containsExactlyInAnyOrder("A 100100", "B 101001");
    }

    @Test
    void ringingsAndRecoveriesMayBeInTwoFiles() throws IOException {
        project.data(
                        "ring,date,sex,place\nA,2001-06-10,F,isle\nB,2001-06-11,M,isle\nC,2002-06-12,F,isle\nD,2002-06-12,F,cliff\n")
                .with("found.csv", "Date found;Ring no\n25/01/2002;a\n01/09/2003;B\n02/09/2003;Z\n");
        String settings = DEAD + "data { recoveries = found.csv, keep.place = isle }";
        assertThat(project.converted(settings, "ring", "ch", "sex")).containsExactlyInAnyOrderElementsOf(BIRDS);
        assertThat(project.said(settings))
                .contains("7 rows read = 5 used + 2 filtered", "1 of a bird without a ringing");
        assertThat(project.with("found.csv", "date,ring\n1999-01-01,A\n").refusal(settings))
                .contains("found.csv line 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"marked", "recovered"})
    void aColumnForEachYearGivesWhatPairsGive(String condition) throws IOException {
        String settings = "model = recovery, recovery.condition = " + condition;
        double pairs = project.data(
                        "ch,freq\n100000,80\n110000,9\n100100,5\n100001,2\n001000,70\n001100,8\n001001,3\n000011,6\n000010,50\n")
                .likelihood(settings);
        project.data(
                "2001,2002,2003,2004,freq\n1,0,0,0,80\n1,1,0,0,9\n1,0,1,0,5\n1,0,0,1,2\n0,1,0,0,70\n0,1,1,0,8\n0,1,0,1,3\n0,0,1,1,6\n0,0,1,0,50\n0,0,0,1,40\n");
        assertThat(project.likelihood(settings)).isCloseTo(pairs, within(1e-6));
        assertThat(project.fit(settings + ", method = mcmc, target-ess = 200")
                        .expecting(0)
                        .err())
                .doesNotContain("Warning: The model");
        assertThat(project.refusal(LIVE_DEAD)).contains("a column for each year");
        assertThat(project.data("year,ringed,2001,2002,2003\n2001,96,9,5,2\n2002,81,,8,3\n2003,56,,,6\n")
                        .likelihood(settings))
                .isCloseTo(pairs, within(1e-6));
    }

    @Test
    void anMArrayGivesTheLikelihoodOfItsHistories() throws IOException {
        String settings = "formulas.phi = \"~ Time\"\n";
        double histories = project.data(
                        "ch,freq\n1000,30\n1100,12\n1110,5\n1011,4\n1001,2\n0100,25\n0110,9\n0101,3\n0010,20\n0011,11\n")
                .likelihood(settings);
        String array = "occasion,released,2,3,4,never\n1,53,17,4,2,30\n2,54,,14,3,37\n3,49,,,15,34\n";
        assertThat(project.data(array).likelihood(settings)).isCloseTo(histories, within(1e-6));
        assertThat(project.data(array.replaceAll(",5(\\d),", ",5.$1E+01,")).likelihood(settings))
                .isCloseTo(histories, within(1e-6));
        assertThat(project.data(",2,3,4,never\n1,17,4,2,30\n2,0,14,3,37\n3,0,0,15,34\n")
                        .likelihood(settings))
                .isCloseTo(histories, within(1e-6));
        assertThat(project.said("")).contains("Releases 156").doesNotContain("Goodness of fit", "Warning");
        for (String formula : List.of("age", "Cohort", "ageclass(0, 1)", "(1 | id)")) {
            assertThat(project.refusal("formulas.phi = \"~ " + formula + "\"")).contains("m-array");
        }
        assertThat(project.refusal("model = live-dead")).contains("does not suffice");
        assertThat(project.data(array.replace("15,34", "15,35")).refusal("")).contains("line 4", "do not add up");
        assertThat(project.data(array.replace("54,,", "54,2,")).refusal("")).contains("line 3", "released only at 2");
    }

    @Test
    void aPlainMatrixIsReadUnlessItsColumnsAreInDoubt() throws IOException {
        assertThat(project.data("1 0 1 F\n0 1 0 M\n1 1 NA F\n").converted("", "ch", "V4"))
                .containsExactlyInAnyOrder("101 F", "010 M", "11. F");
        assertThat(project.data("1,0,1,25\n0,1,0,12\n1,1,0,3\n").refusal("")).contains("data.columns");
        assertThat(project.data("1.0e+00 0.0e+00\n1.0e+00 1.0e+00\n").converted("", "ch"))
                .containsExactlyInAnyOrder("10", "11");
        assertThat(project.data("1,0,1,1\n0,1,0,1\n").refusal("")).contains("data.columns");
    }

    @Test
    void aCovariateFromALaterCaptureIsUsedOnRequest() throws IOException {
        project.data("ring,year,sex\nA,2001,\nA,2002,F\nB,2001,M\nC,2001,F\n");
        assertThat(project.refusal("formulas.phi = \"~ sex\"")).contains("data.fill-from-later");
        assertThat(project.converted("data.fill-from-later = [sex]", "ring", "sex"))
                .contains("A F");
        assertThat(project.warnings("formulas.phi = \"~ sex\", data.fill-from-later = [sex]"))
                .contains("biased upward");
    }

    private static String euring(int ring, int metal, String species, char manipulated, int year) {
        return "XYZA0....K0000" + ring + "0" + metal + "ZZ" + species + species + manipulated + "0MNFF44U-----1405"
                + year + "0----XY01+551200+0101500082004-------------\n";
    }

    @Test
    void euringKeepsSpeciesApartAndKnowsARemovedRing() throws IOException {
        project.data(euring(1, 1, "05926", 'N', 2001)
                + euring(1, 6, "05920", 'N', 2002)
                + euring(2, 1, "05927", 'H', 2001)
                + euring(2, 4, "05927", 'N', 2003)
                + euring(3, 1, "05926", 'N', 2003));
        assertThat(project.converted("data.keep.species = 05926", "ring", "2002", "freq"))
                .containsExactlyInAnyOrder("XYZ K00001 1 -1", "XYZ K00003 0 1");
        assertThat(project.warnings("data.keep.species = 05926")).contains("05927", "species_group");
        assertThat(project.said("data.keep.species_group = 05920")).contains("Animals 3");
        assertThat(project.converted("data.keep-ringed.manipulated = H", "ring", "moved"))
                .containsExactly("XYZ K00002 0");
        assertThat(project.refusal("data.keep.species = 10990")).contains("05920, 05926, 05927");
    }

    @Test
    void theBandingLaboratorysCodesAreRead() throws IOException {
        project.data("""
            original_band,event_type,event_year,event_month,event_day,sex_code,how_obtained,present_condition_code,bird_status
            REMOVED,B,2001,8,1,6,,,3
            REMOVED,E,2002,8,1,,66,08,
            POSTMARK,B,2001,8,1,7,,,3
            POSTMARK,E,2002,11,62,,1,05,
            SKELETON,B,2001,8,1,4,,,3
            SKELETON,E,2002,8,1,,50,05,
            SEEN,B,2001,8,1,5,,,3
            SEEN,E,2002,8,1,,52,13,
            DIED,B,2001,8,1,4,,,-
            """);
        assertThat(project.converted(LIVE_DEAD, "original_band", "ch", "freq", "sex"))
                .containsExactlyInAnyOrder(
                        "REMOVED 1010 -1 M", "POSTMARK 1001 1 F", "SKELETON 1000 1 M", "SEEN 1010 1 F");
        project.data(
                "BAND_NUM,B_AGE_CODE,B_SEX_CODE,BANDING_DATE,ENCOUNTER_DATE,E_PRESENT_CONDITION_CODE\n1,4,4,06/14/2001,11/42/2001,05\n2,1,5,07/03/2001,10/99/2002,04\n");
        assertThat(project.converted(DEAD, "ch", "ringed_as", "sex"))
                .containsExactlyInAnyOrder("1100 chick M", "1001 adult F");
    }

    @Test
    void totalsNameTheirOwnFaults() throws IOException {
        project.data("ring,year,notes\nA,2001,thin\nA,2002,fat\n").with("totals.csv", "year,ringed\n");
        assertThat(project.refusal("data.totals = totals.csv")).contains("totals.csv has a header but no rows");
        assertThat(project.with("totals.csv", "year,ringed,notes\n2001,50,checked\n")
                        .refusal("data.totals = totals.csv"))
                .contains("split by notes");
    }

    @Test
    void recoveriesThatMayBeAliveOrMissingDrawAWarning() throws IOException {
        project.data("ring,year\nA,2001\nB,2002\n").with("found.csv", "ring,year,condition_code\nA,2002,7\n");
        assertThat(project.warnings("model = recovery, data.recoveries = found.csv"))
                .contains("condition_code", "data.dead");
        assertThat(project.warnings("")).contains("No animal in data.csv was met again");
    }
}
