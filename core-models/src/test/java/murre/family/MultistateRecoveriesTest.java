package murre.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import murre.Studies;
import murre.Written;
import murre.data.History;
import murre.data.InputException;
import murre.data.Units;
import murre.family.livedead.LiveDead;
import murre.family.markov.HiddenMarkov;
import murre.family.markov.Multistate;
import murre.likelihood.BlockLikelihood;
import murre.likelihood.PointwiseLikelihood;
import murre.math.Doubles;
import murre.math.RandomStream;
import murre.model.Model;
import murre.parameter.Parameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The multistate model with dead recoveries, against the live-dead model and against itself written as a hidden Markov model. */
class MultistateRecoveriesTest {
    private static final int OCCASIONS = 3;

    private static Family multistate(String states) {
        return Multistate.read(Written.of("states", states, "recoveries", "true"));
    }

    /** Every valid history in pairs that starts at an occasion in state A. */
    private static List<History> all(Family family, String states, int first) {
        List<String> codes = List.of("00".repeat(first) + "A");
        for (int at = 2 * first + 1; at < 2 * OCCASIONS; at++) {
            String symbols = at % 2 == 1 ? "01" : "0" + states;
            codes = codes.stream()
                    .flatMap(code ->
                            (code.contains("1") ? "0" : symbols).chars().mapToObj(symbol -> code + (char) symbol))
                    .toList();
        }
        return codes.stream().map(code -> family.parse(code, true)).toList();
    }

    private record Fitted(Model model, Units units) {
        static Fitted of(Family family, List<History> histories, int occasions, String... formulas) {
            Units units = Studies.withCovariates(
                    histories.toArray(History[]::new), occasions, RandomStream.of(1, "covariates"));
            return new Fitted(
                    Studies.model(Studies.specification(family, formulas), Studies.schema(occasions, 1, 2, 0.5), units),
                    units);
        }

        double[] values(ToDoubleFunction<String> byName) {
            return model.parameters().names().stream().mapToDouble(byName).toArray();
        }

        double[] logs(ToDoubleFunction<String> byName) {
            return Doubles.map(PointwiseLikelihood.of(model, units, new double[][] {values(byName)}, 3), row -> row[0]);
        }
    }

    private static double some(String name) {
        return name.contains(".sd") ? 0.7 : 0.5 * RandomStream.of(1, name).normal();
    }

    @Test
    void theHistoriesSumToOne() {
        Family family = multistate("A B");
        for (int first = 0; first < OCCASIONS - 1; first++) {
            Fitted own = Fitted.of(
                    family,
                    all(family, "AB", first),
                    OCCASIONS,
                    "~ state + time + (1 | id)",
                    "~ state + time",
                    "~ move",
                    "~ state + time");
            assertThat(Arrays.stream(own.logs(MultistateRecoveriesTest::some))
                            .map(Math::exp)
                            .sum())
                    .isCloseTo(1, within(1e-12));
            Studies.assertGradient(
                    new BlockLikelihood(own.model, own.units).evaluator(5),
                    own.values(MultistateRecoveriesTest::some),
                    1e-5);
        }
    }

    @Test
    void withOneStateItIsLiveDeadWithFullFidelity() {
        Family family = multistate("A");
        List<History> histories = new ArrayList<>(IntStream.range(0, OCCASIONS)
                .boxed()
                .flatMap(first -> all(family, "A", first).stream())
                .toList());
        histories.addAll(List.of(
                family.parse("A0A000", false),
                family.parse("A0.0A0", true),
                family.parse("A..000", true),
                family.parse("A0.100", true),
                family.parse("A0000.", true)));
        List<History> plain = histories.stream()
                .map(history -> new LiveDead().parse(history.code().replace('A', '1'), history.released()))
                .toList();
        assertThat(Fitted.of(family, histories, OCCASIONS, "~ time + mass", "~ time", "~ 1", "~ time + sex")
                        .logs(MultistateRecoveriesTest::some))
                .containsExactly(
                        Fitted.of(new LiveDead(), plain, OCCASIONS, "~ time + mass", "~ time", "~ time + sex")
                                .logs(name -> name.startsWith("fidelity") ? Parameters.CERTAIN : some(name)),
                        within(1e-12));
    }

    /** The hidden Markov model has a last occasion more, at which the living are not sought. */
    @Test
    void itIsTheSameModelWrittenAsAHiddenMarkovModel() {
        Family family = multistate("A B");
        Family hidden = new HiddenMarkov(Written.of(
                "states",
                "a b diedA diedB dead",
                "events",
                "0 A B D",
                "initial",
                "1 0 0 0 0",
                "transition",
                "sa 0 rest 0 0; 0 sb 0 rest 0; 0 0 0 0 1; 0 0 0 0 1; 0 0 0 0 1 | rest ab 0 0 0; ba rest 0 0 0; 0 0 1 0 0; 0 0 0 1 0; 0 0 0 0 1",
                "observation",
                "rest pa 0 0; rest 0 pb 0; rest 0 0 ra; rest 0 0 rb; 1 0 0 0"));
        List<History> histories = all(family, "AB", 0);
        Units units =
                Studies.withCovariates(histories.toArray(History[]::new), OCCASIONS, RandomStream.of(1, "covariates"));
        Model model = Studies.model(
                Studies.specification(family, "~ 0 + state", "~ 0 + state", "~ 0 + move", "~ 0 + state"),
                Studies.schema(OCCASIONS),
                units);
        Map<String, String> same = Map.of(
                "sa",
                "phi.state[A]",
                "sb",
                "phi.state[B]",
                "pa",
                "p.state[A]",
                "pb",
                "p.state[B]",
                "ab",
                "psi.move[A>B]",
                "ba",
                "psi.move[B>A]",
                "ra",
                "r.state[A]",
                "rb",
                "r.state[B]");
        History[] events = histories.stream()
                .map(history -> hidden.parse(
                        IntStream.rangeClosed(0, OCCASIONS)
                                .mapToObj(t -> t > 0 && history.code().charAt(2 * t - 1) == '1'
                                        ? "D"
                                        : t == OCCASIONS ? "0" : history.code().substring(2 * t, 2 * t + 1))
                                .collect(Collectors.joining()),
                        true))
                .toArray(History[]::new);
        Units longer = Studies.withCovariates(events, OCCASIONS + 1, RandomStream.of(1, "covariates"));
        String[] formulas = hidden.predictorNames().stream()
                .map(name -> name.startsWith("p") ? "~ I(time == 4)" : "~ 1")
                .toArray(String[]::new);
        Fitted written = new Fitted(
                Studies.model(Studies.specification(hidden, formulas), Studies.schema(OCCASIONS + 1), longer), longer);
        assertThat(new Fitted(model, units).logs(MultistateRecoveriesTest::some))
                .containsExactly(
                        written.logs(name -> name.endsWith(".intercept")
                                ? some(same.get(name.substring(0, 2)))
                                : -Parameters.CERTAIN),
                        within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "A0B,odd length",
        "AB00,second character",
        "A1B0,met again later",
        "10A0,first character",
        "01A0,not marked before"
    })
    void explainsBadHistories(String code, String message) {
        assertThatThrownBy(() -> multistate("A B").parse(code, true))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
