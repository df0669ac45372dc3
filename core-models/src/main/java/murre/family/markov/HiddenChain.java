package murre.family.markov;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import murre.data.History;
import murre.family.Notation;
import murre.math.Kernels;
import murre.math.RandomStream;

/**
 * A hidden Markov chain. Each of its parts is a product of matrices.
 *
 * @param events the character of each column of the observation
 * @param initial one row, over the states at a unit's first occasion
 * @param first the observation at that occasion
 * @param conditional whether that one is given that the event is not '0'
 */
record HiddenChain(
        String events,
        List<Matrix> initial,
        List<Matrix> transition,
        List<Matrix> observation,
        List<Matrix> first,
        boolean conditional)
        implements Serializable {
    /** Any value will do for finding out what is possible. */
    static final Matrix.Values SOME = entry -> 0.5;

    int states() {
        return transition.get(0).rows().size();
    }

    /** The probability of each event in one state. */
    double[] events(int state, boolean atFirst, Matrix.Values values) {
        double[] chances = Matrix.through(atFirst ? first : observation, Matrix.only(state, states()), values);
        if (atFirst && conditional) {
            chances[events.indexOf('0')] = 0;
            double seen = Arrays.stream(chances).sum() + Kernels.TINY;
            Arrays.setAll(chances, event -> chances[event] / seen);
        }
        return chances;
    }

    /** The character at an occasion, or a dot once the animal has been removed. */
    static char event(History history, int occasion) {
        return history.released() || occasion <= history.last() ? history.code().charAt(occasion) : '.';
    }

    /** The first occasion at which a history can no longer arise, if there is one. */
    OptionalInt firstImpossible(History history) {
        double[] reached = Matrix.through(initial, new double[] {1}, SOME);
        for (int t = history.first(); t < history.code().length(); t++) {
            double[] before = t == history.first() ? reached : Matrix.through(transition, reached, SOME);
            int event = events.indexOf(event(history, t));
            for (int state = 0; state < before.length; state++) {
                reached[state] =
                        before[state] > 0 && (event < 0 || events(state, t == history.first(), SOME)[event] > 0)
                                ? 1
                                : 0;
            }
            if (Arrays.stream(reached).sum() == 0) {
                return OptionalInt.of(t);
            }
        }
        return OptionalInt.empty();
    }

    /** Simulates from a state at an occasion, or from one drawn by the initial probabilities if that is −1. */
    String simulate(int from, int known, boolean[] surveyed, double[][] values, RandomStream random) {
        char[] code = Notation.ONE_PER_OCCASION.blank(surveyed, from, '.').toCharArray();
        int state = known;
        for (int t = from; t < code.length; t++) {
            if (t > from) {
                state = random.pick(Matrix.through(transition, Matrix.only(state, states()), at(values, t - 1)));
            } else if (known < 0) {
                state = random.pick(Matrix.through(initial, new double[] {1}, at(values, t)));
            }
            code[t] = surveyed[t] ? events.charAt(random.pick(events(state, t == from, at(values, t)))) : '.';
        }
        return new String(code);
    }

    private static Matrix.Values at(double[][] values, int occasion) {
        return entry -> values[entry.predictor()][entry.slot(occasion)];
    }
}
