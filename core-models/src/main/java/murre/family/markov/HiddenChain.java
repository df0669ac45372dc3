package murre.family.markov;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import murre.data.History;
import murre.family.Notation;
import murre.math.Indices;
import murre.math.Kernels;
import murre.math.RandomStream;

/**
 * A hidden Markov chain. Each of its parts is a product of matrices.
 *
 * @param events the character of each column of the observation
 * @param initial one row, over the states at a unit's first occasion
 * @param first the observation at that occasion
 * @param conditional whether that one is given that the event is not '0'
 * @param recoveries whether histories are in pairs. An animal that was found dead then has the event {@link #FOUND} at the next occasion,
 *     and one more occasion follows the last, at which nothing else is seen
 */
record HiddenChain(
        String events,
        List<Matrix> initial,
        List<Matrix> transition,
        List<Matrix> observation,
        List<Matrix> first,
        boolean conditional,
        boolean recoveries)
        implements Serializable {
    static final char FOUND = '+';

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

    /** Whether a history allows an event, by its number, at an occasion. */
    boolean allows(History history, int occasion, int event) {
        char symbol = events.charAt(event);
        if (!recoveries) {
            char seen = event(history, occasion);
            return seen == symbol || events.indexOf(seen) < 0;
        }
        if (!history.released() && occasion > history.last()) {
            return true;
        }
        char dead = occasion > history.first() ? history.code().charAt(2 * occasion - 1) : '0';
        char live = 2 * occasion < history.code().length() ? history.code().charAt(2 * occasion) : '.';
        return dead == '1'
                ? symbol == FOUND
                : live > '0' ? symbol == live : symbol == FOUND ? dead == '.' : symbol == '0' || live == '.';
    }

    /** The first occasion at which a history can no longer arise, if there is one. */
    OptionalInt firstImpossible(History history) {
        double[] reached = Matrix.through(initial, new double[] {1}, SOME);
        for (int t = history.first();
                t
                        < (recoveries
                                ? history.code().length() / 2 + 1
                                : history.code().length());
                t++) {
            double[] before = t == history.first() ? reached : Matrix.through(transition, reached, SOME);
            int occasion = t;
            for (int state = 0; state < before.length; state++) {
                double[] chances = events(state, t == history.first(), SOME);
                int[] allowed = Indices.which(chances.length, event -> allows(history, occasion, event));
                reached[state] = before[state] > 0
                                && (allowed.length == chances.length
                                        || Arrays.stream(allowed).anyMatch(event -> chances[event] > 0))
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
        Notation notation = recoveries ? Notation.LIVE_DEAD_PAIRS : Notation.ONE_PER_OCCASION;
        char[] code = notation.blank(surveyed, from, '.').toCharArray();
        int state = known;
        for (int t = from; t < surveyed.length + (recoveries ? 1 : 0); t++) {
            if (t > from) {
                state = random.pick(Matrix.through(transition, Matrix.only(state, states()), at(values, t - 1)));
            } else if (known < 0) {
                state = random.pick(Matrix.through(initial, new double[] {1}, at(values, t)));
            }
            boolean sought = t < surveyed.length && surveyed[t];
            char event =
                    sought || recoveries ? events.charAt(random.pick(events(state, t == from, at(values, t)))) : '.';
            if (recoveries && event == FOUND) {
                code[notation.recoveryPosition(t - 1)] = '1';
            } else if (sought) {
                code[notation.livePosition(t)] = event;
            }
        }
        return new String(code);
    }

    private static Matrix.Values at(double[][] values, int occasion) {
        return entry -> values[entry.predictor()][entry.slot(occasion)];
    }
}
