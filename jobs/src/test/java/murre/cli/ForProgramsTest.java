package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.junit.jupiter.api.Test;

/** What other programs read: the covariances, the messages as JSON, and a copy of a run. */
class ForProgramsTest extends InProject {
    private static final String FATES = "ch,freq,sex\n1010,30,F\n1011,20,F\n1010,5,M\n1011,20,M\n";
    private static final String BY_SEX = "model = known-fate, formulas.phi = \"~ sex\"\n";

    private double covariance(int row, String column) throws IOException {
        return Double.parseDouble(project.table("covariance.csv").get(row).get(column));
    }

    /** A log odds has the variance 1 / survivors + 1 / deaths, and the second coefficient is a difference of two. */
    @Test
    void theCovarianceOfAMaximumIsThatOfTwoLogOdds() throws IOException {
        project.data(FATES).fit(BY_SEX).expecting(0);
        double females = 1.0 / 80 + 1.0 / 20;
        assertThat(covariance(0, "phi.intercept")).isCloseTo(females, withinPercentage(0.01));
        assertThat(covariance(0, "phi.sex[M]")).isCloseTo(-females, withinPercentage(0.01));
        assertThat(covariance(1, "phi.sex[M]")).isCloseTo(females + 1.0 / 30 + 1.0 / 20, withinPercentage(0.01));
    }

    @Test
    void theCovarianceOfAPosteriorIsThatOfItsDraws() throws IOException {
        project.data(FATES).fit(BY_SEX + "method = mcmc").expecting(0);
        List<Map<String, String>> draws = project.table("draws.csv");
        double[] first = draws.stream()
                .mapToDouble(draw -> Double.parseDouble(draw.get("phi.intercept")))
                .toArray();
        double[] second = draws.stream()
                .mapToDouble(draw -> Double.parseDouble(draw.get("phi.sex[M]")))
                .toArray();
        assertThat(covariance(1, "phi.intercept"))
                .isCloseTo(new Covariance().covariance(first, second), withinPercentage(0.1));
    }

    @Test
    void whatHasNoStandardErrorHasNoCovariance() throws IOException {
        project.data("ch,freq\n111,20\n110,30\n101,10\n100,60\n011,25\n010,50\n")
                .fit("formulas { phi = \"~ 0 + time\", p = \"~ 0 + time\" }");
        Map<String, String> first = project.table("covariance.csv").get(0);
        assertThat(first.get("phi.time[2]")).isEmpty();
        assertThat(covariance(0, "phi.time[1]"))
                .isCloseTo(Math.pow(project.summary("phi.time[1]", "sd"), 2), withinPercentage(0.001));
    }

    private static List<JsonNode> messages(Run run) throws IOException {
        List<JsonNode> messages = new ArrayList<>();
        for (String line : run.err().lines().toList()) {
            messages.add(new ObjectMapper().readTree(line));
        }
        return messages;
    }

    @Test
    void everyMessageIsALineOfJson() throws IOException {
        project.data("ch\n110\n101\n1\"1\n100\n111\n");
        Path data = folder.resolve("data.csv");
        Path out = folder.resolve("run");
        List<JsonNode> said = messages(
                Run.of("fit", data, "--method", "ml", "--set", "data.bad-rows=reject", "--out", out, "--json-messages")
                        .expecting(3));
        assertThat(said).extracting(one -> one.get("type").asText()).contains("progress", "results", "unreliable");
        assertThat(said).anyMatch(one -> one.get("message").asText().equals(out.toString()));
        for (Run refused :
                List.of(Run.of("fit", data, "--json-messages"), Run.of("fit", "--json-messages", "--metod"))) {
            assertThat(messages(refused.expecting(2)))
                    .last()
                    .matches(one -> one.get("type").asText().equals("error"));
        }
    }

    @Test
    void aCopyHoldsEveryResultAndOverwritesNothing() throws IOException {
        project.data(FATES).fit(BY_SEX).expecting(0);
        Path copy = folder.resolve("copy");
        Run.of("copy", project.run(), "--out", copy).expecting(0);
        assertThat(copy.toFile().list())
                .containsExactlyInAnyOrder(project.run().toFile().list());
        assertThat(copy.resolve("report.html"))
                .hasSameBinaryContentAs(project.run().resolve("report.html"));
        Files.writeString(copy.resolve("summary.csv"), "mine");
        assertThat(Run.of("copy", project.run(), "--out", copy).expecting(2).err())
                .contains("never overwritten");
        assertThat(copy.resolve("summary.csv")).hasContent("mine");
    }
}
