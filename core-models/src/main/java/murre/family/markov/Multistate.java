package murre.family.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
 */
public record Multistate(String states, String unobservable, List<LocatedText> forbidden) implements Family {
    private static final int MOST_STATES = 30;
    private static final int SURVIVAL = 0;
    private static final int CAPTURE = 1;
    private static final int MOVEMENT = 2;

    public static Multistate read(Options root) {
        Options block = root.block("multistate");
        String unobservable = characters(block, "unobservable");
        String states = characters(block, "states");
        List<LocatedText> forbidden = block.list("forbidden").orElse(List.of()).stream()
                .map(move -> new LocatedText(move.text().replace(" ", ""), move.where()))
                .toList();
        return new Multistate(states.isEmpty() ? "" : distinct(states + unobservable), unobservable, forbidden);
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
    private static String symbols(Units units) {
        return text(Arrays.stream(units.histories())
                .map(History::code)
                .distinct()
                .flatMapToInt(String::chars)
                .distinct());
    }

    private static String text(IntStream characters) {
        return characters.mapToObj(Character::toString).collect(Collectors.joining());
    }

    @Override
    public ModelDescription description() {
        return ModelDescription.ofMarkedAnimals(
                "multistate",
                "multistate capture–recapture model",
                new Citation(
                        "Brownie C, Hines JE, Nichols JD, Pollock KH, Hestbeck JB (1993). Capture-recapture studies for multiple strata including non-Markovian transitions. Biometrics 49, 1173–1187."),
                Label.intervalProbability("phi", "Apparent survival"),
                Label.probability("p", "Recapture probability"),
                Label.intervalProbability("psi", "Transition probability"));
    }

    @Override
    public int steps(int occasions) {
        return occasions;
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
        HistoryCodes.requireOnly(code, allowed, seen + ", 0 (not seen) and . (no survey)");
        return HistoryCodes.marked(code, released);
    }

    @Override
    public Family withData(Blocks<Units> data) {
        String all = states;
        if (all.isEmpty()) {
            String met = String.join("", data.each(Multistate::symbols));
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
        return new Multistate(all, unobservable, forbidden);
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
                .mapToObj(t -> "it reaches " + history.code().charAt(t) + " at occasion " + (t + 1)
                        + ", which needs a move that multistate.forbidden rules out")
                .findFirst();
    }

    @Override
    public List<Predictor> predictors(Occasions occasions) {
        String seen = observable();
        List<String> moves = moves();
        List<Predictor.Slot> survival = new ArrayList<>();
        List<Predictor.Slot> capture = new ArrayList<>();
        List<Predictor.Slot> movement = new ArrayList<>();
        for (int t = 0; t < occasions.count() - 1; t++) {
            for (int s = 0; s < states.length(); s++) {
                survival.add(new Predictor.Slot(
                        t, t, 1, occasions.between(t, t + 1), Map.of("state", states.substring(s, s + 1))));
            }
            for (int s = 0; s < seen.length(); s++) {
                capture.add(Predictor.Slot.at(t, t + 1, Map.of("state", seen.substring(s, s + 1))));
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
        Predictor.Need sought =
                (history, slot) -> mayBeCaught(history, slot / seen.length() + 1, seen.charAt(slot % seen.length()));
        String origins = moves.stream().map(move -> move.substring(0, 1)).collect(Collectors.joining());
        Predictor.Need leaves =
                (history, slot) -> mayLeave(history, slot / moves.size(), origins.charAt(slot % moves.size()));
        return List.of(
                new Predictor("phi", Link.LOGIT, survival, survives, 0.7),
                new Predictor("p", Link.LOGIT, capture, sought, 0.4),
                new Predictor("psi", Link.LOG_ODDS, movement, leaves, 0.2));
    }

    private static boolean mayLeave(History history, int t, char state) {
        return HistoryCodes.followed(history, t)
                && (history.code().charAt(t) <= '0' || history.code().charAt(t) == state);
    }

    private static boolean mayBeCaught(History history, int t, char state) {
        return t > history.first() && (HiddenChain.event(history, t) == '0' || HiddenChain.event(history, t) == state);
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

    /** The last state is death. The first event shows the state, so every state starts with a weight of 1. */
    private HiddenChain chain() {
        int dead = states.length();
        String events = "0" + observable();
        List<String> moves = moves();
        List<Matrix.Row> survival = new ArrayList<>();
        List<Matrix.Row> movement = new ArrayList<>();
        List<Matrix.Row> capture = new ArrayList<>();
        List<Matrix.Row> marking = new ArrayList<>();
        for (int s = 0; s <= dead; s++) {
            char state = s == dead ? '0' : states.charAt(s);
            int event = Math.max(0, events.indexOf(state));
            int stride = events.length() - 1;
            List<Matrix.Entry> away = IntStream.range(0, moves.size())
                    .filter(m -> moves.get(m).charAt(0) == state)
                    .mapToObj(m -> new Matrix.Entry(states.indexOf(moves.get(m).charAt(1)), MOVEMENT, moves.size(), m))
                    .toList();
            Matrix.Entry survives = new Matrix.Entry(s, SURVIVAL, dead, s);
            survival.add(
                    s == dead ? Matrix.Row.certain(dead, dead + 1) : Matrix.Row.of(List.of(survives), dead, false));
            movement.add(away.isEmpty() ? Matrix.Row.certain(s, dead + 1) : Matrix.Row.of(away, s, true));
            marking.add(Matrix.Row.certain(event, events.length()));
            Matrix.Entry caught = new Matrix.Entry(event, CAPTURE, stride, event - 1 - stride);
            capture.add(event == 0 ? marking.get(s) : Matrix.Row.of(List.of(caught), 0, false));
        }
        return new HiddenChain(
                events,
                List.of(new Matrix(List.of(Matrix.Row.constant(Doubles.tabulate(dead + 1, s -> 1))), dead + 1)),
                List.of(new Matrix(survival, dead + 1), new Matrix(movement, dead + 1)),
                List.of(new Matrix(capture, events.length())),
                List.of(new Matrix(marking, events.length())),
                false);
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
                Notation.ONE_PER_OCCASION.blank(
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
                        entry.first(), states.indexOf(entry.code().charAt(entry.first())), surveyed, values, random);
    }
}
