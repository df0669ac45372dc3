package murre.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import murre.Studies;
import murre.diagnostics.Sample;
import murre.family.cjs.CormackJollySeber;
import murre.math.RandomStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MonteCarloLikelihoodTest {
    private static Studies.Study study(String capture) {
        return Studies.simulate(
                Studies.specification(new CormackJollySeber(), "~ 1 + (1 | id)", capture),
                6,
                30,
                1,
                Stream.concat(
                                Stream.of("phi", "0.6", "p", "0.5", "phi.sd[id]", "0.8"),
                                capture.contains("id") ? Stream.of("p.sd[id]", "0.7") : Stream.of())
                        .toArray(String[]::new));
    }

    private static double[] ratios(Studies.Study study, boolean stratified, int particles, int cap) {
        BlockLikelihood block = new BlockLikelihood(study.model(), study.units());
        double exact = block.evaluator(5).at(study.truth(), null);
        MonteCarloLikelihood likelihood = new MonteCarloLikelihood(block, stratified, particles, cap);
        RandomStream random = RandomStream.of(1, "particles");
        return DoubleStream.generate(() -> Math.exp(likelihood.at(study.truth(), random) - exact))
                .limit(6000)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"~ 1,false,20", "~ 1,true,4", "~ 1,true,5", "~ 1 + (1 | id),false,30", "~ 1 + (1 | id),true,9"})
    void withACapOfOneTheEstimateIsUnbiased(String capture, boolean stratified, int particles) {
        double[] ratios = ratios(study(capture), stratified, particles, 1);
        assertThat(Sample.mean(ratios)).isCloseTo(1, within(4 * Math.sqrt(Sample.variance(ratios) / ratios.length)));
    }

    @Test
    void stratifyingCutsTheVarianceAndSharingRaisesIt() {
        Studies.Study study = study("~ 1");
        double stratified = Sample.variance(ratios(study, true, 20, 1));
        assertThat(stratified)
                .isLessThan(Sample.variance(ratios(study, false, 20, 1)) / 5)
                .isLessThan(Sample.variance(ratios(study, true, 20, 200)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"~ 1", "~ 1 + (1 | id)"})
    void midpointsConverge(String capture) {
        Studies.Study study = study(capture);
        BlockLikelihood block = new BlockLikelihood(study.model(), study.units());
        assertThat(MonteCarloLikelihood.midpoints(block, 20_000).at(study.truth(), null))
                .isCloseTo(block.evaluator(5).at(study.truth(), null), within(0.01));
    }
}
