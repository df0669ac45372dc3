package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import murre.diagnostics.Weights;
import murre.math.Doubles;
import murre.output.Csv;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The totals of a population: their values, and what Murre says when they cannot be trusted. */
class AbundanceTest extends InProject {
    private static final String HARES =
            "ch,freq\n1000,14\n0100,11\n0010,12\n0001,13\n1100,5\n1010,4\n1001,3\n0110,5\n0101,3\n0011,4\n1110,2\n0111,1\n1011,2\n1111,1\n";
    private static final int CAUGHT = 80;
    private static final int CAPTURES = 117;

    @BeforeEach
    void writeHares() throws IOException {
        project.data(HARES);
    }

    private static String example(String model) throws IOException {
        return Files.readString(Path.of("../notebooks-data", model + ".conf")).replace(model + ".csv", "data.csv")
                + "\n";
    }

    /** With a uniform p and the prior 1 / N, p can be integrated out. */
    @ParameterizedTest
    @ValueSource(strings = {"mcmc", "subsample"})
    void theDrawsOfNHaveItsExactPosterior(String method) throws IOException {
        double[] sizes = Doubles.tabulate(600, missed -> CAUGHT + missed);
        Weights exact = Weights.fromLogs(
                Doubles.map(
                        sizes,
                        n -> Gamma.logGamma(n)
                                - Gamma.logGamma(n - CAUGHT + 1)
                                + Beta.logBeta(CAPTURES + 1, 4 * n - CAPTURES + 1)),
                1);
        project.fit("model = closed, target-ess = 8000, method = " + method).expecting(0);
        double sd = Math.sqrt(exact.variance(sizes));
        assertThat(project.summary("N", "estimate")).isCloseTo(exact.mean(sizes), within(0.05 * sd));
        assertThat(project.summary("N", "sd")).isCloseTo(sd, withinPercentage(5));
        assertThat(new double[] {project.summary("N", "lower"), project.summary("N", "upper")})
                .containsExactly(exact.quantiles(sizes, 0.025, 0.975), within(0.2 * sd));
        assertThat(project.table("draws.csv"))
                .allSatisfy(draw ->
                        assertThat(Double.parseDouble(draw.get("N")) % 1).isZero());
    }

    @Test
    void underMlNHasHugginssVarianceAndChaosInterval() throws IOException {
        project.fit("model = closed").expecting(0);
        double p = project.summary("p", "estimate");
        double caught = 1 - Math.pow(1 - p, 4);
        double slope = CAUGHT * 4 * Math.pow(1 - p, 3) / (caught * caught) * project.summary("p", "sd");
        double sd = Math.sqrt(slope * slope + CAUGHT * (1 - caught) / (caught * caught));
        double missed = CAUGHT / caught - CAUGHT;
        double factor = Math.exp(1.959964 * Math.sqrt(Math.log1p(sd * sd / (missed * missed))));
        assertThat(4 * p / caught).isCloseTo((double) CAPTURES / CAUGHT, within(1e-6));
        assertThat(project.summary("N", "estimate")).isCloseTo(CAUGHT + missed, within(1e-4));
        assertThat(project.summary("N", "sd")).isCloseTo(sd, within(1e-4));
        assertThat(project.summary("N", "lower")).isEqualTo(CAUGHT + Math.floor(missed / factor));
        assertThat(project.summary("N", "upper")).isCloseTo(CAUGHT + missed * factor, within(1e-3));
    }

