package murre.parameter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import murre.Studies;
import murre.family.Family;
import murre.family.cjs.CormackJollySeber;
import murre.math.Doubles;
import murre.math.Kernels;
import murre.math.RandomStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The priors of correlated, serial and smooth effects. */
class RandomEffectsTest {
    private static Parameters parameters(String survival, double... intervals) {
        Family family = new CormackJollySeber();
        return Studies.model(
                        Studies.specification(family, survival),
                        Studies.schema(6, intervals),
                        Studies.marked(family, 6, 200, RandomStream.of(1, "marked")))
                .parameters();
    }

    /** The covariance of two levels, from the columns of the map from the scores. */
    private static double covariance(Parameters parameters, Map<String, Double> spreads, String one, String other) {
        RandomEffects effects = new RandomEffects(parameters);
        List<String> names = parameters.names();
        return IntStream.range(0, effects.count())
                .mapToDouble(k -> {
                    double[] values = Doubles.tabulate(names.size(), i -> spreads.getOrDefault(names.get(i), 0.0));
                    effects.apply(Doubles.tabulate(effects.count(), j -> j == k ? 1 : 0), values);
                    return values[names.indexOf(one)] * values[names.indexOf(other)];
                })
                .sum();
    }

    @Test
    void aSeriesDecaysWithTimeInUnitsOfItsShortestStep() {
        Parameters series = parameters("~ ar1(time)", 2, 2, 6, 2, 2);
        Map<String, Double> spreads = Map.of("phi.sd[ar1(time)]", 2.0, "phi.cor[ar1(time)]", -0.5);
        assertThat(covariance(series, spreads, "phi.ar1(time)[4]", "phi.ar1(time)[4]"))
                .isCloseTo(4, within(1e-12));
        assertThat(covariance(series, spreads, "phi.ar1(time)[2]", "phi.ar1(time)[5]"))
                .isCloseTo(4 * Math.pow(-0.5, 5), within(1e-12));
        Parameters uneven = parameters("~ ar1(time)", 1, 1.5);
        assertThat(uneven.all()
                        .get(uneven.names().indexOf("phi.cor[ar1(time)]"))
                        .role())
                .isEqualTo(new Parameter.Correlation(0));
    }

    @Test
    void aRandomWalksVarianceGrowsWithTheTimeSinceItsStart() {
        Parameters walk = parameters("~ rw(time)", 1, 1, 3);
        assertThat(walk.names()).doesNotContain("phi.rw(time)[1]");
        assertThat(covariance(walk, Map.of("phi.sd[rw(time)]", 2.0), "phi.rw(time)[4]", "phi.rw(time)[5]"))
                .isCloseTo(4 * 5, within(1e-12));
    }

    @Test
    void laterCorrelationsArePartial() {
        Parameters three = parameters("~ (1 + mass + w | site)");
        Map<String, Double> spreads = Map.of(
                "phi.sd[site]",
                1.0,
                "phi.sd[mass:site]",
                2.0,
                "phi.sd[w:site]",
                3.0,
                "phi.cor[site,mass:site]",
                0.6,
                "phi.cor[site,w:site]",
                -0.8,
                "phi.partial[mass:site,w:site]",
                0.5);
        assertThat(covariance(three, spreads, "phi.w:site[S1]", "phi.w:site[S1]"))
                .isCloseTo(9, within(1e-12));
        assertThat(covariance(three, spreads, "phi.site[S1]", "phi.w:site[S1]")).isCloseTo(3 * -0.8, within(1e-12));
        assertThat(covariance(three, spreads, "phi.mass:site[S1]", "phi.w:site[S1]"))
                .isCloseTo(6 * (0.6 * -0.8 + 0.5 * 0.8 * 0.6), within(1e-12));
        assertThat(covariance(three, spreads, "phi.site[S1]", "phi.w:site[S2]")).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "~ (1 + mass + w + sex | site)",
                "~ (1 + mass || site)",
                "~ ar1(time)",
                "~ rw(time)",
                "~ s(mass)",
                "~ s(mass, w)"
            })
    void theGradientIsRightHoweverTheLevelsAreCentred(String survival) {
        Parameters parameters = parameters(survival, 1, 3, 1, 2);
        RandomStream random = RandomStream.of(2, survival);
        double[] weights = Doubles.tabulate(parameters.size(), i -> random.normal());
        ParameterSpace space = new ParameterSpace(
                parameters,
                ParameterSpace.Purpose.POSTERIOR,
                Doubles.map(weights, weight -> 5 * random.uniform()),
                Doubles.map(weights, weight -> random.normal()));
        double[] point = Doubles.tabulate(space.dimension(), i -> 0.7 * random.normal());
        assertThat(space.point(space.values(point))).containsExactly(point, within(1e-8));
        Studies.assertGradient(
                new Posterior(space, (values, gradient) -> {
                    if (gradient != null) {
                        System.arraycopy(weights, 0, gradient, 0, weights.length);
                    }
                    return Kernels.BEST.dot(weights, values, weights.length);
                }),
                point,
                1e-7);
    }
}
