package murre.formula.syntax;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Words;

/**
 * A formula expanded to its terms. A term is the list of variables that it multiplies.
 *
 * @param fixed the terms with free coefficients, main effects first; the intercept is the empty term
 * @param groups the grouping of each random effect but the individual one
 * @param individual whether it has {@code (1 | id)}
 */
public record Formula(
        LocatedText source,
        List<List<Expression>> fixed,
        List<List<Expression>> groups,
        List<Expression> offsets,
        boolean individual)
        implements Serializable {
    private static final int MOST_TERMS = 500;

    /** Reads a formula, or throws {@link InputException}. */
    public static Formula parse(LocatedText source) {
        return parse(source, true);
    }

    /** Reads a formula. Without {@code bracketsGroup} a minus reaches outside its brackets, as in fits stored by Murre 0.1. */
    public static Formula parse(LocatedText source, boolean bracketsGroup) {
        return source.read(text -> {
            Builder builder = new Builder(bracketsGroup);
            Expression whole = ExpressionParser.parse(text);
            Set<Set<Expression>> terms = new LinkedHashSet<>();
            builder.add(whole, true, terms);
            if (builder.intercept) {
                terms.add(Set.of());
            }
            List<String> order = whole.flatten().map(Expression::text).toList();
            Comparator<Expression> asWritten = Comparator.comparingInt(part -> order.indexOf(part.text()));
            List<List<Expression>> fixed = terms.stream()
                    .map(term -> term.stream().sorted(asWritten).toList())
                    .sorted(Comparator.comparingInt(List::size))
                    .toList();
            return new Formula(
                    source, fixed, List.copyOf(builder.groups), List.copyOf(builder.offsets), builder.individual);
        });
    }

    /** An exception whose message starts with the place of this formula in the analysis file. */
    public InputException mistake(String message) {
        return source.mistake(message);
    }

    /** Every expression in the formula, inner ones included. */
    public Stream<Expression> expressions() {
        return Stream.concat(Stream.concat(fixed.stream(), groups.stream()).flatMap(List::stream), offsets.stream())
                .flatMap(Expression::flatten);
    }

    /** The names of the variables that it uses. */
    public List<String> names() {
        Stream<Expression> names = expressions().filter(Expression.Name.class::isInstance);
        return names.map(Expression::text).distinct().toList();
    }

    /** The names that it groups by or wraps in {@code factor()}. */
    public List<String> factorNames() {
        Stream<Expression> wrapped = expressions()
                .filter(expression -> expression instanceof Expression.Call call
                        && call.function().equals("factor"))
                .flatMap(call -> call.parts().stream());
        return Stream.concat(groups.stream().flatMap(List::stream), wrapped)
                .map(Expression::text)
                .toList();
    }

    /** R's algebra of terms. */
    private static final class Builder {
        private final boolean bracketsGroup;
        private final Set<List<Expression>> groups = new LinkedHashSet<>();
        private final List<Expression> offsets = new ArrayList<>();
        private boolean individual;
        private boolean intercept = true;

        Builder(boolean bracketsGroup) {
            this.bracketsGroup = bracketsGroup;
        }

        /** {@code plus} is the sign that all enclosing minuses leave, which decides what a 0 or a 1 does. */
        void add(Expression expression, boolean plus, Set<Set<Expression>> terms) {
            if (expression instanceof Expression.Operation sum
                    && Set.of("+", "-").contains(sum.operator())) {
                add(sum.left(), plus, terms);
                join(sum.right(), plus, sum.operator().equals("+"), terms);
            } else if (expression instanceof Expression.Negation negation) {
                join(negation.operand(), plus, false, terms);
            } else if (expression instanceof Expression.Literal literal
                    && (literal.value() == 0 || literal.value() == 1)) {
                intercept = plus == (literal.value() == 1);
            } else if (plus
                    && expression instanceof Expression.Call call
                    && call.function().equals("offset")
                    && call.parts().size() == 1) {
                offsets.add(call.parts().get(0));
            } else if (expression instanceof Expression.Call call
                    && call.function().isEmpty()) {
                if (plus
                        && call.parts().get(0) instanceof Expression.Operation bar
                        && bar.operator().equals("|")) {
                    addRandom(bar);
                } else {
                    add(call.parts().get(0), plus, terms);
                }
            } else {
                include(expand(expression), plus || bracketsGroup, terms);
            }
        }

        private void join(Expression operand, boolean plus, boolean added, Set<Set<Expression>> terms) {
            Set<Set<Expression>> own = bracketsGroup ? new LinkedHashSet<>() : terms;
            add(operand, plus == added, own);
            if (bracketsGroup) {
                include(own, added, terms);
            }
        }

        private static void include(Set<Set<Expression>> more, boolean added, Set<Set<Expression>> terms) {
            if (added) {
                terms.addAll(more);
            } else {
                terms.removeAll(more);
            }
        }

        private void addRandom(Expression.Operation bar) {
            if (!bar.left().equals(new Expression.Literal(1))) {
                throw new InputException(
                        "(" + bar.text() + ") is a random slope. Only random intercepts, (1 | group), can be fitted.");
            }
            if (bar.right().equals(new Expression.Name("id"))) {
                individual = true;
            } else {
                expand(bar.right()).forEach(term -> groups.add(List.copyOf(term)));
            }
        }

        private Set<Set<Expression>> expand(Expression expression) {
            if (expression instanceof Expression.Call call && call.function().isEmpty()) {
                return expand(call.parts().get(0));
            }
            if (expression instanceof Expression.Call || expression instanceof Expression.Name) {
                return Set.of(Set.of(expression));
            }
            if (!(expression instanceof Expression.Operation operation)) {
                throw notATerm(expression);
            }
            if (operation.operator().equals("|")) {
                throw new InputException("a random effect needs its own brackets and a +, as in \"~ 1 + (1 | site)\".");
            }
            Set<Set<Expression>> result = new LinkedHashSet<>(expand(operation.left()));
            if (result.isEmpty() && bracketsGroup && Set.of("*", "/").contains(operation.operator())) {
                // R would drop the right side too, which is never what was meant.
                throw new InputException(
                        Words.quote(operation.left().text()) + " leaves no term to cross. Take it out.");
            }
            switch (operation.operator()) {
                case "+" -> result.addAll(expand(operation.right()));
                case "-" -> result.removeAll(expand(operation.right()));
                case ":" -> result = product(result, expand(operation.right()));
                case "*" -> {
                    Set<Set<Expression>> right = expand(operation.right());
                    Set<Set<Expression>> crossed = product(result, right);
                    result.addAll(right);
                    result.addAll(crossed);
                }
                case "/" -> {
                    Set<Expression> outer = new LinkedHashSet<>();
                    result.forEach(outer::addAll);
                    result.addAll(product(Set.of(outer), expand(operation.right())));
                }
                case "^" -> {
                    // R would read x^2 as x, which is never what was meant.
                    if (result.size() < 2 || !(operation.right() instanceof Expression.Literal power)) {
                        throw notATerm(expression);
                    }
                    Set<Set<Expression>> base = new LinkedHashSet<>(result);
                    for (int order = 2; order <= Math.min(power.value(), base.size()); order++) {
                        result = product(base, result);
                    }
                }

                default -> throw notATerm(expression);
            }
            return result;
        }

        private static InputException notATerm(Expression expression) {
            return new InputException(Words.quote(expression.text()) + " is not a term. For arithmetic, write I("
                    + expression.text() + ").");
        }

        private static Set<Set<Expression>> product(Set<Set<Expression>> left, Set<Set<Expression>> right) {
            Set<Set<Expression>> result = new LinkedHashSet<>();
            for (Set<Expression> one : left) {
                for (Set<Expression> other : right) {
                    Set<Expression> both = new LinkedHashSet<>(one);
                    both.addAll(other);
                    result.add(both);
                }
                if (result.size() > MOST_TERMS) {
                    throw new InputException(
                            "the formula expands to more than " + MOST_TERMS + " terms, which is the limit.");
                }
            }
            return result;
        }
    }
}
