package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Sessions at different places, animals that differ, and an open population. */
class SpatialStudiesTest extends InProject {
    private static final String CLOSED =
            "model = scr, data.detectors = traps.csv, scr { buffer = 250, cell-size = 25, occasions = 4 }\n";
    private static final String SURVEY = CLOSED + "simulate.values { density = 100, p0 = 0.3, sigma = 60 }\n";
    private static final String OPEN = CLOSED
            + "model = scr-open, scr.cell-size = 50, simulate { sessions = 3, values { density = 100, p0 = 0.3, sigma = 60, phi = 0.7, f = 0.3, dispersal = 40 } }\n";

    private static String trap(int j, int east) {
        return j + "," + (east + 100 * (j % 4)) + "," + 100 * (j / 4);
    }

    @BeforeEach
    void writeTraps() throws IOException {
        project.with("traps.csv", Project.table("detector,x,y", 16, j -> trap(j, 0)));
    }

    private String captures() throws IOException {
        return Files.readString(folder.resolve("data.csv"));
    }

    @Test
    void eachSessionCountsTheAnimalsInItsOwnBuffer() throws IOException {
        project.with(
                        "traps.csv",
                        Project.table(
                                "session,detector,x,y",
                                24,
                                j -> j < 16 ? "east," + trap(j, 5000) : "west," + trap(j - 16, 0)))
                .simulated(SURVEY)
                .likelihood(SURVEY);
        double density = project.summary("density", "estimate");
        // A rectangle of detectors with a rounded margin, less the slivers between the circles.
        double corners = Math.PI * 0.25 * 0.25;
        assertThat(project.summary("N.expected[east]", "estimate") / density)
                .isCloseTo(0.09 + 1.2 * 0.25 + corners, withinPercentage(1));
        assertThat(project.summary("N.expected[west]", "estimate") / density)
                .isCloseTo(0.03 + 0.8 * 0.25 + corners, withinPercentage(1));
        assertThat(Files.readAllLines(project.run().resolve("density-west.asc")).get(0))
                .isEqualTo("ncols 34");
        assertThat(project.run().resolve("density.asc")).exists();

        project.with("sites.csv", "session,rain\neast,3\nwest,1\n");
        double bySession = project.likelihood(SURVEY + "formulas { density = \"~ session\", p0 = \"~ session\" }");
        assertThat(project.likelihood(SURVEY
                        + "data.session-covariates = sites.csv, formulas { density = \"~ rain\", p0 = \"~ Session\" }"))
                .isCloseTo(bySession, within(1e-5));
        assertThat(project.table("estimates.csv").stream()
                        .filter(row -> row.get("parameter").equals("density")
                                && row.get("session").equals("west"))
                        .map(row -> Double.parseDouble(row.get("estimate"))))
                .singleElement()
                .satisfies(west -> assertThat(Math.log(west))
                        .isCloseTo(
                                project.summary("density.intercept", "estimate")
                                        + project.summary("density.rain", "estimate"),
                                within(1e-5)));
    }

    @Test
    void recruitsOnABoundaryHaveTheIntervalOfTheirRate() throws IOException {
        String still = OPEN + "scr.dispersal = none, fixed { p0 = 0.6, sigma = 60 }\n";
        project.simulated(OPEN.replace("f = 0.3", "f = 1e-9")
                .replace("p0 = 0.3", "p0 = 0.6")
                .replace("dispersal = 40", "dispersal = 0.001"));
        Set<String> first = captures()
                .lines()
                .filter(line -> line.startsWith("1,"))
                .map(line -> line.split(",")[1])
                .collect(Collectors.toSet());
        project.data(captures()
                        .lines()
                        .filter(line -> line.startsWith("session") || first.contains(line.split(",")[1]))
                        .collect(Collectors.joining("\n")))
                .likelihood(still);
        assertThat(project.summary("f", "estimate")).isLessThan(1e-6);
        assertThat(project.summary("recruits[2]", "upper"))
                .isCloseTo(
                        project.summary("f", "upper") * project.summary("N.expected[1]", "estimate"),
                        withinPercentage(15));
    }

    @Test
    void theExpectedNumberHasTheProfileIntervalOfDensity() throws IOException {
        project.data("id,occasion,detector\na,1,5\na,2,6\nb,1,9\nc,3,2\n").likelihood(CLOSED + "fixed.sigma = 60");
        double area = project.summary("N.expected", "estimate") / project.summary("density", "estimate");
        for (String end : List.of("lower", "upper")) {
            assertThat(project.summary("N.expected", end))
                    .isCloseTo(area * project.summary("density", end), withinPercentage(1e-3));
        }
    }

    @Test
    void formulasThatTheSettingsChooseBetweenAreOffered() throws IOException {
        project.data("session,id,occasion,detector\n1,a,1,1\n1,a,2,2\n2,a,1,2\n");
        assertThat(project.refusal(OPEN + "formulas.lamda = \"~ 1\"")).contains("Did you mean \"lambda\"?");
        assertThat(project.refusal("model = pradel, formulas.lamda = \"~ 1\"")).contains("Did you mean \"lambda\"?");
        assertThat(project.refusal(OPEN + "scr.dispersal = none, formulas.dispersal = \"~ 1\""))
                .contains("cannot go with scr.dispersal = none");
    }

