package murre.family;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import murre.data.Blocks;
import murre.data.History;
import murre.data.InputException;
import murre.data.Occasions;
import murre.data.Units;
import murre.data.Words;
import murre.description.Label;
import murre.description.ModelDescription;
import murre.description.UnitType;
import murre.diagnostics.Recaptures;
import murre.formula.Predictor;
import murre.math.RandomStream;
import murre.parameter.Link;

/**
 * A model whose likelihood is a product over independent units, such as ringed birds. A family knows only probabilities:
 * it scores and simulates a history, given the natural value of each predictor in each {@linkplain Predictor.Slot slot}.
 * Formulas, links, individual effects, the readers and every method of fitting are written once, outside it.
 *
 * <p>The five abstract methods make a family. The defaults suit live recaptures of marked animals.
 */
public interface Family extends Serializable {
    /** Its name, its predictors' names and all else that users read of it. */
    ModelDescription description();

    /** Checks a history's code, or throws {@link InputException} with the cause. {@link HistoryCodes} has the usual checks. */
    History parse(String code, boolean released);

    /** The link, slots and starting value of each predictor, in the order of the description. */
    List<Predictor> predictors(Occasions occasions);

    /** Computes the probability of histories, and its derivatives. */
    Kernel kernel();

    /**
     * Simulates the code of a unit's history.
     *
     * @param entry a history that gives the unit's first occasion, and any state at it
     * @param surveyed for each occasion, whether live animals were looked for
     * @param values the natural values by predictor and slot, with survival already raised to its interval's length
     */
    String simulate(History entry, boolean[] surveyed, double[][] values, RandomStream random);

    default String name() {
        return description().name();
    }

    default UnitType units() {
        return description().units();
    }

    default List<String> predictorNames() {
        return description().predictors().stream().map(Label::name).toList();
    }

    // How histories are written.

    default Notation notation() {
        return Notation.ONE_PER_OCCASION;
    }

    /** Whether a history holds live encounters of an animal after the first. */
    default boolean holdsRecaptures() {
        return true;
    }

    /** Whether a history says in which state an animal was met, and not just that it was. */
    default boolean holdsStates() {
        return false;
    }

    /** Whether an m-array holds all that its likelihood needs, if animals differ only by group and time. */
    default boolean readsLiveArrays() {
        return false;
    }

    /** Whether an occasion holds a count, whose character is {@code '0'} plus the count. */
    default boolean holdsCounts() {
        return false;
    }

    /** The character for one cell of a table with a column for each occasion, or throws {@link InputException}. */
    default char symbol(String cell) {
        double number = cell.equals("0") ? 0 : cell.equals("1") ? 1 : Words.parse(cell);
        if (number != 0 && number != 1) {
            throw new InputException("An occasion holds 1 (seen), 0 (not seen), or NA or . (no survey).");
        }
        return number == 1 ? '1' : '0';
    }

    /** The inverse of {@link #symbol}, with NA where there was no survey. */
    default String cell(int symbol) {
        return symbol < '0' ? "NA" : holdsCounts() ? Integer.toString(symbol - '0') : Character.toString(symbol);
    }

    /** The code for a whole history in one field of a file, or throws {@link InputException}. */
    default String code(String field) {
        return field;
    }

    /** How files hold a history, if not as characters. */
    default Optional<HistoryFields> fields() {
        return Optional.empty();
    }

    /** What a history says of each interval, if the units' fates are known. */
    default Optional<FollowUp> followUp() {
        return Optional.empty();
    }

    // The study's time.

    /** Whether dated encounters are put into days, and not years, unless the analysis states the periods. */
    default boolean hasDailyOccasions() {
        return false;
    }

    /** The same family for a study with these occasions. */
    default Family withOccasions(Occasions occasions) {
        return this;
    }

    /** The number of intervals in a study. Recoveries have one after the last occasion too. */
    default int intervals(int occasions) {
        return notation().holdsRecoveries() ? occasions : occasions - 1;
    }

    /** The number of steps in the kernel's recursion through a history. */
    default int steps(int occasions) {
        return intervals(occasions);
    }

