package murre.formula.design;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.formula.Constants;
import murre.formula.ExpressionBinder;
import murre.formula.Level;
import murre.formula.Variable;
import murre.formula.VariableLookup;
import murre.formula.syntax.Expression;
import murre.formula.syntax.FixedValue;
import murre.formula.syntax.Formula;
import murre.formula.syntax.RandomTerm;
import murre.math.Indices;

/** A formula's terms with their variables but without columns: the fixed ones, the offsets, the random ones and the conditions. */
final class BoundTerms {
    private static final int MOST_CORRELATED = 10;

    final List<Term> terms = new ArrayList<>();
    final List<RandomEffect> effects = new ArrayList<>();

    /** What each expression that is part of a term stands for. */
    final Map<Expression, Variable> parts = new LinkedHashMap<>();

    private final ExpressionBinder binder;
    private final Constants constants;

    /** With {@code logicalFactors} a comparison is a factor, and not a 0 or 1, in a term that has no other numbers. */
    BoundTerms(Formula formula, VariableLookup names, Constants constants, boolean logicalFactors) {
        this.constants = constants;
        binder = new ExpressionBinder(names, constants);
        formula.source().read(text -> addTerms(formula, logicalFactors));
        for (FixedValue fixed : formula.fixedValues()) {
            Variable.Numeric condition = fixed.value().read(text -> binder.numeric(fixed.condition()));
            parts.putIfAbsent(fixed.condition(), condition);
            add(
                    Term.Kind.CONDITION,
                    List.of(new Variable.Numeric(
                            fixed.key(), condition.sources(), condition.axes(), condition.value())));
        }
    }

    private BoundTerms addTerms(Formula formula, boolean logicalFactors) {
        for (List<Expression> term : formula.fixed()) {
            boolean levelled = logicalFactors
                    && term.stream().allMatch(part -> part.logical() || binder.bind(part) instanceof Variable.Factor);
            Stream<Variable> variables = term.stream()
                    .map(part -> used(part, levelled && part.logical() ? binder.truth(part) : binder.bind(part)));
            add(formula.shared().contains(term) ? Term.Kind.SHARED : Term.Kind.FIXED, variables.toList());
        }
        formula.offsets().forEach(offset -> add(Term.Kind.OFFSET, List.of(used(offset, binder.numeric(offset)))));
        for (RandomTerm term : formula.random()) {
            if (term instanceof RandomTerm.Grouped grouped) {
                addGrouped(grouped);
            } else if (term instanceof RandomTerm.Serial serial) {
                Variable.Factor time = binder.bind(term.parts().get(0)).asFactor();
                Variable series = used(
                        term.parts().get(0),
                        new Variable.Factor(serial.call().text(), time.sources(), time.axes(), time.level()));
                addEffect(
                        serial.call().calls("rw")
                                ? RandomEffect.Structure.RANDOM_WALK
                                : RandomEffect.Structure.AUTOREGRESSIVE,
                        series.name(),
                        List.of(List.of(series)));
            } else {
                Expression.Call call = ((RandomTerm.Smooth) term).call();
                addEffect(
                        RandomEffect.Structure.SMOOTH,
                        call.text(),
                        binder.smooth(call).stream().map(List::<Variable>of).toList());
            }
        }
        return this;
    }

    private Variable used(Expression part, Variable variable) {
        parts.merge(part, variable, (earlier, later) -> earlier.axes().isEmpty() ? later : earlier);
        return variable;
    }

    private void add(Term.Kind kind, List<Variable> variables) {
        terms.add(new Term(kind, variables, Map.of()));
    }

    private void addEffect(RandomEffect.Structure structure, String name, List<List<Variable>> own) {
        effects.add(new RandomEffect(structure, name, Indices.list(own.size(), t -> terms.size() + t), List.of()));
        own.forEach(variables -> add(Term.Kind.RANDOM, variables));
    }

    private void addGrouped(RandomTerm.Grouped grouped) {
        List<Variable> group = grouped.group().stream()
                .map(part -> used(part, binder.bind(part).asFactor()))
                .toList();
        List<List<Variable>> own = new ArrayList<>();
        for (int e = 0; e < grouped.effects().size(); e++) {
            List<List<Variable>> slopes = List.of(List.of());
            for (Expression part : grouped.effects().get(e)) {
                Set<Expression> rest = new HashSet<>(grouped.effects().get(e));
                rest.remove(part);
                boolean spanned =
                        grouped.effects().subList(0, e).stream().anyMatch(earlier -> earlier.containsAll(rest));
                List<Variable> columns = asNumbers(used(part, binder.bind(part)), spanned);
                slopes = slopes.stream()
                        .flatMap(before -> columns.stream()
                                .map(column -> Stream.concat(before.stream(), Stream.of(column))
                                        .toList()))
                        .limit(MOST_CORRELATED + 1)
                        .toList();
            }
            slopes.forEach(slope ->
                    own.add(Stream.concat(slope.stream(), group.stream()).toList()));
        }
        if (own.size() > MOST_CORRELATED) {
            throw new InputException("a random effect may have at most " + MOST_CORRELATED
                    + " intercepts and slopes left of its bar. For a factor with many levels, write (1 | site:time).");
        }
        if (grouped.correlated() && own.size() > 1) {
            addEffect(RandomEffect.Structure.CORRELATED, "", own);
        } else {
            own.forEach(variables -> addEffect(
                    RandomEffect.Structure.INDEPENDENT,
                    variables.stream().map(Variable::name).collect(Collectors.joining(":")),
                    List.of(variables)));
        }
    }

    /** A number as it is, or a 0 or 1 for each level of a factor, without the first if an earlier term spans that. */
    private List<Variable> asNumbers(Variable variable, boolean spanned) {
        if (!(variable instanceof Variable.Factor factor)) {
            return List.of(variable);
        }
        return constants.levels(factor).stream()
                .skip(spanned ? 1 : 0)
                .<Variable>map(label -> new Variable.Numeric(
                        factor.name() + "[" + label + "]", factor.sources(), factor.axes(), cell -> {
                            Level level = factor.level().at(cell);
                            return level == null ? Double.NaN : level.label().equals(label) ? 1 : 0;
                        }))
                .toList();
    }
}
