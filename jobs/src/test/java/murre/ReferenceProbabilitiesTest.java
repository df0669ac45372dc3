package murre;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import murre.distributions.CjsDistribution;
import murre.distributions.DynamicOccupancyDistribution;
import murre.distributions.HmmDistribution;
import murre.distributions.NMixtureDistribution;
import murre.distributions.OccupancyDistribution;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The offered distributions against values from nimbleEcology, in a file that lies outside this repository. */
@EnabledIfEnvironmentVariable(named = "MURRE_PROBABILITIES", matches = ".+")
class ReferenceProbabilitiesTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    static List<String> lines() throws IOException {
        return Files.readAllLines(Path.of(System.getenv("MURRE_PROBABILITIES")));
    }

    @ParameterizedTest(name = "line {index}")
    @MethodSource("lines")
    void matches(String line) throws IOException {
        JsonNode one = JSON.readTree(line);
        assertThat(logProbability(one))
                .as(line)
                .isCloseTo(one.get("log_probability").asDouble(), within(1e-8));
    }

    private static double logProbability(JsonNode one) {
        int length = one.get("y").size();
        Function<String, double[]> row = key -> JSON.convertValue(one.get(key), double[].class);
        Function<String, double[][][]> matrices = key -> JSON.convertValue(one.get(key), double[][][].class);
        if (one.get("family").asText().equals("dynamic-occupancy")) {
            int[][] y = JSON.convertValue(one.get("y"), int[][].class);
            return DynamicOccupancyDistribution.of(
                            Arrays.stream(y).mapToInt(season -> season.length).toArray(),
                            one.get("psi").asDouble(),
                            row.apply("phi"),
                            row.apply("gamma"),
                            JSON.convertValue(one.get("p"), double[][].class))
                    .logProbability(y);
        }
        int[] y = JSON.convertValue(one.get("y"), int[].class);
        return switch (one.get("family").asText()) {
            case "cjs" ->
                CjsDistribution.of(length, row.apply("phi"), row.apply("p")).logProbability(y);
            case "hmm" ->
                HmmDistribution.of(
                                length,
                                row.apply("initial"),
                                matrices.apply("transition"),
                                matrices.apply("observation"))
                        .logProbability(Arrays.stream(y).map(event -> event - 1).toArray());
            case "occupancy" ->
                OccupancyDistribution.of(length, one.get("psi").asDouble(), row.apply("p"))
                        .logProbability(y);
            default ->
                NMixtureDistribution.of(length, one.get("lambda").asDouble(), row.apply("p"))
                        .withSize(one.path("size").asDouble(Double.POSITIVE_INFINITY))
                        .withPrecision(one.path("precision").asDouble(Double.POSITIVE_INFINITY))
                        .logProbability(y);
        };
    }
}
