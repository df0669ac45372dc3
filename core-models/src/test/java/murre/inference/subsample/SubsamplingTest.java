package murre.inference.subsample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.Studies;
import murre.data.Blocks;
import murre.data.LocatedText;
import murre.data.Units;
import murre.diagnostics.Estimate;
import murre.diagnostics.Weights;
import murre.family.cjs.CormackJollySeber;
import murre.inference.Context;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.Progress;
import murre.inference.StepCache;
import murre.inference.mcmc.Chains;
import murre.inference.mcmc.Sampler;
import murre.inference.subsample.selection.DrawnRows;
import murre.inference.subsample.selection.Inclusion;
import murre.inference.subsample.selection.SamplingFrame;
import murre.inference.subsample.selection.Strata;
import murre.inference.subsample.selection.Subsample;
import murre.likelihood.BlockLikelihood;
import murre.math.RandomStream;
import murre.model.Estimator;
import murre.parameter.Quantity;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SubsamplingTest {
    private static final Context CONTEXT = new Context(1, 1000, Progress.SILENT, StepCache.NONE);
    private static final Studies.Study STUDY = Studies.simulate(
            Studies.specification(new CormackJollySeber(), "~ 1 + (1 | id)"),
            7,
            3000,
            1,
            "phi",
            "0.6",
            "p",
            "0.5",
            "phi.sd[id]",
            "1");
    private static final Fit EXACT = new Chains<>(
                    STUDY.full(),
                    Sampler.collapsed(),
                    Chains.Settings.DEFAULT,
                    new Context(1, 20_000, Progress.SILENT, StepCache.NONE))
            .run();

    private static Subsampling.CorrectedFit run(
            Studies.Study study,
            double fraction,
            SubsampleSettings.Weighting weighting,
            SubsampleSettings.Combination combination,
            boolean refine) {
        SubsampleSettings settings = new SubsampleSettings(
                8, fraction, 0, SubsampleSettings.DEFAULT.strata(), false, 1000, weighting, combination, refine);
        return new Subsampling(study.model(), study.full(2), settings, CONTEXT).run();
    }

    @ParameterizedTest
    @ValueSource(strings = {"first last", "cohort sex", "history", "captures", ""})
    void eachStratumGivesItsShareRoundedUpAndNoAnimalIsLost(String names) {
        Strata strata = new Strata(
                Arrays.stream(names.split(" "))
                        .filter(name -> !name.isEmpty())
                        .map(LocatedText::of)
                        .toList(),
                STUDY.model().schema());
        Blocks<BlockLikelihood> blocks = STUDY.full(3).blocks();
        List<Subsample> subsamples = Subsample.plan(blocks, strata, 2, 0.2, 1);
        List<Units> drawn = blocks.gather(
                subsamples,
                (block, number, one) -> one.drawn(block.units(), number),
                (pieces, one) -> Units.join(pieces));
        Units rest = blocks.gather(
                        subsamples,
                        (block, number, one) -> one.remaining(block.units(), number),
                        (pieces, one) -> Units.join(pieces))
                .get(0);
        strata.rows(STUDY.units())
                .forEach((stratum, rows) ->
                        assertThat(strata.rows(drawn.get(0)).get(stratum)).hasSize((rows.size() + 4) / 5));
        assertThat(Arrays.stream(Units.join(List.of(drawn.get(0), rest)).lines())
                        .sorted()
                        .toArray())
                .isEqualTo(STUDY.units().lines());
        assertThat(drawn.get(0).lines()).isNotEqualTo(drawn.get(1).lines());
    }

    @ParameterizedTest
    @CsvSource({"STRATIFIED,100,50,true,EQUAL", "MIDPOINT,1000,200,true,INVERSE_VARIANCE", "QUADRATURE,1,200,false,ESS"
    })
    void thePublishedAlgorithmGivesThePosterior(
            Estimator estimator, int particles, int cap, boolean twoStep, SubsampleSettings.Combination combination) {
        Fit fit = run(
                        STUDY,
                        0.4,
                        new SubsampleSettings.Weighting(estimator, particles, cap, twoStep, 10, 0.1),
                        combination,
                        false)
                .fit();
        assertThat(Finding.reliable(fit.findings())).as("%s", fit.findings()).isTrue();
        for (Quantity quantity : STUDY.model().parameters().reported()) {
            Estimate estimate = fit.estimate(quantity);
            assertThat(estimate.value())
                    .isCloseTo(
                            EXACT.estimate(quantity).value(),
                            within(4 * estimate.precision().mcse()));
            assertThat(estimate.precision().ess()).isLessThan(8000);
        }
    }

    @Test
    void theTwoStepSchemeKeepsEveryDrawThatMatters() {
        SubsampleSettings.Combination equal = SubsampleSettings.Combination.EQUAL;
        Weights all = run(
                        STUDY,
                        0.05,
                        new SubsampleSettings.Weighting(Estimator.MIDPOINT, 100, 200, false, 4, 0.01),
                        equal,
                        false)
                .weights()
                .get(0);
        Weights some = run(
                        STUDY,
                        0.05,
                        new SubsampleSettings.Weighting(Estimator.MIDPOINT, 100, 200, true, 4, 0.01),
                        equal,
                        false)
                .weights()
                .get(0);
        assertThat(some.values()).contains(0).containsExactly(all.values(), within(1e-4));
    }

    @Test
    void aBiasedEstimatorIsCaught() {
        Fit fit = run(
                        STUDY,
                        0.4,
                        new SubsampleSettings.Weighting(Estimator.MIDPOINT, 4, 200, false, 4, 0.1),
                        SubsampleSettings.Combination.ESS,
                        false)
                .fit();
        assertThat(fit.findings())
                .anyMatch(finding -> finding.severity() == Finding.Severity.FAULT
                        && finding.message().contains("estimator of the weights"));
    }

    @Test
    void weightsThatThePublishedAlgorithmDepletesAreReportedAndASummaryKeepsThem() {
        Studies.Study study = Studies.simulate(
                Studies.specification(new CormackJollySeber(), "~ time", "~ age"),
                7,
                25_000,
                1,
                "phi.intercept",
                "0.5",
                "phi.time",
                "0.2",
                "p.intercept",
                "-0.5",
                "p.age",
                "0.4");
        SubsampleSettings usual = SubsampleSettings.DEFAULT;
        Fit published =
                run(study, 0.02, usual.weighting(), usual.combination(), false).fit();
        assertThat(published.findings().get(0).severity()).isEqualTo(Finding.Severity.FAULT);
        assertThat(published.findings().get(0).message()).contains("depleted", "subsample.refine = true");
        Fit refined =
                run(study, 0.02, usual.weighting(), usual.combination(), true).fit();
        Fit chains = new Chains<>(study.full(), Sampler.collapsed(), Chains.Settings.DEFAULT, CONTEXT).run();
        assertThat(refined.findings()).allMatch(finding -> finding.severity() == Finding.Severity.NOTE);
        Studies.assertSamePosterior(study.model().parameters(), refined, chains);
    }

    @Test
    @Tag("slow")
    void dozensOfRandomEffectsAreWeightedToThePosteriorOfTheChains() {
        Studies.Study study = Studies.simulate(
                Studies.specification(new CormackJollySeber(), "~ mass + (1 | site:time)", "~ (1 | site:time)"),
                7,
                9000,
                1,
                "phi.intercept",
                "-0.5",
                "phi.mass",
                "0.1",
                "p",
                "0.5",
                "phi.sd",
                "0.4",
                "p.sd",
                "0.4");
        Subsampling.CorrectedFit result =
                new Subsampling(study.model(), study.full(2), SubsampleSettings.DEFAULT, CONTEXT).run();
        assertThat(result.procedure().source()).isEqualTo(Subsampling.Source.SUBSAMPLES);
        assertThat(result.procedure().target()).isEqualTo(Subsampling.Target.SUMMARISED);
        Studies.assertSamePosterior(
                study.model().parameters(),
                result.fit(),
                new Chains<>(study.full(), Sampler.collapsed(), Chains.Settings.DEFAULT, CONTEXT).run());
    }

    @Test
    void plainParticlesServeWhereTheyAreEnoughAndGiveWayToQuadratureWhereTheyAreNot() {
        Studies.Study study = Studies.simulate(
                Studies.specification(new CormackJollySeber(), "~ 1 + (1 | id)"),
                4,
                60,
                1,
                "phi",
                "0.6",
                "p",
                "0.6",
                "phi.sd[id]",
                "0.5");
        Fit chains = new Chains<>(
                        study.full(),
                        Sampler.collapsed(),
                        Chains.Settings.DEFAULT,
                        new Context(1, 20_000, Progress.SILENT, StepCache.NONE))
                .run();
        for (int particles : new int[] {600, 3}) {
            SubsampleSettings.Weighting plain =
                    new SubsampleSettings.Weighting(Estimator.PLAIN, particles, 1, false, 1, 1);
            Subsampling.CorrectedFit result = run(study, 1, plain, SubsampleSettings.Combination.EQUAL, true);
            assertThat(result.procedure().source()).isEqualTo(Subsampling.Source.SUBSAMPLES);
            assertThat(result.procedure().settings().weighting().estimator())
                    .isEqualTo(particles > 3 ? Estimator.PLAIN : Estimator.QUADRATURE);
            assertThat(result.fit().findings().stream()
                            .anyMatch(finding -> finding.message().contains("by quadrature instead")))
                    .isEqualTo(particles == 3);
            Studies.assertSamePosterior(study.model().parameters(), result.fit(), chains);
        }
    }

    @Test
    void aSubsampleHasItsSizeTakesARareLevelWholeAndEstimatesEveryTotalWithoutBias() {
        Units units = STUDY.units();
        short[] classes = new short[units.size()];
        for (int row = 0; row < classes.length; row++) {
            classes[row] = Inclusion.classOf(row < 30 ? 5 : 1e-4 * (1 + row % 7));
        }
        List<SamplingFrame> frames = Stream.of(0, 1500)
                .map(from -> new SamplingFrame(
                        units.select(IntStream.range(from, from + 1500).toArray()),
                        Arrays.copyOfRange(classes, from, from + 1500),
                        RandomStream.of(from, "order")
                                .shuffled(IntStream.range(0, 1500).toArray())))
                .toList();
        Inclusion inclusion =
                Inclusion.of(frames.stream().map(SamplingFrame::histogram).toArray(double[][]::new), 400);
        double[] totals = new double[7];
        int repeats = 400;
        for (int seed = 0; seed < repeats; seed++) {
            Units drawn = DrawnRows.join(List.of(
                            inclusion.draw(frames.get(0), 0, 0, seed), inclusion.draw(frames.get(1), 1, 0, seed)))
                    .weighted();
            assertThat(drawn.size()).isEqualTo(400);
            assertThat(Arrays.copyOf(drawn.lines(), 30)).isEqualTo(Arrays.copyOf(units.lines(), 30));
            assertThat(Arrays.copyOf(drawn.counts(), 30)).containsOnly(1);
            for (int row = 0; row < drawn.size(); row++) {
                totals[(int) (drawn.lines()[row] - 2) % 7] += drawn.counts()[row] / repeats;
            }
        }
        // The rarest class has π = 0.04, so one estimate of its 429 rows errs by about 100, and the mean of 400 by 5.
        assertThat(totals).containsOnly(new double[] {3000 / 7.0}, within(20.0));
    }

    @Test
    void aTailThatTheDrawsCutShortIsNoticedThoughTheWeightsLookHealthy() {
        RandomStream random = RandomStream.of(1, "tail");
        double[] x = DoubleStream.generate(random::normal).limit(2000).toArray();
        Weights longer = Weights.fromLogs(
                Arrays.stream(x)
                        .map(z -> z > 1.5 ? 0.4 * (z - 1.5) * (z - 1.5) : 0)
                        .toArray(),
                1);
        assertThat(longer.effectiveSize()).isGreaterThan(0.9 * x.length);
        assertThat(WeightChecks.shortTailed(x, longer)).isTrue();
        for (int repeat = 0; repeat < 200; repeat++) {
            Weights noisy = Weights.fromLogs(
                    DoubleStream.generate(random::normal).limit(x.length).toArray(), 0.4);
            assertThat(WeightChecks.shortTailed(x, noisy)).isFalse();
        }
    }
}
