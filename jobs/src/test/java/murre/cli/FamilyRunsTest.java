package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The families with hidden states, from their files to their outputs. */
class FamilyRunsTest {
    private static final String CJS = "model = hmm, hmm { states = [alive, dead], events = [0, 1], initial = [1, 0]\n"
            + "transition = [[phi, rest], [0, 1]], observation = [[rest, p], [1, 0]] }\n";

    @TempDir
    Path folder;

    private int runs;

    private Run fit(String analysis, String data, String... flags) throws IOException {
        Files.writeString(folder.resolve("d.csv"), data);
        Path file = Files.writeString(folder.resolve("a.conf"), "data.path = d.csv, method = ml\n" + analysis);
        return Run.of(Stream.concat(Stream.of("fit", file, "--out", folder.resolve("run" + ++runs)), Stream.of(flags))
                .toArray());
    }

    private String simulate(String analysis) throws IOException {
        Path out = folder.resolve("simulated" + ++runs);
        Run.of("simulate", Files.writeString(folder.resolve("s.conf"), analysis), "--out", out)
                .expecting(0);
        return Files.readString(out);
    }

    private List<String> written(String file) throws IOException {
        return Files.readAllLines(folder.resolve("run" + runs).resolve(file));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "conf/uncertain-breeding",
                "conf/trap-dependence",
                "conf/transients",
                "benchmarks/occupancy",
                "benchmarks/dynamic-occupancy",
                "benchmarks/n-mixture"
            })
    void everyShippedExampleRecoversItsValues(String name) throws IOException {
        String analysis = Files.readString(Path.of("..", name + ".conf")).replace("100000", "1500");
        fit(analysis, simulate(analysis)).expecting(0);
        Map<String, String[]> rows = written("summary.csv").stream()
                .map(line -> line.split(","))
                .collect(Collectors.toMap(row -> row[0], row -> row));
        assertThat(Pattern.compile("\"?([\\w.]+)\"? = (-?[\\d.]+)")
                        .matcher(analysis.substring(analysis.indexOf("values")))
                        .results()
                        .toList())
                .isNotEmpty()
                .allSatisfy(value -> assertThat(Double.parseDouble(rows.get(value.group(1))[1]))
                        .isCloseTo(
                                Double.parseDouble(value.group(2)),
                                within(3.5 * Double.parseDouble(rows.get(value.group(1))[2]))));
    }

    @Test
    void aVisitWithoutItsCovariateIsAMissedVisitAndIsCounted() throws IOException {
        String analysis = "model = occupancy, formulas.p = \"~ wind\"\n";
        String data = simulate(
                analysis
                        + "simulate { sites = 80, visits = 2, visit-covariates.wind = \"normal(0, 1)\"\nvalues { psi = 0.6, \"p.intercept\" = 0, \"p.wind\" = 1 } }");
        Run missed = fit(analysis, data + "a,1,NA,0.5,NA\nb,,NA,1,1\n").expecting(0);
        Run lacking = fit(analysis, data + "a,1,1,0.5,NA\nb,NA,NA,1,1\n").expecting(0);
        assertThat(lacking.out()).isEqualTo(missed.out()).contains("occupied");
        assertThat(lacking.err()).contains("1 visits lack a covariate", "1 sites have no visit");
        assertThat(written("sites.csv")).hasSize(83).endsWith("a,1.0,0.0", "b,,");
    }

    @Test
    void aCovariateOfTheSeasonsMayStandInEitherFile() throws IOException {
        String analysis = "model = dynamic-occupancy, data.seasons = [2, 1, 3, 2]\n";
        String data = simulate(analysis
                + "simulate { sites = 200, visits = 8, values { psi = 0.6, gamma = 0.3, phi = 0.7, p = 0.5 } }");
        String rain = analysis + "formulas { gamma = \"~ rain\", p = \"~ time\" }\n";
        String expected = fit(rain, data.replace("\n", ",3,1,8\n").replaceFirst(",3,1,8", ",rain.1,rain.2,rain.3"))
                .expecting(0)
                .out();
        assertThat(expected).contains("p.time[4]", "occupied[4]");
        Files.writeString(folder.resolve("years.csv"), "year,rain\n2001,3\n2002,1\n2003,8\n2004,NA\n");
        assertThat(fit(rain + "data.occasions = years.csv", data)
                        .expecting(0)
                        .out()
                        .replace("[200", "[")
                        .replace(" ", ""))
                .isEqualTo(expected.replace(" ", ""));
    }

    @Test
    void abundanceIsReportedOnlyWhereTheCountsBoundIt() throws IOException {
        String analysis = "model = n-mixture\n";
        String data = simulate(analysis + "simulate { sites = 300, visits = 4, values { lambda = 60, p = 0.5 } }");
        fit(analysis, data).expecting(0);
        double[] ml = total();
        fit(analysis, data, "--method", "mcmc").expecting(0);
        assertThat(ml[0]).isCloseTo(18_000, within(3.5 * ml[1])).isCloseTo(total()[0], within(0.5 * ml[1]));
        assertThat(ml[1]).isCloseTo(total()[1], withinPercentage(20));
        String unrelated = "y.1,y.2\n" + "0,3\n3,0\n1,2\n2,1\n1,1\n".repeat(10);
        assertThat(fit(analysis, unrelated).expecting(3).err()).contains("runs off to infinite abundance");
        assertThat(fit(analysis + "n-mixture.detection = beta-binomial", unrelated)
                        .expecting(3)
                        .err())
                .contains("runs off to infinite abundance");
        assertThat(fit(analysis + "fixed.p = 0.5", "y\n3\n1\n14\n").expecting(0).out())
                .containsPattern("lambda +12.000");
        assertThat(fit(analysis, "y\n3\n1\n14\n").expecting(3).err()).contains("infinite abundance");
    }

    private double[] total() throws IOException {
        return written("estimates.csv").stream()
                .filter(line -> line.startsWith("N,"))
                .flatMap(line -> Arrays.stream(line.split(",")).skip(1).limit(2))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void statesMayStandInAColumnEachAndTravelToTasks() throws IOException {
        String analysis =
                "model = multistate, multistate { states = [A, E], unobservable = X, forbidden = [\"A>X\", \"X>A\"] }\nformulas.psi = \"~ 0 + move\"\n";
        String data = simulate(analysis
                + "simulate { occasions = 6, marked = 400, values { phi = 0.8, p = 0.6, \"psi.move\" = -1 } }");
        String wide = data.lines()
                .skip(1)
                .map(line -> String.join(",", line.split(",")[1].split("")) + "\n")
                .collect(Collectors.joining("", "o1,o2,o3,o4,o5,o6\n", ""));
        assertThat(fit(analysis, data).expecting(0).out())
                .isEqualTo(fit(analysis, wide).expecting(0).out())
                .contains("psi[E>X]")
                .doesNotContain("A>X");
        fit(analysis + "subsample { count = 2, draws = 100 }, target-ess = 200", data, "--method", "subsample")
                .expecting(0);
        assertThat(written("estimates.csv")).anyMatch(line -> line.matches("psi,0\\.2.*,A>E"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            hmm.transition = [[phi, 0], [0, 1]]       | ch/110 | a.conf line 4: hmm.transition row 1 [phi, 0] cannot sum to 1
            hmm.transition = [[phi, rest], [0.5, 0.6]] | ch/110 | hmm.transition row 2 [0.5, 0.6] cannot sum to 1
            hmm.transition = [[phi, 1-phi], [0, 1]]   | ch/110 | For 1 - p write rest
            hmm.transition = [[phi, rest]]            | ch/110 | has 1 rows, but needs 2
            hmm.transition = [[p, rest], [0, 1]]      | ch/110 | is also in hmm.transition
            hmm.initial = [a, rest]                   | ch/110 | gives a chance to dead
            hmm.observation = [[0, 1], [1, 0]]        | ch/110/101 | d.csv line 3: "101" is impossible: under the matrices of hmm, the event 1 cannot occur at occasion 3
            hmm.event = 1                             | ch/110 | Did you mean "events"?
            data.intervals = [1, 2]                   | ch/110 | does not apply to model = hmm
            formulas.psi = "~ 1"                      | ch/120 | unknown key "formulas.psi"
            model = multistate, multistate.forbidden = "A>B" | ch/AA0/0AB | d.csv line 3: "0AB" is impossible
            model = multistate, multistate.forbidden = "A>C" | ch/AA0/0AB | not a move such as
            model = multistate, multistate.unobservable = B  | ch/AA0/0AB | d.csv line 3, column ch: "0AB" has "B" at position 3
            model = occupancy                         | y.1,y.2/1,0/2,0 | d.csv line 3: the column y.1 has "2"
            model = occupancy, formulas.psi = "~ w"   | y.1,y.2,w.1,w.2/1,0,1,2 | "w" changes from visit to visit
            model = occupancy, data.seasons = 2       | y.1,y.2/1,0 | unknown key "data.seasons"
            model = dynamic-occupancy                 | y.1,y.2/1,0 | data.seasons should be the number of seasons
            model = dynamic-occupancy, data.seasons = 2 | y.1,y.2,y.3/1,0,1 | do not make the 2 equal seasons
            model = n-mixture                         | y.1,y.2/1,0/2.5,0 | d.csv line 3: the column y.1 has "2.5"
            model = n-mixture, formulas.lambda = "~ x" | y.1,y.2,x/1,0,1/2,0,NA | d.csv line 3: x is missing
            """)
    void mistakesAreNamed(String analysis, String data, String message) throws IOException {
        assertThat(fit((analysis.startsWith("model") ? "" : CJS) + analysis, data.replace('/', '\n'))
                        .expecting(2)
                        .err())
                .contains(message);
        assertThat(folder.resolve("run1")).doesNotExist();
    }

    /** The first climb ends at -257.425. The value is the best of 150 climbs of the same likelihood written in R. */
    @Test
    void aProfileThatPassesTheMaximumRestartsTheClimb() throws IOException {
        String analysis = """
                model = recovery, seed = 373
                formulas { phi = "~ mass + I(mass^2)", r = "~ mass + I(mass^2)" }
                simulate {
                  covariates { sex = [F, M], mass = "normal(20, 3)" }, occasions = 6, marked = 56
                  values {
                    "phi.intercept" = 0.169899, "phi.mass" = 0.06647479, "phi.I(mass^2)" = 0
                    "r.intercept" = -1.880871, "r.mass" = 0.08252406, "r.I(mass^2)" = 0
                  }
                }
                """;
        assertThat(fit(analysis, simulate(analysis)).expecting(0).out()).contains("log-likelihood -256.077");
    }
}