    @Test
    void augmentationSamplesTheSamePosteriorAndDrawsTheCaution() throws IOException {
        String analysis =
                "model = closed, method = mcmc, target-ess = 2000, formulas.p = \"~ (1 | id)\", priors { \"p.sd[id]\" = \"uniform(0, 1)\" }";
        assertThat(project.fit(analysis).expecting(0).err()).contains("lean on the assumed form");
        double mean = project.summary("N", "estimate");
        double sd = project.summary("N", "sd");
        project.fit(analysis + ", mcmc.sampler = augmentation").expecting(0);
        assertThat(project.summary("N", "estimate")).isCloseTo(mean, within(0.12 * sd));
        assertThat(project.summary("N", "sd")).isCloseTo(sd, withinPercentage(12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ml", "mcmc"})
    void anNThatTheDataDoNotBoundIsUnreliable(String method) throws IOException {
        assertThat(project.fit("model = closed, formulas.p = \"~ time * b\", method = " + method)
                        .expecting(3)
                        .err())
                .contains("do not decide N");
        project.data("ch,freq\n100,20\n010,25\n001,22\n");
        assertThat(project.fit("model = closed, method = " + method)
                        .expecting(3)
                        .err())
                .contains("infinite abundance");
    }

    @Test
    void aDayWithoutCapturesLeavesNAsItIs() throws IOException {
        project.fit("model = closed, formulas.p = \"~ time\"").expecting(0);
        double[] before = {project.summary("N", "estimate"), project.summary("N", "sd")};
        project.data(HARES.replaceAll("(?m)^(\\d\\d)", "$10"))
                .fit("model = closed, formulas.p = \"~ time\"")
                .expecting(0);
        assertThat(new double[] {project.summary("N", "estimate"), project.summary("N", "sd")})
                .containsExactly(before, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"closed,p,Age", "closed,p,cohort", "jolly-seber,phi,ageclass(0)", "jolly-seber,p,b", "pradel,p,td"})
    void whatIsUnknownBeforeFirstCaptureIsRefused(String model, String predictor, String term) throws IOException {
        assertThat(project.refusal("model = " + model + ", formulas." + predictor + " = \"~ " + term + '"'))
                .contains("a.conf line 2", "unknown before an animal's first capture");
    }

    @Test
    void aChangingCovariateIsNeededBeforeFirstCaptureAndAgeMayBeAColumn() throws IOException {
        project.data("ch,age,w1,w2,w3\n110,young,1,2,3\n011,old,NA,2,1\n100,old,3,1,2\n001,young,1,1,1\n");
        assertThat(project.refusal("model = closed, formulas.p = \"~ w\""))
                .contains("line 3", "at occasion 1", "unknown before the first capture");
        project.fit("model = closed, formulas.p = \"~ age\"").expecting(0);
        assertThat(project.summary("N:age[old]", "estimate") + project.summary("N:age[young]", "estimate"))
                .isCloseTo(project.summary("N", "estimate"), within(1e-5));
    }

    @Test
    void confoundedTotalsAreNamedAndTheOthersStand() throws IOException {
        String analysis = example("jolly-seber");
        Run run = project.simulated(analysis)
                .fit("model = jolly-seber, formulas { phi = \"~ time\", p = \"~ time\", entry = \"~ time\" }")
                .expecting(0);
        assertThat(run.err()).contains("do not decide N.super, N[1], N[7]:");
        assertThat(project.summary("N[4]", "sd")).isBetween(10.0, 60.0);
    }

    @Test
    void noIntervalGoesBelowTheAnimalsCaught() throws IOException {
        project.data("ch,freq\n111,300\n110,90\n100,90\n101,20\n011,30\n001,400\n010,10\n");
        assertThat(project.fit("model = jolly-seber").expecting(0).err()).contains("below its own interval, for N[3]");
        assertThat(project.summary("N[3]", "lower")).isEqualTo(750);
        assertThat(project.summary("N[1]", "lower")).isGreaterThanOrEqualTo(500);
    }

    @Test
    void aSessionWithoutCapturesHasNoTotal() throws IOException {
        project.data(HARES.replaceAll("(?m)^(\\d\\d)", "$1.."))
                .fit("model = robust, data.sessions = [2, 2, 2], robust.emigration = none")
                .expecting(0);
        assertThat(project.table("summary.csv"))
                .extracting(row -> row.get("parameter"))
                .contains("N[1]", "N[3]")
                .doesNotContain("N[2]");
    }

    @Test
    void growthIsNeverBelowSurvival() throws IOException {
        String analysis = "model = pradel, formulas.lambda = \"~ time\"";
        project.data(
                "ch,freq\n1111,20\n1110,12\n1100,25\n1000,60\n1010,10\n1011,9\n1101,11\n1001,5\n0100,30\n0110,20\n0111,15\n0101,9\n0010,5\n0011,4\n0001,30\n");
        assertThat(project.fit(analysis).expecting(3).err()).contains("lambda is below phi after occasion 2");
        assertThat(project.refusal(analysis + ", formulas.f = \"~ 1\"")).contains("Keep one");
        project.data(HARES);
        assertThat(project.fit("model = pradel, method = mcmc, formulas.lambda = \"~ 1\"")
                        .err())
                .contains("draws were left out");
        assertThat(project.table("draws.csv"))
                .allSatisfy(draw -> assertThat(Double.parseDouble(draw.get("lambda")))
                        .isGreaterThanOrEqualTo(Double.parseDouble(draw.get("phi"))));
    }

    /** If sex changes nothing, an animal of unknown sex is male by the share among the others. */
    @Test
    void animalsOfUnknownSexAreSharedOut() throws IOException {
        project.fit("model = closed").expecting(0);
        double[] all = {project.summary("N", "estimate"), project.summary("N", "sd")};
        List<String> codes = HARES.lines()
                .skip(1)
                .flatMap(
                        line -> Collections.nCopies(Integer.parseInt(line.substring(5)), line.substring(0, 4)).stream())
                .toList();
        project.data(Project.table(
                "ch,sex",
                CAUGHT,
                i -> codes.get(i) + "," + List.of("F", "M", "M", "M", "NA").get(i % 5)));
        project.fit("model = closed, data.sum-over = sex").expecting(0);
        assertThat(new double[] {project.summary("N", "estimate"), project.summary("N", "sd")})
                .containsExactly(all, within(1e-3));
        double[] males = {project.summary("N:sex[M]", "estimate"), project.summary("N:sex[M]", "sd")};
        assertThat(males[0]).isCloseTo(0.75 * all[0], within(1e-3));
        project.fit("model = closed, data.sum-over = sex, method = mcmc").expecting(0);
        assertThat(project.summary("N:sex[M]", "median")).isCloseTo(males[0], within(0.25 * males[1]));
        assertThat(project.summary("N:sex[M]", "sd")).isCloseTo(males[1], withinPercentage(15));
    }

    /** Among the animals caught, the share of males differs between the sites. In the population it does not. */
    @Test
    void sharesAreThoseOfThePopulation() throws IOException {
        String analysis =
                "model = closed, data.sum-over = sex, formulas.p = \"~ sex + site\", simulate { occasions = 4, population = 20000, covariates { sex = [F, M, NA], site = [a, b] },"
                        + " values { \"p.intercept\" = -3, \"p.sex\" = 2, \"p.site\" = 2, \"share.sex[M]\" = 0 } }";
        assertThat(project.simulated(analysis)
                        .fit(analysis + ", method = subsample")
                        .expecting(0)
                        .err())
                .doesNotContain("Warning");
        for (Map.Entry<String, Double> truth : Map.of(
                        "share[M]", 0.5, "p.site[b]", 2.0, "N:sex[F]:site[a]", 5000.0, "N", 20000.0)
                .entrySet()) {
            assertThat(project.summary(truth.getKey(), "estimate"))
                    .as(truth.getKey())
                    .isCloseTo(truth.getValue(), within(3 * project.summary(truth.getKey(), "sd")));
        }
    }

    @Test
    void compareKnowsTheConditionsAndAveragesEachTotalWithItsLike() throws IOException {
        String analysis = example("jolly-seber");
        project.simulated(analysis).fit(analysis).expecting(0);
        Path bySex = project.run();
        project.fit("model = jolly-seber").expecting(0);
        Path average = bySex.resolveSibling("average.csv");
        Run.of("compare", bySex, project.run(), "--average", average).expecting(0);
        List<Map<String, String>> totals = Csv.read(Files.readString(average)).stream()
                .filter(row -> row.get("parameter").startsWith("N"))
                .toList();
        assertThat(totals)
                .hasSize(8)
                .allSatisfy(row -> assertThat(row.get("sex")).isEmpty());
        for (String other : List.of("pradel", "closed", "cjs", "robust, data.sessions = [3, 4]")) {
            project.fit("model = " + other);
            assertThat(Run.of("compare", bySex, project.run()).err().contains("cannot be compared"))
                    .as(other)
                    .isEqualTo(other.matches("cjs|robust.*"));
        }
    }

    /** 200 studies put a coverage of 0.95 within 0.9 and 0.99 nearly always. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"closed", "jolly-seber", "robust"})
    void intervalsCoverTheSimulatedTotals(String model) throws IOException {
        Path out = folder.resolve("study.csv");
        Run.of(
                        "study",
                        Path.of("../notebooks-data", model + ".conf"),
                        "--method",
                        "ml",
                        "--replicates",
                        "200",
                        "--out",
                        out)
                .expecting(0);
        assertThat(Csv.read(Files.readString(out)))
                .filteredOn(row -> row.get("parameter").startsWith(model.equals("jolly-seber") ? "N.super" : "N"))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(Double.parseDouble(row.get("coverage")))
                        .as(row.get("parameter"))
                        .isBetween(0.9, 0.99));
    }

    /** Jolly-Seber's N[t] estimates the number expected at an occasion, and not the number that chance left alive. */
    @Tag("slow")
    @Test
    void intervalsByOccasionCoverTheExpectedNumbers() throws IOException {
        double first = 700 / (1 + 6 * Math.exp(-1));
        double[] expected = DoubleStream.iterate(first, alive -> 0.7 * alive + first * Math.exp(-1))
                .limit(7)
                .toArray();
        double[] coverage = new double[expected.length];
        for (int seed = 1; seed <= 200; seed++) {
            String analysis = example("jolly-seber") + "seed = " + seed;
            project.simulated(analysis).fit(analysis).expecting(0);
            for (int t = 0; t < expected.length; t++) {
                String name = "N[" + (t + 1) + "]";
                coverage[t] +=
                        project.summary(name, "lower") <= expected[t] && expected[t] <= project.summary(name, "upper")
                                ? 1.0 / 200
                                : 0;
            }
        }
        assertThat(Arrays.stream(coverage))
                .allSatisfy(share -> assertThat(share).isBetween(0.9, 0.99));
    }
}
