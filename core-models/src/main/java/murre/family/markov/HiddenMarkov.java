package murre.family.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import murre.data.History;
import murre.data.Occasions;
import murre.data.Options;
import murre.description.Citation;
import murre.description.Conditioning;
import murre.description.Label;
import murre.description.ModelDescription;
import murre.diagnostics.Recaptures;
import murre.family.Family;
import murre.family.HistoryCodes;
import murre.family.Kernel;
import murre.family.Notation;
import murre.formula.Predictor;
import murre.math.Indices;
import murre.math.RandomStream;
import murre.parameter.Link;

/** A hidden Markov model whose matrices the user writes: the multievent model of Pradel (2005). */
public final class HiddenMarkov implements Family {
    private static final int MOST_STATES = 64;

    private final List<MatrixReader.Name> names;
    private final HiddenChain chain;
    private final Conditioning conditioning;

    /** The names, such as that for capture, which cancel when the first capture is given. */
    private final Set<Integer> cancelling;

    public HiddenMarkov(Options root) {
        Options block = root.block("hmm");
        List<String> states = block.words("states");
        List<String> events = block.words("events");
        boolean conditional = block.choice("condition", "first-capture", List.of("first-capture", "none"))
                .equals("first-capture");
        if (states.isEmpty() || states.size() > MOST_STATES) {
            throw block.mistake("states", "should list from 1 to " + MOST_STATES + " states, such as [alive, dead].");
        }
        if (events.size() < 2
                || !events.stream().allMatch(event -> event.matches("[0-9A-Za-z]"))
                || (conditional && !events.contains("0"))) {
            throw block.mistake(
                    "events",
                    "should list the letters and digits of the histories, such as [0, 1]"
                            + (conditional ? ", with 0 for not seen." : "."));
        }
        MatrixReader reader = new MatrixReader(block);
        List<Matrix> initial = reader.read("initial", 1, states.size());
        List<Matrix> transition = reader.read("transition", states.size(), states.size());
        List<Matrix> observation = reader.read("observation", states.size(), events.size());
        names = reader.names();
        if (names.isEmpty()) {
            throw block.mistake("transition", "and the other matrices hold no name, so there is nothing to estimate.");
        }
        HiddenChain plain = new HiddenChain(
                String.join("", events), initial, transition, observation, observation, conditional, false);
        double[] start = Matrix.through(initial, new double[] {1}, HiddenChain.SOME);
        for (int state = 0; state < start.length; state++) {
            if (start[state] > 0
                    && Arrays.stream(plain.events(state, true, HiddenChain.SOME))
                                    .sum()
                            < 0.5) {
                throw block.mistake(
                        "initial",
                        "gives a chance to " + states.get(state)
                                + ", in which no animal is seen, but it describes animals at"
                                + " their first capture. Make that entry 0, or set hmm.condition = none.");
            }
        }
        cancelling = cancelling(plain, start);
        List<Matrix> later = observation.stream()
                .map(matrix -> rewrite(matrix, this::shifted))
                .toList();
        List<Matrix> first = observation.stream()
                .map(matrix -> rewrite(matrix, row -> halved(row, matrix.columns())))
                .toList();
        chain = new HiddenChain(plain.events(), initial, transition, later, first, conditional, false);
        conditioning = conditioning();
    }

    private Set<Integer> cancelling(HiddenChain plain, double[] start) {
        Matrix.Values usual = entry -> 0.3 + 0.4 * (entry.predictor() * 0.618 % 1);
        return IntStream.range(0, names.size())
                .filter(k -> plain.conditional()
                        && names.get(k).part().equals("observation")
                        && names.get(k).company().size() == 1)
                .filter(k -> IntStream.range(0, start.length)
                        .filter(state -> start[state] > 0)
                        .allMatch(state -> {
                            double[] one = plain.events(state, true, usual);
                            double[] other =
                                    plain.events(state, true, entry -> entry.predictor() == k ? 0.1 : usual.at(entry));
                            return IntStream.range(0, one.length)
                                    .allMatch(event -> Math.abs(one[event] - other[event]) < 1e-12);
                        }))
                .boxed()
                .collect(Collectors.toSet());
    }

    private static Matrix rewrite(Matrix matrix, UnaryOperator<Matrix.Row> change) {
        return new Matrix(matrix.rows().stream().map(change).toList(), matrix.columns());
    }

    private boolean cancels(Matrix.Row row) {
        return row.entries().size() == 1
                && cancelling.contains(row.entries().get(0).predictor());
    }

    /** A name that cancels has no slot at the first occasion. */
    private Matrix.Row shifted(Matrix.Row row) {
        return cancels(row)
                ? Matrix.Row.of(
                        List.of(new Matrix.Entry(
                                row.entries().get(0).column(),
                                row.entries().get(0).predictor(),
                                1,
                                -1)),
                        row.rest(),
                        false)
                : row;
    }

