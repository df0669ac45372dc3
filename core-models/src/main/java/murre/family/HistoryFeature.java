package murre.family;

import static murre.family.HistoryCodes.lastEncounter;
import static murre.family.HistoryCodes.nextEncounter;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import murre.data.History;

/**
 * Something to count in each history, for a posterior predictive check. A fit must not match it of itself, or it cannot
 * show a model to be wrong.
 *
 * @param counted the units that have it, for the axis of its figure
 * @param cause what a failed check suggests, and the remedy
 * @param value of a history's code: a whole number from 0 up, or NaN for a history that is not counted
 */
public record HistoryFeature(String name, String counted, String cause, ToDoubleFunction<String> value) {

    public static HistoryFeature encounters(String cause) {
        return new HistoryFeature("number of encounters", "animals", cause, History::encounters);
    }

    /** For a likelihood that says when animals are first caught. */
    public static HistoryFeature firstCapture(String cause) {
        return new HistoryFeature("occasion of first capture", "animals", cause, code -> nextEncounter(code, 0) + 1);
    }

    public static HistoryFeature timeToLastEncounter(Notation notation, String cause) {
        int width = notation.length(1);
        return new HistoryFeature("occasions from marking to the last encounter", "animals met again", cause, code -> {
            int occasions = (lastEncounter(code) - nextEncounter(code, 0) + width - 1) / width;
            return occasions > 0 ? occasions : Double.NaN;
        });
    }

    public static HistoryFeature timeToFirstRecapture(Notation notation, String cause) {
        int width = notation.length(1);
        return new HistoryFeature(
                "occasions from marking to the first recapture", "animals recaptured", cause, code -> {
                    int first = nextEncounter(code, 0);
                    int second = nextEncounter(code, first + 1);
                    int occasions = (second - first) / width;
                    return second < code.length() && second % width == 0 ? occasions : Double.NaN;
                });
    }

    private static HistoryFeature changesOfState(Notation notation) {
        return new HistoryFeature(
                "number of changes of state",
                "animals met again",
                "Animals may remember earlier states, or differ in how often they move.",
                written -> {
                    String code = notation.live(written);
                    int changes = 0;
                    for (int at = nextEncounter(code, 0), later = nextEncounter(code, at + 1);
                            later < code.length();
                            at = later, later = nextEncounter(code, at + 1)) {
                        changes += code.charAt(at) == code.charAt(later) ? 0 : 1;
                    }
                    return History.encounters(code) > 1 ? changes : Double.NaN;
                });
    }

    /** The features that suit the histories of marked animals. */
    static List<HistoryFeature> ofMarkedAnimals(Family family) {
        List<HistoryFeature> features = new ArrayList<>();
        if (family.holdsRecaptures()) {
            features.add(encounters(
                    "Animals may differ in capture or survival: try (1 | id), or ageclass(0, 1) for transients."));
        }
        features.add(timeToLastEncounter(
                family.notation(),
                "Survival may change with age, or differ between animals: try ageclass(0, 1), or (1 | id)."));
        if (family.holdsRecaptures()) {
            features.add(
                    timeToFirstRecapture(
                            family.notation(),
                            "Capture may depend on age or on the last capture: try ageclass(1, 2) for p, or the model in conf/trap-dependence.conf."));
        }
        if (family.holdsStates()) {
            features.add(changesOfState(family.notation()));
        }
        return features;
    }
}
