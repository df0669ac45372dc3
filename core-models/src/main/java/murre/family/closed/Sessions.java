package murre.family.closed;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import murre.data.History;
import murre.family.HistoryCodes;
import murre.formula.Predictor;
import murre.math.Indices;
import murre.math.RandomStream;
import murre.parameter.Link;

/**
 * The visits of one or more sessions, within each of which the population is closed.
 *
 * @param starts the first visit of each session, and then the number of visits
 * @param capture the number of the predictor {@code p}
 * @param response whether {@code p} has two slots for each visit: before an animal's first capture in the session, and after it
 */
record Sessions(int[] starts, int capture, boolean response) implements Serializable {
    /** The factor that tells those slots apart. */
    static final String RESPONSE = "b";

    // The inputs of a visit. What is seen of an animal that is present has the probability: constant + Σ slope × p.
    static final int CONSTANT = 0;
    static final int SLOPES = 1;
    static final int SURVEYED = 3;

    // Those of a session, at its first visit: whether the history has no capture in it, and whether it has none from
    // there on.
    static final int UNCAUGHT = 4;
    static final int GONE = 5;

    static final int INPUTS = 6;

    Sessions with(int[] other) {
        return new Sessions(other, capture, response);
    }

    Sessions offering(Set<String> names) {
        return new Sessions(starts, capture, names.contains(RESPONSE));
    }

    int count() {
        return starts.length - 1;
    }

    /** The session of a visit. */
    int of(int visit) {
        int found = Arrays.binarySearch(starts, visit);
        return found >= 0 ? found : -found - 2;
    }

    /** The slots of {@code p} for each visit. */
    int width() {
        return response ? 2 : 1;
    }

    /** Whether a code has a capture in a session. */
    boolean caught(String code, int session) {
        return HistoryCodes.nextEncounter(code, starts[session]) < starts[session + 1];
    }

    private boolean caughtBefore(String code, int visit) {
        return HistoryCodes.nextEncounter(code, starts[of(visit)]) < visit;
    }

    /** A history whose lane begins with the session of its first capture. */
    History fromFirstSession(History history) {
        return new History(history.code(), history.released(), starts[of(history.first())], history.last());
    }

    /** {@code facets} gives a visit's levels of the family's other factors. */
    Predictor capturePredictor(IntFunction<Map<String, String>> facets) {
        List<Predictor.Slot> slots = Indices.list(width() * starts[count()], slot -> {
            Map<String, String> levels = new TreeMap<>(facets.apply(slot / width()));
            if (response) {
                levels.put(RESPONSE, Integer.toString(slot % 2));
            }
            return Predictor.Slot.at(slot / width(), slot / width(), levels);
        });
        return new Predictor("p", Link.LOGIT, slots, new Predictor.BeforeCapture(this::needs), 0.3);
    }

    /** In a session with a capture, p* needs every visit as if there had been none. */
    private boolean needs(History history, int slot) {
        int visit = slot / width();
        String code = history.code();
        boolean followed = history.released() || visit <= history.last();
        if (code.charAt(visit) == '.' || of(visit) < of(history.first())) {
            return false;
        }
        return slot % width() == 0
                ? followed || of(visit) == of(history.last())
                : followed && caughtBefore(code, visit);
    }

    void encode(History history, int visit, double[] inputs) {
        String code = history.code();
        char symbol = history.released() || visit <= history.last() ? code.charAt(visit) : '.';
        inputs[CONSTANT] = symbol == '1' ? 0 : 1;
        inputs[SLOPES + (response && caughtBefore(code, visit) ? 1 : 0)] = symbol == '1' ? 1 : symbol == '0' ? -1 : 0;
        inputs[SURVEYED] = code.charAt(visit) == '.' ? 0 : 1;
        if (visit == starts[of(visit)]) {
            inputs[UNCAUGHT] = caught(code, of(visit)) ? 0 : 1;
            inputs[GONE] = visit > history.last() ? 1 : 0;
        }
    }

    /** Writes the captures of an animal that is present in a session. */
    void simulate(int session, char[] code, double[][] values, RandomStream random) {
        boolean caught = false;
        for (int t = starts[session]; t < starts[session + 1]; t++) {
            if (code[t] != '.' && random.uniform() < values[capture][t * width() + (response && caught ? 1 : 0)]) {
                code[t] = '1';
                caught = true;
            }
        }
    }
}
