package murre.formula;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;
import murre.formula.syntax.Expression;

/** Ties to a data set what tests or regroups levels: comparisons with text, {@code %in%}, {@code ifelse} and {@code group}. */
final class ConditionBinder {
    private final ExpressionBinder binder;
    private final VariableLookup names;
    private final Constants constants;
    private final Set<String> grouped = new HashSet<>();

    ConditionBinder(ExpressionBinder binder, VariableLookup names, Constants constants) {
        this.binder = binder;
        this.names = names;
        this.constants = constants;
    }

    /** Whether an operation tests levels, and not numbers. {@code time == 1983} takes the label for a number. */
    boolean testsLevels(Expression.Operation operation) {
        if (!operation.operator().matches("[=!]=")) {
            return operation.operator().equals("%in%");
        }
        if (operation.right().calls("c")) {
            throw new InputException(Words.quote(operation.text()) + " compares with a set, which needs %in%.");
        }
        if (operation.right() instanceof Expression.Name name
                && binder.bind(operation.left()) instanceof Variable.Factor factor
                && constants.checksLevels()
                && constants.levels(factor).contains(name.text())) {
            throw new InputException(
                    "in " + Words.quote(operation.text()) + ", put the level in quotes, as '" + name.text() + "'.");
        }
        boolean byLabel = operation.left().text().matches("time|cohort|age")
                && !(operation.right() instanceof Expression.Text)
                && binder.bind(operation.right()) instanceof Variable.Numeric;
        return !byLabel && operation.parts().stream().anyMatch(part -> binder.bind(part) instanceof Variable.Factor);
    }

    Variable.Numeric test(Expression.Operation operation) {
        boolean swapped = !operation.operator().equals("%in%") && isValue(operation.left());
        Variable subject = binder.bind(swapped ? operation.right() : operation.left());
        Expression other = swapped ? operation.left() : operation.right();
        double hit = operation.operator().equals("!=") ? 0 : 1;
        Variable.Levels own = subject.asFactor().level();
        if (!operation.operator().equals("%in%") && !isValue(other)) {
            Variable.Factor second = binder.bind(other).asFactor();
            return new Variable.Numeric(
                    operation.text(), subject.sources().and(second.sources()), Variable.axes(subject, second), cell -> {
                        Level a = own.at(cell);
                        Level b = second.level().at(cell);
                        return a == null || b == null ? Double.NaN : a.label().equals(b.label()) ? hit : 1 - hit;
                    });
        }
        Set<Object> members = members(subject, other);
        Variable.Numeric test = new Variable.Numeric(operation.text(), subject.sources(), subject.axes(), cell -> {
            Level level = own.at(cell);
            return level == null ? Double.NaN : members.contains(key(level)) ? hit : 1 - hit;
        });
        // Numbers that are tested as a set are codes, which mean nothing at their mean.
        return decides(subject.axes(), subject.sources())
                ? test
                : new Variable.Numeric(test.name(), test.sources(), List.of(truth(test)), test.value());
    }

    /** A condition as a factor. */
    static Variable.Factor truth(Variable.Numeric condition) {
        Level no = new Level(0, "FALSE");
        Level yes = new Level(1, "TRUE");
        return new Variable.Factor(condition.name(), condition.sources(), cell -> {
            double value = condition.value().at(cell);
            return Double.isNaN(value) ? null : value == 0 ? no : yes;
        });
    }

    private static boolean isValue(Expression expression) {
        return expression instanceof Expression.Text || !Double.isNaN(expression.number());
    }

    private static boolean decides(List<Variable.Factor> axes, Variable.Sources sources) {
        return Variable.Sources.of(axes.stream()).covariates().containsAll(sources.covariates());
    }

    /** Equal for equal levels, however a number is written. */
    private static Object key(Level level) {
        double number = level.text().isEmpty() ? level.order() : Words.parse(level.text());
        return Double.isNaN(number) ? level.text() : (Object) (number + 0.0);
    }

