package murre.distributions;

import java.util.random.RandomGenerator;

/**
 * The distribution of what is observed of one animal or one site. Instances are immutable, and may be shared by threads.
 *
 * <p>Wherever a factory takes an array with a value for each time, an array of one value stands for all times. A factory
 * or a method that is given an impossible argument throws {@link IllegalArgumentException}.
 *
 * @param <H> the type of a history
 */
public interface HistoryDistribution<H> {
    /** Stands in a history for an occasion without a survey. */
    int MISSING = -1;

    /** The natural logarithm of the probability of a history; −∞ if it cannot occur. */
    double logProbability(H history);

    /** Draws a history, with nothing missing. */
    H simulate(RandomGenerator random);
}
