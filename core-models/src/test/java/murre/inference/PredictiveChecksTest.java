package murre.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.Studies;
import murre.data.Blocks;
import murre.diagnostics.Estimate;
import murre.family.cjs.CormackJollySeber;
import murre.inference.assess.HistoryChecks;
import murre.inference.assess.PredictiveCheck;
import murre.inference.optimise.Maximisation;
import murre.math.RandomStream;
import murre.parameter.ParameterSpace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How often the predictive checks warn, under the true model and under wrong ones. */
class PredictiveChecksTest {
    private static final int OCCASIONS = 8;

    /** Survival is 0.7, and capture 0.5 but for the occasion after a capture. */
    private static Studies.Study study(int birds, double transients, double afterCapture, long seed) {
        Random random = new Random(seed * 7919);
        Map<String, Integer> counts = new TreeMap<>();
        for (int bird = 0; bird < birds; bird++) {
            char[] code = "0".repeat(OCCASIONS).toCharArray();
            int first = bird % (OCCASIONS - 1);
            code[first] = '1';
            boolean present = random.nextDouble() >= transients;
            for (int t = first + 1; t < OCCASIONS; t++) {
                present &= random.nextDouble() < 0.7;
                code[t] = present && random.nextDouble() < (code[t - 1] == '1' ? afterCapture : 0.5) ? '1' : '0';
            }
            counts.merge(new String(code), 1, Integer::sum);
        }
        return Studies.counted(Studies.specification(new CormackJollySeber()), counts);
    }

    /** With two well-known parameters, the normal approximation serves as the posterior. */
    private static List<PredictiveCheck> checks(Studies.Study study, long seed) {
        Curvature curvature = Maximisation.fit(
                        study.full(),
                        ParameterSpace.Purpose.MODE,
                        List.of(),
                        new Context(1, 1, Progress.SILENT, StepCache.NONE))
                .curvature()
                .orElseThrow();
        RandomStream random = RandomStream.of(seed, "draws");
        Draws draws = new Draws(
                Stream.generate(() -> curvature.draw(random)).limit(100).toArray(double[][]::new), 1);
        return HistoryChecks.of(
                study.model(),
                Blocks.local(List.of(study.units())),
                study.units().total(),
                draws,
                seed);
    }

    @ParameterizedTest
    @CsvSource({
        "100, 0, 0.5, 200, 0, 0.02",
        "120000, 0, 0.5, 50, 0, 0.02",
        "2000, 0.4, 0.5, 20, 0.9, 1",
        "2000, 0, 0.75, 20, 0.9, 1",
        "200000, 0.05, 0.5, 4, 1, 1",
        "200000, 0, 0.53, 4, 1, 1"
    })
    void warnsOfAWrongModelAndSeldomOfTheTrueOne(
            int birds, double transients, double afterCapture, int replicates, double least, double most) {
        double share = IntStream.range(0, replicates)
                .parallel()
                .map(seed -> checks(study(birds, transients, afterCapture, seed), seed).stream()
                                .anyMatch(PredictiveCheck::failed)
                        ? 1
                        : 0)
                .average()
                .orElseThrow();
        assertThat(share).isBetween(least, most);
    }

    @Test
    void everyAnimalIsCounted() {
        PredictiveCheck encounters = checks(study(70_000, 0, 0.5, 1), 1).get(0);
        assertThat(Arrays.stream(encounters.observed()).sum()).isEqualTo(70_000);
        assertThat(encounters.simulated().stream().mapToDouble(Estimate::value).sum())
                .isCloseTo(70_000, within(1e-6));
    }
}
