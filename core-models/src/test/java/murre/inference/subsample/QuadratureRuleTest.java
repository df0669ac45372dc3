package murre.inference.subsample;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.Studies;
import murre.family.cjs.CormackJollySeber;
import murre.inference.FullLikelihood;
import murre.inference.Progress;
import murre.inference.approximate.Laplace;
import murre.likelihood.BlockLikelihood;
import murre.math.RandomStream;
import murre.math.linear.Quadratic;
import murre.model.Estimator;
import murre.model.ExpansionRequest;
import org.junit.jupiter.api.Test;

class QuadratureRuleTest {
    private static final FullLikelihood<BlockLikelihood> FULL = Studies.simulate(
                    Studies.specification(new CormackJollySeber(), "~ mass + (1 | id)", "~ time"),
                    9,
                    60_000,
                    1,
                    "phi.intercept",
                    "-0.5",
                    "phi.mass",
                    "0.1",
                    "phi.sd[id]",
                    "0.8",
                    "p.intercept",
                    "0",
                    "p.time",
                    "0.2")
            .full(3);
    private static final Laplace LAPLACE = Laplace.of(FULL, 1);

    private static double[][] points(double width, long seed) {
        RandomStream random = RandomStream.of(seed, "points");
        return Stream.generate(() -> LAPLACE.space().values(LAPLACE.whitening().draw(width, random)))
                .limit(16)
                .toArray(double[][]::new);
    }

    private static QuadratureRule chosenAt(double[][] points) {
        double[] centre = LAPLACE.space().values(LAPLACE.whitening().centre());
        Quadratic summary =
                FULL.expansion(new ExpansionRequest(centre, 2, false)).orElseThrow();
        return QuadratureRule.choose(FULL, LAPLACE.level(), summary, points);
    }

    private static double errorOfTheLogWeights(QuadratureRule rule, double[][] draws) {
        double[][] scores = new double[1][draws.length];
        new DrawScorer(FULL, List.<double[][]>of(draws), List.of(), new long[1], rule, 1, FULL.work())
                .score(
                        new int[][] {IntStream.range(0, draws.length).toArray()},
                        Estimator.QUADRATURE,
                        0,
                        scores,
                        Progress.SILENT);
        double[] exact = FULL.likelihood(5).atEach(draws, null);
        DoubleSummaryStatistics errors = IntStream.range(0, draws.length)
                .mapToDouble(k -> scores[0][k] - exact[k])
                .summaryStatistics();
        return errors.getMax() - errors.getMin();
    }

    @Test
    void aCoarseRuleGivesTheWeightsOfAFineOneOnlyWithItsCorrection() {
        QuadratureRule rule = chosenAt(points(1.15, 1));
        assertThat(rule.coarse()).isTrue();
        double corrected = errorOfTheLogWeights(rule, points(1, 2));
        assertThat(corrected).isLessThan(0.01);
        assertThat(errorOfTheLogWeights(QuadratureRule.accurate(rule.level()), points(1, 2)))
                .isGreaterThan(10 * corrected);
    }

    @Test
    void itIsRefusedWhereItsErrorIsNotQuadratic() {
        assertThat(chosenAt(points(15, 1))).isEqualTo(QuadratureRule.accurate(LAPLACE.level()));
    }
}
