package murre.formula.syntax;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.LocatedText;

/**
 * A formula expanded to its terms. A term is the list of variables that it multiplies.
 *
 * @param fixed the terms with free coefficients, main effects first; the intercept is the empty term
 * @param shared those of them whose coefficients other formulas have too
 * @param random the random effects but the individual one
 * @param individual whether it has {@code (1 | id)}
 * @param fixedValues the values that take the formula's place under some conditions
 */
public record Formula(
        LocatedText source,
        List<List<Expression>> fixed,
        List<List<Expression>> shared,
        List<RandomTerm> random,
        List<Expression> offsets,
        boolean individual,
        List<FixedValue> fixedValues)
        implements Serializable {
    /** Reads a formula, or throws {@link InputException}. */
    public static Formula parse(LocatedText source) {
        return parse(source, true);
    }

    /** Reads a formula. Without {@code bracketsGroup} a minus reaches outside its brackets, as in fits stored by Murre 0.1. */
    public static Formula parse(LocatedText source, boolean bracketsGroup) {
        return source.read(text -> {
            TermAlgebra terms = new TermAlgebra(ExpressionParser.parse(text), bracketsGroup);
            return new Formula(
                    source,
                    terms.fixed(),
                    terms.shared(),
                    List.copyOf(terms.random),
                    List.copyOf(terms.offsets),
                    terms.individual,
                    List.of());
        });
    }

    public Formula with(List<FixedValue> values) {
        return new Formula(source, fixed, shared, random, offsets, individual, values);
    }

    /** An exception whose message starts with the place of this formula in the analysis file. */
    public InputException mistake(String message) {
        return source.mistake(message);
    }

    /** Every expression in the formula and in the conditions of its fixed values, inner ones included. */
    public Stream<Expression> expressions() {
        List<Expression> parts = new ArrayList<>();
        fixed.forEach(parts::addAll);
        random.forEach(term -> parts.addAll(term.parts()));
        parts.addAll(offsets);
        fixedValues.forEach(value -> parts.add(value.condition()));
        return parts.stream().flatMap(Expression::flatten);
    }

    /** The names of the variables that it uses. */
    public List<String> names() {
        Stream<Expression> names = expressions().filter(Expression.Name.class::isInstance);
        return names.map(Expression::text).distinct().toList();
    }

    /** The names that it groups by, wraps in {@code factor()} or {@code group()}, or compares with text. */
    public List<String> factorNames() {
        Stream<Expression> groups = random.stream()
                .flatMap(
                        term -> term instanceof RandomTerm.Grouped grouped ? grouped.group().stream() : Stream.empty());
        Stream<Expression> levelled = expressions()
                .filter(one -> one.calls("factor|group")
                        || (one instanceof Expression.Operation operation
                                && operation.operator().matches("[=!]=|%in%")
                                && one.flatten().anyMatch(Expression.Text.class::isInstance)))
                .flatMap(one -> one.parts().stream());
        return Stream.concat(groups, levelled).map(Expression::text).toList();
    }
}
