package murre.inference.subsample;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.Studies;
import murre.data.Column;
import murre.data.History;
import murre.data.Lazy;
import murre.data.LocatedText;
import murre.data.Occasions;
import murre.data.Origin;
import murre.data.Schema;
import murre.data.Units;
import murre.diagnostics.Estimate;
import murre.diagnostics.Sample;
import murre.family.Family;
import murre.family.cjs.CormackJollySeber;
import murre.inference.Context;
import murre.inference.Finding;
import murre.inference.Progress;
import murre.inference.StepCache;
import murre.math.RandomStream;
import murre.model.Estimator;
import murre.model.Model;
import murre.model.Simulator;
import murre.parameter.Quantity;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The pipeline against exact posteriors that are far from normal. Every bird is a distinct row, so no target is exact. */
class ExactPosteriorTest {
    /** So many effective draws show an sd that is 7% too small. */
    private static final int EFFECTIVE = 8000;

    private static final int FIRST_W = 3;
    private static final int MASS = 1;

    private record Case(Studies.Study study, List<String> names, GridPosterior exact) {
        List<String> disagreements(Function<Quantity, Estimate> estimates, double effective) {
            return IntStream.range(0, 2)
                    .boxed()
                    .flatMap(axis ->
                            exact
                                    .disagreements(axis, estimates.apply(study.quantity(names.get(axis))), effective)
                                    .stream()
                                    .map(text -> names.get(axis) + ": " + text))
                    .toList();
        }

        Subsampling.CorrectedFit run(SubsampleSettings settings, Context context) {
            return new Subsampling(study.model(), study.full(3).withCache(context.cache()), settings, context).run();
        }

        /** Fits, and requires the posterior from the given source. */
        Subsampling.CorrectedFit assertExact(SubsampleSettings settings, Context context, Subsampling.Source source) {
            Subsampling.CorrectedFit result = run(settings, context);
            assertThat(result.procedure().source()).isEqualTo(source);
            assertThat(Finding.reliable(result.fit().findings()))
                    .as("%s", result.fit().findings())
                    .isTrue();
            assertThat(disagreements(result.fit()::estimate, context.targetEss()))
                    .isEmpty();
            return result;
        }
    }

    /** Few birds can be recaptured twice, which leaves survival and capture on a long, curved ridge. */
    private static final Supplier<Case> RIDGE = Lazy.of(() -> {
        Studies.Study study =
                study("~ 1 + offset(mass / 4 - 2.5)", 9000, 400, Map.of(), "phi.intercept", "0.3", "p", "0.5");
        return new Case(
                study,
                List.of("phi.intercept", "p.intercept"),
                new GridPosterior(
                        new double[][] {{-1.3, 3.5}, {-1.1, 4}},
                        (phi, p) -> logPrior(phi)
                                + logPrior(p)
                                + sum(
                                        study,
                                        (history, row) -> GridPosterior.probability(
                                                history, logistic(phi + offset(study, row)), logistic(p)))));
    });

    /** About 25 birds differ from the rest, and their survival may well be near 1. */
    private static final Supplier<Case> RARE_GROUP = Lazy.of(() -> {
        Studies.Study study = study(
                "~ rare + offset(mass / 4 - 2.5)",
                9000,
                4500,
                Studies.stated("p", "0.6"),
                "phi.intercept",
                "0.3",
                "phi.rare",
                "1.5");
        return new Case(
                study,
                List.of("phi.intercept", "phi.rare"),
                new GridPosterior(
                        new double[][] {{0, 0.6}, {-3, 8}},
                        (phi, rare) -> logPrior(phi)
                                + logPrior(rare)
                                + sum(
                                        study,
                                        (history, row) -> GridPosterior.probability(
                                                history,
                                                logistic(phi + rare * rare(study.units(), row) + offset(study, row)),
                                                0.6))));
    });

