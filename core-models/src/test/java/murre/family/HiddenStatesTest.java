package murre.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.Studies;
import murre.Written;
import murre.data.History;
import murre.data.LocatedText;
import murre.data.Units;
import murre.diagnostics.Estimate;
import murre.diagnostics.Sample;
import murre.family.cjs.CormackJollySeber;
import murre.family.markov.HiddenMarkov;
import murre.family.markov.Multistate;
import murre.family.occupancy.Occupancy;
import murre.inference.Context;
import murre.inference.Fit;
import murre.inference.FullLikelihood;
import murre.inference.Progress;
import murre.inference.StepCache;
import murre.inference.mcmc.Chains;
import murre.inference.mcmc.Sampler;
import murre.inference.optimise.Maximisation;
import murre.inference.subsample.SubsampleSettings;
import murre.inference.subsample.Subsampling;
import murre.likelihood.BlockLikelihood;
import murre.likelihood.HiddenNumbers;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.model.Estimator;
import murre.model.Model;
import murre.model.Simulator;
import murre.parameter.Link;
import murre.parameter.ParameterSpace;
import murre.parameter.Quantity;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The families with hidden states, against the plain forward sums of the offered distributions. */
class HiddenStatesTest {
    private static final int OCCASIONS = HiddenExamples.OCCASIONS;

    static Stream<Arguments> withAndWithoutEffects() {
        return HiddenExamples.examples()
                .flatMap(example -> IntStream.range(-1, 2).mapToObj(k -> Arguments.of(example, k)));
    }

    @ParameterizedTest
    @MethodSource("withAndWithoutEffects")
    void likelihoodMatchesTheForwardSumAndGradientMatchesFiniteDifferences(
            HiddenExamples.Example example, int varying) {
        RandomStream random = RandomStream.of(1, example.name());
        Family family = example.family();
        String[] formulas = example.formulas().clone();
        if (varying >= 0) {
            formulas[varying] += " + (1 | id)";
        }
        Units units = HiddenExamples.simulated(family, 150, random, formulas).units();
        for (int row = 0; row < units.size(); row += 3) {
            char[] code = units.histories()[row].code().toCharArray();
            int at = (int) random.below(OCCASIONS);
            code[at] = code[at] == '0' ? '.' : code[at];
            units.histories()[row] = family.parse(new String(code), family instanceof SiteFamily || row % 2 == 0);
        }
        Model model = Studies.model(Studies.specification(family, formulas), HiddenExamples.schema(family), units);
        ParameterSpace space = new ParameterSpace(model.parameters(), ParameterSpace.Purpose.POSTERIOR);
        double[] values = space.values(DoubleStream.generate(() -> 0.2 * random.normal())
                .limit(space.dimension())
                .toArray());
        Simulator simulator = new Simulator(model, values, new boolean[0]);
        double expected = IntStream.range(0, units.size())
                .mapToDouble(row -> Math.log(IntStream.rangeClosed(varying < 0 ? 0 : -36, varying < 0 ? 0 : 36)
                        .mapToDouble(node -> {
                            double[] effects = new double[model.designs().size()];
                            effects[Math.max(0, varying)] = varying < 0
                                    ? 0
                                    : values[model.heterogeneity().scale(0)] * node / 6;
                            return (varying < 0 ? 1 : Math.exp(-node * node / 72.0) / 6 / Math.sqrt(2 * Math.PI))
                                    * example.oracle()
                                            .probability(
                                                    units.histories()[row],
                                                    simulator.naturalValues(units, row, effects));
                        })
                        .sum()))
                .sum();
        LogDensity likelihood = new BlockLikelihood(model, units).evaluator(3);
        assertThat(likelihood.at(values, null)).isCloseTo(expected, within(1e-5));
        Studies.assertGradient(likelihood, values, 1e-5);
    }

    static Stream<HiddenExamples.Example> finite() {
        return HiddenExamples.examples().filter(example -> !example.symbols().isEmpty());
    }

