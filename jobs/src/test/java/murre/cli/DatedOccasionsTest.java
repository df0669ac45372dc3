package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Raw encounters whose occasions are days or stated periods. */
class DatedOccasionsTest extends InProject {
    private static final String TRAPPED =
            "id,date\na,2020-06-01\nb,2020-06-01\na,2020-06-02\nc,2020-06-02\nb,2020-06-08\nd,2020-06-08\na,2020-06-09\nd,2020-06-09\ne,2020-06-29\na,2020-06-30\ne,2020-06-30\n";
    private static final String TRACKED =
            "id,date,status\na,2024-01-01,alive\na,2024-01-22,alive\nb,2024-01-08,alive\nb,2024-01-15,alive\nb,2024-01-22,dead\nc,2024-01-01,alive\nc,2024-01-08,dead\nd,2024-01-15,alive\n";

    @BeforeEach
    void write() throws IOException {
        project.data(TRAPPED);
    }

    @Test
    void eachDayWithACaptureIsAnOccasion() throws IOException {
        assertThat(project.converted("model = closed", "ch"))
                .containsExactlyInAnyOrder("110101", "101000", "010000", "001100", "000011");
        assertThat(project.said("model = closed")).contains("the 6 days", "6, from 2020-06-01 to 2020-06-30");
        assertThat(project.data(TRAPPED + "a,2021-06-01\n").warnings("model = closed"))
                .contains("no births");
        assertThat(project.warnings("model = closed, data.years = [2020, 2020]"))
                .isEmpty();
    }

    @Test
    void aMistypedDayDrawsAWarning() throws IOException {
        project.data(
                Project.table("id,date", 100, i -> "m" + i % 60 + ",2020-0" + (i == 7 ? 7 : 6) + "-0" + (1 + i / 25)));
        assertThat(project.warnings("model = closed")).contains("line 9", "2020-07-01");
    }

    @Test
    void statedPeriodsJoinDaysAndKeepEmptyOnes() throws IOException {
        String listed = "model = closed, data.periods = [\"2020-06-01 to 2020-06-02\", 2020-06-03, 2020-06-09]";
        assertThat(project.converted(listed, "ch")).containsExactlyInAnyOrder("101", "100", "100", "001");
        assertThat(project.said(listed)).contains("outside the study's periods");
        assertThat(project.converted(
                        "model = cjs, data.periods { from = 2020-06-01, to = 2020-06-30, days = 7 }", "ch"))
                .containsExactlyInAnyOrder("11001", "11000", "10000", "01000", "00001");
        assertThat(project.refusal("model = closed, data.periods = [2020-06-02, 2020-06-01]"))
                .contains("a.conf line 2", "begin after");
        assertThat(project.refusal("model = closed, data.periods = [2020-06-01, June]"))
                .contains("not a date");
    }

    @Test
    void sessionsTakeTheirIntervalsFromTheDates() throws IOException {
        String analysis = "model = robust, robust.emigration = none, data.sessions = [2, 2, 2]";
        assertThat(project.refusal("model = robust")).contains("runs of [");
        assertThat(project.warnings("model = robust, data.sessions = [3, 3]")).contains("further apart");
        assertThat(project.said(analysis)).contains("survival is per day");
        double likelihood = project.likelihood(analysis);
        double survival = project.summary("phi", "estimate");
        project.data("ch\n110101\n101000\n010000\n001100\n000011\n");
        assertThat(project.likelihood(analysis + ", data.intervals = [7, 21]")).isCloseTo(likelihood, within(1e-8));
        assertThat(project.summary("phi", "estimate")).isCloseTo(survival, within(1e-6));
        assertThat(project.refusal(analysis + ", data.intervals = [0, 7, 0, 21, 0]"))
                .contains("MARK's zeros");
    }

    @Test
    void aTrackedAnimalIsFollowedFromItsFirstRecordToItsLast() throws IOException {
        project.data(TRACKED);
        assertThat(project.converted("model = known-fate", "ch"))
                .containsExactlyInAnyOrder("101010", "001011", "110000");
        assertThat(project.fit("model = known-fate").expecting(0).err())
                .contains("survival is per 7 days", "1 of an animal that was not followed");
        assertThat(project.summary("phi", "estimate")).isCloseTo(4.0 / 6, within(1e-6));
        project.fit("model = known-fate, data.periods { from = 2024-01-01, to = 2024-01-22, days = 1 }")
                .expecting(0);
        assertThat(project.summary("phi", "estimate")).isCloseTo(40.0 / 42, within(1e-6));
    }

    @Test
    void recordsOutsideThePeriodsStillShowThatAnAnimalSurvivedThem() throws IOException {
        project.data(
                "id,from,to,status\nthrough,2023-12-01,2024-06-01,alive\ndiesLater,2024-01-01,2024-06-01,dead\nlate,2024-01-03,2024-01-20,dead\nlost,2024-01-01,2024-01-14,alive\nbrief,2024-01-02,2024-01-05,dead\n");
        String analysis =
                "model = known-fate, data { date = from, recovery-date = to, periods { from = 2024-01-01, to = 2024-01-22, days = 7 } }";
        assertThat(project.converted(analysis, "id", "ch"))
                .containsExactlyInAnyOrder("through 101010", "diesLater 101010", "late 001011", "lost 100000");
        project.data("ch,freq\n101000,30\n101011,3\n110000,4\n");
        assertThat(project.warnings("model = known-fate"))
                .contains("Only animals that died were followed through the interval from 3");
    }

    @Test
    void aDeathInATrapIsALossOnCaptureAndAnotherSpeciesShowsADayOfTrapping() throws IOException {
        project.data(
                "id,date,status,species\na,2020-06-01,alive,vole\na,2020-06-02,dead,vole\nb,2020-06-02,alive,vole\nb,2020-06-09,dead,vole\nc,2020-06-01,dead,vole\nd,2020-06-03,alive,mouse\n");
        assertThat(project.converted("model = closed, data.keep.species = vole", "id", "ch", "freq"))
                .containsExactlyInAnyOrder("a 110 -1", "b 010 1", "c 100 -1");
    }

    @Test
    void aDeadAnimalNeedsNoState() throws IOException {
        project.data(
                "ring,year,state,status\na,2001,A,alive\na,2002,B,alive\na,2003,,dead\nb,2002,B,alive\nc,2001,A,alive\n");
        assertThat(project.converted("model = multistate, multistate.recoveries = true", "ch"))
                .containsExactlyInAnyOrder("A0B001", "00B000", "A00000");
    }

    @Test
    void knownFatesUnderAnotherModelDrawAWarning() throws IOException {
        project.data("ch,freq\n101010,30\n101100,6\n110000,5\n100000,4\n");
        assertThat(project.warnings("model = live-dead")).contains("model = known-fate");
        assertThat(project.warnings("model = known-fate")).isEmpty();
    }
}