    /** Whether its predictor {@code phi} is survival per unit of time, so that users can set its link and the intervals. */
    default boolean hasSurvivalRate() {
        return predictorNames().contains("phi");
    }

    /** Whether its occasions are grouped into several seasons. */
    default boolean hasSeasons() {
        return false;
    }

    /** The season of each occasion, from 0; or throws {@link InputException} if the seasons cannot have so many. */
    default int[] seasons(int occasions) {
        return new int[occasions];
    }

    // What it needs of the data.

    /** Whether its estimates are wrong if the data lack the animals that were marked and never met again. */
    default boolean needsAllMarked() {
        return true;
    }

    /** Whether a history says anything about the parameters. */
    default boolean informative(History history) {
        return history.first() < intervals(notation().occasions(history.code()))
                && (history.released() || history.last() > history.first());
    }

    /** Completes "birds.csv has no", in the error for data without an {@link #informative} history. */
    default String informativeUnit() {
        return "animal that was released before the last occasion";
    }

    /** Follows the number of uninformative units in a note, where users may not expect any. */
    default Optional<String> uninformativeNote() {
        return Optional.empty();
    }

    /** The same family with what it learns from the data, such as its states or its starting values. */
    default Family withData(Blocks<Units> data) {
        return this;
    }

    /** The same family with any variables of its own that it offers only on demand. {@code names} are those that formulas use and no column has. */
    default Family offering(Set<String> names) {
        return this;
    }

    /** Why a parsed history has the probability 0 whatever the parameters, if it has. */
    default Optional<String> impossibility(History history) {
        return Optional.empty();
    }

    // Fitting.

    /** For a predictor whose link is {@link Link#LOG_ODDS}: the other values in the same multinomial logit as one slot's. */
    default List<PredictorSlot> rivals(int predictor, int slot) {
        return List.of();
    }

    /** Whether the likelihood of so many units often has several maxima, and so is climbed from several starts. */
    default boolean multimodal(double units) {
        return false;
    }

    /** The default of {@code subsample.strata}. */
    default List<String> strata() {
        return List.of("first", "last");
    }

    /** A quicker form of the same likelihood, if there is one when just these predictors have an individual effect. */
    default Optional<Factorisation> factorise(boolean[] hasIndividualEffect) {
        return Optional.empty();
    }

    /** The levels by which quadrature must start finer than usual, where one unit says much about its own effect. */
    default int extraQuadratureLevels() {
        return 0;
    }

    // After the fit.

    /** What it says of the animals that were never caught, if its likelihood is given that the others were. */
    default Optional<Population> population() {
        return Optional.empty();
    }

    /** A run of intervals over which survival is to be reported. */
    default Optional<SurvivalSpan> survivalSpan() {
        return Optional.empty();
    }

    /** Whether the goodness-of-fit tests of the CJS model bear on it. */
    default boolean testedAsCjs() {
        return holdsRecaptures();
    }

    /** The tests of the CJS model whose failure this family allows for, so that no remedy is advised for them. */
    default Set<Recaptures.Test> answeredTests() {
        return Set.of();
    }

    /** What the posterior predictive checks count in each history. */
    default List<HistoryFeature> checkedFeatures(int occasions) {
        return HistoryFeature.ofMarkedAnimals(this);
    }

    /** The number that is estimated for each unit and season, if any. The kernel is then a {@link HiddenNumber.Moments}. */
    default Optional<HiddenNumber> hiddenNumber() {
        return Optional.empty();
    }

    // Simulation.

    /** The number of occasions, from the first on, at which new units enter. */
    default int cohorts(int occasions) {
        return intervals(occasions);
    }

    /** The history of a unit that enters at an occasion and is never met again. {@code number} counts it within its cohort. */
    default History firstEncounter(int first, boolean[] surveyed, int number) {
        return new History(notation().blank(surveyed, first, '1'), true, first, first);
    }

    /** One slot of one predictor. */
    record PredictorSlot(int predictor, int slot) {}

    /** The likelihood as a product: the terms that need no integral, and a smaller kernel for any that do. */
    record Factorisation(SufficientStatistics statistics, Optional<Kernel> rest) {}
}