    @ParameterizedTest
    @MethodSource("finite")
    void allHistoriesSumToOneAndTheSimulatorDrawsThemInProportion(HiddenExamples.Example example) {
        RandomStream random = RandomStream.of(2, example.name());
        Units marked = HiddenExamples.newcomers(example.family(), 40, random);
        Model model = Studies.model(
                Studies.specification(example.family(), example.formulas()),
                HiddenExamples.schema(example.family()),
                marked);
        Simulator simulator = new Simulator(
                model, HiddenExamples.someValues(model, random), new boolean[] {true, true, true, true, true});
        int draws = 20_000;
        Map<String, Long> counts = Stream.generate(() -> simulator.history(marked, 0, random))
                .limit(draws)
                .collect(Collectors.groupingBy(code -> code, Collectors.counting()));
        List<String> codes = List.of(example.name().equals("multistate") ? "A" : "");
        while (codes.get(0).length() < OCCASIONS) {
            codes = codes.stream()
                    .flatMap(code -> example.symbols().chars().mapToObj(symbol -> code + (char) symbol))
                    .toList();
        }
        double total = 0;
        double chiSquared = 0;
        int cells = 0;
        for (String code : codes) {
            if (!example.name().equals("hmm") || code.charAt(0) != '0') {
                Units one = marked.select(0);
                one.histories()[0] = example.family().parse(code, true);
                double expected = draws
                        * Math.exp(new BlockLikelihood(model, one).evaluator(0).at(simulator.values(), null));
                total += expected / draws;
                chiSquared += expected > 10 ? Math.pow(counts.getOrDefault(code, 0L) - expected, 2) / expected : 0;
                cells += expected > 10 ? 1 : 0;
            }
        }
        assertThat(total).isCloseTo(1, within(1e-12));
        assertThat(chiSquared).isLessThan(new ChiSquaredDistribution(cells).inverseCumulativeProbability(0.999));
    }

    @Test
    void cjsAsAnHmmAndAsOneStateGivesTheCjsLikelihood() {
        String[] formulas = {"~ age + mass + (1 | id)", "~ time + sex"};
        Studies.Study study =
                HiddenExamples.simulated(new CormackJollySeber(), 300, RandomStream.of(3, "cjs"), formulas);
        Family hmm = new HiddenMarkov(Written.of(
                "states",
                "alive dead",
                "events",
                "0 1",
                "initial",
                "1 0",
                "transition",
                "phi rest; 0 1",
                "observation",
                "rest p; 1 0"));
        List<Model> models = Stream.of(new CormackJollySeber(), hmm, Multistate.read(Written.of()))
                .map(family -> Studies.model(
                        Studies.specification(family, formulas), Studies.schema(OCCASIONS), study.units()))
                .toList();
        double[] values = HiddenExamples.someValues(models.get(0), RandomStream.of(3, "values"));
        double expected =
                new BlockLikelihood(models.get(0), study.units()).evaluator(2).at(values, null);
        for (Model model : models) {
            assertThat(model.parameters().reported())
                    .extracting(Quantity::name)
                    .isEqualTo(models.get(0).parameters().reported().stream()
                            .map(Quantity::name)
                            .toList());
            assertThat(new BlockLikelihood(model, study.units()).evaluator(2).at(values, null))
                    .isCloseTo(expected, within(1e-9));
        }
    }

