package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.math.Doubles;
import murre.parameter.Link;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each feature of the formulas in a CJS model, from simulation to predictions. */
class FormulaRunsTest extends InProject {
    private static final String BIRDS =
            "simulate { occasions = 8, marked = 500, covariates { sex = [F, M], mass = \"normal(0, 1)\", site = \"levels(40)\", wood = [ash, elm, oak], x = \"uniform(0, 9)\", y = \"uniform(0, 9)\" } }\n";

    private static String formulas(String survival, String capture) {
        return "formulas { phi = \"~ " + survival + "\", p = \"~ " + capture + "\" }\n";
    }

    private static Map<String, Double> values(String pairs) {
        return Arrays.stream(pairs.split(" +"))
                .collect(Collectors.toMap(
                        pair -> pair.substring(0, pair.lastIndexOf('=')),
                        pair -> Double.valueOf(pair.substring(pair.lastIndexOf('=') + 1))));
    }

    private void simulate(String model, String pairs) throws IOException {
        project.simulated(BIRDS
                + model
                + values(pairs).entrySet().stream()
                        .map(value -> '"' + value.getKey() + "\" = " + value.getValue())
                        .collect(Collectors.joining(", ", "\nsimulate.values { ", " }")));
    }

    private void someBirds() throws IOException {
        simulate("", "phi=0.7 p=0.5");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "I(sex == 'M') + I(time %in% c(2, 5:6)); group(wood, open = c('ash', 'elm')); ; phi.intercept=0.5 phi.I(sex=='M')=0.6 phi.I(time%in%c(2,5:6))=-0.7 p.intercept=0 p.group(wood)[oak]=0.8",
                "ifelse(mass > 0, 'big', 'small'); ifelse(sex == 'F', mass, 0); ; phi.intercept=1 phi.ifelse(mass>0,'big','small')[small]=-0.6 p.intercept=0 p.ifelse(sex=='F',mass,0)=0.5",
                "sex + (1 | id); sex; fixed { \"p[time == 4]\" = 1, \"phi[time == 2 & sex == 'F']\" = 0.3 }; phi.intercept=1 phi.sex[M]=0.5 phi.sd[id]=1 p.intercept=0 p.sex[M]=0.5",
                "shared(mass + sex); shared(mass + sex) + td; ; phi.intercept=1 shared.mass=0.4 shared.sex[M]=-0.3 p.intercept=-0.5 p.td[1]=0.9",
                "ns(mass, 2); poly(x, 2); ; phi.intercept=-0.5 phi.ns(mass,2)[1]=3 phi.ns(mass,2)[2]=-1 p.intercept=0 p.poly(x,2)[1]=20 p.poly(x,2)[2]=-20",
                "bs(x, 4); 1; ; phi.intercept=0.5 phi.bs(x,4)[1]=1.5 phi.bs(x,4)[2]=-1 phi.bs(x,4)[3]=1 phi.bs(x,4)[4]=0 p=0.6",
                "mass + (1 + mass | site); 1; ; phi.intercept=0.7 phi.mass=0.3 phi.sd[site]=0.7 phi.sd[mass:site]=0.5 phi.cor[site,mass:site]=-0.6 p=0.6",
                "1; (1 + sex || site); ; phi=0.8 p.intercept=0 p.sd[site]=0.6 p.sd[sex[M]:site]=0.9",
                "ar1(time); rw(time); simulate { occasions = 22, marked = 150 }; phi.intercept=0.7 phi.sd[ar1(time)]=0.8 phi.cor[ar1(time)]=0.4 p.intercept=0 p.sd[rw(time)]=0.2",
                "s(mass); 1; ; phi.intercept=0.8 phi.mass=0.3 phi.sd[s(mass)]=0.6 p=0.6",
                "1; s(x, y, k = 12); ; phi=0.8 p.intercept=0 p.x=0.1 p.y=-0.1 p.sd[s(x,y,k=12)]=0.7"
            })
    void simulatedValuesAreRecovered(String survival, String capture, String more, String truth) throws IOException {
        String model = formulas(survival, capture) + (more == null ? "" : more);
        simulate(model, truth);
        project.fit(model).expecting(0);
        for (Map.Entry<String, Double> value : values(truth).entrySet()) {
            double error = project.summary(value.getKey(), "sd");
            assertThat(project.summary(value.getKey(), "estimate"))
                    .as(value.getKey())
                    .isCloseTo(value.getValue(), within(3.5 * error));
            assertThat(error).as(value.getKey()).isLessThan(value.getKey().contains("poly") ? 4 : 0.8);
        }
        assertPredictsItsOwnEstimates();
    }

    /** The stored formulas, evaluated without the data, give what the fit's own designs gave. */
    private void assertPredictsItsOwnEstimates() throws IOException {
        List<Map<String, String>> estimates = project.table("estimates.csv");
        List<String> labels = Stream.of("sex", "time", "site", "wood", "td")
                .filter(estimates.get(0)::containsKey)
                .toList();
        for (Map<String, String> row : List.of(estimates.get(1), estimates.get(estimates.size() - 1))) {
            List<String> own =
                    labels.stream().filter(label -> !row.get(label).isEmpty()).toList();
            if (!own.isEmpty()) {
                assertThat(project.predicted(String.join(",", own) + "\n"
                                + own.stream().map(row::get).collect(Collectors.joining(",")) + "\n"))
                        .anySatisfy(found -> assertThat(found)
                                .containsEntry("parameter", row.get("parameter"))
                                .containsEntry("estimate", row.get("estimate"))
                                .containsEntry("sd", row.get("sd")));
            }
        }
    }

    @Test
    void structuredEffectsRunThroughSubsamples() throws IOException {
        String model = formulas("s(mass, k = 6) + ar1(time)", "rw(time) + s(x, y, k = 6)");
        simulate(
                formulas("mass + I(mass^2)", "1") + "simulate.marked = 200",
                "phi.intercept=1 phi.mass=0.3 phi.I(mass^2)=-0.3 p=0.5");
        project.fit(model + "method = subsample, target-ess = 400, subsample { count = 2, fraction = 0.3 }")
                .expecting(0);
        List<Map<String, String>> curve = project.predicted("mass\n-2\n0\n2\n");
        double[] truth = Doubles.map(new double[] {-0.8, 1, 0.4}, Link.LOGIT::inverse);
        for (int i = 0; i < truth.length; i++) {
            assertThat(Double.parseDouble(curve.get(i).get("estimate")))
                    .isCloseTo(
                            truth[i],
                            within(3.5 * Double.parseDouble(curve.get(i).get("sd"))));
        }
    }

    @Test
    void trapDependenceIsThatOfTheHiddenMarkovModel() throws IOException {
        simulate(formulas("1", "td"), "phi=0.8 p.intercept=-0.5 p.td[1]=1");
        double hidden = project.likelihood(Files.readString(Path.of("../conf/trap-dependence.conf"))
                + formulas("sex", "1").replace(", p = \"~ 1\"", ""));
        assertThat(project.likelihood(formulas("sex", "td"))).isCloseTo(hidden, within(1e-5));
    }

    @Test
    void aColumnNamedTdStaysTheUsersOwn() throws IOException {
        project.data(Project.table(
                "ch,td",
                60,
                bird -> List.of("1100", "1010", "1000", "0111", "0100").get(bird % 5) + "," + bird % 7));
        project.fit(formulas("1", "td")).expecting(0);
        assertThat(project.table("summary.csv"))
                .extracting(row -> row.get("parameter"))
                .contains("p.td");
    }

    @Test
    void aFixedValueHoldsWhateverTheFormulaAndLeavesNoIdleCoefficient() throws IOException {
        someBirds();
        double byName = project.likelihood(formulas("1", "0 + time") + "fixed { \"p[3]\" = 0.4 }");
        assertThat(project.likelihood(formulas("1", "time + I(time == 3)") + "fixed { \"p[time == 3]\" = 0.4 }"))
                .isCloseTo(byName, within(1e-6));
        assertThat(project.table("summary.csv"))
                .extracting(row -> row.get("parameter"))
                .doesNotContain("p.time[3]", "p.I(time==3)")
                .contains("p.time[4]");
        assertThat(Files.readString(project.run().resolve("report.html"))).contains("We fixed p[time == 3] at 0.4.");
        assertThat(project.table("estimates.csv"))
                .filteredOn(row -> row.get("time").equals("3"))
                .singleElement()
                .satisfies(
                        row -> assertThat(row).containsEntry("estimate", "0.4").containsEntry("sd", "0.0"));
    }

    @Test
    void aMoveThatIsFixedAtZeroIsForbidden() throws IOException {
        String model = "model = multistate, multistate.states = [A, B, C], formulas.psi = \"~ 0 + move\"\n";
        String fixed = "fixed { \"psi[state == 'B' & move == 'B>A']\" = 0 }";
        simulate(model + fixed, "phi=0.8 p=0.6 psi.move=-1.5");
        double forbidden = project.likelihood(model + "multistate.forbidden = [\"B>A\"]");
        assertThat(project.likelihood(model + fixed)).isCloseTo(forbidden, within(1e-5));
        assertThat(project.table("estimates.csv"))
                .filteredOn(row -> row.get("move").equals("B>A"))
                .singleElement()
                .satisfies(row -> assertThat(row).containsEntry("estimate", "0.0"));
        assertThat(project.refusal(model + fixed.replace("= 0", "= 0.2")))
                .contains("line 3", "the others but the reference are fixed at 0");
        project.fit(model + "fixed { \"psi[move == 'B>A']\" = 0, \"psi[move == 'B>C']\" = 0.2 }")
                .expecting(0);
        assertThat(project.table("estimates.csv"))
                .filteredOn(row -> row.get("move").equals("B>C"))
                .singleElement()
                .satisfies(row -> assertThat(row).containsEntry("estimate", "0.2"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "I(sex == 'm'); ; sex has no level \"m\"",
                "I(sex == M); ; 'M'",
                "I(sex = 'M'); ; To compare, write ==",
                "I(time %in% c(2, 2007)); ; time has no level \"2007\"",
                "I(mass == 'big'); ; mass holds numbers",
                "I(time == c(2, 3)); ; needs %in%",
                "group(wood, a = 'ash', b = c('ash', 'oak')); ; ash into two groups",
                "group(wood, a = 'ash') + sex:group(wood, a = 'oak'); ; one grouping",
                "poly(Time, 7); ; needs 8 distinct values",
                "ns(mass, knots = 9); ; inside the data",
                "s(mass, by = sex); ; sex * ns(x, 4)",
                "sex * s(mass); ; a term of its own",
                "s(sex); ; is a factor",
                "ar1(wood); ; have an order",
                "(1 + mass | id); ; only (1 | id)",
                "shared(mass); ; no other formula has shared(mass)",
                "td; ; only for p",
                "1; \"p[time == 1]\" = 1; holds nowhere",
                "1; \"p[time == 3]\" = 2; not a value that p can take",
                "1; \"q[time == 3]\" = 1; no formula \"q\"",
                "1; \"p[time == 3]\" = 0.2, \"p[sex == 'F']\" = 0.3; can both hold",
                "ar1(time); \"phi.ar1(time)[3]\" = 0; both must be fixed or neither"
            })
    void aFormulaThatCannotWorkIsRefusedWithItsPlace(String survival, String fixed, String message) throws IOException {
        project.data(Project.table(
                "ch,sex,mass,wood",
                70,
                bird -> "0".repeat(bird % 7) + "1"
                        + Integer.toBinaryString(bird * 37 + 128).substring(1, 8 - bird % 7) + ","
                        + "FM".charAt(bird % 2) + "," + bird / 10.0 + ","
                        + List.of("ash", "elm", "oak").get(bird % 3)));
        assertThat(project.refusal(formulas(survival, "1") + "fixed { " + (fixed == null ? "" : fixed) + " }"))
                .contains("a.conf line", message);
    }

    @Test
    void aValueThatTheDataContradictIsRefused() throws IOException {
        someBirds();
        assertThat(project.fit("fixed { \"p[time == 3]\" = 1 }").expecting(2).err())
                .contains("p[time == 3]", "impossible");
    }

    @Test
    void factorsWithOtherReferenceLevelsCannotBeShared() throws IOException {
        someBirds();
        assertThat(project.refusal(formulas("shared(time)", "shared(time)")))
                .contains("time[2] is the reference level for p");
    }

    @Test
    void predictionsRefuseALevelThatAConditionNeverMet() throws IOException {
        someBirds();
        project.fit(formulas("I(sex == 'M')", "1")).expecting(0);
        Path values = Files.writeString(project.run().resolveSibling("male.csv"), "sex\nmale\n");
        assertThat(Run.of("predict", project.run(), "--data", values)
                        .expecting(2)
                        .err())
                .contains("no data on sex \"male\"");
    }

    @Test
    void fewLevelsDrawAWarningUnderMl() throws IOException {
        someBirds();
        assertThat(project.fit(formulas("ar1(time)", "(1 | site)")).expecting(0).err())
                .contains("few levels behind phi.sd[ar1(time)]. ");
    }

    @Test
    void levelsWithVeryFewDataDrawAWarningUnderMl() throws IOException {
        String model = formulas("(1 | nest)", "1");
        project.simulated(
                model
                        + "simulate { occasions = 3, marked = 400, covariates { nest = \"levels(400)\" }, values { phi = 0.5, \"phi.sd\" = 2, p = 0.9 } }");
        assertThat(project.fit(model).expecting(0).err()).contains("have very few data");
    }

    @Test
    void aCorrelatedSlopeFitsTheSameWhereverItsCovariateIsCentred() throws IOException {
        simulate(
                formulas("mass + (1 + mass | site)", "1"),
                "phi.intercept=0.7 phi.mass=0.3 phi.sd[site]=0.7 phi.sd[mass:site]=0.5 phi.cor=0 p=0.6");
        double centred = project.likelihood(formulas("mass + (1 + mass | site)", "1"));
        project.fit(formulas("mass + (1 + I(mass + 14) | site)", "1")).expecting(0);
        assertThat(project.likelihood(formulas("mass + (1 + I(mass + 14) | site)", "1")))
                .isCloseTo(centred, within(1e-4));
        assertThat(project.refusal(formulas("(1 + I(mass + 2000) | site)", "1")))
                .contains("line 2", "Centre it");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "scr; p0[time == 2]",
                "scr; p0",
                "scr; p0[sex == 'M']",
                "scr-robust; phi[time == 1]",
                "scr-robust; lambda0[time == 2]"
            })
    void aSpatialModelRefusesAZeroThatTheDataContradict(String model, String key, @TempDir Path folder)
            throws IOException {
        Path examples = Path.of("../notebooks-data").toAbsolutePath();
        String analysis = Files.readString(examples.resolve(model + ".conf"))
                        .replaceAll("\"([\\w-]+\\.csv)", "\"" + examples + "/$1")
                + "fixed { \"" + key + "\" = 0 }";
        assertThat(Run.of("fit", Files.writeString(folder.resolve("a.conf"), analysis), "--out", folder.resolve("run"))
                        .expecting(2)
                        .err())
                .contains("impossible");
    }

    @Test
    void aFactorOfNumbersIsOrderedByItsLabels() throws IOException {
        project.simulated("model = occupancy, simulate { sites = 100, visits = 4, values { psi = 0.6, p = 0.5 } }");
        assertThat(project.likelihood("model = occupancy, formulas.p = \"~ I(visit >= 3)\""))
                .isCloseTo(project.likelihood("model = occupancy, formulas.p = \"~ I(visit %in% 3:4)\""), within(1e-8));
    }

    /** Only Spark itself shows that what the tasks are sent is serializable, and only data in several blocks are sent. */
    @Tag("slow")
    @Test
    void everyFeatureGivesTheSameOnSpark(@TempDir Path folder) throws IOException {
        String model =
                "model = occupancy, method = ml, data { path = sites.csv, species = species, sum-over = soil }, fixed { \"p[visit == 1 & soil == 'sand']\" = 0.5 }\n"
                        + "formulas { psi = \"~ ns(x, 2) + poly(y, 1) + group(species, rare = 'b')\", p = \"~ ifelse(soil %in% 'clay', x, 0)\" }\n"
                        + "simulate { sites = 17000, visits = 2, covariates { species = [a, b], soil = [clay, sand, NA], x = \"normal(0, 1)\", y = \"normal(0, 1)\" },"
                        + " values { \"psi.intercept\" = 0, \"psi.ns(x,2)\" = 1, \"psi.poly(y,1)\" = 0, \"psi.group(species)\" = 1, \"p.intercept\" = 0, \"p.ifelse(soil%in%'clay',x,0)\" = 1, \"share.soil\" = 0 } }";
        Path analysis = Files.writeString(folder.resolve("spark.conf"), model);
        Run.of("simulate", analysis, "--out", folder.resolve("sites.csv")).expecting(0);
        String onThreads = Run.of("fit", analysis, "--out", folder.resolve("threads"))
                .expecting(0)
                .out();
        assertThat(Run.of("fit", analysis, "--master", "local[2,1]", "--out", folder.resolve("spark"))
                        .expecting(0)
                        .out())
                .isEqualTo(onThreads);
        assertThat(folder.resolve("spark/richness.csv"))
                .hasSameTextualContentAs(folder.resolve("threads/richness.csv"));
    }
}
