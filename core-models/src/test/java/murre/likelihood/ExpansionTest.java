package murre.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import murre.Studies;
import murre.family.Family;
import murre.family.HiddenExamples;
import murre.family.cjs.CormackJollySeber;
import murre.family.livedead.LiveDead;
import murre.family.recovery.Recovery;
import murre.inference.FullLikelihood;
import murre.inference.optimise.Optimiser;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.math.linear.Quadratic;
import murre.model.ExpansionRequest;
import murre.model.Heterogeneity;
import murre.model.Specification;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The Hessian from a few coloured directions, against a difference for every parameter. */
class ExpansionTest {
    static Stream<Arguments> models() {
        Family cjs = new CormackJollySeber();
        Stream<Arguments> survival = Stream.of(
                Arguments.of(cjs, List.of("~ sex + mass + (1 | site) + (1 | time) + (1 | id)", "~ (1 | site)")),
                Arguments.of(cjs, List.of("~ site * time", "~ age + (1 | site:sex)")),
                Arguments.of(cjs, List.of("~ site:w + (1 | cohort) + (1 | id)", "~ site + offset(w) + (1 | id)")),
                Arguments.of(new Recovery(), List.of("~ site + age", "~ (1 | site:time)")),
                Arguments.of(new LiveDead(), List.of("~ site + (1 | id)", "~ site", "~ sex:mass")));
        return Stream.concat(survival, HiddenExamples.examples().map(example -> {
            List<String> formulas = new ArrayList<>(List.of(example.formulas()));
            formulas.set(0, formulas.get(0) + " + (1 | site) + (1 | id)");
            return Arguments.of(example.family(), formulas);
        }));
    }

    @ParameterizedTest
    @MethodSource("models")
    void matchesDifferencesOfTheGradient(Family family, List<String> formulas) {
        RandomStream random = RandomStream.of(1, family.name());
        Studies.Study study = HiddenExamples.simulated(
                family, family.name().equals("n-mixture") ? 40 : 500, random, formulas.toArray(String[]::new));
        assertExpansion(study.full(2), study.truth());
    }

    @Test
    void matchesThemForAMixture() {
        Specification base = Studies.specification(new CormackJollySeber(), "~ site + (1 | id)", "~ site + (1 | id)");
        Specification mixture = new Specification(
                base.family(),
                base.formulas(),
                Map.of(),
                new Heterogeneity.Choice(Heterogeneity.Shape.MIXTURE, 4),
                Map.of(),
                Map.of());
        Studies.Study study = Studies.simulate(
                mixture,
                6,
                500,
                1,
                "phi.intercept",
                "0",
                "phi.site",
                "0.2",
                "p.intercept",
                "0",
                "p.site",
                "0.1",
                "phi.difference",
                "1.5",
                "p.difference",
                "-0.5",
                "phi.share",
                "0.3");
        assertExpansion(study.full(), study.truth());
    }

    static void assertExpansion(FullLikelihood<BlockLikelihood> full, double[] centre) {
        LogDensity likelihood = full.likelihood(5);
        double[][] expected = Optimiser.precision(likelihood, centre);
        double[] gradient = new double[centre.length];
        double value = likelihood.at(centre, gradient);
        for (boolean central : new boolean[] {true, false}) {
            Quadratic found =
                    full.expansion(new ExpansionRequest(centre, 5, central)).orElseThrow();
            assertThat(found.value()).isCloseTo(value, within(1e-9));
            assertThat(found.slopes()).containsExactly(gradient, within(1e-9));
            for (int i : full.parameters().free()) {
                for (int j : full.parameters().free()) {
                    assertThat(-found.hessian().row(i)[j])
                            .as(
                                    "%s by %s",
                                    full.parameters().name(i), full.parameters().name(j))
                            .isCloseTo(expected[i][j], within(1e-4 * (1 + Math.abs(expected[i][j]))));
                }
            }
            double[] away = Arrays.stream(centre).map(x -> x + 0.01).toArray();
            Studies.assertGradient(found.evaluator(), away, 1e-5);
        }
    }
}
