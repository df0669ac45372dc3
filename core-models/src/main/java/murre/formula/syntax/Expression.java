package murre.formula.syntax;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Indices;

/** A node of a parsed R expression. {@link #text} is its spelling without blanks. */
public sealed interface Expression extends Serializable {
    /** The expression as it appears in parameter names. */
    String text();

    /** The expressions directly inside this one. */
    default List<Expression> parts() {
        return List.of();
    }

    /** This expression and all inside it. */
    default Stream<Expression> flatten() {
        return Stream.concat(Stream.of(this), parts().stream().flatMap(Expression::flatten));
    }

    /** Whether its value is true or false. */
    default boolean logical() {
        return this instanceof Operation operation
                ? operation.operator().matches("[<>=!]=|[<>|&]|%in%")
                : this instanceof Not
                        || (this instanceof Call call
                                && call.function().matches("I?")
                                && call.parts().get(0).logical());
    }

    /** Whether this is a call of a function whose name matches a pattern. */
    default boolean calls(String pattern) {
        return this instanceof Call call && call.function().matches(pattern);
    }

    /** The numbers and texts in a set such as {@code c(2004, 2007:2009)}, or throws {@link InputException}. */
    default List<Expression> members() {
        if (calls("c?")) {
            return parts().stream().flatMap(part -> part.members().stream()).toList();
        }
        if (this instanceof Operation range && range.operator().equals(":")) {
            double from = range.left().number();
            double steps = range.right().number() - from;
            if (steps >= 0 && steps < 10_000) {
                return Indices.list((int) steps + 1, i -> new Literal(from + i));
            }
        }
        if (!(this instanceof Text) && Double.isNaN(number())) {
            throw new InputException(
                    Words.quote(text())
                            + " is not a set of values. Write numbers, a range such as 2004:2007, or text in quotes, as in c('F', 'M').");
        }
        return List.of(this instanceof Text ? this : new Literal(number()));
    }

    /** Its value if it is a number as it stands, with or without a minus; else NaN. */
    default double number() {
        return this instanceof Literal literal
                ? literal.value()
                : this instanceof Negation negation ? -negation.operand().number() : Double.NaN;
    }

    /** A variable. */
    record Name(String text) implements Expression {}

    /** A number written in the formula. */
    record Literal(double value) implements Expression {
        @Override
        public String text() {
            return Words.plain(value);
        }
    }

    /** Text in quotes, or TRUE or FALSE. */
    record Text(String value) implements Expression {
        @Override
        public String text() {
            return value.matches("TRUE|FALSE") ? value : "'" + value + "'";
        }
    }

    /** An argument with its name, as in {@code df = 4}. */
    record Argument(String name, Expression value) implements Expression {
        @Override
        public String text() {
            return name + "=" + value.text();
        }

        @Override
        public List<Expression> parts() {
            return List.of(value);
        }
    }

    /** One column of a call such as {@code poly(x, 2)}, numbered from 1. */
    record CurveColumn(Call curve, int column) implements Expression {
        @Override
        public String text() {
            return curve.text() + "[" + column + "]";
        }

        @Override
        public List<Expression> parts() {
            return curve.parts();
        }
    }

    /** A leading exclamation mark. */
    record Not(Expression operand) implements Expression {
        @Override
        public String text() {
            return "!" + operand.text();
        }

        @Override
        public List<Expression> parts() {
            return List.of(operand);
        }
    }

    /** A function call. Plain brackets are a call of the function with no name. */
    record Call(String function, List<Expression> parts) implements Expression {
        @Override
        public String text() {
            return parts.stream().map(Expression::text).collect(Collectors.joining(",", function + "(", ")"));
        }
    }

    /** A leading minus. */
    record Negation(Expression operand) implements Expression {
        @Override
        public String text() {
            return "-" + operand.text();
        }

        @Override
        public List<Expression> parts() {
            return List.of(operand);
        }
    }

    /** An operator between two expressions. */
    record Operation(String operator, Expression left, Expression right) implements Expression {
        @Override
        public String text() {
            return left.text() + operator + right.text();
        }

        @Override
        public List<Expression> parts() {
            return List.of(left, right);
        }
    }
}