    /** The keys of the values in a set. Each must be a level, but of a range it suffices that one is. */
    private Set<Object> members(Variable subject, Expression set) {
        List<String> labels = subject instanceof Variable.Factor factor
                ? Stream.concat(constants.levels(factor).stream(), names.declaredLevels(factor.name()).stream())
                        .distinct()
                        .toList()
                : List.of();
        Set<Object> known =
                labels.stream().map(label -> key(new Level(0, label))).collect(Collectors.toSet());
        Set<Object> members = new HashSet<>();
        for (Expression part : set.calls("c") ? set.parts() : List.of(set)) {
            List<Object> keys = part.members().stream()
                    .map(one -> key(
                            one instanceof Expression.Text text
                                    ? new Level(Double.NaN, text.value())
                                    : Level.of(one.number())))
                    .toList();
            if (subject instanceof Variable.Numeric && !keys.stream().allMatch(Double.class::isInstance)) {
                throw new InputException(subject.name() + " holds numbers, so it is never " + part.text()
                        + ". Compare it with a number.");
            }
            if (subject instanceof Variable.Factor && Collections.disjoint(known, keys) && constants.checksLevels()) {
                String written = part instanceof Expression.Text text ? text.value() : part.text();
                throw new InputException(subject.name() + " has no level " + Words.quote(written) + ". "
                        + Words.suggest(written, labels));
            }
            members.addAll(keys);
        }
        return members;
    }

    /** A number if both branches are, and else a factor whose levels are in sorted order. */
    Variable ifElse(Expression.Call call) {
        if (call.parts().size() != 3) {
            throw new InputException(
                    Words.quote(call.text()) + " needs a condition and two values, as in ifelse(Age == 0, mass, 0).");
        }
        Variable.Numeric condition = binder.numeric(call.parts().get(0));
        Variable yes = binder.bind(call.parts().get(1));
        Variable no = binder.bind(call.parts().get(2));
        Variable.Sources sources = Variable.Sources.of(Stream.of(condition, yes, no));
        List<Variable.Factor> axes = Variable.axes(condition, yes, no).stream()
                .filter(axis -> !axis.sources().equals(Variable.Sources.NONE))
                .toList();
        if (yes instanceof Variable.Numeric first && no instanceof Variable.Numeric second) {
            return new Variable.Numeric(call.text(), sources, axes, cell -> {
                double holds = condition.value().at(cell);
                return Double.isNaN(holds)
                        ? holds
                        : (holds != 0 ? first : second).value().at(cell);
            });
        }
        Variable.Levels first = yes.asFactor().level();
        Variable.Levels second = no.asFactor().level();
        return new Variable.Factor(call.text(), sources, decides(axes, sources) ? axes : List.of(), cell -> {
            double holds = condition.value().at(cell);
            Level level = Double.isNaN(holds) ? null : (holds != 0 ? first : second).at(cell);
            return level == null ? null : new Level(-1, level.label());
        });
    }

    /** Joins levels under new names, which come first and in the order given. Any other level keeps its name. */
    Variable group(Expression.Call call) {
        List<Expression> sets = call.parts().subList(1, call.parts().size());
        if (sets.isEmpty() || !sets.stream().allMatch(Expression.Argument.class::isInstance)) {
            throw new InputException(
                    Words.quote(call.text())
                            + " needs a variable and then named sets of its levels, as in group(habitat, wood = c('oak', 'beech')).");
        }
        Variable subject = binder.bind(call.parts().get(0));
        if (!grouped.add(subject.name())) {
            throw new InputException("a formula can have one grouping of " + subject.name()
                    + ", since the parameters are named after it. Write the other with ifelse().");
        }
        Map<Object, Level> joined = new HashMap<>();
        Map<String, Level> named = new HashMap<>();
        for (Expression set : sets) {
            Expression.Argument argument = (Expression.Argument) set;
            Level level = named.computeIfAbsent(argument.name(), name -> new Level(named.size(), name));
            for (Object member : members(subject, argument.value())) {
                if (!joined.computeIfAbsent(member, unseen -> level).equals(level)) {
                    throw new InputException(Words.quote(call.text()) + " puts "
                            + (member instanceof Double number ? Words.plain(number) : member)
                            + " into two groups. Keep it in one.");
                }
            }
        }
        Variable.Levels own = subject.asFactor().level();
        return new Variable.Factor(
                "group(" + subject.name() + ")",
                subject.sources(),
                subject.asFactor().axes(),
                cell -> {
                    Level level = own.at(cell);
                    Level group = level == null ? null : joined.get(key(level));
                    return level == null || group != null
                            ? group
                            : named.getOrDefault(level.label(), new Level(named.size(), level.label()));
                });
    }
}