    /** An individual effect whose sd cannot be told from zero. */
    private static final Supplier<Case> EFFECT = Lazy.of(() -> {
        Studies.Study study = study(
                "~ 1 + offset(mass / 4 - 2.5) + (1 | id)",
                2600,
                1300,
                Studies.stated("p", "0.7"),
                "phi.intercept",
                "0.3",
                "phi.sd[id]",
                "0.5");
        double[] factors = IntStream.range(0, study.units().size())
                .mapToDouble(row -> Math.exp(-offset(study, row)))
                .toArray();
        org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator rule =
                new org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory().hermite(12);
        return new Case(
                study,
                List.of("phi.intercept", "phi.sd[id]"),
                new GridPosterior(new double[][] {{-0.1, 0.8}, {0, 2}}, (phi, sd) -> {
                    double[] odds = IntStream.range(0, 12)
                            .mapToDouble(k -> Math.exp(-phi - sd * Math.sqrt(2) * rule.getPoint(k)))
                            .toArray();
                    return logPrior(phi)
                            + logPrior(sd)
                            + sum(study, (history, row) -> {
                                double integral = 0;
                                for (int k = 0; k < odds.length; k++) {
                                    integral += rule.getWeight(k)
                                            * GridPosterior.probability(history, 1 / (1 + odds[k] * factors[row]), 0.7);
                                }
                                return integral;
                            });
                }));
    });

    private static Studies.Study study(
            String survival, int birds, int early, Map<String, LocatedText> fixed, String... truth) {
        Family family = new CormackJollySeber();
        RandomStream random = RandomStream.of(1, survival);
        Units marked = Studies.withCovariates(
                IntStream.range(0, birds)
                        .mapToObj(row -> family.parse(row < early ? "100" : "010", true))
                        .toArray(History[]::new),
                3,
                random);
        List<Column> columns = new ArrayList<>(marked.columns());
        columns.set(
                FIRST_W,
                new Column.Numbers(IntStream.range(0, birds)
                        .mapToDouble(row -> row % 359 == 0 ? 1 : 0)
                        .toArray()));
        marked = new Units(marked.histories(), marked.counts(), marked.lines(), columns);
        Schema schema = new Schema(
                Origin.of("birds.csv"),
                Occasions.numbered(3),
                Map.of(
                        "mass",
                        new Schema.Covariate(true, new int[] {MASS}),
                        "rare",
                        new Schema.Covariate(true, new int[] {FIRST_W})),
                List.of(),
                Map.of(),
                Schema.AgeAtMarking.ZERO);
        Map<String, LocatedText> priors = new TreeMap<>();
        IntStream.range(0, truth.length / 2)
                .forEach(i -> priors.put(
                        truth[2 * i].equals("p") ? "p.intercept" : truth[2 * i], LocatedText.of("normal(0, 1.5)")));
        Model model =
                Studies.model(Studies.with(Studies.specification(family, survival), priors, fixed), schema, marked);
        double[] values = Simulator.values(model.parameters().withFixed(Studies.stated(truth)), random);
        return new Studies.Study(model, Studies.simulate(model, marked, values, random), values);
    }

    private static double sum(Studies.Study study, java.util.function.ToDoubleBiFunction<String, Integer> probability) {
        return IntStream.range(0, study.units().size())
                .mapToDouble(row -> Math.log(
                        probability.applyAsDouble(study.units().histories()[row].code(), row)))
                .sum();
    }

    private static double offset(Studies.Study study, int row) {
        return study.units().columns().get(MASS).number(row) / 4 - 2.5;
    }

    private static double rare(Units units, int row) {
        return units.columns().get(FIRST_W).number(row);
    }

    private static double logistic(double x) {
        return 1 / (1 + Math.exp(-x));
    }

    private static double logPrior(double x) {
        return -x * x / 4.5;
    }

    private static Context context(int effective) {
        return new Context(1, effective, Progress.SILENT, StepCache.NONE);
    }

    private static SubsampleSettings sized(int count, int size) {
        SubsampleSettings usual = SubsampleSettings.DEFAULT;
        return new SubsampleSettings(
                count, 0, size, usual.strata(), false, 0, usual.weighting(), usual.combination(), true);
    }

    static Stream<Arguments> cases() {
        return Stream.of(
                Arguments.of("ridge", RIDGE), Arguments.of("rare group", RARE_GROUP), Arguments.of("effect", EFFECT));
    }

