package murre.histories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import murre.Analyses;
import murre.data.Blocks;
import murre.data.History;
import murre.data.LocatedText;
import murre.data.Occasions;
import murre.data.Origin;
import murre.data.Schema;
import murre.data.Units;
import murre.diagnostics.Sample;
import murre.family.Family;
import murre.family.cjs.CormackJollySeber;
import murre.formula.syntax.Formula;
import murre.histories.read.DataSet;
import murre.histories.rows.Timeline;
import murre.histories.settings.HistorySettings;
import murre.likelihood.BlockLikelihood;
import murre.math.Doubles;
import murre.math.Indices;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.model.Heterogeneity;
import murre.model.Model;
import murre.model.Simulator;
import murre.model.Specification;
import murre.parameter.ParameterSpace;
import murre.settings.AnalysisSource;
import murre.table.ReadingLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds each registered family's kernel against its own derivatives and its own simulator. A new family needs no entry here. */
class EveryFamilyTest {
    private static final int BLOCKS = 40;
    private static final int UNITS_PER_BLOCK = 200;

    /** The formula is that of the first predictor, and the others vary by occasion. */
    static Stream<Arguments> models() {
        return Families.ALL.stream()
                .flatMap(kind -> Stream.of("~ 1", "~ 1 + (1 | id)").map(formula -> Arguments.of(kind.name(), formula)));
    }

    /** Data simulated from a model at some values, in blocks. */
    private record Simulated(Model model, double[] values, List<Units> blocks) {
        LogDensity likelihood(Units block) {
            return new BlockLikelihood(model, block).evaluator(4);
        }
    }

    /** A family takes any settings of its own from its example. */
    private static Simulated simulate(String name, String formula) {
        Path example = Path.of("../notebooks-data", name + ".conf");
        HistorySettings settings = Analyses.settings(
                Files.exists(example)
                        ? AnalysisSource.read(example.toString(), note -> {})
                        : AnalysisSource.empty().set("model=" + name));
        Family family = settings.family();
        int count =
                settings.simulation().occasions() > 0 ? settings.simulation().occasions() : 6;
        Occasions occasions = Timeline.of(count, List.of(), settings, new ReadingLog(note -> {}));
        boolean[] surveyed = new boolean[count];
        Arrays.fill(surveyed, true);
        int cohorts = family.cohorts(count);
        Units entering = units(i -> family.firstEncounter(i % cohorts, surveyed, i / cohorts));
        Map<String, Formula> formulas = new HashMap<>();
        family.predictorNames()
                .forEach(predictor -> formulas.put(
                        predictor, Formula.parse(LocatedText.of(formulas.isEmpty() ? formula : "~ Time"))));
        Schema schema =
                new Schema(Origin.of("simulated"), occasions, Map.of(), List.of(), Map.of(), Schema.AgeAtMarking.ZERO);
        Specification specification =
                new Specification(family, formulas, Map.of(), Heterogeneity.Choice.NORMAL, Map.of(), Map.of());
        Model model = Model.of(specification, schema, Blocks.local(List.of(entering)));
        RandomStream random = RandomStream.of(1, name);
        ParameterSpace space = new ParameterSpace(model.parameters(), ParameterSpace.Purpose.POSTERIOR);
        double[] values = space.values(Doubles.tabulate(space.dimension(), i -> 0.3 * random.normal()));
        Simulator simulator = new Simulator(model, values, surveyed);
        return new Simulated(
                model,
                values,
                Indices.list(BLOCKS, block -> units(i -> family.parse(simulator.history(entering, i, random), true))));
    }

    private static Units units(IntFunction<History> history) {
        return new Units(
                Indices.list(UNITS_PER_BLOCK, history).toArray(History[]::new),
                Doubles.tabulate(UNITS_PER_BLOCK, i -> 1),
                new long[UNITS_PER_BLOCK],
                List.of());
    }

    @ParameterizedTest
    @MethodSource("models")
    void theGradientMatchesFiniteDifferences(String name, String formula) {
        Simulated data = simulate(name, formula);
        LogDensity likelihood = data.likelihood(data.blocks.get(0));
        double[] gradient = new double[data.values.length];
        likelihood.at(data.values, gradient);
        for (int i : data.model.parameters().free()) {
            double[] moved = data.values.clone();
            moved[i] += 1e-5;
            double ahead = likelihood.at(moved, null);
            moved[i] -= 2e-5;
            double difference = (ahead - likelihood.at(moved, null)) / 2e-5;
            assertThat(gradient[i])
                    .as(data.model.parameters().name(i))
                    .isCloseTo(difference, within(1e-4 * (1 + Math.abs(difference))));
        }
    }

    /** If the kernel gives the probabilities with which the simulator draws, the gradient at the truth has the mean 0. */
    @ParameterizedTest
    @MethodSource("models")
    void theKernelIsTheLikelihoodOfTheSimulator(String name, String formula) {
        Simulated data = simulate(name, formula);
        double[][] gradients = new double[BLOCKS][data.values.length];
        for (int block = 0; block < BLOCKS; block++) {
            data.likelihood(data.blocks.get(block)).at(data.values, gradients[block]);
        }
        for (int i : data.model.parameters().free()) {
            double[] own = Doubles.map(gradients, gradient -> gradient[i]);
            assertThat(Sample.mean(own))
                    .as(data.model.parameters().name(i))
                    .isCloseTo(0, within(4.5 * Math.sqrt(Sample.variance(own) / BLOCKS)));
        }
    }

    @Test
    void predictorsThatDifferFromTheDescriptionAreRefused() {
        Family cjs = new CormackJollySeber();
        Family renamed = (Family) Proxy.newProxyInstance(
                Family.class.getClassLoader(),
                new Class<?>[] {Family.class},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "predictorNames" -> List.of("S", "p");
                    case "withOccasions", "withData", "offering" -> proxy;
                    default -> method.invoke(cjs, arguments);
                });
        Simulated data = simulate("cjs", "~ 1");
        Specification specification =
                new Specification(renamed, Map.of(), Map.of(), Heterogeneity.Choice.NORMAL, Map.of(), Map.of());
        assertThatThrownBy(() -> Model.of(specification, data.model.schema(), Blocks.local(data.blocks)))
                .hasMessageContaining("not those of its description");
    }

    @Test
    void noRemedyIsAdvisedForATestThatTheFamilyAnswers() {
        // Far more of the newly marked are never seen again than of those known before.
        String transients = "ch,freq\n1111,200\n1110,60\n1100,60\n1011,60\n0100,900\n0111,100\n0010,900\n0011,100\n";
        for (String model : List.of("cjs", "multistate\nmultistate.states = [1, 2]")) {
            HistorySettings settings = Analyses.settings(AnalysisSource.parse("model = " + model, "a.conf", ""));
            GoodnessOfFit tests = GoodnessOfFit.of(settings.family(), DataSet.of("birds.csv", transients, settings))
                    .orElseThrow();
            assertThat(tests.passed()).isFalse();
            assertThat(tests.failures().isEmpty()).isEqualTo(!model.equals("cjs"));
        }
    }
}
