package murre.formula.design;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.History;
import murre.data.InputException;
import murre.data.Units;
import murre.data.Words;
import murre.formula.Cell;
import murre.formula.Constants;
import murre.formula.Level;
import murre.formula.Variable;
import murre.formula.VariableLookup;
import murre.formula.curve.Points;
import murre.parameter.Parameters;
import murre.parameter.Quantity;

/** Evaluates one stored formula at stated values of its inputs. It is for one thread. */
final class StoredFormulaEvaluator implements VariableLookup, Constants {
    private final StoredFormula stored;
    private final Map<String, Integer> parameters;
    private final List<Term> terms;
    private final Cell anywhere = new Cell(new Units(new History[0], new double[0], new long[0], List.of()));
    private Map<String, String> present = Map.of();

    StoredFormulaEvaluator(StoredFormula stored, Map<String, Integer> parameters) {
        this.stored = stored;
        this.parameters = parameters;
        terms = new BoundTerms(stored.parsed(), this, this, stored.reading().logicalFactors()).terms;
    }

    StoredFormula stored() {
        return stored;
    }

    /** The inputs that need a value: all but the groups of random effects. */
    Set<String> needed() {
        return terms.stream()
                .flatMap(term -> term.variables().stream()
                        .filter(variable -> term.kind() != Term.Kind.RANDOM || variable instanceof Variable.Numeric))
                .flatMap(variable -> variable.sources().covariates().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    @Override
    public List<Double> scaling(Variable.Numeric variable) {
        return requireNonNull(stored.scalings().get(variable.name()));
    }

    @Override
    public double[] curve(
            String name, List<Variable.Numeric> variables, int most, Function<Points, double[]> function) {
        return requireNonNull(stored.scalings().get(name)).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    @Override
    public List<String> levels(Variable.Factor factor) {
        return stored.levels().getOrDefault(factor.name(), List.of());
    }

    @Override
    public boolean checksLevels() {
        return false;
    }

    @Override
    public Variable lookUp(String name) {
        Variable.Sources sources = new Variable.Sources(false, false, Set.of(name));
        return requireNonNull(stored.inputs().get(name)).numeric()
                ? new Variable.Numeric(name, sources, List.of(), cell -> Words.parse(present.getOrDefault(name, "")))
                : new Variable.Factor(
                        name,
                        sources,
                        cell -> present.getOrDefault(name, "").isEmpty()
                                ? null
                                : new Level(0, present.getOrDefault(name, "")));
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
        stored.levels().forEach((name, levels) -> {
            String level = values.getOrDefault(name, "");
            if (!level.isEmpty() && !levels.contains(level)) {
                throw new InputException("the fit has no data on " + name + " " + Words.quote(level) + " for "
                        + stored.predictor() + ". " + Words.suggest(level, levels));
            }
        });
        for (Term term : Term.counting(terms, anywhere)) {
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
                    term.kind() == Term.Kind.OFFSET ? Parameters.ONE : term.parameter(stored.predictor(), column));
            boolean reference = stored.references().contains(column);
            if (number != null) {
                numbers.add(number);
                weights.add(weight);
            } else if (!reference && term.kind() == Term.Kind.RANDOM) {
                notes.accept("A new level of " + term.stem()
                        + " is taken as a typical one, so its interval leaves out how the levels differ.");
            } else if (!reference) {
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
