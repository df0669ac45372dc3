package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpatialSurvivalRunsTest {
    private static final String BASE = """
            model = scr-robust
            data { path = captures.csv, detectors = traps.csv, occasions = checks.csv, intervals = [1, 2] }
            scr.buffer = 40
            formulas { lambda0 = "~ night", phi = "~ sex" }
            fixed.kappa = 2
            target-ess = 100
            simulate {
              marked = 25, covariates.sex = [F, M]
              values { "lambda0.intercept" = -1, "lambda0.night" = 0.5, sigma = 10, dispersal = 8, "phi.intercept" = 1, "phi.sex" = 0.5 }
            }
            """;

    @TempDir
    Path folder;

    private int runs;

    @BeforeEach
    void writeDesign() throws IOException {
        write(
                "traps.csv",
                IntStream.range(0, 36)
                        .mapToObj(j ->
                                "T" + j + "," + (500_000 + 10 * (j % 6)) + "," + (6_000_000 + 10 * (j / 6)) + ",1\n")
                        .collect(Collectors.joining("", "detector,x,y,bait\n", "")));
        write(
                "checks.csv",
                Stream.of("spring", "summer", "autumn")
                        .map(s -> s + ",1,0\n" + s + ",2,1\n" + s + ",3,0\n")
                        .collect(Collectors.joining("", "session,occasion,night\n", "")));
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Run fit(String more, String... flags) throws IOException {
        return Run.of(Stream.concat(
                        Stream.of("fit", write("a.conf", BASE + more), "--out", folder.resolve("run" + ++runs)),
                        Stream.of(flags))
                .toArray());
    }

    @Test
    @Tag("slow")
    void oneSeedGivesOneResultWithAPathForEveryAnimal() throws IOException {
        Run.of("simulate", write("a.conf", BASE), "--out", folder.resolve("captures.csv"))
                .expecting(0);
        assertThat(fit("", "--master", "local[1]").expecting(0).err())
                .contains("The sessions are spring, summer, autumn");
        fit("", "--master", "local[2,1]").expecting(0);
        for (String file : List.of("draws.csv", "centres.csv")) {
            assertThat(folder.resolve("run1").resolve(file))
                    .hasSameBinaryContentAs(folder.resolve("run2").resolve(file));
        }
        List<String[]> centres = Files.readAllLines(folder.resolve("run1/centres.csv")).stream()
                .skip(1)
                .map(line -> line.split(","))
                .toList();
        assertThat(centres).hasSize(25 * (3 + 2 + 1)).allSatisfy(row -> {
            assertThat(Double.parseDouble(row[2])).isBetween(499_900.0, 500_150.0);
            assertThat(Double.parseDouble(row[7])).isBetween(row[0].equals("spring") ? 1 : 0.0, 1.0);
        });
        assertThat(fit("scr.buffer = 8").expecting(3).err()).contains("Widen scr.buffer");
        assertThat(fit("scr.first-centre-window = 20").expecting(0).err())
                .contains("published form", "neither scr.buffer");
    }

    @Test
    void aStudyCoversTheTruth() throws IOException {
        Run.of(
                        "study",
                        write("a.conf", BASE + "mcmc { chains = 1, iterations = 100, warmup = 100 }"),
                        "--replicates",
                        8,
                        "--out",
                        folder.resolve("study.csv"))
                .expecting(0);
        List<Double> coverage = Files.readAllLines(folder.resolve("study.csv")).stream()
                .skip(1)
                .limit(6)
                .map(line -> Double.parseDouble(line.split(",")[8]))
                .toList();
        assertThat(coverage.stream().mapToDouble(x -> x).average().orElseThrow())
                .isGreaterThan(0.95 - 4 * Math.sqrt(0.95 * 0.05 / 48));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            spring,x,1,T1,F/spring,x,1,T2,F  | | captures.csv line 3: the animal "x" is caught twice on occasion 1
            autumn,x,1,T1,F/spring,x,-2,T2,F | | captures.csv line 2: the animal "x" is caught after its death in session spring
            spring,x,1,T1,F/summer,x,1,T2,M  | | captures.csv line 3: the animal "x" has sex "M" here, but "F" on line 2
            spring,x,4,T1,F                  | | captures.csv line 2: there is no occasion 4
            winter,x,1,T1,F                  | | captures.csv line 2: checks.csv has no occasions for session "winter"
            spring,x,1,T1,NA                 | | captures.csv line 2: sex is missing
            spring,x,1,T1,F | method = ml                   | cannot be ml for model = scr-robust
            spring,x,1,T1,F | method = subsample            | this model samples the paths
            spring,x,1,T1,F | mcmc.sampler = collapsed      | cannot be collapsed
            spring,x,1,T1,F | formulas.dispersal = "~ night" | night changes within a session
            spring,x,1,T1,F | formulas.sigma = "~ bait"     | none of the detectors
            spring,x,1,T1,F | formulas.sigma = "~ age"      | but not for detection
            spring,x,1,T1,F | data.intervals = [1]          | spring, summer, autumn need 2
            """)
    void mistakesAreNamed(String rows, String more, String message) throws IOException {
        write(
                "captures.csv",
                "session,id,occasion,detector,sex\n" + rows.replace('/', '\n')
                        + "\nspring,y,1,T6,M\nspring,y,2,T8,M\n");
        assertThat(fit(Objects.requireNonNullElse(more, "")).expecting(2).err())
                .contains(message)
                .doesNotContain("Starting Spark");
        assertThat(folder.resolve("run1")).doesNotExist();
    }
}
