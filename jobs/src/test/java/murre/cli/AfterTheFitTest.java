package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.diagnostics.Sample;
import murre.output.Csv;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The report, compare and predict, from the command line. */
class AfterTheFitTest {
    private static final String BIRDS = """
            data.path = birds.csv
            formulas.phi = "~ sex + scale(mass) + ageclass(0, 1)"
            simulate {
              occasions = 6, marked = 250
              covariates { sex = ["<script>", "M"], mass = "normal(950, 60)" }
              values { "phi.intercept" = -0.5, "phi.sex" = 0.6, "phi.scale(mass)" = 0.5, "phi.ageclass" = 1.5, p = 0.6 }
            }
            """;

    @TempDir
    static Path folder;

    private static Path fit(String name, Object... flags) {
        Path out = folder.resolve(name);
        if (!Files.exists(out)) {
            Run.of(Stream.concat(
                                    Stream.of(
                                            "fit",
                                            folder.resolve("a.conf"),
                                            "--out",
                                            out,
                                            "--set",
                                            "target-ess=400",
                                            "--master",
                                            "local[2]"),
                                    Arrays.stream(flags))
                            .toArray())
                    .expecting(0);
        }
        return out;
    }

    private static List<Map<String, String>> table(Path file) throws IOException {
        return Csv.read(Files.readString(file));
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    private static Map<String, Double> estimates(Path run) throws IOException {
        return table(run.resolve("summary.csv")).stream()
                .collect(Collectors.toMap(row -> row.get("parameter"), row -> number(row, "estimate")));
    }

    @BeforeAll
    static void simulate() throws IOException {
        Run.of("simulate", Files.writeString(folder.resolve("a.conf"), BIRDS), "--out", folder.resolve("birds.csv"))
                .expecting(0);
    }

    @Test
    void aiccPicksTheTrueModelAndAveragesByItsWeights() throws IOException {
        Path truth = fit("ml", "--method", "ml");
        Path larger = fit("ml-larger", "--method", "ml", "--p", "~ time");
        Run.of(
                        "compare",
                        fit("ml-plain", "--method", "ml", "--phi", "~ 1"),
                        larger,
                        truth,
                        "--out",
                        folder.resolve("aic.csv"),
                        "--average",
                        folder.resolve("average.csv"))
                .expecting(0);
        List<Map<String, String>> rows = table(folder.resolve("aic.csv"));
        assertThat(rows).extracting(row -> row.get("run")).startsWith(truth.toString(), larger.toString());
        double weight = number(rows.get(0), "weight");
        assertThat(weight).isCloseTo(1 / (1 + Math.exp(-number(rows.get(1), "delta") / 2)), within(1e-6));
        assertThat(number(rows.get(0), "aicc"))
                .isCloseTo(-2 * number(rows.get(0), "log_likelihood") + 10 + 60.0 / (1250 - 6), within(1e-3));

        List<Map<String, String>> p = new ArrayList<>();
        for (Path file : List.of(
                truth.resolve("estimates.csv"), larger.resolve("estimates.csv"), folder.resolve("average.csv"))) {
            p.add(table(file).stream()
                    .filter(row -> row.get("parameter").equals("p"))
                    .findFirst()
                    .orElseThrow());
        }
        double gap = number(p.get(0), "estimate") - number(p.get(1), "estimate");
        assertThat(number(p.get(2), "estimate")).isCloseTo(number(p.get(1), "estimate") + weight * gap, within(1e-6));
        assertThat(Math.pow(number(p.get(2), "sd"), 2))
                .isCloseTo(
                        weight * Math.pow(number(p.get(0), "sd"), 2)
                                + (1 - weight) * Math.pow(number(p.get(1), "sd"), 2)
                                + weight * (1 - weight) * gap * gap,
                        within(1e-8));
        assertThat(Run.of("compare", truth, larger, "--c-hat", "2").expecting(0).out())
                .contains(
                        "qaicc",
                        String.format(Locale.ROOT, "%.2f", -number(rows.get(0), "log_likelihood") + 10 + 60.0 / 1244));
    }

    @Test
    void leaveOneOutPicksTheTrueModelAndThePredictiveCheckFaultsTheWrongOne() throws IOException {
        Path truth = fit("bayes");
        Path plain = fit("bayes-plain", "--phi", "~ sex");
        Run.of("compare", plain, truth, "--out", folder.resolve("loo.csv")).expecting(0);
        List<Map<String, String>> rows = table(folder.resolve("loo.csv"));
        assertThat(rows.get(0)).containsEntry("run", truth.toString());
        assertThat(number(rows.get(1), "difference")).isLessThan(-3 * number(rows.get(1), "difference_se"));
        // With so many birds, leave-one-out and AIC estimate the same thing.
        assertThat(number(rows.get(0), "p_loo")).isCloseTo(5, within(1.0));
        assertThat(fit("ml", "--method", "ml").resolve("run.json"))
                .content()
                .containsPattern("\"aic\" : " + (int) (-2 * number(rows.get(0), "elpd") / 10) + "\\d\\.");
        assertThat(plain.resolve("run.json")).content().contains("does not reproduce");
        assertThat(truth.resolve("run.json")).content().doesNotContain("does not reproduce");
        assertThat(plain.resolve("report.html"))
                .content()
                .contains("read the warnings", "Test 3.SR fails", "transients");
    }

    @Test
    void runsThatCannotBeComparedAreRefused() throws IOException {
        Path truth = fit("ml", "--method", "ml");
        Path other = Files.writeString(
                folder.resolve("other.csv"), Files.readString(folder.resolve("birds.csv")) + "x,110000,<script>,900\n");
        assertThat(Run.of("compare", truth, fit("ml-other", "--method", "ml", "--data", other))
                        .expecting(2)
                        .err())
                .contains("not fits to the same data");
        assertThat(Run.of("compare", truth, fit("bayes")).expecting(2).err()).contains("fit them in the same way");
        assertThat(Run.of("compare", truth, folder).expecting(2).err()).contains("not the folder of a finished run");
        assertThat(Run.of("compare", fit("bayes"), fit("bayes"), "--data", other)
                        .expecting(2)
                        .err())
                .contains("has changed since the fit");
    }

    @Test
    void predictionsUseTheFitsOwnScalingAndNeedNoData() throws IOException {
        Path copy = Files.copy(folder.resolve("birds.csv"), folder.resolve("gone.csv"));
        Path run = fit("ml-gone", "--method", "ml", "--data", copy);
        double[] masses =
                table(copy).stream().mapToDouble(row -> number(row, "mass")).toArray();
        Files.delete(copy);
        Path values = Files.writeString(folder.resolve("new.csv"), "Mass;age;note\n1000;3;a\n2000,5;0;b\n");
        Run said = Run.of("predict", run, "--data", values, "--out", folder.resolve("predicted.csv"))
                .expecting(0);
        assertThat(said.err()).contains("Not used: note", "mass goes beyond the data");
        List<Map<String, String>> rows = table(folder.resolve("predicted.csv"));
        assertThat(rows).extracting(row -> row.get("sex")).containsExactly("<script>", "M", "<script>", "M");
        Map<String, Double> beta = estimates(run);
        double eta = beta.get("phi.intercept")
                + beta.get("phi.ageclass[1]")
                + beta.get("phi.scale(mass)") * (1000 - Sample.mean(masses)) / Math.sqrt(Sample.variance(masses));
        assertThat(number(rows.get(0), "estimate")).isCloseTo(1 / (1 + Math.exp(-eta)), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ml", "bayes"})
    void predictionsAtTheFitsOwnSettingsAreItsEstimates(String name) throws IOException {
        Path run = name.equals("ml") ? fit("ml", "--method", "ml") : fit("bayes");
        Path out = folder.resolve(name + "-own.csv");
        Run.of("predict", run, "--data", Files.writeString(folder.resolve("sex.csv"), "sex\n<script>\n"), "--out", out)
                .expecting(0);
        for (String column : List.of("estimate", "sd", "lower", "upper")) {
            assertThat(number(table(out).get(0), column))
                    .isCloseTo(number(table(run.resolve("estimates.csv")).get(0), column), within(1e-7));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sex/F           | new2.csv line 2: the fit has no data on "sex[F]"
            mass/900/heavy  | new2.csv line 3: mass is "heavy"
            mass,sex/NA,M  | new2.csv line 2: mass is missing
            mass/#VALUE!/9  | new2.csv line 2: mass is "#VALUE!"
            wing/3          | no header with a variable
            mass            | no row with a value
            """)
    void badNewValuesAreNamed(String rows, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("new2.csv"), rows.replace('/', '\n'));
        assertThat(Run.of("predict", fit("ml", "--method", "ml"), "--data", file)
                        .expecting(2)
                        .err())
                .contains(message);
    }

    @Test
    void theReportIsWholeAndUsersTextStaysText() throws Exception {
        String page = Files.readString(fit("bayes").resolve("report.html"));
        assertThat(page)
                .contains(
                        "sex &lt;script&gt;",
                        "over the range of mass",
                        "Prior uniform(0, 1)",
                        "Ranks of phi.intercept",
                        "m-array",
                        "Lebreton et al. 1992")
                .containsOnlyOnce("<script>")
                .doesNotContain("NaN");
        assertThat(page.replace("http://www.w3.org/2000/svg", "")).doesNotContain("http://", "https://");
        List<String> pictures = Pattern.compile("<svg.*?</svg>")
                .matcher(page)
                .results()
                .map(found -> found.group())
                .toList();
        assertThat(pictures).hasSizeGreaterThan(10);
        for (String svg : pictures) {
            assertThat(javax.xml.parsers.DocumentBuilderFactory.newDefaultInstance()
                            .newDocumentBuilder()
                            .parse(new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)))
                            .getElementsByTagName("path")
                            .getLength())
                    .isGreaterThan(1);
        }
    }

    @Test
    void likelihoodsThatConditionOnDifferentThingsAreNotRanked() throws IOException {
        String hmm =
                "model = hmm, hmm { states = [a, b, dead], events = [0, A, B], initial = [first, rest, 0], observation = [[rest, p, 0], [rest, 0, p], [1, 0, 0]],"
                        + " transition = [[[phi, 0, rest], [0, phi, rest], [0, 0, 1]], [[rest, psi, 0], [psi, rest, 0], [0, 0, 1]]] }";
        Path states = Path.of("../notebooks-data/multistate.csv");
        assertThat(Run.of("compare", ml("hmm", hmm, states), ml("multistate", "model = multistate", states))
                        .expecting(2)
                        .err())
                .contains("includes the probability of the state", "conditions on the first capture");
        String cjs =
                "model = hmm, hmm { states = [alive, dead], events = [0, 1], initial = [1, 0], transition = [[phi, rest], [0, 1]], observation = [[rest, p], [1, 0]] }";
        Path birds = folder.resolve("birds.csv");
        assertThat(Run.of("compare", ml("as-cjs", cjs, birds), ml("cjs", "model = cjs", birds))
                        .expecting(0)
                        .out())
                .containsPattern("(?s) 0.00 +0.500.* 0.00 +0.500");
        Run.of("compare", ml("unconditional", cjs + ", hmm.condition = none", birds), folder.resolve("cjs"))
                .expecting(2);
    }

    private static Path ml(String name, String analysis, Path data) throws IOException {
        Run.of(
                        "fit",
                        Files.writeString(folder.resolve(name + ".conf"), analysis),
                        "--data",
                        data,
                        "--method",
                        "ml",
                        "--out",
                        folder.resolve(name))
                .expecting(0);
        return folder.resolve(name);
    }

    @Test
    void aComparisonWithoutAnInterceptIsAFactorAndIsPredicted() throws IOException {
        Path levels = fit("ml-levels", "--method", "ml", "--phi", "~ 0 + I(Age >= 1)");
        Map<String, Double> classes = estimates(fit("ml-classes", "--method", "ml", "--phi", "~ 0 + ageclass(0, 1)"));
        Path out = folder.resolve("levels.csv");
        Run.of("predict", levels, "--data", Files.writeString(folder.resolve("ages.csv"), "Age\n0\n2\n"), "--out", out)
                .expecting(0);
        assertThat(table(out).stream()
                        .mapToDouble(row -> number(row, "estimate"))
                        .toArray())
                .containsExactly(new double[] {classes.get("phi[0]"), classes.get("phi[1]")}, within(1e-5));
    }

    @Test
    void anIntervalWithoutAnEndIsWrittenAsInf() throws IOException {
        Path data = Files.writeString(
                folder.resolve("certain.csv"), "ch,sex,freq\n111,F,20\n110,F,9\n101,F,8\n100,F,20\n100,M,30\n");
        Path run = ml("certain", "formulas.phi = \"~ sex\"", data);
        assertThat(table(run.resolve("summary.csv")).get(1)).containsEntry("lower", "-Inf");
        assertThat(table(run.resolve("estimates.csv")).get(1)).containsEntry("lower", "0.0");
        assertThat(run.resolve("report.html"))
                .content()
                .contains("profile likelihood")
                .doesNotContain("NaN", "Infinity");
    }

    @Test
    void theReportAdvisesOnlyOnTestsThatTheFormulasLeaveUnanswered() {
        assertThat(fit("ml", "--method", "ml").resolve("report.html"))
                .content()
                .contains("make test 3.SR fail", "from the other tests")
                .doesNotContain("Test 3.SR fails", "vary more than the model allows");
        assertThat(fit("ml-plain", "--method", "ml", "--phi", "~ 1").resolve("report.html"))
                .content()
                .contains("Test 3.SR fails", "vary more than the model allows");
    }

    @Test
    void onlyATerminalAlsoShowsTheNaturalScale() {
        List<String> outputs = Stream.of("false", "true")
                .map(terminal -> {
                    System.setProperty("murre.terminal", terminal);
                    try {
                        return Run.of(
                                        "fit",
                                        folder.resolve("a.conf"),
                                        "--method",
                                        "ml",
                                        "--phi",
                                        "~ sex + time + cohort",
                                        "--out",
                                        folder.resolve("shown-" + terminal))
                                .expecting(0)
                                .out();
                    } finally {
                        System.clearProperty("murre.terminal");
                    }
                })
                .toList();
        assertThat(outputs.get(0)).doesNotContain("natural scale");
        assertThat(outputs.get(1))
                .startsWith(outputs.get(0))
                .containsPattern("\nphi +M +2 +1 +0\\.\\d{3} ")
                .contains("and 6 more in estimates.csv")
                .doesNotContainPattern("(?s)natural scale.*\np ");
    }

    @Test
    void checkTestsEachDeclaredGroup() {
        assertThat(Run.of("check", folder.resolve("birds.csv"), "--groups", "sex=<script>,M")
                        .expecting(0)
                        .out())
                .containsPattern("sex M +3.SR +[\\d.]+ +4 ")
                .contains("c-hat is", "ageclass(0, 1)");
    }
}
