package murre.formula.design;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import murre.data.Schema;
import murre.formula.Cell;
import murre.formula.DataConstants;
import murre.formula.Moments;
import murre.formula.Predictor;
import murre.formula.Variable;
import murre.formula.Variables;
import murre.formula.syntax.Expression;
import murre.formula.syntax.FixedValue;
import murre.formula.syntax.Formula;

/** Works out a design's {@link DesignLabels} from what the passes over the data found. */
final class DesignLabelsBuilder {
    private final Formula formula;
    private final List<Term> terms;
    private final Schema schema;
    private final Map<String, Variable> variables = new TreeMap<>();
    private final Map<String, Set<String>> axes = new HashMap<>();

    /** {@code parts} holds what each expression in a term stands for. */
    DesignLabelsBuilder(
            Formula formula, Variables vocabulary, List<Term> terms, Map<Expression, Variable> parts, Schema schema) {
        this.formula = formula;
        this.terms = terms;
        this.schema = schema;
        parts.forEach((part, variable) -> {
            List<String> own = variable.axes().stream().map(Variable::name).toList();
            for (Expression inner : part.flatten().toList()) {
                if (inner.calls("ageclass") || inner instanceof Expression.Name) {
                    String name = inner.calls("ageclass") ? "Age" : inner.text();
                    Variable input = variables.computeIfAbsent(
                            name, key -> key.equals("Age") ? vocabulary.age() : vocabulary.lookUp(key));
                    // In I(sex == 'M' & mass > 10), sex decides its own value but not that of mass.
                    List<String> deciding = variable.axes().stream()
                            .filter(axis -> input.sources().covariates().isEmpty()
                                    || input.sources().bySlot()
                                    || axis.sources()
                                            .covariates()
                                            .containsAll(input.sources().covariates()))
                            .map(Variable::name)
                            .toList();
                    axes.computeIfAbsent(name, key -> new TreeSet<>())
                            .addAll(
                                    variable.axes().stream()
                                                    .anyMatch(axis -> axis.sources()
                                                                    .covariates()
                                                                    .size()
                                                            > 0)
                                            ? deciding
                                            : own);
                }
            }
        });
    }

    DesignLabels build(
            Predictor predictor, LevelScan scan, DesignSums sums, DataConstants constants, boolean logicalFactors) {
        Map<Map<String, String>, Cell> cells = sums.examples(terms, schema);
        List<Design.Setting> settings = new ArrayList<>();
        cells.forEach((labels, cell) -> settings.add(setting(labels, cell)));
        return new DesignLabels(settings, variables, designLabels -> {
            Map<String, StoredFormula.Input> inputs = new TreeMap<>();
            variables.forEach((name, variable) -> inputs.put(name, input(name, variable, cells.values(), sums)));
            Set<String> references = new TreeSet<>();
            for (int t = 0; t < terms.size(); t++) {
                Term term = terms.get(t);
                scan.levels(t).stream()
                        .filter(levels -> !term.columns().containsKey(levels))
                        .map(term::name)
                        .forEach(references::add);
            }
            List<StoredFormula.Example> examples = new ArrayList<>();
            cells.forEach((labels, cell) ->
                    examples.add(new StoredFormula.Example(labels, designLabels.values(cell), List.of())));
            StoredFormula.Reading reading = new StoredFormula.Reading(true, logicalFactors);
            String text = formula.source().text();
            return new StoredFormula(
                    predictor.name(),
                    predictor.link(),
                    text,
                    reading,
                    inputs,
                    constants.numbers(),
                    constants.levels(),
                    formula.fixedValues().stream().map(FixedValue::key).toList(),
                    references,
                    examples);
        });
    }

    private Design.Setting setting(Map<String, String> labels, Cell cell) {
        List<Term> present = Term.counting(terms, cell).stream()
                .filter(term -> term.column(cell) >= 0)
                .toList();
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
