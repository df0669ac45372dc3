package murre.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import murre.Studies;
import murre.data.Column;
import murre.diagnostics.Sample;
import murre.family.Family;
import murre.family.cjs.CormackJollySeber;
import murre.inference.assess.PriorSensitivity;
import murre.inference.mcmc.Chains;
import murre.inference.mcmc.Sampler;
import murre.inference.optimise.Maximisation;
import murre.math.RandomStream;
import murre.parameter.ParameterSpace;
import murre.parameter.Parameters;
import murre.parameter.Prior;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Default priors, and the pull of any prior. */
class PriorsTest {
    private static final Family CJS = new CormackJollySeber();
    private static final Context CONTEXT = new Context(1, 2000, Progress.SILENT, StepCache.NONE);

    /** So few birds that the priors matter. */
    private static final Studies.Study FEW = Studies.simulate(
            Studies.specification(CJS, "~ mass"), 4, 60, 1, "phi.intercept", "-7", "phi.mass", "0.8", "p", "0.7");

    /** The log likelihood at the posterior mode, which any change in the prior would move. */
    private static double atMode(String formula) {
        return Maximisation.find(FEW.under(Studies.specification(CJS, formula)).full(), ParameterSpace.Purpose.MODE, 1)
                .logLikelihood();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "~ X + I(X^2)",
                "~ I(X^3) + I(X^2) + X",
                "~ X * Y",
                "~ X + Y + I(X * Y)",
                "~ sex * X",
                "~ sex / X",
                "~ 0 + sex + X",
                "~ sex * X * Y",
                "~ sex * (X + I(X^2))",
                "~ sex + sex:X + I(X^2)",
                "~ 0 + sex:time + sex:X",
                "~ I(Age == 0) * X",
                "~ (X + Y)^2 + I(X^2) + I(Y^2)"
            })
    void noDefaultPriorDependsOnAnOriginOrAUnit(String formula) {
        double scaled = atMode(formula.replace("X", "scale(mass)").replace("Y", "scale(w)"));
        assertThat(atMode(formula.replace("X", "mass").replace("Y", "w"))).isCloseTo(scaled, within(1e-4));
        assertThat(atMode(formula.replace("X", "I(350 + 60 * mass)").replace("Y", "I(0.2 - w / 100)")))
                .isCloseTo(scaled, within(1e-4));
    }

    @Test
    void aPlainSlopeKeepsItsPriorAndTheInterceptIsAtTheMean() {
        double[] masses = ((Column.Numbers) FEW.units().columns().get(1)).values();
        Map<Integer, Prior> priors = FEW.model().parameters().priors();
        assertThat(priors.get(1).distribution().arguments()[1])
                .isCloseTo(2.5 / Math.sqrt(Sample.variance(masses)), within(1e-9));
        assertThat(priors.get(0).on().weights()).containsExactly(new double[] {1, Sample.mean(masses)}, within(1e-9));
    }

    /** Under a normal likelihood of precision 100 about 1, exact draws. */
    private static List<Finding> pull(double mean, double sd) {
        Parameters parameters = FEW.under(Studies.with(
                        Studies.specification(CJS),
                        Studies.stated("phi.intercept", "normal(" + mean + ", " + sd + ")"),
                        Map.of()))
                .model()
                .parameters();
        double precision = 100 + 1 / (sd * sd);
        RandomStream random = RandomStream.of(1, "pull");
        return PriorSensitivity.findings(
                parameters,
                new Draws(
                        Stream.generate(() -> new double[] {
                                    (100 + mean / (sd * sd)) / precision + random.normal() / Math.sqrt(precision),
                                    0.1 * random.normal()
                                })
                                .limit(4000)
                                .toArray(double[][]::new),
                        1));
    }

    @Test
    void thePullIsThePriorsShareOfThePrecisionOrItsShiftOfTheMean() {
        assertThat(pull(1, 0.15)).isEmpty();
        assertThat(pull(0, 2)).isEmpty();
        assertThat(pull(1, 0.05).get(0).message())
                .contains("decide phi.intercept as")
                .containsPattern("about (70|75|80|85|90)% of its precision");
        // The posterior mean is 20.8 prior sds out, and its sd is 0.0995.
        assertThat(pull(-20, 1).get(0).message()).containsPattern("moves its mean by at least 2(\\.[01])? sds");
    }

    @Test
    void aParameterThatHangsOnAnothersPriorIsNamedToo() {
        Studies.Study study = Studies.counted(
                Studies.with(Studies.specification(CJS), Studies.stated("p", "uniform(0.5, 0.9)"), Map.of()),
                Map.of("11", 4000, "10", 6000));
        Fit fit = new Chains<>(study.full(), Sampler.collapsed(), Chains.Settings.DEFAULT, CONTEXT).run();
        assertThat(PriorSensitivity.findings(
                                study.model().parameters(), fit.draws().orElseThrow())
                        .get(0)
                        .message())
                .contains("p.intercept");
        study = study.under(
                Studies.with(Studies.specification(CJS), Studies.stated("p.intercept", "normal(1, 0.2)"), Map.of()));
        fit = new Chains<>(study.full(), Sampler.collapsed(), Chains.Settings.DEFAULT, CONTEXT).run();
        assertThat(PriorSensitivity.findings(
                                study.model().parameters(), fit.draws().orElseThrow())
                        .get(0)
                        .message())
                .contains("decide phi.intercept, p.intercept");
    }
}
