package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole runs on Spark in local mode. */
class SparkRunsTest {
    @TempDir
    Path folder;

    private Path analysis;
    private Path birds;

    @BeforeEach
    void writeAnalysis() throws IOException {
        birds = folder.resolve("some birds.csv");
        analysis = Files.writeString(folder.resolve("a.conf"), """
                data.path = "some birds.csv"
                formulas.phi = "~ sex + (1 | id)"
                subsample { count = 3, draws = 200 }
                target-ess = 500
                simulate {
                  occasions = 6, marked = 800
                  covariates { sex = [F, M], mass = "normal(0, 1)" }
                  values { "phi.intercept" = 0.5, "phi.sex" = -0.4, "phi.sd[id]" = 1, p = 0.6 }
                }
                """);
    }

    private Run fit(String out, String... flags) {
        return Run.of(Stream.concat(Stream.of("fit", analysis, "--out", folder.resolve(out)), Stream.of(flags))
                .toArray());
    }

    private JsonNode record(String out) throws IOException {
        return new ObjectMapper()
                .readTree(folder.resolve(out).resolve("run.json").toFile());
    }

    private void assertSame(String one, String other, String file) {
        assertThat(folder.resolve(one).resolve(file))
                .hasSameBinaryContentAs(folder.resolve(other).resolve(file));
    }

