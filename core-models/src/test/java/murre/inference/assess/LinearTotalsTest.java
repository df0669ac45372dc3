package murre.inference.assess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import murre.Studies;
import murre.data.Blocks;
import murre.data.History;
import murre.data.Units;
import murre.diagnostics.Sample;
import murre.family.Family;
import murre.family.entry.JollySeber;
import murre.likelihood.Grouping;
import murre.likelihood.PopulationSums;
import murre.math.Doubles;
import murre.math.RandomStream;
import murre.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The approximate totals of large data against the exact ones, on the same draws. */
class LinearTotalsTest {
    private static final int DRAWS = 4000;

    private record Drawn(double[][] exact, Optional<double[][]> approximate) {}

    /** {@code sd} is that of each parameter over the draws. */
    private static Drawn draw(double animals, double sd) {
        Family family = new JollySeber();
        RandomStream random = RandomStream.of(1, "totals");
        History[] histories = IntStream.range(0, 3)
                .boxed()
                .flatMap(first -> Studies.allHistories(family, 3, first).stream())
                .toArray(History[]::new);
        Units units = Studies.withCovariates(histories, 3, random)
                .withCounts(Doubles.tabulate(histories.length, row -> animals));
        Model model = Studies.model(Studies.specification(family, "~ 1", "~ sex"), Studies.schema(3), units);
        PopulationSums sums = new PopulationSums(
                model, units, Grouping.of(model, List.of("sex"), Blocks.local(List.of(units)), 10), 0);
        double[][] points =
                Doubles.rows(DRAWS, k -> Doubles.tabulate(model.parameters().size(), i -> sd * random.normal()));
        double[][] some = Arrays.copyOf(points, LinearTotals.pointsNeeded(points[0].length));
        LinearTotals linear = new LinearTotals(
                model.family().population().orElseThrow().totals(model.schema().occasions()),
                model.parameters().free(),
                some,
                Doubles.rows(some.length, k -> sums.expected(some[k], some[k])),
                sums.cumulants(new double[points[0].length]));
        return new Drawn(Doubles.rows(DRAWS, k -> sums.drawn(points[k], random)), linear.draw(points, 1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.0005, 0.01})
    void theDrawsHaveTheExactMeansAndCovariances(double sd) {
        Drawn drawn = draw(5000, sd);
        int totals = drawn.exact[0].length;
        for (int k = 0; k < totals * totals; k++) {
            int one = k / totals;
            int other = k % totals;
            ToDoubleFunction<double[]> contrast = row -> row[one] - (one == other ? 0 : row[other]);
            double[] exact = Doubles.map(drawn.exact, contrast);
            double[] approximate = Doubles.map(drawn.approximate.orElseThrow(), contrast);
            assertThat(Sample.mean(approximate))
                    .isCloseTo(Sample.mean(exact), within(0.1 * Math.sqrt(Sample.variance(exact))));
            assertThat(Math.sqrt(Sample.variance(approximate)))
                    .isCloseTo(Math.sqrt(Sample.variance(exact)), withinPercentage(6));
        }
    }

    @Test
    void aWidePosteriorOrASmallGroupIsRefused() {
        assertThat(draw(5000, 0.5).approximate).isEmpty();
        assertThat(draw(3, 0.01).approximate).isEmpty();
    }
}
