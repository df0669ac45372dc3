package murre.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import murre.Studies;
import murre.Written;
import murre.data.History;
import murre.data.InputException;
import murre.data.Units;
import murre.family.fate.KnownFate;
import murre.family.fate.Nest;
import murre.likelihood.BlockLikelihood;
import murre.likelihood.PointwiseLikelihood;
import murre.math.Doubles;
import murre.math.RandomStream;
import murre.model.Model;
import murre.model.Simulator;
import murre.parameter.ParameterSpace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Known fates and nests, against their products written out. */
class KnownFatesTest {
    private static final int OCCASIONS = 6;

    private record Case(Model model, Units units, double[] values) {
        static Case of(Family family, String formula, List<String> codes) {
            RandomStream random = RandomStream.of(1, formula);
            Units units = Studies.withCovariates(
                    codes.stream().map(code -> family.parse(code, true)).toArray(History[]::new), OCCASIONS, random);
            Model model =
                    Studies.model(Studies.specification(family, formula), Studies.schema(OCCASIONS, 1, 2, 0.5), units);
            ParameterSpace space = new ParameterSpace(model.parameters(), ParameterSpace.Purpose.POSTERIOR);
            return new Case(
                    model, units, space.values(Doubles.tabulate(space.dimension(), i -> 0.3 * random.normal())));
        }

        double[] survival(int row) {
            return new Simulator(model, values, new boolean[0]).naturalValues(units, row, new double[1])[0];
        }

        double[] probabilities() {
            return Doubles.map(
                    PointwiseLikelihood.of(model, units, new double[][] {values}, 3), logs -> Math.exp(logs[0]));
        }

        void assertGradient() {
            Studies.assertGradient(new BlockLikelihood(model, units).evaluator(5), values, 1e-5);
        }
    }

    private static String nest(int... fields) {
        return new Nest(Written.of())
                .fields()
                .orElseThrow()
                .code(Arrays.stream(fields).mapToObj(Integer::toString).toList(), OCCASIONS);
    }

    @Test
    void aTrackedAnimalGivesAFactorForEachIntervalInWhichItWasFollowed() {
        Case own = Case.of(
                new KnownFate(),
                "~ time + mass",
                List.of("101010101010", "001000101100", "110000000000", "0010.0100000", "000000000000"));
        double[] late = own.survival(1);
        assertThat(own.probabilities())
                .containsExactly(
                        new double[] {
                            Arrays.stream(own.survival(0)).reduce(1, (a, b) -> a * b),
                            late[1] * late[3] * (1 - late[4]),
                            1 - own.survival(2)[0],
                            own.survival(3)[1] * own.survival(3)[3],
                            1
                        },
                        within(1e-14));
        own.assertGradient();
    }

    @Test
    void aFailedNestMayHaveFailedOnAnyDayBetweenItsLastTwoChecks() {
        Case own = Case.of(
                new Nest(Written.of()),
                "~ Age + mass",
                List.of(nest(2, 3, 6, 1), nest(1, 4, 4, 0), nest(5, 5, 6, 1), nest(3, 3, 3, 0), nest(6, 6, 6, 0)));
        double[] failed = own.survival(0);
        double[] hatched = own.survival(1);
        assertThat(own.probabilities())
                .containsExactly(
                        new double[] {
                            failed[1] * (1 - failed[2] * failed[3] * failed[4]),
                            hatched[0] * hatched[1] * hatched[2],
                            1 - own.survival(2)[4],
                            1,
                            1
                        },
                        within(1e-14));
        own.assertGradient();
    }

    @Test
    void theOutcomesOfOneScheduleSumToOne() {
        Case tracked = Case.of(
                new KnownFate(),
                "~ time + (1 | id)",
                List.of("001100000000", "001011000000", "001010001100", "001010001000"));
        Case nests = Case.of(
                new Nest(Written.of()),
                "~ Age + (1 | id)",
                List.of(nest(1, 1, 3, 1), nest(1, 3, 6, 1), nest(1, 6, 6, 0)));
        for (Case own : List.of(tracked, nests)) {
            assertThat(Arrays.stream(own.probabilities()).sum()).isCloseTo(1, within(1e-12));
            own.assertGradient();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1001,01 in interval 2",
        "1110,followed later",
        "101,odd length",
        "1.10,1. in interval 1",
        "1020,position 3"
    })
    void explainsBadHistories(String code, String message) {
        assertThatThrownBy(() -> new KnownFate().parse(code, true))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