    @Tag("slow")
    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void theDefaultsGiveThePosteriorFromTheFirstSubsamples(String name, Supplier<Case> made) {
        Case own = made.get();
        Subsampling.CorrectedFit result =
                own.assertExact(SubsampleSettings.DEFAULT, context(EFFECTIVE), Subsampling.Source.SUBSAMPLES);
        assertThat(result.procedure().target()).isEqualTo(Subsampling.Target.SUMMARISED);
        // The test has the power to see an sd that is 7% too small.
        assertThat(own.disagreements(quantity -> narrowed(result.fit().estimate(quantity), 0.93), EFFECTIVE))
                .filteredOn(text -> text.contains(": sd is"))
                .hasSize(2);
    }

    private static Estimate narrowed(Estimate estimate, double factor) {
        return new Estimate(
                estimate.value(),
                factor * estimate.sd(),
                estimate.lower(),
                estimate.median(),
                estimate.upper(),
                estimate.precision());
    }

    private static Estimate unweighted(Subsampling.CorrectedFit result, Quantity quantity) {
        return Estimate.of(
                Sample.sorted(Subposterior.pooled(result.subposteriors()).of(quantity)), Estimate.Precision.NONE);
    }

    /**
     * At the default size the summary misses so little that the weights move no margin by a hundredth of its sd. One small
     * subsample leaves them work to do, though how much depends on which birds it happens to hold.
     */
    @Test
    @Tag("slow")
    void withoutItsWeightsTheSameRunFailsTheSameTest() {
        int effective = 30_000;
        assertThat(IntStream.rangeClosed(1, 6).anyMatch(seed -> {
                    Subsampling.CorrectedFit result = RIDGE.get()
                            .run(sized(1, 80), new Context(seed, effective, Progress.SILENT, StepCache.NONE));
                    assertThat(RIDGE.get().disagreements(result.fit()::estimate, effective))
                            .isEmpty();
                    return RIDGE.get()
                                    .disagreements(quantity -> unweighted(result, quantity), effective)
                                    .size()
                            > 1;
                }))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "true,QUADRATURE,false,ESS,2500",
        "true,STRATIFIED,true,EQUAL,800",
        "false,MIDPOINT,false,INVERSE_VARIANCE,800"
    })
    void everySamplerEstimatorAndCombinationGivesIt(
            boolean augmented,
            Estimator estimator,
            boolean twoStep,
            SubsampleSettings.Combination combination,
            int effective) {
        SubsampleSettings.Weighting weighting = new SubsampleSettings.Weighting(
                estimator, estimator == Estimator.MIDPOINT ? 300 : 40, 200, twoStep, 4, 0.1);
        SubsampleSettings settings = new SubsampleSettings(
                4, 0, 800, SubsampleSettings.DEFAULT.strata(), augmented, effective / 2, weighting, combination, true);
        Subsampling.CorrectedFit result =
                EFFECT.get().assertExact(settings, context(effective), Subsampling.Source.SUBSAMPLES);
        assertThat(result.procedure().settings()).isEqualTo(settings);
        assertThat(result.subposteriors()).allMatch(one -> one.animals() == 800);
    }

    @Test
    @Tag("slow")
    void subsamplesThatAreFarTooSmallAreEnlarged() {
        Subsampling.CorrectedFit result =
                RIDGE.get().assertExact(sized(8, 3), context(2000), Subsampling.Source.REFINEMENT);
        assertThat(result.rounds()).hasSize(2);
        assertThat(result.subposteriors().get(0).animals()).isGreaterThanOrEqualTo(1000);
    }

    @Test
    @Tag("slow")
    void weightsThatNeverImproveEndInChainsOnAllTheDataAndTheRunSaysSo() {
        StepCache spoiling = new StepCache() {
            @Override
            public Optional<double[][]> recall(String step) {
                return Optional.empty();
            }

            @Override
            public void keep(String step, double[][] result) {
                if (step.startsWith("full-quadrature")) {
                    Arrays.setAll(result[0], k -> result[0][k] + (k % 20 == 0 ? 30 : 0));
                }
            }
        };
        Subsampling.CorrectedFit result = RARE_GROUP
                .get()
                .assertExact(sized(2, 0), new Context(1, 400, Progress.SILENT, spoiling), Subsampling.Source.CHAINS);
        assertThat(result.fit().findings())
                .anyMatch(finding -> finding.message().contains("last resort"));
    }
}
