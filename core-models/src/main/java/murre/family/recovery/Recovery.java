package murre.family.recovery;

import java.util.List;
import murre.data.History;
import murre.data.InputException;
import murre.data.Occasions;
import murre.data.Options;
import murre.data.Words;
import murre.description.Citation;
import murre.description.Label;
import murre.description.ModelDescription;
import murre.family.Family;
import murre.family.HistoryCodes;
import murre.family.Kernel;
import murre.family.Notation;
import murre.formula.Predictor;
import murre.math.RandomStream;
import murre.parameter.Link;

/** Dead recoveries in Seber's form: survival {@code phi}, and {@code r} that a dead animal is found and reported. */
public record Recovery() implements Family {
    static final int SURVIVAL = 0;
    static final int REPORTING = 1;

    static final Label SURVIVAL_LABEL = Label.intervalProbability("phi", "Survival");

    static ModelDescription describe(Label... predictors) {
        return ModelDescription.ofMarkedAnimals(
                "recovery",
                "dead-recovery model",
                new Citation(
                        "Seber GAF (1970). Estimating time-specific survival and reporting rates for adult birds from band returns. Biometrika 57, 313–318."),
                predictors);
    }

    public static Family read(Options root) {
        return root.block("recovery")
                        .choice("condition", "marked", List.of("marked", "recovered"))
                        .equals("marked")
                ? new Recovery()
                : new ConditionalRecovery();
    }

    @Override
    public boolean holdsRecaptures() {
        return false;
    }

    @Override
    public ModelDescription description() {
        return describe(SURVIVAL_LABEL, Label.intervalProbability("r", "Reporting probability"));
    }

    @Override
    public Notation notation() {
        return Notation.LIVE_DEAD_PAIRS;
    }

    @Override
    public History parse(String code, boolean released) {
        History history = HistoryCodes.parsePairs(code, released);
        if (history.encounters() > (HistoryCodes.recovered(history) ? 2 : 1)) {
            throw new InputException(Words.quote(code)
                    + " has a live recapture, which model = recovery cannot use. Use model = live-dead.");
        }
        return history;
    }

    @Override
    public List<Predictor> predictors(Occasions occasions) {
        int count = occasions.count();
        Predictor.Need followed = HistoryCodes::followedUntilRecovery;
        return List.of(
                new Predictor("phi", Link.LOGIT, Predictor.perUnitOfTime(occasions, count), followed, 0.6),
                new Predictor("r", Link.LOGIT, Predictor.atOccasions(0, count), HistoryCodes::reportingMatters, 0.1));
    }

    @Override
    public Kernel kernel() {
        return new RecoveryKernel();
    }

    @Override
    public String simulate(History entry, boolean[] surveyed, double[][] values, RandomStream random) {
        int first = entry.first();
        char[] code = "0".repeat(2 * surveyed.length).toCharArray();
        code[2 * first] = '1';
        for (int t = first; t < surveyed.length; t++) {
            if (random.uniform() >= values[SURVIVAL][t]) {
                code[2 * t + 1] = random.uniform() < values[REPORTING][t] ? '1' : '0';
                break;
            }
        }
        return new String(code);
    }
}
