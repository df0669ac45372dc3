package murre.runs.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import murre.description.Citation;
import murre.description.Label;
import murre.description.ModelDescription;
import org.junit.jupiter.api.Test;

class ModelAverageTest {
    private static ModelDescription callingPhi(String text) {
        return ModelDescription.ofMarkedAnimals(
                "m", "model", new Citation("A B (2000). C."), Label.probability("phi", text));
    }

    @Test
    void oneNameMayHaveSeveralMeanings() {
        ModelDescription apparent = callingPhi("Apparent survival");
        assertThat(ModelAverage.meanings(List.of(apparent, callingPhi("Survival of residents")), "phi"))
                .hasSize(2);
        assertThat(ModelAverage.meanings(List.of(apparent, apparent, callingPhi("phi")), "phi"))
                .containsExactly("Apparent survival");
    }
}
