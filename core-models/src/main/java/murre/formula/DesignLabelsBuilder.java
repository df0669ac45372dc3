package murre.formula;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import murre.data.Schema;
import murre.formula.syntax.Expression;
import murre.formula.syntax.Formula;

/** Works out a design's legend from what the passes over the data found. */
final class DesignLabelsBuilder {
    private final Formula formula;
    private final List<Term> terms;
    private final Schema schema;
    private final Map<String, Variable> variables = new TreeMap<>();
    private final Map<String, Set<String>> axes = new HashMap<>();

    /** The terms are in the order of {@link ExpressionBinder#terms}. */
    DesignLabelsBuilder(Formula formula, Variables vocabulary, List<Term> terms, Schema schema) {
        this.formula = formula;
        this.terms = terms;
        this.schema = schema;
        Iterator<Variable> bound =
                terms.stream().flatMap(term -> term.variables().stream()).iterator();
        Stream.of(
                        formula.fixed().stream().flatMap(List::stream),
                        formula.offsets().stream(),
                        formula.groups().stream().flatMap(List::stream))
                .flatMap(parts -> parts)
                .toList()
                .forEach(part -> {
                    List<String> own =
                            bound.next().axes().stream().map(Variable::name).toList();
                    part.flatten()
                            .map(inner -> inner instanceof Expression.Name
                                    ? inner.text()
                                    : inner instanceof Expression.Call call
                                                    && call.function().equals("ageclass")
                                            ? "Age"
                                            : "")
                            .filter(name -> !name.isEmpty())
                            .forEach(name -> {
                                variables.computeIfAbsent(
                                        name, key -> key.equals("Age") ? vocabulary.age() : vocabulary.lookUp(key));
                                axes.computeIfAbsent(name, key -> new TreeSet<>())
                                        .addAll(own);
                            });
                });
    }

    DesignLabels build(
            Predictor predictor,
            LevelScan survey,
            DesignSums sums,
            Map<String, List<Double>> scalings,
            boolean logicalFactors) {
        Map<Map<String, String>, Cell> cells = sums.examples(terms, schema);
        List<Design.Setting> settings = cells.entrySet().stream()
                .map(example -> setting(example.getKey(), example.getValue()))
                .toList();
        return new DesignLabels(settings, variables, designLabels -> {
            Map<String, StoredFormula.Input> inputs = new TreeMap<>();
            variables.forEach((name, variable) -> inputs.put(name, input(name, variable, cells.values(), sums)));
            Set<String> references = new TreeSet<>();
            for (int t = 0; t < formula.fixed().size(); t++) {
                Term term = terms.get(t);
                survey.levels(t).stream()
                        .filter(levels -> !term.columns().containsKey(levels))
                        .map(term::name)
                        .forEach(references::add);
            }
            return new StoredFormula(
                    predictor.name(),
                    predictor.link(),
                    formula.source().text(),
                    new StoredFormula.Reading(true, logicalFactors),
                    inputs,
                    scalings,
                    references,
                    cells.entrySet().stream()
                            .map(example -> new StoredFormula.Example(
                                    example.getKey(), designLabels.values(example.getValue()), List.of()))
                            .toList());
        });
    }

    private Design.Setting setting(Map<String, String> labels, Cell cell) {
        List<Term> present =
                terms.stream().filter(term -> term.column(cell) >= 0).toList();
        return new Design.Setting(
                labels,
                present.stream().mapToInt(term -> term.column(cell)).toArray(),
                present.stream().mapToDouble(term -> term.value(cell)).toArray());
    }

    private StoredFormula.Input input(String name, Variable variable, Collection<Cell> cells, DesignSums sums) {
        DoubleStream values = !(variable instanceof Variable.Numeric numeric)
                ? DoubleStream.of(0)
                : schema.covariates().containsKey(name)
                        ? Arrays.stream(variable.sources().columns(schema))
                                .mapToObj(sums::covariate)
                                .flatMapToDouble(Moments::ends)
                        : cells.stream().mapToDouble(numeric.value()::at);
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        // The oldest class of ages has no end.
        boolean open = range.getCount() == 0 || requireNonNull(axes.get(name)).contains("ageclass");
        return new StoredFormula.Input(
                variable instanceof Variable.Numeric,
                List.copyOf(requireNonNull(axes.get(name))),
                open ? -Double.MAX_VALUE : range.getMin(),
                open ? Double.MAX_VALUE : range.getMax(),
                !variable.sources().facets().isEmpty());
    }
}