    static Stream<Arguments> compared() {
        List<HiddenExamples.Example> all = HiddenExamples.examples().toList();
        return Stream.of(
                Arguments.of(Multistate.read(Written.of("states", "A B")), 4000, new String[] {
                    "~ 0 + state", "~ 1", "~ 0 + move"
                }),
                Arguments.of(all.get(1).family(), 4000, new String[0]),
                Arguments.of(all.get(3).family(), 3000, new String[] {"~ sex", "~ 1 + (1 | id)"}),
                Arguments.of(all.get(4).family(), 3000, new String[] {"~ sex"}),
                Arguments.of(all.get(6).family(), 2500, new String[] {"~ sex"}),
                Arguments.of(all.get(5).family(), 300, new String[] {"~ 1 + (1 | id)"}));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("compared")
    void subsampleAgreesWithMcmcAndBothWithTheTruth(Family family, int size, String[] formulas) {
        Studies.Study study = HiddenExamples.simulated(family, size, RandomStream.of(4, family.name()), formulas);
        Context context = new Context(1, 600, Progress.SILENT, StepCache.NONE);
        FullLikelihood<BlockLikelihood> full = study.full(2);
        Fit mcmc = new Chains<>(full, Sampler.collapsed(), Chains.Settings.DEFAULT, context).run();
        SubsampleSettings usual = SubsampleSettings.DEFAULT;
        SubsampleSettings settings = new SubsampleSettings(
                4,
                0.4,
                0,
                family.strata().stream().map(LocatedText::of).toList(),
                true,
                300,
                new SubsampleSettings.Weighting(Estimator.STRATIFIED, 50, 1, true, 10, 0.1),
                usual.combination(),
                true);
        Studies.assertSamePosterior(
                study.model().parameters(),
                mcmc,
                new Subsampling(study.model(), full, settings, context).run().fit());
        Fit ml = Maximisation.fit(full, ParameterSpace.Purpose.LIKELIHOOD, List.of(), context);
        for (Quantity quantity : study.model().parameters().reported()) {
            Estimate estimate = mcmc.estimate(quantity);
            assertThat(estimate.value())
                    .as(quantity.name())
                    .isCloseTo(quantity.at(study.truth()), within(4 * estimate.sd()));
            // The delta method through a multinomial logit.
            if (!quantity.rivals().isEmpty()) {
                assertThat(ml.estimate(quantity).sd())
                        .as(quantity.name())
                        .isCloseTo(estimate.sd(), withinPercentage(15));
            }
        }
    }

    @Test
    void hiddenNumbersFollowBayesRule() {
        Family family = Occupancy.readDynamic(Written.of("seasons", "2 1 2"));
        Units units = Studies.withCovariates(
                Stream.of("01000", "01100", ".....")
                        .map(code -> family.parse(code, true))
                        .toArray(History[]::new),
                OCCASIONS,
                RandomStream.of(1, "few"));
        Model model = Studies.model(Studies.specification(family), HiddenExamples.schema(family), units);
        double[] values =
                DoubleStream.of(0.4, 0.2, 0.7, 0.3).map(Link.LOGIT::apply).toArray();
        HiddenNumbers numbers = HiddenNumbers.of(new BlockLikelihood(model, units), 3, new double[][] {values}, 0);
        double occupied = 0.7 * 0.7 * (0.7 * 0.49 + 0.3);
        double expected = occupied / (occupied + 0.3 * (0.2 * 0.49 + 0.8));
        assertThat(numbers.means()[1][0]).isCloseTo(expected, within(1e-12));
        assertThat(numbers.means()[1][2]).isNaN();
        assertThat(numbers.totals()[0][1]).isCloseTo(1 + expected, within(1e-12));
        assertThat(numbers.variances()[0][1]).isCloseTo(expected * (1 - expected), within(1e-12));
    }

    @Test
    void hiddenNumbersAverageToTheirPriorMomentsUnderASiteEffect() {
        Studies.Study study = HiddenExamples.simulated(
                HiddenExamples.counts("poisson", "binomial"), 1500, RandomStream.of(5, "sites"), "~ 1 + (1 | id)");
        HiddenNumbers numbers = HiddenNumbers.of(
                new BlockLikelihood(study.model(), study.units()), 1, new double[][] {study.truth()}, 2);
        double spread = study.truth()[1] * study.truth()[1];
        double mean = Math.exp(study.truth()[0] + spread / 2);
        double variance = mean + mean * mean * Math.expm1(spread);
        assertThat(numbers.totals()[0][0] / 1500).isCloseTo(mean, within(4 * Math.sqrt(variance / 1500)));
        assertThat(Sample.variance(numbers.means()[0]) + numbers.variances()[0][0] / 1500)
                .isCloseTo(variance, withinPercentage(25));
    }
}
