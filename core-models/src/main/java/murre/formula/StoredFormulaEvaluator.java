package murre.formula;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.History;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Units;
import murre.data.Words;
import murre.formula.syntax.Formula;
import murre.parameter.Parameters;
import murre.parameter.Quantity;

/** Evaluates one stored formula at stated values of its inputs. It is for one thread. */
final class StoredFormulaEvaluator implements VariableLookup {
    private final StoredFormula stored;
    private final Map<String, Integer> parameters;
    private final List<Term> terms;
    private final Cell anywhere = new Cell(new Units(new History[0], new double[0], new long[0], List.of()));
    private Map<String, String> present = Map.of();

    StoredFormulaEvaluator(StoredFormula stored, Map<String, Integer> parameters) {
        this.stored = stored;
        this.parameters = parameters;
        StoredFormula.Reading reading = stored.reading();
        Formula formula = Formula.parse(LocatedText.of(stored.formula()), reading.bracketsGroup());
        terms = new ExpressionBinder(
                        this, variable -> requireNonNull(stored.scalings().get(variable.name())))
                .terms(formula, reading.logicalFactors());
    }

    StoredFormula stored() {
        return stored;
    }

    /** The inputs that some kinds of term read. */
    Set<String> reads(Predicate<Term> which) {
        return terms.stream()
                .filter(which)
                .flatMap(term -> term.sources().covariates().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    @Override
    public Variable lookUp(String name) {
        Variable.Sources sources = new Variable.Sources(false, false, Set.of(name));
        return requireNonNull(stored.inputs().get(name)).numeric()
                ? new Variable.Numeric(name, sources, List.of(), cell -> Words.parse(present.getOrDefault(name, "")))
                : new Variable.Factor(name, sources, cell -> new Level(0, present.getOrDefault(name, "")));
    }

    @Override
    public Variable.Numeric age() {
        return (Variable.Numeric) lookUp("Age");
    }

    /** The linear predictor. A random effect is zero if its factors have no value, or a level that the fit did not meet. */
    Quantity at(Map<String, String> values, Consumer<String> notes) {
        present = values;
        IntStream.Builder numbers = IntStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        for (Term term : terms) {
            if (!values.keySet().containsAll(term.sources().covariates())) {
                continue;
            }
            double weight = term.value(anywhere);
            List<Level> levels = term.levels(anywhere);
            Stream<Variable> factors = term.variables().stream().filter(Variable.Factor.class::isInstance);
            if (!Double.isFinite(weight) || levels.size() < factors.count()) {
                throw new InputException(term.stem() + " has no finite value here.");
            }
            String column = term.name(levels);
            Integer number = parameters.get(
                    term.kind() == Term.Kind.OFFSET ? Parameters.ONE : stored.predictor() + "." + column);
            if (number != null) {
                numbers.add(number);
                weights.add(weight);
            } else if (term.kind() == Term.Kind.RANDOM) {
                notes.accept("A new level of " + term.stem()
                        + " is taken as a typical one, so its interval leaves out how the levels differ.");
            } else if (!stored.references().contains(column)) {
                String start = stored.predictor() + ".";
                Stream<String> fitted = parameters.keySet().stream()
                        .filter(name -> name.startsWith(start))
                        .map(name -> name.substring(start.length()));
                Stream<String> known =
                        Stream.concat(stored.references().stream(), fitted).filter(name -> name.contains("["));
                throw new InputException("the fit has no data on " + Words.quote(column) + " for " + stored.predictor()
                        + ". " + Words.suggest(column, known.sorted().toList()));
            }
        }
        return new Quantity(
                stored.predictor(), numbers.build().toArray(), weights.build().toArray(), stored.link());
    }
}
