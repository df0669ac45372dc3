package murre.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import murre.Studies;
import murre.data.History;
import murre.data.Units;
import murre.diagnostics.Estimate;
import murre.family.Family;
import murre.family.cjs.CormackJollySeber;
import murre.inference.assess.MaximumCheck;
import murre.inference.mcmc.Chains;
import murre.inference.mcmc.Sampler;
import murre.inference.optimise.Identification;
import murre.inference.optimise.Maximisation;
import murre.inference.optimise.MaximumFit;
import murre.model.Specification;
import murre.parameter.Link;
import murre.parameter.ParameterSpace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the data identify, and the intervals of what they hardly do. */
class IdentificationTest {
    private static final Family CJS = new CormackJollySeber();
    private static final Context CONTEXT = new Context(1, 1000, Progress.SILENT, StepCache.NONE);
    private static final double HALF_CHI_SQUARED = 1.920729;
    private static final Studies.Study STUDY =
            Studies.simulate(Studies.specification(CJS), 7, 600, 1, "phi", "0.7", "p", "0.6");

    private static MaximumFit ml(Studies.Study study) {
        return Maximisation.fit(
                study.full(),
                ParameterSpace.Purpose.LIKELIHOOD,
                study.model().reporting().quantities(),
                CONTEXT);
    }

    private static Studies.Study under(String... formulas) {
        return STUDY.under(Studies.specification(CJS, formulas));
    }

