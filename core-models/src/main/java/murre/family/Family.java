package murre.family;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import murre.data.Blocks;
import murre.data.History;
import murre.data.InputException;
import murre.data.Occasions;
import murre.data.Units;
import murre.data.Words;
import murre.description.Conditioning;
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
    default int width() {
        return 1;
    }

    /** The number of intervals that a study with so many occasions has. */
    default int intervals(int occasions) {
        return occasions - 1;
    }

    /** The number of steps in its recursion. */
    default int steps(int occasions) {
        return intervals(occasions);
    }

    /** Whether {@code phi} is survival per unit of time, so that the lengths of the intervals and its link can be chosen. */
    default boolean hasSurvivalRate() {
        return true;
    }

    /** Whether the likelihood of so many units often has several maxima, and so is climbed from several starts. */
    default boolean multimodal(double units) {
        return false;
    }

    /** What the probability of a history takes as given. */
    default Conditioning conditioning() {
        return Conditioning.FIRST_EVENT;
    }

    /** Whether it uses live encounters after the first. */
    default boolean recaptures() {
        return true;
    }

    /** Whether a history says in which state an animal was met, and not just that it was. */
    default boolean hasStates() {
        return false;
    }

    /** Whether live animals can differ by a state that changes. */
    default boolean hasHiddenStates() {
        return false;
    }

    /** Whether its estimates need the animals that were never met again. */
    default boolean needsAllMarked() {
        return true;
    }

    /** The default strata for subsampling. */
    default List<String> strata() {
        return List.of("first", "last");
    }

    /** The character for what a table with a column per occasion holds, or throws {@link InputException}. */
    default char symbol(String value) {
        double number = value.equals("0") ? 0 : value.equals("1") ? 1 : Words.parse(value);
        if (number != 0 && number != 1) {
            throw new InputException("An occasion holds 1 (seen), 0 (not seen), or NA or . (no survey).");
        }
        return number == 1 ? '1' : '0';
    }

    /** The code for a whole history as a file has it, or throws {@link InputException}. */
    default String code(String text) {
        return text;
    }

    /** Whether a history says anything about the parameters. */
    default boolean informative(History history) {
        return history.first() < intervals(history.code().length() / width())
                && (history.released() || history.last() > history.first());
    }

    /** Checks a history, or throws {@link InputException} with the cause. */
    History parse(String code, boolean released);

    /** The same family, with what it takes from the data: its states, say, or its starting values. */
    default Family withData(Blocks<Units> data) {
        return this;
    }

    /** Why no values of the predictors could give a history that has been parsed, if that is so. */
    default Optional<String> impossibility(History history) {
        return Optional.empty();
    }

    /** The predictors, in the order of their names. */
    List<Predictor> predictors(Occasions occasions);

    /** For a predictor whose link is {@link Link#LOG_ODDS}: the values that share one whole with its value in a slot. */
    default List<Place> rivals(int predictor, int slot) {
        return List.of();
    }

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

    /** The levels by which quadrature must start finer than usual, because one unit says much about its own effect. */
    default int extraQuadratureLevels() {
        return 0;
    }

    /** The number of occasions, from the first on, at which a simulation brings in new units. */
    default int cohorts(int occasions) {
        return intervals(occasions);
    }

    /**
     * A unit that has just entered a simulation and is never met again.
     *
     * @param number its number in its cohort
     */
    default History firstEncounter(int first, boolean[] surveyed, int number) {
        return new History(HistoryCodes.blank(surveyed, width(), first, '1'), true, first, first);
    }

    /**
     * Simulates what becomes of a newcomer.
     *
     * @param surveyed for each occasion, whether live animals were looked for
     * @param values the natural values by predictor and slot, exposure included
     * @return its history
     */
    String simulate(History newcomer, boolean[] surveyed, double[][] values, RandomStream random);

    /** One slot of one predictor. */
    record Place(int predictor, int slot) {}

    /**
     * The likelihood as two factors.
     *
     * @param statistics the terms that need no integral
     * @param rest the remaining factor, if there is one
     */
    record Split(SufficientStatistics statistics, Optional<Kernel> rest) {}
}