    @Test
    void theSessionsOfAnOpenPopulationAreCheckedAgainstTheirNumbersAndDates() throws IOException {
        project.data("session,id,occasion,detector\n1,a,1,1\n1,a,2,2\n3,a,1,2\n");
        assertThat(project.warnings(OPEN)).contains("skip some");
        assertThat(project.refusal(OPEN + "data.groups.session = [1, 2, 3]")).contains("no capture is in session 2");
        String cameras = "model = scr-open, scr.buffer = 300, data { deployments = cameras.csv, occasion-days = 7 }\n";
        String[] years = {"2018", "2019", "2021"};
        project.with(
                "cameras.csv",
                Project.table(
                        "session,Station,x,y,Setup_date,Retrieval_date",
                        6,
                        j -> (1 + j / 2) + ",S" + j % 2 + "," + 100 * (j % 2) + ",0," + years[j / 2] + "-01-01,"
                                + years[j / 2] + "-02-01"));
        project.data("Station,Date,Individual\nS0,2018-01-05,a\nS1,2018-01-20,a\nS1,2021-01-20,a\n");
        assertThat(project.said(cameras)).contains("with the intervals 0.9993, 2.001.");
        assertThat(project.refusal(cameras + "data.groups.session = [2, 1, 3]"))
                .contains("by their dates it is 1, 2, 3");
    }

    @Test
    void aNumberAndAMixtureAreFittedBesideThePlainModel() throws IOException {
        double plain = project.simulated(SURVEY).likelihood(SURVEY);
        assertThat(project.likelihood(
                        SURVEY + "formulas.sigma = \"~ h2\", fixed { \"sigma.h2[2]\" = 1e-9, \"share.h2[2]\" = 0 }"))
                .isCloseTo(plain, within(1e-3));
        String weighed =
                captures().replace("detector\n", "detector,mass\n").replaceAll("(sim\\d*(\\d),.*)\n", "$1,$2\n");
        String mass = SURVEY + "formulas.p0 = \"~ mass\"\n";
        assertThat(project.data(weighed).likelihood(mass + "fixed { \"p0.mass\" = 0 }"))
                .isCloseTo(plain, within(1e-5));
        assertThat(project.data(weighed + "1,late,1,3,NA\n").refusal(mass)).contains("the animal \"late\" has no mass");
        assertThat(project.data(weighed).refusal(mass + "model = scr-open")).contains("must be factors");
    }

    @Test
    void singleCatchTrapsAreFittedAsMultiCatchWithACaution() throws IOException {
        double multi = project.simulated(SURVEY + "scr.detector = multi").likelihood(SURVEY + "scr.detector = multi");
        assertThat(project.likelihood(SURVEY + "scr.detector = single")).isEqualTo(multi);
        assertThat(project.said(SURVEY + "scr.detector = single"))
                .contains("Single-catch traps are fitted as multi-catch ones");
    }

    @Test
    void anOpenPopulationHasAMapAndItsTotalsForEachSession() throws IOException {
        double withRecruitment = project.simulated(OPEN).likelihood(OPEN);
        double growth = project.summary("phi", "estimate") + project.summary("f", "estimate");
        assertThat(project.summary("growth[3]", "estimate")).isCloseTo(growth, within(1e-6));
        assertThat(project.summary("recruits[2]", "estimate"))
                .isCloseTo(
                        project.summary("f", "estimate") * project.summary("N.expected[1]", "estimate"), within(1e-4));
        double mapped = Files.readAllLines(project.run().resolve("density-2.asc")).stream()
                .skip(6)
                .flatMap(line -> Arrays.stream(line.split(" ")))
                .mapToDouble(Double::parseDouble)
                .filter(value -> value > 0)
                .sum();
        assertThat(mapped * 0.05 * 0.05).isCloseTo(project.summary("N[2]", "estimate"), withinPercentage(0.1));
        assertThat(project.likelihood(OPEN + "formulas.lambda = \"~ 1\"")).isCloseTo(withRecruitment, within(1e-4));
        assertThat(project.summary("lambda", "estimate")).isCloseTo(growth, within(1e-4));
        assertThat(project.refusal(OPEN + "formulas.density = \"~ session\""))
                .contains("density is that of the first session");
        project.data(captures() + "1,gone,-1,3\n2,gone,1,3\n");
        assertThat(project.refusal(OPEN)).contains("is caught after its death");
    }

    @Test
    void thePosteriorOfAnOpenPopulationLiesAboutItsMaximum() throws IOException {
        String still = OPEN + "scr.dispersal = none, fixed { p0 = 0.3, sigma = 60 }\n";
        project.simulated(OPEN.replace("dispersal = 40", "dispersal = 0.001")).likelihood(still);
        double[] estimates = {project.summary("N[2]", "estimate"), project.summary("N[2]", "sd")};
        project.fit(still + "method = mcmc").expecting(0);
        assertThat(project.summary("N[2]", "estimate")).isCloseTo(estimates[0], within(0.3 * estimates[1]));
        assertThat(project.summary("N[2]", "sd")).isCloseTo(estimates[1], withinPercentage(12));
    }
}
