package murre.model;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import murre.data.History;
import murre.data.Occasions;
import murre.formula.Predictor;
import murre.math.RandomStream;

/**
 * A kind of model in which the likelihood is a product over independent units. A family knows only probabilities: it
 * scores and simulates histories given the natural value of each predictor in each slot. Formulas, links, individual
 * effects and every method of fitting are written once, outside it.
 */
public interface Family extends Serializable {
    /** The value of {@code model} in an analysis file. */
    String name();

    /** The names of the predictors, in order. */
    List<String> predictorNames();

    /** The number of characters that a history has for each occasion. */
    int width();

    /** The number of intervals that a study with so many occasions has; the steps of the recursion. */
    int intervals(int occasions);

    /** Checks a history, or throws {@link InputException} with the cause. */
    History parse(String code, boolean released);

    /** The predictors, in the order of their names. */
    List<Predictor> predictors(Occasions occasions);

    /** The whole probability of a history. */
    Kernel kernel();

    /**
     * A quicker form of the same likelihood, if there is one.
     *
     * @param varying for each predictor, whether it has an individual effect
     */
    default Optional<Split> split(boolean[] varying) {
        return Optional.empty();
    }

    /**
     * Simulates what becomes of an animal.
     *
     * @param first the occasion of marking
     * @param surveyed for each occasion, whether live animals were looked for
     * @param values the natural values by predictor and slot, exposure included
     * @return its history
     */
    String simulate(int first, boolean[] surveyed, double[][] values, RandomStream random);

    /**
     * The likelihood as two factors.
     *
     * @param tally the terms that need no integral
     * @param rest the remaining factor, if there is one
     */
    record Split(Tally tally, Optional<Kernel> rest) {}
}
