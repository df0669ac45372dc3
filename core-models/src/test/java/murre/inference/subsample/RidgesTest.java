package murre.inference.subsample;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import murre.Studies;
import murre.family.cjs.CormackJollySeber;
import murre.inference.Context;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.Progress;
import murre.inference.StepCache;
import murre.inference.mcmc.Chains;
import murre.inference.mcmc.Sampler;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Birds that can be recaptured once tell only the product of survival and capture, and a few more hardly part the two. */
class RidgesTest {
    private static double logUniformOnItsProbability(double logit) {
        return -Math.abs(logit) - 2 * Math.log1p(Math.exp(-Math.abs(logit)));
    }

    @ParameterizedTest
    @CsvSource({"0, false", "0, true", "6, false", "6, true"})
    void bothEndsOfABentRidgeAreSampled(int early, boolean subsample) {
        Map<String, Integer> counts = early == 0
                ? Map.of("011", 40, "010", 60, "100", 1)
                : Map.of("011", 30, "010", 50, "111", early / 2, "110", early, "101", early / 3, "100", 2 * early);
        Studies.Study study = Studies.counted(Studies.specification(new CormackJollySeber()), counts);
        GridPosterior exact = new GridPosterior(
                new double[][] {{-2, 12}, {-2, 12}},
                (phi, p) -> logUniformOnItsProbability(phi)
                        + logUniformOnItsProbability(p)
                        + counts.entrySet().stream()
                                .mapToDouble(row -> row.getValue()
                                        * Math.log(GridPosterior.probability(
                                                row.getKey(), 1 / (1 + Math.exp(-phi)), 1 / (1 + Math.exp(-p)))))
                                .sum());
        Context context = new Context(1, 4000, Progress.SILENT, StepCache.NONE);
        Fit fit = subsample
                ? new Subsampling(study.model(), study.full(), SubsampleSettings.DEFAULT, context)
                        .run()
                        .fit()
                : new Chains<>(study.full(), Sampler.collapsed(), Chains.Settings.DEFAULT, context).run();
        assertThat(fit.findings()).allMatch(finding -> finding.severity() == Finding.Severity.NOTE);
        List<String> names = List.of("phi.intercept", "p.intercept");
        for (int axis = 0; axis < 2; axis++) {
            assertThat(exact.disagreements(axis, fit.estimate(study.quantity(names.get(axis))), context.targetEss()))
                    .isEmpty();
        }
    }
}
