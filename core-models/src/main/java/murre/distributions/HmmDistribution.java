package murre.distributions;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import murre.math.RandomStream;

/** The events that a hidden Markov chain emits, numbered from 0. Nothing is conditioned on. */
public final class HmmDistribution implements HistoryDistribution<int[]> {
    private final double[] initial;
    private final double[][][] transition;
    private final double[][][] observation;

    private HmmDistribution(double[] initial, double[][][] transition, double[][][] observation) {
        this.initial = initial;
        this.transition = transition;
        this.observation = observation;
    }

    /** A chain with matrices that do not change. */
    public static HmmDistribution of(int occasions, double[] initial, double[][] transition, double[][] observation) {
        return of(occasions, initial, new double[][][] {transition}, new double[][][] {observation});
    }

    /**
     * A chain with matrices that may change.
     *
     * @param initial the probability of each state at the first occasion
     * @param transition by interval, state before it and state after it
     * @param observation by occasion, state and event
     */
    public static HmmDistribution of(
            int occasions, double[] initial, double[][][] transition, double[][][] observation) {
        int states = initial.length;
        Checks.require(observation.length > 0 && observation[0].length > 0, "observation must not be empty");
        return new HmmDistribution(
                Checks.row("initial", initial, states),
                Checks.matrices("transition", transition, occasions - 1, states, states),
                Checks.matrices("observation", observation, occasions, states, observation[0][0].length));
    }

    @Override
    public double logProbability(int[] history) {
        Checks.history(history, observation.length, observation[0][0].length - 1);
        double[] states = initial.clone();
        double log = 0;
        for (int t = 0; t < history.length; t++) {
            for (int s = 0; s < states.length && history[t] != MISSING; s++) {
                states[s] *= observation[t][s][history[t]];
            }
            double total = Arrays.stream(states).sum();
            if (total == 0) {
                return Double.NEGATIVE_INFINITY;
            }
            log += StrictMath.log(total);
            double[] next = new double[states.length];
            for (int s = 0; s < states.length && t < transition.length; s++) {
                for (int to = 0; to < next.length; to++) {
                    next[to] += states[s] / total * transition[t][s][to];
                }
            }
            states = next;
        }
        return log;
    }

    @Override
    public int[] simulate(RandomGenerator random) {
        RandomStream stream = Checks.stream(random);
        int[] history = new int[observation.length];
        int state = stream.pick(initial);
        for (int t = 0; t < history.length; t++) {
            state = t == 0 ? state : stream.pick(transition[t - 1][state]);
            history[t] = stream.pick(observation[t][state]);
        }
        return history;
    }
}
