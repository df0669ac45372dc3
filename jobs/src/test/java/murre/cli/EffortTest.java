package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A site that was not run, and covariates of site and year. */
class EffortTest extends InProject {
    private static final int YEARS = 5;
    private static final String RUN = Project.table(
            "site,year,hours",
            8,
            i -> (i < YEARS ? "East," : "west,") + (2001 + i % YEARS) + "," + hours(i >= YEARS, i % YEARS));

    private static int hours(boolean west, int year) {
        return 10 + (west ? 7 * year % 5 : 2 * year);
    }

    /** Writes the encounters, and returns the same birds as histories in which the west has no survey after 2003. */
    private String simulate() throws IOException {
        Random random = new Random(5);
        StringBuilder encounters = new StringBuilder("ring,year,site\n");
        StringBuilder histories = new StringBuilder("ch,site,hours1,hours2,hours3,hours4,hours5\n");
        for (int bird = 0; bird < 400; bird++) {
            boolean west = bird % 2 == 0;
            int run = west ? 3 : YEARS;
            int first = random.nextInt(run);
            boolean alive = true;
            for (int t = 0; t < YEARS; t++) {
                alive &= t <= first || random.nextDouble() < 0.7;
                boolean met =
                        t < run && (t == first || (t > first && alive && random.nextDouble() < hours(west, t) / 25.0));
                histories.append(t >= run ? '.' : met ? '1' : '0');
                encounters.append(met ? "K" + bird + "," + (2001 + t) + (west ? ",west\n" : ",east\n") : "");
            }
            histories.append(west ? ",west" : ",east");
            IntStream.range(0, YEARS).forEach(t -> histories.append(t < run ? "," + hours(west, t) : ",NA"));
            histories.append('\n');
        }
        project.data(encounters.toString()).with("run.csv", RUN);
        return histories.toString();
    }

    @Test
    void theTableGivesWhatMarkedHistoriesGive() throws IOException {
        String histories = simulate();
        String formula = "formulas.p = \"~ hours\"\n";
        assertThat(project.warnings("")).contains("\"west\" in 2004, 2005", "data.effort");
        assertThat(project.warnings("data.effort = run.csv")).isEmpty();
        double fromEncounters = project.likelihood(formula + "data.effort = run.csv");
        assertThat(project.data(histories).likelihood(formula)).isCloseTo(fromEncounters, within(1e-6));
        assertThat(project.warnings("")).isEmpty();
        project.data(histories.replace('.', '0').replace("hours", "other"))
                .with("years.csv", "year\n2001\n2002\n2003\n2004\n2005\n");
        assertThat(project.warnings("")).contains("\"west\" in 4, 5");
        assertThat(project.likelihood(formula + "data { effort = run.csv, occasions = years.csv }"))
                .isCloseTo(fromEncounters, within(1e-6));
    }

    @Test
    void aBirdFollowsTheSiteWhereItWasLastMet() throws IOException {
        project.data("ring,year,site\nA,2001,west\nA,2004,east\nB,2001,east\nB,2002,west\nC,2005,east\n")
                .with("run.csv", RUN);
        assertThat(project.converted("data.effort = run.csv", "ring", "2002", "2003", "2004", "2005"))
                .contains("A 0 0 1 0", "B 1 0 NA NA");
    }

    @Test
    void theTableMustAgreeWithTheCaptures() throws IOException {
        project.with("run.csv", RUN).data("ring,year,site\nA,2001,west\nA,2004,west\n");
        assertThat(project.refusal("data.effort = run.csv")).contains("line 2", "\"west\" at occasion 2004");
        assertThat(project.data("ring,year,site\nA,2001,north\nA,2002,north\n").refusal("data.effort = run.csv"))
                .contains("no row for the site \"north\"");
        assertThat(project.with("run.csv", RUN + "east,2001,3\n").refusal("data.effort = run.csv"))
                .contains("run.csv line 10", "already on line 2");
        assertThat(project.data("ring,year\nA,2001\nA,2002\n")
                        .with("run.csv", RUN)
                        .refusal("data.effort = run.csv"))
                .contains("data.site");
    }
}
