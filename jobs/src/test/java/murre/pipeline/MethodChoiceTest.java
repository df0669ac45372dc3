package murre.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import murre.analysis.Method;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MethodChoiceTest {
    @ParameterizedTest
    @CsvSource({
        "1000, 20, true, false, MCMC, at once",
        "1000000, 4, true, false, SUBSAMPLE, over tasks",
        "1000000, 400, true, false, SUBSAMPLE, over tasks",
        "1000000, 4, false, false, MCMC, fractional",
        "1000000, 4, true, true, MCMC, augmentation"
    })
    void picksBySizeAndSaysWhy(
            long rows, int parameters, boolean whole, boolean augmented, Method method, String reason) {
        MethodChoice choice = MethodChoice.of(rows, parameters, whole, augmented);
        assertThat(choice.method()).isEqualTo(method);
        assertThat(choice.reason()).contains(reason);
    }
}