    /** At a first capture any value will do in its place. */
    private Matrix.Row halved(Matrix.Row row, int columns) {
        return cancels(row)
                ? Matrix.Row.constant(new Matrix(List.of(row), columns).after(new double[] {1}, HiddenChain.SOME))
                : row;
    }

    @Override
    public ModelDescription description() {
        Label[] labels = names.stream()
                .map(name ->
                        new Label(name.text(), name.text(), true, name.part().equals("transition")))
                .toArray(Label[]::new);
        return ModelDescription.ofMarkedAnimals(
                        "hmm",
                        "hidden Markov capture–recapture model",
                        new Citation(
                                "Pradel R (2005). Multievent: an extension of multistate capture–recapture models to uncertain states. Biometrics 61, 442–447."),
                        labels)
                .given(conditioning);
    }

    @Override
    public int steps(int occasions) {
        return occasions;
    }

    @Override
    public boolean hasSurvivalRate() {
        return false;
    }

    @Override
    public boolean multimodal(double units) {
        return true;
    }

    /** Where only one event can begin a history, it has the probability 1, and so might as well be given. */
    private Conditioning conditioning() {
        if (!chain.conditional()) {
            return Conditioning.NOTHING;
        }
        double[] start = Matrix.through(chain.initial(), new double[] {1}, HiddenChain.SOME);
        long events = IntStream.range(0, chain.events().length())
                .filter(event -> IntStream.range(0, start.length)
                        .anyMatch(state -> start[state] > 0 && chain.events(state, true, HiddenChain.SOME)[event] > 0))
                .count();
        return events > 1 ? Conditioning.FIRST_CAPTURE : Conditioning.FIRST_EVENT;
    }

    @Override
    public List<String> strata() {
        return chain.conditional() ? Family.super.strata() : List.of("captures");
    }

    @Override
    public boolean informative(History history) {
        return true;
    }

    /** With more states than alive and dead, live animals differ in ways that can fail any test. */
    @Override
    public Set<Recaptures.Test> answeredTests() {
        return chain.states() > 2 ? Set.of(Recaptures.Test.values()) : Set.of();
    }

    @Override
    public boolean holdsStates() {
        return !chain.events().matches("01|10");
    }

    @Override
    public char symbol(String value) {
        return HistoryCodes.single(value);
    }

    @Override
    public History parse(String code, boolean released) {
        String events = String.join(", ", chain.events().split(""));
        HistoryCodes.requireOnly(code, chain.events() + ".", "the events " + events + " and . (no survey)");
        if (chain.conditional()) {
            return HistoryCodes.marked(code, released);
        }
        return new History(code, released, 0, Math.max(0, HistoryCodes.lastEncounter(code)));
    }

    @Override
    public Optional<String> impossibility(History history) {
        return chain.firstImpossible(history).stream()
                .mapToObj(t -> "under the matrices of hmm, the event "
                        + history.code().charAt(t) + " cannot occur at occasion " + (t + 1)
                        + (t > history.first() ? " after those before it" : ", where the history begins"))
                .findFirst();
    }

    @Override
    public List<Predictor> predictors(Occasions occasions) {
        return Indices.list(names.size(), k -> predictor(k, occasions.count()));
    }

    private Predictor predictor(int k, int occasions) {
        MatrixReader.Name name = names.get(k);
        int from = cancelling.contains(k) ? 1 : 0;
        int to = name.part().equals("transition")
                ? occasions - 1
                : name.part().equals("initial") && !chain.conditional() ? 1 : occasions;
        Predictor.Need need = switch (name.part()) {
            case "initial" -> (history, t) -> t == history.first();
            case "transition" -> HistoryCodes::followed;
            default -> (history, slot) -> slot >= history.first() && HiddenChain.event(history, slot + from) != '.';
        };
        // Starts that differ keep the search off the saddle between two states that look alike.
        return new Predictor(
                name.text(),
                name.company().size() > 1 ? Link.LOG_ODDS : Link.LOGIT,
                Predictor.atOccasions(from, to),
                need,
                0.65 - 0.25 * (k * 0.618 % 1));
    }

    @Override
    public List<PredictorSlot> rivals(int predictor, int slot) {
        List<String> others = new ArrayList<>(names.get(predictor).company());
        others.remove(names.get(predictor).text());
        return others.stream()
                .map(other -> new PredictorSlot(predictorNames().indexOf(other), slot))
                .toList();
    }

    @Override
    public Kernel kernel() {
        return new MarkovKernel(chain);
    }

    @Override
    public int cohorts(int occasions) {
        return chain.conditional() ? occasions - 1 : 1;
    }

    @Override
    public History firstEncounter(int first, boolean[] surveyed, int number) {
        return new History(
                Notation.ONE_PER_OCCASION.blank(surveyed, first, surveyed[first] ? '1' : '.'), true, first, first);
    }

    @Override
    public String simulate(History entry, boolean[] surveyed, double[][] values, RandomStream random) {
        return chain.simulate(entry.first(), -1, surveyed, values, random);
    }
}
