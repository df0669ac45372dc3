package murre.family.livedead;

import java.util.List;
import murre.data.History;
import murre.data.Occasions;
import murre.description.Citation;
import murre.description.Label;
import murre.description.ModelDescription;
import murre.family.Family;
import murre.family.HistoryCodes;
import murre.family.Kernel;
import murre.family.Notation;
import murre.family.ObservationTerm;
import murre.formula.Predictor;
import murre.math.RandomStream;
import murre.parameter.Link;

/**
 * Live recaptures and dead recoveries together, in Burnham's form. An animal stays in the study area from one occasion
 * to the next with probability {@code fidelity}. One that leaves is never recaptured, but can be recovered.
 */
public record LiveDead() implements Family {
    static final int SURVIVAL = 0;
    static final int CAPTURE = 1;
    static final int REPORTING = 2;
    static final int FIDELITY = 3;

    @Override
    public ModelDescription description() {
        return ModelDescription.ofMarkedAnimals(
                "live-dead",
                "joint live-recapture and dead-recovery model",
                new Citation(
                        "Burnham KP (1993). A theory for combined analysis of ring recovery and recapture data. In Marked Individuals in the Study of Bird Population, Birkhäuser, 199–213."),
                Label.intervalProbability("phi", "Survival"),
                Label.probability("p", "Recapture probability"),
                Label.intervalProbability("r", "Reporting probability"),
                Label.intervalProbability("fidelity", "Fidelity"));
    }

    @Override
    public Notation notation() {
        return Notation.LIVE_DEAD_PAIRS;
    }

    @Override
    public History parse(String code, boolean released) {
        return HistoryCodes.parsePairs(code, released);
    }

    /** Whether the animal may be alive and under study at the end of an interval. */
    static boolean mayOutlive(History history, int interval) {
        return HistoryCodes.followedUntilRecovery(history, interval)
                && HistoryCodes.report(history, interval) != ObservationTerm.HAPPENED;
    }

    @Override
    public List<Predictor> predictors(Occasions occasions) {
        int count = occasions.count();
        Predictor.Need followed = HistoryCodes::followedUntilRecovery;
        Predictor.Need sought =
                (history, t) -> mayOutlive(history, t) && history.code().charAt(2 * t + 2) != '.';
        return List.of(
                new Predictor("phi", Link.LOGIT, Predictor.perUnitOfTime(occasions, count), followed, 0.6),
                new Predictor("p", Link.LOGIT, Predictor.atOccasions(1, count), sought, 0.4),
                new Predictor("r", Link.LOGIT, Predictor.atOccasions(0, count), HistoryCodes::reportingMatters, 0.1),
                new Predictor("fidelity", Link.LOGIT, Predictor.atOccasions(0, count - 1), LiveDead::mayOutlive, 0.8));
    }

    @Override
    public Kernel kernel() {
        return new LiveDeadKernel();
    }

    @Override
    public String simulate(History entry, boolean[] surveyed, double[][] values, RandomStream random) {
        int first = entry.first();
        char[] code = notation().blank(surveyed, first, '1').toCharArray();
        boolean present = true;
        for (int t = first; t < surveyed.length; t++) {
            if (random.uniform() >= values[SURVIVAL][t]) {
                code[2 * t + 1] = random.uniform() < values[REPORTING][t] ? '1' : '0';
                break;
            }
            if (t + 1 < surveyed.length) {
                present &= random.uniform() < values[FIDELITY][t];
                if (present && surveyed[t + 1] && random.uniform() < values[CAPTURE][t]) {
                    code[2 * t + 2] = '1';
                }
            }
        }
        return new String(code);
    }
}
