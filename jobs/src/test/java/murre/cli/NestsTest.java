package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import murre.parameter.Link;
import org.apache.commons.math3.special.Beta;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nests, from their files to their chance of success. */
class NestsTest extends InProject {
    private static final String TABLE =
            "FirstFound,LastPresent,LastChecked,Fate,Freq,cover,habitat\n1,9,9,0,3,0.5,crop\n2,4,5,1,2,0.25,crop\n3,12,12,0,4,0.75,grass\n4,4,5,1,1,0.5,grass\n";
    private static final String MARK =
            "/* nests */\nNEST SURVIVAL Group = 1 ;\n1 9 9 0 3 0.5;\n2 4 5 1 2 0.25;\nnest survival group=2;\n3 12 12 0 4 0.75;\n4 4 5 1 1 0.5;\n";
    private static final String DECLARED =
            "model = nest, data { path = nests.inp, groups.habitat = [crop, grass], covariates = [cover] }, formulas.phi = \"~ habitat\"";

    @BeforeEach
    void write() throws IOException {
        project.data(TABLE).with("nests.inp", MARK);
    }

    /** Every failure is known to the day, so survival is a binomial share: 28 of 30 days in crop, and 36 of 37 in grass. */
    @Test
    void successIsAPowerOfDailySurvival() throws IOException {
        String analysis = "model = nest, nest.days = 20, formulas.phi = \"~ habitat\"";
        double likelihood = project.likelihood(analysis);
        double daily = 28.0 / 30;
        assertThat(project.summary("success:habitat[crop]", "estimate")).isCloseTo(Math.pow(daily, 20), within(1e-6));
        assertThat(project.summary("success:habitat[crop]", "sd"))
                .isCloseTo(20 * Math.pow(daily, 19) * Math.sqrt(daily * (1 - daily) / 30), within(1e-5));
        assertThat(project.likelihood(DECLARED)).isCloseTo(likelihood, within(1e-9));
        project.fit("model = nest, nest.days = 20, method = mcmc, target-ess = 4000")
                .expecting(0);
        double exact = Math.exp(Beta.logBeta(65 + 20, 4) - Beta.logBeta(65, 4));
        assertThat(project.summary("success", "estimate"))
                .isCloseTo(exact, within(0.06 * project.summary("success", "sd")));
    }

    @Test
    void successFollowsTheStatedDaysAndAges() throws IOException {
        project.fit("model = nest, nest { days = 3, first-day = 2, first-age = 5 }, formulas.phi = \"~ Age + Time\"")
                .expecting(0);
        double product = 1;
        for (int day = 0; day < 3; day++) {
            product *= Link.LOGIT.inverse(project.summary("phi.intercept", "estimate")
                    + (5 + day) * project.summary("phi.Age", "estimate")
                    + (1 + day) * project.summary("phi.Time", "estimate"));
        }
        assertThat(project.summary("success", "estimate")).isCloseTo(product, within(1e-6));
        project.data(Project.table(
                "FirstFound,LastPresent,LastChecked,Fate,AgeDay1,found",
                12,
                i -> (1 + i) + "," + (3 + i + i % 5) + "," + (3 + i + i % 5 + i % 2) + "," + i % 2 + "," + (i % 3 - i)
                        + "," + i % 3));
        project.fit(
                        "model = nest, nest { days = 5, first-day = 3 }, data.age-at-marking = found, formulas.phi = \"~ Age\"")
                .expecting(0);
        double byAge = project.summary("success", "estimate");
        project.fit("model = nest, nest { days = 5, first-day = 3 }, formulas.phi = \"~ I(AgeDay1 + Time)\"")
                .expecting(0);
        assertThat(project.summary("success", "estimate")).isCloseTo(byAge, within(1e-6));
        assertThat(project.fit("model = nest, nest.days = 20, formulas.phi = \"~ time\"")
                        .expecting(2)
                        .err())
                .contains("a.conf line 2", "success needs phi");
    }

    @Test
    void bothFormatsConvertToTheOther() throws IOException {
        assertThat(project.converted(DECLARED, "FirstFound", "LastPresent", "LastChecked", "Fate", "freq", "habitat"))
                .containsExactlyInAnyOrder("1 9 9 0 3 crop", "2 4 5 1 2 crop", "3 12 12 0 4 grass", "4 4 5 1 1 grass");
        double likelihood = project.likelihood(DECLARED);
        Path folder = project.run().getParent();
        Run.of(
                        "convert",
                        folder.resolve("data.csv"),
                        "--set",
                        "model=nest",
                        "--groups",
                        "habitat=crop,grass",
                        "--covariates",
                        "cover",
                        "--out",
                        folder.resolve("again.inp"))
                .expecting(0);
        assertThat(project.likelihood(DECLARED.replace("nests.inp", "again.inp")))
                .isCloseTo(likelihood, within(1e-9));
        assertThat(project.refusal("data.path = nests.inp")).contains("model = nest");
        assertThat(project.refusal("model = nest, data { path = nests.inp, covariates = [cover] }"))
                .contains("line 5", "opens group 2");
    }

    @ParameterizedTest
    @CsvSource({
        "5 4 6 1,none may be later",
        "2 4 4 1,still present",
        "2 4 6 0,day of hatching",
        "0 4 6 1,FirstFound is",
        "2 4.5 6 1,LastPresent is",
        "2 4 NA 1,LastChecked is missing",
        "2 4 6 2,Fate is",
        "2 4 900 1,from 1 to 500"
    })
    void aBadRecordIsNamed(String record, String cause) throws IOException {
        assertThat(project.data(TABLE + record.replace(' ', ',') + ",1,0.5,crop\n")
                        .refusal("model = nest"))
                .contains("data.csv line 6", cause);
    }

    @Test
    void theChecksPassTheTrueModelAndFailOneWithoutAge() throws IOException {
        String truth =
                "model = nest, method = mcmc, nest.days = 24, formulas.phi = \"~ Age\", simulate { occasions = 40, marked = 40, check-every = 5, values { \"phi.intercept\" = 2, \"phi.Age\" = 0.1 } }";
        assertThat(project.simulated(truth).fit(truth).expecting(0).err()).doesNotContain("Warning");
        assertThat(project.fit("model = nest, method = mcmc").expecting(0).err())
                .contains("does not reproduce the intervals from entry to death");
    }
}
