package murre.inference.subsample;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.Studies;
import murre.inference.Evidence;
import murre.inference.Progress;
import murre.inference.approximate.Laplace;
import murre.math.Quadratic;
import murre.math.RandomStream;
import murre.model.Expansion;
import murre.model.cjs.CormackJollySeber;
import murre.model.score.BlockLikelihood;
import murre.model.score.Estimator;
import org.junit.jupiter.api.Test;

class QuadratureRuleTest {
    private static final Evidence<BlockLikelihood> EVIDENCE = Studies.simulate(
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
            .evidence(3);
    private static final Laplace LAPLACE = Laplace.of(EVIDENCE, 1);

    private static double[][] points(double width, long seed) {
        RandomStream random = RandomStream.of(seed, "points");
        return Stream.generate(() -> LAPLACE.space().values(LAPLACE.whitening().draw(width, random)))
                .limit(16)
                .toArray(double[][]::new);
    }

    private static QuadratureRule chosenAt(double[][] points) {
        double[] centre = LAPLACE.space().values(LAPLACE.whitening().centre());
        Quadratic summary = EVIDENCE.expansion(new Expansion(centre, 2, false)).orElseThrow();
        return QuadratureRule.choose(EVIDENCE, LAPLACE.level(), summary, points);
    }

    private static double errorOfTheLogWeights(QuadratureRule rule, double[][] draws) {
        double[][] scores = new double[1][draws.length];
        new DrawScorer(EVIDENCE, List.<double[][]>of(draws), List.of(), new long[1], rule, 1, EVIDENCE.work())
                .score(
                        new int[][] {IntStream.range(0, draws.length).toArray()},
                        Estimator.QUADRATURE,
                        0,
                        scores,
                        Progress.SILENT);
        double[] exact = EVIDENCE.likelihood(5).atEach(draws, null);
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
