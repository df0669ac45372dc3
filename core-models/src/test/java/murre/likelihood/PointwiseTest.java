package murre.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import murre.Studies;
import murre.data.Blocks;
import murre.family.HiddenExamples;
import murre.formula.design.Predictions;
import murre.inference.Draws;
import murre.inference.assess.HistoryChecks;
import murre.inference.assess.PredictiveCheck;
import murre.math.RandomStream;
import murre.model.Model;
import murre.model.RealParameter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PointwiseTest {
    static Stream<Studies.Study> studies() {
        RandomStream random = RandomStream.of(1, "pointwise");
        return Stream.concat(
                Studies.FAMILIES.stream()
                        .map(family -> Studies.simulate(
                                Studies.specification(family, "~ sex + (1 | id)"),
                                5,
                                150,
                                1,
                                Stream.concat(
                                                Stream.of(
                                                        "phi.intercept", "0.5", "phi.sex", "0.3", "phi.sd[id]", "0.7"),
                                                family.predictorNames().stream()
                                                        .skip(1)
                                                        .flatMap(name -> Stream.of(name, "0.5")))
                                        .toArray(String[]::new))),
                HiddenExamples.examples()
                        .map(example -> HiddenExamples.simulated(example.family(), 40, random, example.formulas())));
    }

    @ParameterizedTest
    @MethodSource("studies")
    void eachRowIsTheLikelihoodOfThatRowAlone(Studies.Study study) {
        double[][] logs = PointwiseLikelihood.of(study.model(), study.units(), new double[][] {study.truth()}, 2);
        for (int row = 0; row < logs.length; row++) {
            assertThat(study.units().counts()[row] * logs[row][0])
                    .isCloseTo(
                            new BlockLikelihood(study.model(), study.units().select(row))
                                    .evaluator(2)
                                    .at(study.truth(), null),
                            within(1e-8));
        }
    }

    /** The data come from the very values at which they are checked, so P is uniform. */
    @ParameterizedTest
    @MethodSource("studies")
    void aTrueModelIsSeldomFaulted(Studies.Study study) {
        List<PredictiveCheck> checks = HistoryChecks.of(
                study.model(),
                Blocks.local(List.of(study.units())),
                study.units().total(),
                new Draws(new double[][] {study.truth()}, 1),
                1);
        assertThat(checks).isNotEmpty();
        assertThat(checks.stream().mapToDouble(PredictiveCheck::p).max().orElseThrow())
                .isPositive();
    }

    /** Every setting of the table of estimates comes back when its labels are given as new values. */
    @ParameterizedTest
    @MethodSource("studies")
    void predictionsRepeatTheEstimates(Studies.Study study) {
        Model model = study.model();
        Predictions predictions =
                new Predictions(model.reporting().formulas(), model.parameters().names());
        for (RealParameter real : model.realParameters()) {
            assertThat(predictions.at(real.quantity().name(), real.labels(), note -> {}))
                    .singleElement()
                    .satisfies(one -> assertThat(one.quantity().at(study.truth()))
                            .isCloseTo(real.quantity().at(study.truth()), within(1e-10)));
        }
    }
}
