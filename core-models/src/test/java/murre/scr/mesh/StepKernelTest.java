package murre.scr.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import murre.math.Doubles;
import murre.math.Kernels;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StepKernelTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 0.1, 0.49, 0.51, 1, 1.6, 4})
    void aStepHasItsVarianceHoweverShortItIs(double sd) {
        StepKernel kernel = new StepKernel(40);
        kernel.set(sd);
        double[] squares = Doubles.tabulate(81, i -> (i - 40) * (i - 40));
        assertThat(Doubles.sum(kernel.weights)).isCloseTo(1, within(1e-12));
        assertThat(Kernels.BEST.dot(kernel.weights, squares, 81)).isCloseTo(sd * sd, withinPercentage(1e-8));
        assertThat(Kernels.BEST.dot(kernel.slopes, squares, 81)).isCloseTo(2 * sd * sd, withinPercentage(1e-8));
    }
}
