package murre.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import murre.Studies;
import murre.data.Schema;
import murre.family.Family;
import murre.family.cjs.CormackJollySeber;
import murre.inference.optimise.Maximisation;
import murre.model.Heterogeneity;
import murre.model.Specification;
import murre.parameter.Link;
import murre.parameter.ParameterSpace;
import murre.parameter.Quantity;
import org.junit.jupiter.api.Test;

class MaximisationTest {
    private static final Family CJS = new CormackJollySeber();
    private final Studies.Study study = Studies.simulate(
            Studies.specification(CJS, "~ mass"), 6, 1500, 1, "phi.intercept", "-4.5", "phi.mass", "0.5", "p", "0.6");

    private Studies.Study refit(Specification specification, Schema schema) {
        return new Studies.Study(Studies.model(specification, schema, study.units()), study.units(), study.truth());
    }

    private Studies.Study refit(String... formulas) {
        return refit(Studies.specification(CJS, formulas), Studies.schema(6));
    }

    private static Fit ml(Studies.Study study) {
        return Maximisation.fit(
                study.full(),
                ParameterSpace.Purpose.LIKELIHOOD,
                List.of(),
                new Context(1, 1000, Progress.SILENT, StepCache.NONE));
    }

    private static double logLikelihood(Fit fit) {
        assertThat(Finding.reliable(fit.findings())).isTrue();
        return fit.figures().get("log_likelihood").doubleValue();
    }

    @Test
    void theUnitsAndOriginOfACovariateDoNotMatter() {
        Studies.Study plain = refit("~ mass + I(mass^2)");
        Studies.Study awkward = refit("~ I(38000 + 100 * mass) + I((38000 + 100 * mass)^2)");
        assertThat(logLikelihood(ml(awkward))).isCloseTo(logLikelihood(ml(plain)), within(1e-6));
        assertThat(1e4
                        * ml(awkward)
                                .estimate(awkward.quantity("phi.I((38000+100*mass)^2)"))
                                .sd())
                .isCloseTo(ml(plain).estimate(plain.quantity("phi.I(mass^2)")).sd(), withinPercentage(0.1));
    }

    @Test
    void underTheLogLogLinkTheTimeUnitOnlyMovesTheIntercept() {
        Specification specification = new Specification(
                CJS,
                Studies.specification(CJS, "~ mass").formulas(),
                Map.of("phi", Link.LOG_LOG),
                Heterogeneity.Choice.NORMAL,
                Map.of(),
                Map.of());
        Fit years = ml(refit(specification, Studies.schema(6, 1, 2, 1, 1, 1)));
        Fit days = ml(refit(specification, Studies.schema(6, 365, 730, 365, 365, 365)));
        assertThat(days.estimate(study.quantity("phi.mass")).value())
                .isCloseTo(years.estimate(study.quantity("phi.mass")).value(), within(1e-5));
        assertThat(days.estimate(study.quantity("phi.intercept")).value())
                .isCloseTo(years.estimate(study.quantity("phi.intercept")).value() + Math.log(365), within(1e-4));
    }

    @Test
    void confoundedParametersAreNamedAndNotCounted() {
        Studies.Study full = refit("~ 0 + time", "~ 0 + time");
        Fit fit = ml(full);
        assertThat(fit.findings().get(0).message()).startsWith("Confounded").endsWith("phi.time[5], p.time[6].");
        assertThat(fit.figures())
                .containsEntry("estimable_parameters", 9)
                .containsEntry("aic", 18 - 2 * logLikelihood(fit));
        assertThat(fit.estimate(full.quantity("phi[5]")).sd()).isNaN();
        assertThat(fit.estimate(full.quantity("phi[4]")).sd()).isPositive();
        assertThat(ml(refit("~ time + Time")).figures()).containsEntry("estimable_parameters", 6);
    }

    @Test
    void parametersOnABoundaryAreNamed() {
        Studies.Study certain = Studies.simulate(
                Studies.specification(CJS, "~ 1", "~ 0 + sex"), 6, 400, 1, "phi", "0.7", "p[F]", "0.5", "p[M]", "1");
        Fit fit = ml(certain);
        assertThat(fit.findings().get(0).message()).startsWith("On a boundary").endsWith("p.sex[M].");
        assertThat(Finding.reliable(fit.findings())).isTrue();
        assertThat(fit.estimate(certain.quantity("p[M]")).value()).isCloseTo(1, within(1e-5));
    }

    @Test
    void aTwoClassMixtureIsRecovered() {
        Specification base = Studies.specification(CJS, "~ 1", "~ 1 + (1 | id)");
        Studies.Study mixed = Studies.simulate(
                Studies.mixture(base), 9, 5000, 1, "phi", "0.85", "p", "0.2", "p.difference", "3", "p.share", "0.3");
        Fit fit = ml(mixed);
        for (Quantity quantity : mixed.model().parameters().reported()) {
            assertThat(fit.estimate(quantity).value())
                    .isCloseTo(
                            quantity.at(mixed.truth()),
                            within(3.5 * fit.estimate(quantity).sd()));
        }
    }

    @Test
    void refusesAValueThatTheDataContradict() {

        Studies.Study impossible =
                refit(Studies.with(Studies.specification(CJS), Map.of(), Studies.stated("p", "1")), Studies.schema(6));
        assertThatThrownBy(() -> impossible.full().requirePossible()).hasMessageContaining("impossible");
    }
}
