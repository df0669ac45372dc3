package murre.formula.design;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import murre.data.InputException;
import murre.data.Words;
import murre.formula.design.StoredFormula.Example;
import murre.parameter.Link;
import murre.parameter.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * A fitted model's predictors at new values of their covariates. A factor that is not given takes each of its levels in turn, a
 * number stays at its mean, and a random effect at zero. It is for one thread.
 */
public final class Predictions {

    private final Map<String, StoredFormulaEvaluator> evaluators = new LinkedHashMap<>();

    /**
     * One predictor in one setting.
     *
     * @param labels the levels of the factors that were not given
     */
    public record Prediction(Map<String, String> labels, Quantity quantity) {}

    /** {@code parameters} holds the names of all the fit's parameters, in order. */
    public Predictions(List<StoredFormula> formulas, List<String> parameters) {
        Map<String, Integer> numbers = new HashMap<>();
        IntStream.range(0, parameters.size()).forEach(i -> numbers.put(parameters.get(i), i));
        formulas.forEach(stored -> evaluators.put(stored.predictor(), new StoredFormulaEvaluator(stored, numbers)));
    }

    /** The names that can be given for a predictor. */
    public Set<String> names(String predictor) {
        Set<String> names = new TreeSet<>();
        inputs(predictor).forEach((name, input) -> {
            names.add(name);
            names.addAll(input.axes());
        });
        examples(predictor).stream()
                .limit(1)
                .forEach(example -> names.addAll(example.labels().keySet()));
        if (names.contains("Age") || names.contains("age")) {
            Collections.addAll(names, "Age", "age");
        }
        return names;
    }

    private StoredFormulaEvaluator evaluator(@Nullable String predictor) {
        return requireNonNull(evaluators.get(predictor));
    }

    private List<Example> examples(String predictor) {
        return evaluator(predictor).stored().examples();
    }

    private List<StoredFormulaEvaluator> withRivals(String predictor) {
        Set<String> names = new LinkedHashSet<>(List.of(predictor));
        for (Example example : examples(predictor)) {
            example.rivals().forEach(rival -> names.add(rival.get(Example.PREDICTOR)));
        }
        return names.stream().map(this::evaluator).toList();
    }

    /** The variables that a predictor depends on, through its own formula or a rival's. */
    public Map<String, StoredFormula.Input> inputs(String predictor) {
        Map<String, StoredFormula.Input> inputs = new TreeMap<>();
        withRivals(predictor)
                .forEach(evaluator -> inputs.putAll(evaluator.stored().inputs()));
        return inputs;
    }

    /** A predictor in every setting that agrees with some values, or throws {@link InputException}. */
    public List<Prediction> at(String predictor, Map<String, String> stated, Consumer<String> notes) {
        Map<String, StoredFormula.Input> inputs = inputs(predictor);
        Map<String, String> given = tidy(stated, inputs, notes);
        Set<String> needed = withRivals(predictor).stream()
                .flatMap(one -> one.needed().stream())
                .collect(Collectors.toSet());
        List<Example> examples = examples(predictor);
        Set<String> axes = new HashSet<>();
        inputs.forEach((name, input) -> {
            boolean wanted = needed.contains(name)
                    || given.containsKey(name)
                    || (!input.axes().isEmpty() && given.keySet().containsAll(input.axes()));
            if (wanted && (input.facet() || !given.containsKey(name))) {
                axes.addAll(input.axes());
            }
        });
        if (!examples.isEmpty() && examples.get(0).labels().containsKey("move")) {
            axes.add("move");
        }
        Map<Map<String, String>, Prediction> found = new LinkedHashMap<>();
        for (Example example : examples.isEmpty() && given.keySet().containsAll(needed)
                ? List.of(new Example(Map.of(), Map.of(), List.of()))
                : examples) {
            Map<String, String> labels = new LinkedHashMap<>(example.labels());
            labels.keySet().retainAll(axes);
            if (labels.entrySet().stream()
                    .allMatch(label ->
                            given.getOrDefault(label.getKey(), label.getValue()).equals(label.getValue()))) {
                labels.keySet().removeAll(given.keySet());
                UnaryOperator<Map<String, String>> complete = typical -> {
                    Map<String, String> values = new HashMap<>(typical);
                    inputs.forEach((name, input) -> {
                        if (given.containsKey(name) && !input.facet()) {
                            values.put(name, given.get(name));
                        } else if (!needed.contains(name)
                                && (input.axes().isEmpty() || !axes.containsAll(input.axes()))) {
                            values.remove(name);
                        }
                    });

                    return values;
                };
                found.computeIfAbsent(
                        labels, key -> new Prediction(key, quantity(predictor, example, complete, notes)));
            }
        }
        if (found.isEmpty() && !examples.isEmpty() && axes.stream().anyMatch(given::containsKey)) {
            List<String> asked = axes.stream()
                    .filter(given::containsKey)
                    .sorted()
                    .map(axis -> axis + " " + Words.quote(requireNonNull(given.get(axis))))
                    .toList();
            throw new InputException("the fit has no " + predictor + " for " + Words.list(asked) + ".");
        }
        return List.copyOf(found.values());
    }

    private Quantity quantity(
            String predictor, Example example, UnaryOperator<Map<String, String>> complete, Consumer<String> notes) {
        Quantity own = evaluator(predictor).at(complete.apply(example.values()), notes);
        if (own.link() != Link.LOG_ODDS) {
            return own;
        }
        List<Quantity> rivals = example.rivals().stream()
                .map(rival -> evaluator(rival.get(Example.PREDICTOR)).at(complete.apply(rival), notes))
                .toList();
        return new Quantity(predictor, own.parameters(), own.weights(), Link.LOGIT, rivals);
    }

    /** Checks the numbers, spells them as levels are spelt, and lets age stand for Age. */
    private static Map<String, String> tidy(
            Map<String, String> stated, Map<String, StoredFormula.Input> inputs, Consumer<String> notes) {
        Map<String, String> given = new HashMap<>(stated);
        String age = stated.getOrDefault("age", stated.get("Age"));
        if (age != null) {
            String plain = Double.isNaN(Words.parse(age)) ? age : Words.plain(Words.parse(age));
            given.put("age", plain);
            given.put("Age", plain);
        }
        inputs.forEach((name, input) -> {
            String text = given.get(name);
            if (text != null && input.numeric()) {
                double number = Words.parse(text);
                if (Double.isNaN(number)) {
                    throw new InputException(name + " is " + Words.quote(text) + ", but the fit took it for a number.");
                }
                if (number < input.least() || number > input.most()) {
                    notes.accept(name + " goes beyond the data, where it runs from " + Words.rounded(input.least(), 6)
                            + " to " + Words.rounded(input.most(), 6) + ".");
                }
                given.put(name, Words.plain(number));
            }
        });
        return given;
    }
}
