package murre.parameter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.Studies;
import murre.data.InputException;
import murre.family.Family;
import murre.family.cjs.CormackJollySeber;
import murre.math.Doubles;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.math.linear.SparseMatrix;
import murre.model.Specification;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogisticDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ParameterSpaceTest {
    private static final Family CJS = new CormackJollySeber();

    private static Parameters parameters(String... priors) {
        Specification specification =
                Studies.specification(CJS, "~ sex * mass + (1 | site) + (1 | time) + (1 | id)", "~ 0 + time");
        return Studies.model(
                        Studies.with(specification, Studies.stated(priors), Map.of()),
                        Studies.schema(4),
                        Studies.marked(CJS, 4, 60, RandomStream.of(1, "space")))
                .parameters();
    }

    private static final Parameters VARIED = parameters(
            "p",
            "beta(2, 3)",
            "p[3]",
            "uniform(0.1, 0.6)",
            "exp(phi.sex)",
            "gamma(2, 1) T(, 9)",
            "phi.mass",
            "student-t(3, 0, 1) T(-1, Inf)",
            "phi.sd[site]",
            "exponential(2)",
            "phi.sd[id]",
            "uniform(0, 2)");

    private static ParameterSpace space(ParameterSpace.Purpose purpose) {
        return new ParameterSpace(
                VARIED,
                purpose,
                DoubleStream.generate(() -> 7).limit(VARIED.size()).toArray(),
                IntStream.range(0, VARIED.size()).mapToDouble(Math::sin).toArray());
    }

    private static double[] point(int dimension, long seed) {
        return DoubleStream.generate(RandomStream.of(seed, "point")::normal)
                .limit(dimension)
                .toArray();
    }

    /** Every third pair of coordinates is joined, and the first to all, so that both sparse and dense columns arise. */
    private static SparseMatrix hessian(int n) {
        return SparseMatrix.of(
                n, i -> Doubles.tabulate(n, j -> i == j ? n : i * j == 0 || (i + j) % 3 == 0 ? Math.cos(i * j) : 0));
    }

    static Stream<ParameterSpace> posteriorSpaces() {
        ParameterSpace plain = space(ParameterSpace.Purpose.POSTERIOR);
        int n = plain.dimension();
        return Stream.of(
                plain, plain.withConditionalLevels(point(n, 9), hessian(n)).orElseThrow());
    }

    static Stream<ParameterSpace> spaces() {
        return Stream.concat(
                posteriorSpaces(),
                Stream.of(space(ParameterSpace.Purpose.LIKELIHOOD), space(ParameterSpace.Purpose.MODE)));
    }

    /** Where the posterior is normal given the sd, the levels are standard normals about the mode, however the coefficients move. */
    @Test
    void conditionalLevelsWhitenANormalPosterior() {
        ParameterSpace plain = space(ParameterSpace.Purpose.POSTERIOR);
        int n = plain.dimension();
        int from = n - VARIED.randomEffectLevels().length;
        double[] mode = point(n, 9);
        SparseMatrix hessian = hessian(n);
        ParameterSpace space = plain.withConditionalLevels(mode, hessian).orElseThrow();
        double[] scores = point(n, 3);
        System.arraycopy(mode, 1, scores, 1, from - 1);
        double[] atMean = Arrays.copyOf(Arrays.copyOf(scores, from), n);
        double[] mean = Doubles.moved(plain.point(space.values(atMean)), -1, mode);
        double[] gap = Doubles.moved(plain.point(space.values(scores)), -1, plain.point(space.values(atMean)));
        double squares = 0;
        for (int i = from; i < n; i++) {
            assertThat(hessian.rowTimes(i, mean)).isCloseTo(0, within(1e-7));
            squares += gap[i] * hessian.rowTimes(i, gap) - scores[i] * scores[i];
        }
        assertThat(squares).isCloseTo(0, within(1e-7));
    }

    @ParameterizedTest
    @MethodSource("spaces")
    void gradientMatchesFiniteDifferencesAndPointsComeBack(ParameterSpace space) {
        double[] point = point(space.dimension(), 1);
        Studies.assertGradient(
                new Posterior(space, (values, gradient) -> {
                    if (gradient != null) {
                        Arrays.setAll(gradient, i -> Math.cos(values[i] + i));
                    }
                    return IntStream.range(0, values.length)
                            .mapToDouble(i -> Math.sin(values[i] + i))
                            .sum();
                }),
                point,
                1e-6);
        assertThat(space.point(space.values(point))).containsExactly(point, within(1e-8));
    }

    /** The density of the coordinates is that of the values times a Jacobian, which is here taken numerically. */
    @ParameterizedTest
    @MethodSource("posteriorSpaces")
    void theJacobianIsRight(ParameterSpace space) {
        LogDensity prior = new Posterior(space, (values, gradient) -> 0);
        double[] gaps = new double[3];
        for (int seed = 0; seed < gaps.length; seed++) {
            double[] point = point(space.dimension(), seed);
            double[] values = space.values(point);
            double[][] jacobian = new double[point.length][];
            for (int i = 0; i < point.length; i++) {
                double[] moved = point.clone();
                moved[i] += 1e-7;
                double[] ahead = space.values(moved);
                jacobian[i] = IntStream.range(0, values.length)
                        .mapToDouble(j -> (ahead[j] - values[j]) / 1e-7)
                        .toArray();
            }
            double expected =
                    Math.log(Math.abs(new LUDecomposition(new Array2DRowRealMatrix(jacobian)).getDeterminant()));
            expected += VARIED.priors().values().stream()
                    .mapToDouble(one -> one.logDensity(values, null, true))
                    .sum();
            for (int i : VARIED.randomEffectLevels()) {
                expected += new NormalDistribution(
                                0,
                                values[
                                        ((Parameter.RandomEffectLevel)
                                                        VARIED.all().get(i).role())
                                                .scale()])
                        .logDensity(values[i]);
            }
            gaps[seed] = prior.at(point, null) - expected;
        }
        assertThat(gaps).containsOnly(new double[] {gaps[0]}, within(1e-4));
    }

    @Test
    void densitiesAndDrawsAgreeWithCommonsMath() {
        Map<String, RealDistribution> cases = Map.of(
                "normal(1, 2)",
                new NormalDistribution(1, 2),
                "student-t(5, 0, 1)",
                new TDistribution(5),
                "logistic(1, 0.5)",
                new LogisticDistribution(1, 0.5),
                "beta(2, 5)",
                new BetaDistribution(2, 5),
                "gamma(3, 2)",
                new GammaDistribution(3, 0.5),
                "exponential(2)",
                new GammaDistribution(1, 0.5));
        cases.forEach((text, reference) -> {
            Distribution distribution = Distribution.parse(text);
            assertThat(distribution.logDensity(0.7) - distribution.logDensity(0.2))
                    .isCloseTo(Math.log(reference.density(0.7) / reference.density(0.2)), within(1e-10));
            RandomStream random = RandomStream.of(1, text);
            double share = DoubleStream.generate(() -> distribution.draw(random))
                            .limit(10_000)
                            .filter(x -> x < 0.4)
                            .count()
                    / 1e4;
            assertThat(share).as(text).isCloseTo(reference.cumulativeProbability(0.4), within(4 * 0.005));
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        phi.sd[idd]; uniform(0, 1); Did you mean "phi.sd[id]"?
        phi.site; normal(0, 1); Give a prior for "phi.sd[site]"
        p; uniform(2, 3); allows no value
        p; uniform(1, 0); allows no value
        p; norml(0, 1); Did you mean "normal"?
        p; beta(1); beta(a, b)
        phi.mass; normal(0, -1); not above 0
        """)
    void explainsMistakes(String key, String prior, String message) {
        assertThatThrownBy(() -> parameters(key, prior))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void twoPriorsForOneParameterAreRefused() {
        assertThatThrownBy(() -> parameters("p", "uniform(0, 1)", "p.time", "normal(0, 1)"))
                .hasMessageContaining("both apply");
    }
}
