package murre.distributions;

import java.util.random.RandomGenerator;

/**
 * The Arnason-Schwarz history of an animal from its first capture on, given that capture. It holds the state in which
 * the animal was caught, numbered from 1, or 0 where it was not.
 */
public final class MultistateDistribution implements HistoryDistribution<int[]> {
    private final HmmDistribution chain;

    private MultistateDistribution(HmmDistribution chain) {
        this.chain = chain;
    }

    /**
     * The distribution of a history that begins in a given state.
     *
     * @param firstState the state at the first capture, from 1
     * @param survival by interval and state at its start
     * @param movement by interval, state before it and state after it, given survival
     * @param capture by occasion from the second on, and state
     */
    public static MultistateDistribution of(
            int occasions, int firstState, double[][] survival, double[][][] movement, double[][] capture) {
        int states = movement.length == 0 ? firstState : movement[0].length;
        Checks.require(
                firstState >= 1 && firstState <= states,
                "firstState must be from 1 to " + states + ", but is " + firstState);
        double[][][] moves = Checks.matrices("movement", movement, occasions - 1, states, states);
        double[][] lives = byState("survival", survival, occasions - 1, states);
        double[][] caught = byState("capture", capture, occasions - 1, states);
        // State 0 is death.
        double[][][] transition = new double[occasions - 1][states + 1][states + 1];
        double[][][] observation = new double[occasions][states + 1][states + 1];
        for (int t = 0; t < occasions; t++) {
            for (int s = 0; s <= states; s++) {
                observation[t][s][s] = s == 0 || t == 0 ? 1 : caught[t - 1][s - 1];
                observation[t][s][0] += 1 - observation[t][s][s];
                for (int to = 0; to <= states && t < transition.length; to++) {
                    double alive = s == 0 ? 0 : lives[t][s - 1];
                    transition[t][s][to] = to == 0 ? 1 - alive : s == 0 ? 0 : alive * moves[t][s - 1][to - 1];
                }
            }
        }
        double[] initial = new double[states + 1];
        initial[firstState] = 1;
        return new MultistateDistribution(HmmDistribution.of(occasions, initial, transition, observation));
    }

    private static double[][] byState(String name, double[][] values, int times, int states) {
        return Checks.times(name, values.length, times)
                .mapToObj(t -> Checks.probabilities(name, values[t], states))
                .toArray(double[][]::new);
    }

    @Override
    public double logProbability(int[] history) {
        Checks.require(history.length > 0 && history[0] > 0, "the history must begin with the first capture");
        return chain.logProbability(history);
    }

    @Override
    public int[] simulate(RandomGenerator random) {
        return chain.simulate(random);
    }
}
