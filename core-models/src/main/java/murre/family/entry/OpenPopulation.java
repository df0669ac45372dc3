package murre.family.entry;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import murre.data.History;
import murre.data.Occasions;
import murre.description.Label;
import murre.family.Family;
import murre.family.HistoryCodes;
import murre.family.HistoryFeature;
import murre.family.Kernel;
import murre.family.Population;
import murre.formula.Predictor;
import murre.math.RandomStream;
import murre.parameter.Link;

/** Live recaptures with the occasion of first capture, given that each animal was caught. The families differ in their {@link Entries}. */
abstract class OpenPopulation implements Family, Population {
    static final Label SURVIVAL = Label.intervalProbability("phi", "Apparent survival");
    static final Label CAPTURE = Label.probability("p", "Capture probability");

    /** p* needs every value for every animal. */
    static final Predictor.Need ALWAYS = new Predictor.BeforeCapture((history, slot) -> true);

    static final double TYPICAL_SURVIVAL = 0.7;

    abstract Entries entries();

    abstract Predictor entryPredictor(Occasions occasions);

    @Override
    public History parse(String code, boolean released) {
        return HistoryCodes.parseBinary(code, released);
    }

    @Override
    public List<Predictor> predictors(Occasions occasions) {
        Predictor.Need surveyed =
                new Predictor.BeforeCapture((history, t) -> history.code().charAt(t) != '.');
        return List.of(
                new Predictor(
                        "phi",
                        Link.LOGIT,
                        Predictor.perUnitOfTime(occasions, occasions.count() - 1),
                        ALWAYS,
                        TYPICAL_SURVIVAL),
                new Predictor("p", Link.LOGIT, Predictor.atOccasions(0, occasions.count()), surveyed, 0.4),
                entryPredictor(occasions));
    }

    @Override
    public Kernel kernel() {
        return new EntryKernel(entries(), false);
    }

    @Override
    public int steps(int occasions) {
        return occasions;
    }

    @Override
    public boolean informative(History history) {
        return true;
    }

    @Override
    public List<HistoryFeature> checkedFeatures(int occasions) {
        return List.of(
                HistoryFeature.firstCapture("Entry or capture may change over time: try time."),
                HistoryFeature.encounters(
                        "Animals may differ in capture or survival: try (1 | id). Transients need model = cjs."),
                HistoryFeature.timeToLastEncounter(
                        notation(),
                        "Survival may differ between animals: try (1 | id). If it changes with age, use model = cjs."),
                HistoryFeature.timeToFirstRecapture(
                        notation(), "Capture may depend on the last capture, which model = cjs allows for with td."));
    }

    @Override
    public Optional<Population> population() {
        return Optional.of(this);
    }

    @Override
    public Set<String> unknownBeforeCapture() {
        return Set.of("age", "Age", "ageclass", "cohort", "Cohort", "b", "td");
    }

    @Override
    public int cohorts(int occasions) {
        return 1;
    }

    @Override
    public History firstEncounter(int first, boolean[] surveyed, int number) {
        return HistoryCodes.atFirstSurvey(surveyed, 0);
    }

    @Override
    public String simulate(History entry, boolean[] surveyed, double[][] values, RandomStream random) {
        return follow(surveyed, values, random, occasion -> {});
    }

    /** Simulates a member of the superpopulation. {@code alive} is told each occasion at which it is. */
    String follow(boolean[] surveyed, double[][] values, RandomStream random, IntConsumer alive) {
        char[] code = notation().blank(surveyed, -1, '0').toCharArray();
        for (int t = random.pick(entries().weights(values)); ; t++) {
            alive.accept(t);
            if (surveyed[t] && random.uniform() < values[Entries.CAPTURE][t]) {
                code[t] = '1';
            }
            if (t == code.length - 1 || random.uniform() >= values[Entries.SURVIVAL][t]) {
                return new String(code);
            }
        }
    }
}