    @ParameterizedTest
    @ValueSource(strings = {"subsample", "mcmc"})
    void oneSeedGivesOneResultWhateverTheCoresTheSerializerAndTheReader(String method) throws IOException {
        Run.of("simulate", analysis, "--out", birds).expecting(0);
        Run one = fit("one", "--method", method, "--master", "local[1]").expecting(0);
        System.setProperty("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
        try {
            assertThat(fit("two", "--method", method, "--master", "local[2,1]", "--data", "file:" + birds)
                            .expecting(0)
                            .out())
                    .isEqualTo(one.out());
        } finally {
            System.clearProperty("spark.serializer");
        }
        assertSame("one", "two", "draws.csv");
        assertThat(fit("other", "--method", method, "--seed", "2").expecting(0).out())
                .isNotEqualTo(one.out());
        JsonNode record = record("one");
        assertThat(record.get("fingerprint")).isEqualTo(record("two").get("fingerprint"));
        assertThat(List.of("format", "status", "model", "method", "units", "draws_from").stream()
                        .map(key -> record.get(key).asText()))
                .containsExactly("1", "ok", "cjs", method, "4000", method.equals("mcmc") ? "chains" : "subsamples");
        assertThat(one.err().contains("Starting Spark")).isEqualTo(method.equals("subsample"));
        assertThat(Files.readAllLines(folder.resolve("one/draws.csv")).get(0))
                .isEqualTo(".chain,.iteration,.draw,phi.intercept,phi.sex[M],phi.sd[id],p.intercept,p");
        List<String> summary = Files.readAllLines(folder.resolve("one/summary.csv"));
        assertThat(summary.get(0)).isEqualTo("parameter,estimate,sd,lower,median,upper,ess,mcse,rhat");
        double[] truth = {0.5, -0.4, 1, Math.log(1.5), 0.6};
        for (int i = 0; i < truth.length; i++) {
            String[] row = summary.get(i + 1).split(",");
            assertThat(Double.parseDouble(row[1]))
                    .as(row[0])
                    .isCloseTo(truth[i], within(3.5 * Double.parseDouble(row[2])));
            assertThat(Double.parseDouble(row[6])).isGreaterThanOrEqualTo(500);
        }
    }

    @Test
    void severalBlocksGiveOneResultOnBothPaths() {
        Run.of("simulate", analysis, "--out", birds, "--set", "simulate.marked=7000")
                .expecting(0);
        String[] flags = {
            "--phi",
            "~ scale(mass)",
            "--method",
            "subsample",
            "--set",
            "subsample.size=500",
            "--set",
            "subsample.draws=50",
            "--set",
            "target-ess=100"
        };
        fit("small", flags).expecting(0);
        fit(
                        "large",
                        Stream.concat(Stream.of(flags), Stream.of("--data", "file:" + birds, "--master", "local[1]"))
                                .toArray(String[]::new))
                .expecting(0);
        assertSame("small", "large", "draws.csv");
        assertSame("small", "large", "subsamples.csv");
    }

    @Test
    void depletedWeightsWithoutRefinementAreWrittenButNotTrusted() throws IOException {
        Run.of("simulate", analysis, "--out", birds).expecting(0);
        Run run = fit(
                        "run",
                        "--method",
                        "subsample",
                        "--p",
                        "~ time + age",
                        "--set",
                        "subsample.refine=false",
                        "--set",
                        "subsample.fraction=0.02")
                .expecting(3);
        assertThat(run.err()).contains("weights are depleted", "subsample.refine = true");
        assertThat(run.out()).contains("Do not trust");
        assertThat(record("run").get("status").asText()).isEqualTo("unreliable");
        assertThat(folder.resolve("run").toFile().list())
                .containsExactlyInAnyOrder(
                        "summary.csv",
                        "estimates.csv",
                        "covariance.csv",
                        "draws.csv",
                        "subsamples.csv",
                        "model.json",
                        "report.html",
                        "run.json");
    }

    /** Sent to Spark, with more parameters than a Hessian is differenced for one by one. */
    @Test
    @Tag("slow")
    void aSmallSchemeIsSimulatedAndFittedAndTheReportSaysHow() throws IOException {
        analysis = Path.of("../conf/scheme.conf");
        Run.of(
                        "simulate",
                        analysis,
                        "--out",
                        birds,
                        "--set",
                        "simulate.marked=3300",
                        "--set",
                        "simulate.covariates.site=levels(20, 1.5)")
                .expecting(0);
        Map<String, Long> sizes = Files.readAllLines(birds).stream()
                .skip(1)
                .collect(Collectors.groupingBy(line -> line.replaceAll(".*(site\\d+).*", "$1"), Collectors.counting()));
        // The outermost of 20 log-normal quantiles are exp(2 × 1.96 × 1.5) = 358 times apart.
        assertThat(sizes).hasSize(20);
        assertThat((double) sizes.get("site20") / sizes.get("site01")).isBetween(200.0, 650.0);
        Run run = fit(
                        "run",
                        "--data",
                        birds.toString(),
                        "--method",
                        "subsample",
                        "--set",
                        "target-ess=200",
                        "--set",
                        "subsample.count=2")
                .expecting(0);
        assertThat(record("run").get("draws_from").asText()).isEqualTo("subsamples");
        assertThat(run.err()).contains("of the 36,300 distinct rows", "sampler = collapsed, estimator = quadrature");
        assertThat(Files.readString(folder.resolve("run/report.html")))
                .contains("second-order expansion", "Quiroz et al. 2019", "likelihood of all the data")
                .doesNotContain("polynomial", "last resort");
    }

    @ParameterizedTest
    @ValueSource(strings = {"subsample", "mcmc"})
    void aPolynomialInPlaceOfTheLikelihoodIsOwnedUpTo(String method) throws IOException {
        Run.of("simulate", analysis, "--out", birds, "--set", "simulate.marked=6000")
                .expecting(0);
        fit("run", "--method", method, "--phi", "~ mass + (1 | id)").expecting(0);
        assertThat(Files.readString(folder.resolve("run/report.html"))).contains("a polynomial that had been fitted");
    }

    @Test
    void keysForParticlesChooseAnEstimatorThatUsesThem() throws IOException {
        Run.of("simulate", analysis, "--out", birds).expecting(0);
        Run run = fit(
                        "run",
                        "--method",
                        "subsample",
                        "--set",
                        "subsample.two-step.particles=10",
                        "--set",
                        "subsample.sampler=augmentation")
                .expecting(0);
        assertThat(run.err()).contains("sampler = augmentation, estimator = stratified (250 particles, in two steps)");
        assertThat(record("run").get("draws_from").asText()).isEqualTo("subsamples");
    }

    @Test
    void aBadRowInATaskIsStillAPlainError() throws IOException {
        Files.writeString(birds, "ch,sex\n" + "110,F\n".repeat(5000) + "1102,M\n");
        assertThat(fit("run", "--data", "file:" + birds).expecting(2).err())
                .contains("some birds.csv line 5002, column ch")
                .doesNotContain("\tat ");
    }

    @Test
    void autoSaysWhatItPicksAndSimulateKeepsExistingFiles() throws IOException {
        Run.of("simulate", analysis, "--out", birds).expecting(0);
        assertThat(Run.of("simulate", analysis, "--out", birds).expecting(2).err())
                .contains("never overwritten");
        assertThat(fit("run", "--set", "priors.p=uniform(0, 0.5)").expecting(0).err())
                .contains("Using method = mcmc, because", "p.intercept piles up at a limit");
        assertThat(record("run").get("method").asText()).isEqualTo("mcmc");
    }

    @Test
    void theShippedBirdsAreThoseOfTheSimulator() {
        Run.of("simulate", "../conf/guillemots.conf", "--out", birds).expecting(0);
        assertThat(birds).hasSameBinaryContentAs(Path.of("../notebooks-data/simulated-guillemots.csv"));
    }
}
