package murre.inference.marginal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Collectors;
import murre.Studies;
import murre.family.Family;
import murre.family.cjs.CormackJollySeber;
import murre.inference.FullLikelihood;
import murre.inference.optimise.Optimiser;
import murre.likelihood.BlockLikelihood;
import murre.math.Doubles;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.math.linear.Cholesky;
import murre.parameter.ParameterSpace;
import murre.parameter.Posterior;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Laplace approximation from a few coloured differences, against one from the whole Hessian. */
class MarginalLikelihoodTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "~ mass + (1 + w + sex | site); ~ (1 | site)",
                "~ ar1(time) + (1 | site) + (1 | id); ~ rw(time)",
                "~ s(mass, k = 5) + (1 | site/sex); ~ (1 | cohort)"
            })
    void valueAndGradientAreRight(String survival, String capture) {
        Family family = new CormackJollySeber();
        FullLikelihood<BlockLikelihood> joint = Studies.simulate(
                        Studies.specification(family), 6, 300, 1, "phi", "0.7", "p", "0.5")
                .under(Studies.specification(family, survival, capture))
                .full(2);
        FullLikelihood<MarginalLikelihood> marginal = new MarginalLikelihood(joint).asFull();
        ParameterSpace space = new ParameterSpace(marginal.parameters(), ParameterSpace.Purpose.LIKELIHOOD);
        RandomStream random = RandomStream.of(1, survival);
        double[] point = Doubles.tabulate(space.dimension(), i -> 0.5 * random.normal());
        double[] values = space.values(point);
        LogDensity given = new Posterior(
                new ParameterSpace(
                        joint.parameters()
                                .fixing(Arrays.stream(marginal.parameters().free())
                                        .boxed()
                                        .collect(Collectors.toMap(i -> i, i -> values[i]))),
                        ParameterSpace.Purpose.LIKELIHOOD),
                joint.likelihood(5));
        Optimiser.Point top =
                Optimiser.maximise(given, new double[joint.parameters().randomEffectLevels().length], 1e-14);
        double plain = top.value()
                - Cholesky.of(Optimiser.precision(given, top.position())).logDeterminant();
        assertThat(marginal.likelihood(5).at(values, null)).isCloseTo(plain, within(1e-5));
        Studies.assertGradient(new Posterior(space, marginal.likelihood(5)), point, 1e-3, 1e-4);
        // With the correlations at zero, the levels must still count as joined.
        Studies.assertGradient(new Posterior(space, marginal.likelihood(5)), new double[point.length], 1e-3, 1e-4);
    }
}
