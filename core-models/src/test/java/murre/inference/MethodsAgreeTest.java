package murre.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import murre.Studies;
import murre.data.Blocks;
import murre.data.History;
import murre.data.Units;
import murre.diagnostics.Estimate;
import murre.family.Family;
import murre.family.cjs.CormackJollySeber;
import murre.inference.approximate.Laplace;
import murre.inference.mcmc.ChainFit;
import murre.inference.mcmc.Chains;
import murre.inference.mcmc.Sampler;
import murre.inference.mcmc.SamplerPlan;
import murre.inference.optimise.Maximisation;
import murre.inference.subsample.SubsampleSettings;
import murre.inference.subsample.Subsampling;
import murre.likelihood.BlockLikelihood;
import murre.math.RandomStream;
import murre.model.Heterogeneity;
import murre.model.Likelihood;
import murre.model.Model;
import murre.model.Specification;
import murre.parameter.ParameterSpace;
import murre.parameter.Quantity;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class MethodsAgreeTest {
    private static final Context CONTEXT = new Context(1, 1000, Progress.SILENT, StepCache.NONE);

    private static ChainFit chains(FullLikelihood<BlockLikelihood> full, Sampler.Factory<BlockLikelihood> sampler) {
        return new Chains<>(full, sampler, Chains.Settings.DEFAULT, CONTEXT).run();
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void subsampleMcmcAndMlAgree(int number) {
        Family family = Studies.FAMILIES.get(number);
        List<String> values = new ArrayList<>(List.of("phi.intercept", "0.3", "phi.sex", "0.4", "phi.sd[id]", "1"));
        family.predictorNames().stream()
                .skip(1)
                .forEach(name -> values.addAll(List.of(name, name.equals("fidelity") ? "0.8" : "0.5")));
        Studies.Study study = Studies.simulate(
                Studies.specification(family, "~ sex + (1 | id)"), 7, 12_000, 1, values.toArray(String[]::new));
        FullLikelihood<BlockLikelihood> full = study.full(2);
        Fit mcmc = chains(full, Sampler.collapsed());
        Studies.assertSamePosterior(
                study.model().parameters(),
                mcmc,
                new Subsampling(study.model(), full, SubsampleSettings.DEFAULT, CONTEXT)
                        .run()
                        .fit());
        Fit ml = Maximisation.fit(full, ParameterSpace.Purpose.LIKELIHOOD, List.of(), CONTEXT);
        for (Quantity quantity : study.model().parameters().reported()) {
            Estimate maximum = ml.estimate(quantity);
            // With this much data the posterior is close to normal about the maximum.
            assertThat(mcmc.estimate(quantity).value())
                    .as(quantity.name())
                    .isCloseTo(maximum.value(), within(0.3 * maximum.sd()));
            assertThat(mcmc.estimate(quantity).sd()).as(quantity.name()).isCloseTo(maximum.sd(), withinPercentage(15));
            assertThat(maximum.value())
                    .as(quantity.name())
                    .isCloseTo(quantity.at(study.truth()), within(3.5 * maximum.sd()));
        }
    }

    @ParameterizedTest
    @EnumSource(
            value = Heterogeneity.Shape.class,
            names = {"NORMAL", "STUDENT_T"})
    void augmentationAgreesWithQuadratureOnTwoEffects(Heterogeneity.Shape shape) {
        Specification base = Studies.specification(new CormackJollySeber(), "~ 1 + (1 | id)", "~ 1 + (1 | id)");
        Studies.Study study = Studies.simulate(
                new Specification(
                        base.family(),
                        base.formulas(),
                        Map.of(),
                        new Heterogeneity.Choice(shape, 6),
                        Studies.stated("phi.sd", "half-normal(0.7)", "p.sd", "half-normal(0.7)"),
                        Map.of()),
                5,
                400,
                1,
                "phi",
                "0.7",
                "p",
                "0.5",
                "phi.sd",
                "0.7",
                "p.sd",
                "0.7");
        Studies.assertSamePosterior(
                study.model().parameters(),
                chains(study.full(2), Sampler.augmentation()),
                chains(study.full(), Sampler.collapsed()));
    }

    @Test
    void aPosteriorKnownInClosedFormIsFound() {
        Family family = new CormackJollySeber();
        Units units = Studies.withCovariates(
                        new History[] {family.parse("11", true), family.parse("10", true)},
                        2,
                        RandomStream.of(1, "two"))
                .withCounts(new double[] {2, 9});
        Model model = Studies.model(
                Studies.with(
                        Studies.specification(family), Studies.stated("phi", "beta(2, 3)"), Studies.stated("p", "1")),
                Studies.schema(2),
                units);
        Studies.Study study = new Studies.Study(model, units, new double[0]);
        Estimate survival = chains(study.full(), Sampler.collapsed()).estimate(study.quantity("phi"));
        assertThat(survival.value())
                .isCloseTo(4.0 / 16, within(4 * survival.precision().mcse()));
        assertThat(Maximisation.fit(study.full(), ParameterSpace.Purpose.MODE, List.of(), CONTEXT)
                        .estimate(study.quantity("phi"))
                        .value())
                .isCloseTo(3.0 / 14, within(1e-6));
        Estimate maximum = Maximisation.fit(study.full(), ParameterSpace.Purpose.LIKELIHOOD, List.of(), CONTEXT)
                .estimate(study.quantity("phi"));
        assertThat(maximum.value()).isCloseTo(2.0 / 11, within(1e-6));
        assertThat(maximum.sd()).isCloseTo(Math.sqrt(2.0 / 11 * 9 / 11 / 11), within(1e-6));
    }

    @Test
    void chainsThatAreCutShortAreNotTrusted() {
        Studies.Study study =
                Studies.simulate(Studies.specification(new CormackJollySeber()), 5, 300, 1, "phi", "0.7", "p", "0.5");
        ChainFit fit = new Chains<>(study.full(), Sampler.collapsed(), new Chains.Settings(2, 10, 21), CONTEXT).run();
        assertThat(fit.draws().orElseThrow().values()).hasDimensions(42, 2);
        assertThat(Finding.reliable(fit.findings())).isFalse();
    }

    @Test
    void divergencesDecideTheStatus() {
        Model model = Studies.simulate(
                        Studies.specification(new CormackJollySeber()), 5, 30, 1, "phi", "0.7", "p", "0.5")
                .model();
        Likelihood cliff = level -> (values, gradient) -> {
            if (gradient != null) {
                Arrays.fill(gradient, 0);
            }
            return values[0] > 1.5 ? -1e6 : 0;
        };
        FullLikelihood<Likelihood> full =
                new FullLikelihood<>(model.parameters(), Blocks.local(List.of(cliff)), 1, false);
        ChainFit fit = new Chains<>(full, Sampler.collapsed(), new Chains.Settings(2, 30, 100), CONTEXT)
                .run(SamplerPlan.hamiltonian(Laplace.of(full, 1)));
        assertThat(fit.findings())
                .anyMatch(finding -> finding.severity() == Finding.Severity.FAULT
                        && finding.message().contains("diverged"));
    }
}