    private static String said(List<Finding> findings) {
        assertThat(Finding.reliable(findings)).as("%s", findings).isTrue();
        return findings.stream().map(Finding::message).collect(Collectors.joining("\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ~ rain + time + mass                              | 8 | : phi.rain, phi.time[2], phi.time[3]
            ~ mass + w + I(mass / 3 - 7 * w) + sex            | 5 | : phi.mass, phi.w, phi.I(mass/3-7*w).
            ~ Time + Cohort + Age                             | 4 | : phi.Time, phi.Cohort, phi.Age.
            ~ I(Time + 2000) + I((Time + 2000)^2) + I((Time + 2000)^3) | 5 |
            """)
    void aliasedColumnsAreFoundBeforeFittingAndNotCounted(String formula, int count, String named) {
        Studies.Study study = under(formula);
        List<Finding> findings = Identification.ofDesign(study.model().parameters());
        assertThat(said(findings)).contains(named == null ? "" : named);
        assertThat(findings).hasSize(named == null ? 0 : 1);
        Fit fit = ml(study);
        assertThat(fit.figures()).containsEntry("estimable_parameters", count);
        assertThat(said(fit.findings())).doesNotContain("Confounded", "boundary");
    }

    @Test
    void theCubeOfAYearIsFittedAsWellAsThatOfATrend() {
        assertThat(ml(under("~ I(Time + 2000) + I((Time + 2000)^2) + I((Time + 2000)^3)"))
                        .figures()
                        .get("log_likelihood")
                        .doubleValue())
                .isCloseTo(
                        ml(under("~ Time + I(Time^2) + I(Time^3)"))
                                .figures()
                                .get("log_likelihood")
                                .doubleValue(),
                        within(1e-4));
    }

    /** The counts are those expected, so the first survival is estimated as it is given, or as 1 if it is above that. */
    @ParameterizedTest
    @CsvSource({"0.999, 3", "0.9998, 3", "1.01, 2"})
    void anEstimateNearOneIsCountedAndOneOnTheBoundaryIsNot(double phi, int count) {
        double seen = 50 * phi * 0.5;
        Studies.Study study = Studies.counted(
                Studies.specification(CJS, "~ time", "~ time"),
                Map.of("111", seen * 0.4, "110", seen * 0.6, "101", seen * 0.4, "100", 50 - seen * 1.4));
        Fit fit = ml(study);
        assertThat(fit.figures()).containsEntry("estimable_parameters", count);
        assertThat(said(fit.findings()).contains("boundary")).isEqualTo(phi > 1);
        assertThat(said(fit.findings())).containsPattern("Confounded.*p.time\\[3]");
        // With survival free, capture is estimated from the birds that are seen at the last occasion alone.
        if (phi < 1) {
            assertThat(fit.estimate(study.quantity("p.intercept")).sd())
                    .isCloseTo(Math.sqrt(4 / (0.8 * seen)), withinPercentage(1));
        }
    }

    @Test
    void aGroupWithoutRecapturesIsConfoundedAndNotDead() {
        Units units = STUDY.units();
        History[] histories = IntStream.range(0, units.size())
                .mapToObj(row -> "F".equals(units.columns().get(0).value(row))
                        ? CJS.parse(
                                CJS.notation()
                                        .blank(
                                                new boolean[] {true, true, true, true, true, true, true},
                                                units.histories()[row].first(),
                                                '1'),
                                true)
                        : units.histories()[row])
                .toArray(History[]::new);
        Studies.Study lost = new Studies.Study(
                STUDY.model(), new Units(histories, units.counts(), units.lines(), units.columns()), new double[0]);
        Studies.Study both = lost.under(Studies.specification(CJS, "~ 0 + sex", "~ 0 + sex"));
        Fit fit = ml(both);
        assertThat(said(fit.findings()))
                .containsPattern("Confounded.*: phi.sex\\[F], p.sex\\[F]\\.")
                .doesNotContain("boundary");
        assertThat(fit.estimate(both.quantity("phi[F]")).upper()).isNaN();
        assertThat(said(ml(lost.under(Studies.specification(CJS, "~ sex", "~ sex")))
                        .findings()))
                .contains("Confounded")
                .doesNotContain("boundary");
        assertThat(said(ml(lost.under(Studies.specification(CJS, "~ 0 + sex"))).findings()))
                .contains("boundary")
                .doesNotContain("Confounded");
    }

    @Test
    void aBayesianRunGivesTheSameNoteAndEachSetStandsApart() {
        Studies.Study study = under("~ 0 + sex:time", "~ 0 + sex:time");
        Draws draws = new Chains<>(study.full(), Sampler.collapsed(), new Chains.Settings(1, 200, 200), CONTEXT)
                .run()
                .draws()
                .orElseThrow();
        List<Finding> findings = MaximumCheck.of(study.full(), draws, CONTEXT).findings();
        assertThat(said(findings))
                .contains("phi.sex[F]:time[6], p.sex[F]:time[7]; phi.sex[M]:time[6], p.sex[M]:time[7].");
        assertThat(ml(study).findings()).containsAll(findings);
    }

    /** With certain capture, survival is a binomial proportion. */
    @ParameterizedTest
    @CsvSource({"20, 20", "19, 20", "1, 30", "0, 30", "5000, 5000"})
    void anIntervalAtOrNearABoundaryEndsWhereTheLikelihoodHasFallenBy192(int alive, int all) {
        Studies.Study study = Studies.counted(
                Studies.with(Studies.specification(CJS), Map.of(), Studies.stated("p", "1")),
                Map.of("11", alive, "10", all - alive));
        DoubleUnaryOperator logLikelihood =
                phi -> (alive > 0 ? alive * Math.log(phi) : 0) + (alive < all ? (all - alive) * Math.log(1 - phi) : 0);
        Fit fit = ml(study);
        Estimate estimate = fit.estimate(study.quantity("phi"));
        double floor = logLikelihood.applyAsDouble((double) alive / all) - HALF_CHI_SQUARED;
        assertThat(alive == 0 ? estimate.lower() : logLikelihood.applyAsDouble(estimate.lower()) - floor)
                .isCloseTo(0, within(alive == 0 ? 0 : 0.01));
        assertThat(alive == all ? 1 - estimate.upper() : logLikelihood.applyAsDouble(estimate.upper()) - floor)
                .isCloseTo(0, within(alive == all ? 0 : 0.01));
        assertThat(fit.estimate(study.quantity("phi.intercept")).upper())
                .isCloseTo(Link.LOGIT.apply(estimate.upper()), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0, 1, true", "0, 2, true", "0.4, 3, true", "1.5, 1, false"})
    void theIntervalOfAnSdEndsWhereAFitWithItFixedHasLost192(String sd, long seed, boolean reachesZero) {
        Specification free = Studies.specification(CJS, "~ 1 + (1 | id)");
        Studies.Study study = Studies.simulate(free, 8, 1200, seed, "phi", "0.6", "p", "0.6", "phi.sd[id]", sd);
        Fit fit = ml(study);
        DoubleUnaryOperator loss = value -> fit.figures().get("log_likelihood").doubleValue()
                - Maximisation.find(
                                study.under(Studies.with(free, Map.of(), Studies.stated("phi.sd[id]", "" + value)))
                                        .full(),
                                ParameterSpace.Purpose.LIKELIHOOD,
                                1)
                        .logLikelihood();
        Estimate estimate = fit.estimate(study.quantity("phi.sd[id]"));
        assertThat(loss.applyAsDouble(estimate.upper())).isCloseTo(HALF_CHI_SQUARED, within(0.01));
        assertThat(estimate.lower() == 0).isEqualTo(reachesZero);
        assertThat(loss.applyAsDouble(estimate.lower()))
                .isBetween(reachesZero ? -1e-4 : HALF_CHI_SQUARED - 0.01, HALF_CHI_SQUARED + 0.01);
    }

    /** Survival is at 1 in the first interval, and its standard error takes that as known. */
    @ParameterizedTest
    @CsvSource({"~ time, phi.time[2]", "~ 0 + time, p.intercept"})
    void whatMovesWithABoundaryGetsAProfileIntervalToo(String formula, String name) {
        Specification free = Studies.specification(CJS, formula);
        Studies.Study study = Studies.counted(free, Map.of("111", 10, "110", 15, "101", 11, "100", 14));
        Fit fit = ml(study);
        assertThat(said(fit.findings())).contains("boundary").doesNotContain("Confounded");
        double upper = fit.estimate(study.quantity(name)).upper();
        double end = Double.isFinite(upper) ? upper : 15;
        double loss = fit.figures().get("log_likelihood").doubleValue()
                - Maximisation.find(
                                study.under(Studies.with(free, Map.of(), Studies.stated(name, "" + end)))
                                        .full(),
                                ParameterSpace.Purpose.LIKELIHOOD,
                                1)
                        .logLikelihood();
        assertThat(loss).isBetween(Double.isFinite(upper) ? HALF_CHI_SQUARED - 0.01 : 0, HALF_CHI_SQUARED + 0.01);
    }

    @ParameterizedTest
    @ValueSource(ints = {9, 13, 47})
    void anInteractionThatCanTakeSurvivalToOneHasNoUpperLimit(int seed) {
        String name = "phi.time[3]:sex[M]";
        Specification free = Studies.specification(CJS, "~ time * sex");
        Studies.Study study = Studies.simulate(Studies.specification(CJS), 4, 60, seed, "phi", "0.75", "p", "0.5")
                .under(free);
        MaximumFit fit = ml(study);
        Studies.Study held = study.under(Studies.with(free, Map.of(), Studies.stated(name, "25")));
        assertThat(Maximisation.find(held.full(), ParameterSpace.Purpose.LIKELIHOOD, 1)
                        .logLikelihood())
                .isGreaterThan(fit.figures().get("log_likelihood").doubleValue() - HALF_CHI_SQUARED);
        assertThat(fit.estimate(study.quantity(name)).upper()).isInfinite();
    }

    @Test
    void theContrastOfARareLevelAtOneIsOnABoundary() {
        Studies.Study study = Studies.counted(
                Studies.with(Studies.specification(CJS, "~ time"), Map.of(), Studies.stated("p", "1")),
                Map.of("100", 4000, "111", 3));
        Fit fit = ml(study);
        assertThat(said(fit.findings())).containsPattern("boundary.*phi.time").doesNotContain("Confounded");
        assertThat(fit.estimate(study.quantity("phi.time[2]")).upper()).isInfinite();
    }

    @Test
    void mapCountsAndNamesWhatTheDataAloneLeaveOpen() {
        Fit fit = Maximisation.fit(under("~ time", "~ time").full(), ParameterSpace.Purpose.MODE, List.of(), CONTEXT);
        assertThat(fit.figures()).containsEntry("estimable_parameters", 11);
        assertThat(said(fit.findings()))
                .containsPattern("Confounded.*phi.time.6., p.time.7.")
                .contains("come from the priors");
    }

    @ParameterizedTest
    @CsvSource({"0.69, 0.72", "0.3, 0.6", "0.8, 0.9"})
    void aMapIntervalStaysInsideItsPrior(double low, double high) {
        Studies.Study study = STUDY.under(Studies.with(
                Studies.specification(CJS), Studies.stated("phi", "uniform(" + low + ", " + high + ")"), Map.of()));
        Estimate estimate = Maximisation.fit(study.full(), ParameterSpace.Purpose.MODE, List.of(), CONTEXT)
                .estimate(study.quantity("phi"));
        assertThat(estimate.lower()).isBetween(low - 1e-12, estimate.value() + 1e-12);
        assertThat(estimate.upper())
                .isBetween(estimate.value() - 1e-12, high + 1e-12)
                .isGreaterThan(estimate.lower() + 1e-3);
    }
}
