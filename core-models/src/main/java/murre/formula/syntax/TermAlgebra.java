package murre.formula.syntax;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Indices;

/** R's algebra of terms. */
final class TermAlgebra {
    private static final int MOST_TERMS = 500;

    /** The functions that are added whole, and so cannot be crossed with other terms. */
    private static final String WHOLE_TERMS = "s|ar1|rw|shared";

    final Set<RandomTerm> random = new LinkedHashSet<>();
    final List<Expression> offsets = new ArrayList<>();
    private final boolean bracketsGroup;
    private final List<String> order;
    private final Set<Set<Expression>> sharedTerms = new HashSet<>();
    private final Set<Set<Expression>> fixedTerms = new LinkedHashSet<>();
    boolean individual;
    private boolean intercept = true;

    /** Expands the right side of a formula, or throws {@link InputException}. */
    TermAlgebra(Expression whole, boolean bracketsGroup) {
        this.bracketsGroup = bracketsGroup;
        order = whole.flatten().map(Expression::text).toList();
        add(whole, true, fixedTerms);
        if (intercept) {
            fixedTerms.add(Set.of());
        }
    }

    /** The terms with free coefficients, main effects first. */
    List<List<Expression>> fixed() {
        return ordered(fixedTerms);
    }

    List<List<Expression>> shared() {
        return ordered(fixedTerms.stream().filter(sharedTerms::contains).toList());
    }

    private List<List<Expression>> ordered(Collection<Set<Expression>> terms) {
        Comparator<Expression> asWritten = Comparator.comparingInt(part -> order.indexOf(part.text()));
        return terms.stream()
                .map(term -> term.stream().sorted(asWritten).toList())
                .sorted(Comparator.comparingInt(List::size))
                .flatMap(term -> byColumn(term).stream())
                .toList();
    }

    /** A term for each column of the curves in a term. */
    private static List<List<Expression>> byColumn(List<Expression> term) {
        Set<Set<Expression>> result = Set.of(Set.of());
        for (Expression part : term) {
            List<Set<Expression>> columns = part instanceof Expression.Call call && call.calls(Curve.UNPENALISED)
                    ? Indices.list(Curve.of(call).size(), c -> Set.of(new Expression.CurveColumn(call, c + 1)))
                    : List.of(Set.of(part));
            result = product(result, new LinkedHashSet<>(columns));
        }
        return result.stream().map(List::copyOf).toList();
    }

    /** {@code plus} is the sign that all enclosing minuses leave, which decides what a 0 or a 1 does. */
    private void add(Expression expression, boolean plus, Set<Set<Expression>> terms) {
        if (expression instanceof Expression.Operation sum && Set.of("+", "-").contains(sum.operator())) {
            add(sum.left(), plus, terms);
            join(sum.right(), plus, sum.operator().equals("+"), terms);
        } else if (expression instanceof Expression.Negation negation) {
            join(negation.operand(), plus, false, terms);
        } else if (expression instanceof Expression.Literal literal && (literal.value() == 0 || literal.value() == 1)) {
            intercept = plus == (literal.value() == 1);
        } else if (plus
                && expression instanceof Expression.Call call
                && call.function().equals("offset")
                && call.parts().size() == 1) {
            offsets.add(call.parts().get(0));
        } else if (plus && expression instanceof Expression.Call call && call.calls(WHOLE_TERMS)) {
            addWhole(call, terms);
        } else if (expression instanceof Expression.Call call && call.function().isEmpty()) {
            if (plus
                    && call.parts().get(0) instanceof Expression.Operation bar
                    && bar.operator().startsWith("|")) {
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

    private void addWhole(Expression.Call call, Set<Set<Expression>> terms) {
        if (call.calls("s")) {
            random.add(new RandomTerm.Smooth(call));
            for (Expression variable : Curve.of(call).variables()) {
                boolean plain = variable instanceof Expression.Name || variable.calls(".+");
                terms.add(Set.of(plain ? variable : new Expression.Call("I", List.of(variable))));
            }
        } else if (call.parts().size() != 1) {
            throw new InputException(
                    call.function() + "() takes one argument, but " + Words.quote(call.text()) + " has more.");
        } else if (call.calls("shared")) {
            TermAlgebra inner = plain(
                    new Expression.Operation(
                            "+", new Expression.Literal(0), call.parts().get(0)),
                    call);
            sharedTerms.addAll(inner.fixedTerms);
            terms.addAll(inner.fixedTerms);
        } else {
            random.add(new RandomTerm.Serial(call));
        }
    }

    /** Expands a part that may hold only ordinary terms. */
    private static TermAlgebra plain(Expression part, Expression within) {
        TermAlgebra inner = new TermAlgebra(part, true);
        if (inner.fixedTerms.isEmpty()
                || inner.individual
                || !inner.random.isEmpty()
                || !inner.offsets.isEmpty()
                || !inner.sharedTerms.isEmpty()) {
            throw new InputException(Words.quote(within.text())
                    + " needs ordinary terms such as 1 + x, without random effects, s(), offset() or shared().");
        }
        return inner;
    }

    private void addRandom(Expression.Operation bar) {
        List<List<Expression>> effects = plain(bar.left(), bar).fixed();
        boolean interceptOnly = effects.equals(List.of(List.<Expression>of()));
        if (!bar.right().equals(new Expression.Name("id"))) {
            boolean correlated = !interceptOnly && bar.operator().equals("|");
            expand(bar.right())
                    .forEach(group -> random.add(new RandomTerm.Grouped(effects, List.copyOf(group), correlated)));
        } else if (interceptOnly) {
            individual = true;
        } else {
            throw new InputException(
                    "(" + bar.text()
                            + ") gives each individual a slope, but an individual can have only (1 | id). If id is a column of groups, rename it.");
        }
    }

    private Set<Set<Expression>> expand(Expression expression) {
        if (expression instanceof Expression.Call call && call.function().isEmpty()) {
            return expand(call.parts().get(0));
        }
        if (expression.calls(WHOLE_TERMS)) {
            throw new InputException(Words.quote(expression.text()) + " must be a term of its own, added with +."
                    + (expression.calls("s") ? " For a curve in each group, write sex * ns(x, 4)." : ""));
        }
        if (expression instanceof Expression.Call || expression instanceof Expression.Name) {
            return Set.of(Set.of(expression));
        }
        if (!(expression instanceof Expression.Operation operation)) {
            throw notATerm(expression);
        }
        if (operation.operator().startsWith("|")) {
            throw new InputException("a random effect needs its own brackets and a +, as in \"~ 1 + (1 | site)\".");
        }
        Set<Set<Expression>> result = new LinkedHashSet<>(expand(operation.left()));
        if (result.isEmpty() && bracketsGroup && Set.of("*", "/").contains(operation.operator())) {
            // R would drop the right side too, which is never what was meant.
            throw new InputException(Words.quote(operation.left().text()) + " leaves no term to cross. Take it out.");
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
        return new InputException(Words.quote(expression.text())
                + " is not a term. For arithmetic or a condition, write I(" + expression.text() + ").");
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
