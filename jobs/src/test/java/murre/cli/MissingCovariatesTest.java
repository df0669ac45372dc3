package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import murre.data.History;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code data.sum-over} and {@code data.drop-missing}. */
class MissingCovariatesTest {
    private static final String BY_SEX = "formulas { phi = \"~ sex\", p = \"~ sex\" }, data.sum-over = sex\n";
    private static final Map<String, Double> TRUTH =
            Map.of("phi.intercept", 0.3, "phi.sex[M]", 1.0, "p.intercept", 0.5, "p.sex[M]", -0.8, "share.sex[M]", 0.7);
    private static final List<String> HISTORIES = List.of("1100", "1010", "1000", "0111", "0100", "1101", "0010");

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {"method = ml", "method = mcmc", "method = subsample, subsample { count = 2, fraction = 0.5 }"})
    void anUnknownSexIsSummedOver(String method) throws IOException {
        Project project = new Project(folder)
                .simulated(BY_SEX + "simulate { occasions = 7, marked = 600, covariates { sex = [F, M, NA] }, values { "
                        + TRUTH.entrySet().stream()
                                .map(value -> '"' + value.getKey() + "\" = " + value.getValue())
                                .collect(Collectors.joining(", "))
                        + " } }");
        assertThat(project.fit(BY_SEX + method).expecting(0).err())
                .contains("sex is unknown for 1,")
                .doesNotContain("Warning");
        for (Map.Entry<String, Double> value : TRUTH.entrySet()) {
            assertThat(project.summary(value.getKey(), "estimate"))
                    .as(value.getKey())
                    .isCloseTo(value.getValue(), within(3.5 * project.summary(value.getKey(), "sd")));
        }
        assertThat(project.summary("share[M]", "estimate")).isCloseTo(0.668, within(0.035));
        assertThat(project.refusal("formulas.phi = \"~ sex\"")).contains("sex is missing", "data.sum-over");
    }

    @Test
    void sexingOnlyTheBirdsThatCameBackDrawsAWarning() throws IOException {
        Project project = new Project(folder)
                .data(Project.table(
                        "ch,sex",
                        280,
                        bird -> HISTORIES.get(bird % 7) + ","
                                + (History.encounters(HISTORIES.get(bird % 7)) > 1 ? "FM".charAt(bird % 2) : "")));
        assertThat(project.warnings(BY_SEX)).contains("known for 100% of the animals that were met again, but for 0%");
    }

    @Test
    void unitsWithoutACovariateAreCountedAndMakeOtherData() throws IOException {
        IntFunction<String> bird = number -> HISTORIES.get(number % 7) + "," + (number < 60 ? 10 + number % 9 : "NA");
        Project project = new Project(folder).data(Project.table("ch,mass", 60, bird));
        double complete = project.likelihood("formulas.phi = \"~ mass\"");
        project.data(Project.table("ch,mass", 70, bird));
        assertThat(project.likelihood("formulas.phi = \"~ mass\", data.drop-missing = mass"))
                .isCloseTo(complete, within(1e-9));
        Path withMass = project.run();
        assertThat(project.fit("data.drop-missing = mass").expecting(0).err())
                .contains("70 rows read = 60 used + 10 filtered", "10 by data.drop-missing, for lack of mass");
        Run.of("compare", withMass, project.run()).expecting(0);
        project.fit("").expecting(0);
        assertThat(Run.of("compare", withMass, project.run()).expecting(2).err())
                .contains("not fits to the same data", "data.drop-missing");
    }

    @Test
    void everyLayoutDropsWholeUnits() throws IOException {
        Project project = new Project(folder);
        String drop = "data.drop-missing = mass\n";
        project.data(
                "ring,date,mass\nA1,2001-06-01,9\nA1,2002-06-01,\nB2,2001-06-01,\nB2,2003-06-01,8\nC3,2002-06-01,7\nC3,2003-06-01,7\n");
        assertThat(project.said(drop)).contains("6 rows read = 4 used + 2 filtered", "Animals 2");
        assertThat(project.said(drop + "data.fill-from-later = mass")).contains("6 used");
        project.data("site,visit,y,mass\na,1,1,2\na,2,0,2\nb,1,1,\nb,2,1,\nc,1,0,3\nc,2,0,\n");
        assertThat(project.said(drop + "model = occupancy")).contains("6 rows read = 4 used + 2 filtered", "Sites 2");
        project.with("birds.inp", "110 2 9;\n101 1 .;\n011 1 8;\n");
        assertThat(project.said(drop + "data { path = birds.inp, covariates = mass }"))
                .contains("3 rows read = 2 used + 1 filtered");
        assertThat(project.refusal("data { path = birds.inp, covariates = mass, drop-missing = wing }"))
                .contains("a.conf line 2", "wing");
    }

    @Test
    void aLikelihoodOfTheRecoveredHasTheSharesAmongThem() throws IOException {
        String model =
                "model = recovery, recovery.condition = recovered, formulas.phi = \"~ sex\", data.sum-over = sex";
        String found =
                "ch,freq,sex\n110000,30,F\n100100,12,F\n100001,5,F\n110000,20,M\n100100,15,M\n100001,9,M\n110000,8,\n100001,4,\n";
        Project project = new Project(folder);
        double alone = project.data(found).likelihood(model);
        assertThat(project.data(found + "100000,900,F\n100000,100,M\n100000,50,\n")
                        .likelihood(model))
                .isCloseTo(alone, within(1e-8));
    }
}
