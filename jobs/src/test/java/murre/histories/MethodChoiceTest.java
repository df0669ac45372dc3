package murre.histories;

import static org.assertj.core.api.Assertions.assertThat;

import murre.settings.Method;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MethodChoiceTest {
    @ParameterizedTest
    @CsvSource({
        "1000, 20, true, true, false, MCMC, at once",
        "5000, 20, true, true, false, SUBSAMPLE, over tasks",
        "5000, 20, false, true, false, MCMC, at once",
        "300000, 4, true, true, false, MCMC, at once",
        "2000000, 4, true, true, false, SUBSAMPLE, over tasks",
        "773687, 620, true, true, false, SUBSAMPLE, over tasks",
        "1000000, 400, true, false, false, MCMC, fractional",
        "1000000, 400, true, true, true, MCMC, augmentation"
    })
    void picksBySizeAndSaysWhy(
            long rows,
            int parameters,
            boolean integrated,
            boolean whole,
            boolean augmented,
            Method method,
            String reason) {
        MethodChoice choice = MethodChoice.of(rows, parameters, integrated, whole, augmented);
        assertThat(choice.method()).isEqualTo(method);
        assertThat(choice.reason()).contains(reason);
    }
}
