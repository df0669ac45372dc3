package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import murre.fit.Analysis;
import murre.output.Json;
import murre.runs.ModelKinds;
import murre.settings.AnalysisSource;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each family's example in {@code notebooks-data}, from the simulator to a prediction. */
class ExamplesTest {
    private static final Path EXAMPLES = Path.of("../notebooks-data");

    @ParameterizedTest
    @CsvSource({
        "cjs, mcmc, mass, 1000, phi",
        "recovery, mcmc, ageclass, 1, phi",
        "live-dead, mcmc, sex, M, phi",
        "closed, subsample, b, 1, p",
        "jolly-seber, mcmc, sex, M, p",
        "pradel, ml, sex, M, p",
        "robust, ml, sex, M, p",
        "known-fate, mcmc, mass, 1.2, phi",
        "nest, mcmc, Age, 3, phi",
        "multistate-recoveries, ml, state, B, r",
        "multistate, mcmc, move, A>B, psi",
        "hmm, mcmc, sex, M, phi",
        "occupancy, mcmc, forest, 0.5, psi",
        "dynamic-occupancy, mcmc, forest, 0.5, gamma",
        "n-mixture, mcmc, forest, 0.5, lambda",
        "scr, mcmc, sex, M, sigma",
        "scr-open, ml, sex, M, phi",
        "scr-robust, mcmc, sex, M, phi"
    })
    void isRemadeFittedAndPredictedFrom(
            String family, String method, String variable, String value, String predictor, @TempDir Path folder)
            throws IOException {
        Path analysis = EXAMPLES.resolve(family + ".conf");
        Path data = folder.resolve("data.csv");
        Run.of("simulate", analysis, "--out", data).expecting(0);
        assertThat(data).hasSameBinaryContentAs(EXAMPLES.resolve(family + ".csv"));

        Path run = folder.resolve("run");
        // On Spark itself, which shows that the family can be sent to a task.
        Run.of("fit", analysis, "--master", "local[2,1]", "--out", run, "--method", method, "--set", "target-ess=400")
                .expecting(0);
        Path report = run.resolve("report.html");
        assertThat(Files.size(report)).isLessThan(3_000_000);
        assertThat(Files.readString(report).replaceAll("base64,[^\"]*", ""))
                .contains("<figure>")
                .doesNotContain("NaN", "Infinity");

        Path values = Files.writeString(folder.resolve("new.csv"), variable + "\n" + value + "\n");
        Path predicted = folder.resolve("predicted.csv");
        Run.of("predict", run, "--data", values, "--out", predicted).expecting(0);
        assertThat(Files.readAllLines(predicted))
                .anyMatch(row -> row.matches(predictor + "(,[\\d.]+){3},[\\d.]*,[\\d.]+," + value + "(,.*)?"));

        ObjectMapper json = new ObjectMapper();
        JsonNode record = json.readTree(run.resolve("run.json").toFile());
        assertThat(record.get("model").asText()).isEqualTo(family.replace("-recoveries", ""));
        Path saved = Files.writeString(
                folder.resolve("saved.conf"), record.get("analysis").toPrettyString());
        Run.of("check", saved).expecting(0);
        Analysis again = ModelKinds.analysis(AnalysisSource.read(saved.toString(), note -> {}));
        StringWriter settings = new StringWriter();
        Json.write(again.run().resolved(), settings);
        assertThat(json.readTree(settings.toString()))
                .as("the settings, read a second time")
                .isEqualTo(record.get("analysis"));
    }
}
