package murre.family.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Blocks;
import murre.data.History;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Occasions;
import murre.data.Options;
import murre.data.Units;
import murre.data.Words;
import murre.description.Citation;
import murre.description.Label;
import murre.description.ModelDescription;
import murre.diagnostics.Recaptures;
import murre.family.Family;
import murre.family.HistoryCodes;
import murre.family.Kernel;
import murre.family.Notation;
import murre.formula.Predictor;
import murre.math.Doubles;
import murre.math.RandomStream;
import murre.parameter.Link;

/**
 * Live recaptures in several states (Arnason 1973; Schwarz, Schweigert and Arnason 1993). An animal survives an interval
 * in the state where it began it, and then moves or stays.
 *
 * @param states a character each; empty until the data give them, unless they are declared
 * @param unobservable those in which no animal is caught
 * @param forbidden moves such as {@code A>B}
 * @param recoveries whether histories are in pairs, and the dead are reported with probability {@code r}
 */
public record Multistate(String states, String unobservable, List<LocatedText> forbidden, boolean recoveries)
        implements Family {
    private static final int MOST_STATES = 30;
    private static final int SURVIVAL = 0;
    private static final int CAPTURE = 1;
    private static final int MOVEMENT = 2;
    private static final int REPORTING = 3;

    public static Multistate read(Options root) {
        Options block = root.block("multistate");
        // Asking makes the key a known one, without adding a default to the settings by which stored runs are known.
        block.list("recoveries");
        String unobservable = characters(block, "unobservable");
        String states = characters(block, "states");
        List<LocatedText> forbidden = block.list("forbidden").orElse(List.of()).stream()
                .map(move -> new LocatedText(move.text().replace(" ", ""), move.where()))
                .toList();
        return new Multistate(
                states.isEmpty() ? "" : distinct(states + unobservable),
                unobservable,
                forbidden,
                block.has("recoveries") && block.flag("recoveries", false));
    }

    private static String characters(Options block, String key) {
        List<String> words = block.words(key);
        if (!words.stream().allMatch(word -> word.matches("[1-9A-Za-z]"))) {
            throw block.mistake(
                    key, "should list single letters, or digits from 1 to 9, as they stand in the histories.");
        }
        return String.join("", words);
    }

    private static String distinct(String characters) {
        return text(characters.chars().distinct());
    }

    /** The distinct characters in a block's histories. */
    private static String symbols(Units units, Notation notation) {
        return text(Arrays.stream(units.histories())
                .map(History::code)
                .distinct()
                .map(notation::live)
                .flatMapToInt(String::chars)
                .distinct());
    }

    private static String text(IntStream characters) {
        return characters.mapToObj(Character::toString).collect(Collectors.joining());
    }

    @Override
    public ModelDescription description() {
        List<Label> labels = List.of(
                Label.intervalProbability("phi", recoveries ? "Survival" : "Apparent survival"),
                Label.probability("p", "Recapture probability"),
                Label.intervalProbability("psi", "Transition probability"),
                Label.intervalProbability("r", "Reporting probability"));
        return ModelDescription.ofMarkedAnimals(
                "multistate",
                "multistate capture–recapture model" + (recoveries ? " with dead recoveries" : ""),
                new Citation(
                        "Brownie C, Hines JE, Nichols JD, Pollock KH, Hestbeck JB (1993). Capture-recapture studies for multiple strata including non-Markovian transitions. Biometrics 49, 1173–1187."),
                labels.subList(0, recoveries ? 4 : 3).toArray(Label[]::new));
    }

    @Override
    public int steps(int occasions) {
        return intervals(occasions) + 1;
    }

    @Override
    public Notation notation() {
        return recoveries ? Notation.LIVE_DEAD_PAIRS : Notation.ONE_PER_OCCASION;
    }

    @Override
    public boolean multimodal(double units) {
        return true;
    }

    @Override
    public Set<Recaptures.Test> answeredTests() {
        return states.length() > 1 ? Set.of(Recaptures.Test.values()) : Set.of();
    }

    @Override
    public boolean holdsStates() {
        return true;
    }

    @Override
    public char symbol(String value) {
        return HistoryCodes.single(value);
    }

    @Override
    public History parse(String code, boolean released) {
        String allowed =
                "0." + (states.isEmpty() ? HistoryCodes.ALPHABET : states).replaceAll("[0" + unobservable + "]", "");
        String seen = states.isEmpty()
                ? "a letter or digit for an observable state"
                : "the states " + String.join(", ", allowed.substring(2).split(""));
        if (!recoveries) {
            HistoryCodes.requireOnly(code, allowed, seen + ", 0 (not seen) and . (no survey)");
            return HistoryCodes.marked(code, released);
        }
        HistoryCodes.requireOnly(code, allowed + "1", seen + ", 1 (found dead), 0 (not seen) and . (no survey)");
        HistoryCodes.requireOnly(
                notation().live(code),
                allowed,
                "in the first character of each pair " + seen + ", 0 (not seen) and . (no survey)");
        HistoryCodes.marked(code, released);
        return HistoryCodes.pairs(code, released);
    }

    @Override
    public Family withData(Blocks<Units> data) {
        String all = states;
        if (all.isEmpty()) {
            String met = String.join("", data.each(units -> symbols(units, notation())));
            all = distinct(text(met.chars().filter(symbol -> symbol > '0').sorted()) + unobservable);
        }
        if (all.length() > MOST_STATES) {
            throw new InputException("there are " + all.length() + " states, and the limit is " + MOST_STATES + ".");
        }
        for (LocatedText move : forbidden) {
            if (!move.text().matches("([" + all + "])>(?!\\1)[" + all + "]")) {
                throw move.mistake("multistate.forbidden has " + Words.quote(move.text())
                        + ", which is not a move such as \"A>B\" between two of the states "
                        + String.join(", ", all.split("")) + ".");
            }
        }
        return new Multistate(all, unobservable, forbidden, recoveries);
    }

    private String observable() {
        return states.replaceAll("[0" + unobservable + "]", "");
    }

    /** The allowed moves, as the two states' characters. */
    private List<String> moves() {
        Set<String> barred =
                forbidden.stream().map(move -> move.text().replace(">", "")).collect(Collectors.toSet());
        return states.chars()
                .boxed()
                .flatMap(from -> states.chars()
                        .filter(to -> to != from)
                        .mapToObj(to -> Character.toString(from) + Character.toString(to)))
                .filter(move -> !barred.contains(move))
                .toList();
    }

    @Override
    public Optional<String> impossibility(History history) {
        return chain().firstImpossible(history).stream()
                .mapToObj(t -> "it reaches " + history.code().charAt(notation().livePosition(t)) + " at occasion "
                        + (t + 1) + ", which needs a move that multistate.forbidden rules out")
                .findFirst();
    }

    @Override
    public List<Predictor> predictors(Occasions occasions) {
        String seen = observable();
        List<String> moves = moves();
        List<Predictor.Slot> survival = new ArrayList<>();
        List<Predictor.Slot> capture = new ArrayList<>();
        List<Predictor.Slot> movement = new ArrayList<>();
        List<Predictor.Slot> reporting = new ArrayList<>();
        // With recoveries, the interval after the last occasion has slots for p and psi too, which no history needs.
        int last = occasions.count() - 1;
        for (int t = 0; t < intervals(occasions.count()); t++) {
            for (int s = 0; s < states.length(); s++) {
                survival.add(new Predictor.Slot(
                        t, t, 1, occasions.between(t, t + 1), Map.of("state", states.substring(s, s + 1))));
                reporting.add(Predictor.Slot.at(t, t, Map.of("state", states.substring(s, s + 1))));
            }
            for (int s = 0; s < seen.length(); s++) {
                capture.add(Predictor.Slot.at(t, Math.min(t + 1, last), Map.of("state", seen.substring(s, s + 1))));
            }
            for (String move : moves) {
                String from = move.substring(0, 1);
                String to = move.substring(1);
                movement.add(
                        Predictor.Slot.at(t, t, Map.of("state", from, "destination", to, "move", from + ">" + to)));
            }
        }
        int count = states.length();
        Predictor.Need survives = (history, slot) -> mayLeave(history, slot / count, states.charAt(slot % count));
        Predictor.Need sought = (history, slot) -> slot / seen.length() < last
                && mayBeCaught(history, slot / seen.length() + 1, seen.charAt(slot % seen.length()));
        String origins = moves.stream().map(move -> move.substring(0, 1)).collect(Collectors.joining());
        Predictor.Need leaves = (history, slot) -> slot / moves.size() < last
                && mayLeave(history, slot / moves.size(), origins.charAt(slot % moves.size()))
                && !foundBy(history, slot / moves.size() + 1);
        Predictor.Need reported =
                (history, slot) -> survives.test(history, slot) && HistoryCodes.reportingMatters(history, slot / count);
        return Stream.of(
                        new Predictor("phi", Link.LOGIT, survival, survives, 0.7),
                        new Predictor("p", Link.LOGIT, capture, sought, 0.4),
                        new Predictor("psi", Link.LOG_ODDS, movement, leaves, 0.2),
                        new Predictor("r", Link.LOGIT, reporting, reported, 0.1))
                .limit(predictorNames().size())
                .toList();
    }

    /** Whether the animal was found dead before an occasion. */
    private boolean foundBy(History history, int t) {
        return recoveries && HistoryCodes.recovered(history) && t >= history.last();
    }

    private boolean mayLeave(History history, int t, char state) {
        char seen = history.code().charAt(notation().livePosition(t));
        return HistoryCodes.followed(history, t) && !foundBy(history, t) && (seen <= '0' || seen == state);
    }

    private boolean mayBeCaught(History history, int t, char state) {
        char seen = history.code().charAt(notation().livePosition(t));
        return HistoryCodes.followed(history, t - 1) && !foundBy(history, t) && (seen == '0' || seen == state);
    }

    @Override
    public List<PredictorSlot> rivals(int predictor, int slot) {
        List<String> moves = moves();
        int own = slot % moves.size();
        return IntStream.range(0, moves.size())
                .filter(other -> other != own
                        && moves.get(other).charAt(0) == moves.get(own).charAt(0))
                .mapToObj(other -> new PredictorSlot(MOVEMENT, slot - own + other))
                .toList();
    }

    /**
     * After the living come any state for an animal just found dead, and then death. Between survival and movement, an animal that has just
     * died still has a place for its state, on which reporting depends. The first event shows the state, so each starts with a weight of 1.
     */
    private HiddenChain chain() {
        int living = states.length();
        int all = living + (recoveries ? 2 : 1);
        int dead = all - 1;
        int midway = recoveries ? all + living : all;
        String events = "0" + observable() + (recoveries ? HiddenChain.FOUND : "");
        int stride = observable().length();
        List<String> moves = moves();
        List<Matrix.Row> survival = new ArrayList<>();
        List<Matrix.Row> movement = new ArrayList<>();
        List<Matrix.Row> capture = new ArrayList<>();
        List<Matrix.Row> marking = new ArrayList<>();
        for (int s = 0; s < all; s++) {
            char state = s == dead ? '0' : s == living ? HiddenChain.FOUND : states.charAt(s);
            int event = Math.max(0, events.indexOf(state));
            List<Matrix.Entry> away = IntStream.range(0, moves.size())
                    .filter(m -> moves.get(m).charAt(0) == state)
                    .mapToObj(m -> new Matrix.Entry(states.indexOf(moves.get(m).charAt(1)), MOVEMENT, moves.size(), m))
                    .toList();
            survival.add(
                    s >= living
                            ? Matrix.Row.certain(dead, midway)
                            : Matrix.Row.of(
                                    List.of(new Matrix.Entry(s, SURVIVAL, living, s)),
                                    recoveries ? all + s : dead,
                                    false));
            movement.add(away.isEmpty() ? Matrix.Row.certain(s, all) : Matrix.Row.of(away, s, true));
            marking.add(Matrix.Row.certain(event, events.length()));
            Matrix.Entry caught = new Matrix.Entry(event, CAPTURE, stride, event - 1 - stride);
            capture.add(event == 0 || s >= living ? marking.get(s) : Matrix.Row.of(List.of(caught), 0, false));
        }
        for (int s = 0; s < midway - all; s++) {
            movement.add(Matrix.Row.of(List.of(new Matrix.Entry(living, REPORTING, living, s)), dead, false));
        }
        return new HiddenChain(
                events,
                List.of(new Matrix(List.of(Matrix.Row.constant(Doubles.tabulate(all, s -> 1))), all)),
                List.of(new Matrix(survival, midway), new Matrix(movement, all)),
                List.of(new Matrix(capture, events.length())),
                List.of(new Matrix(marking, events.length())),
                false,
                recoveries);
    }

    @Override
    public Kernel kernel() {
        return new MarkovKernel(chain());
    }

    @Override
    public History firstEncounter(int first, boolean[] surveyed, int number) {
        if (observable().isEmpty()) {
            throw new InputException("to simulate, the analysis needs multistate.states, such as [A, B].");
        }
        return new History(
                notation()
                        .blank(
                                surveyed,
                                first,
                                observable().charAt(number % observable().length())),
                true,
                first,
                first);
    }

    @Override
    public String simulate(History entry, boolean[] surveyed, double[][] values, RandomStream random) {
        return chain().simulate(
                        entry.first(),
                        states.indexOf(entry.code().charAt(notation().livePosition(entry.first()))),
                        surveyed,
                        values,
                        random);
    }
}
