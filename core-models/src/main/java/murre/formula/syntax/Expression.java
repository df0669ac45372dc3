package murre.formula.syntax;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.data.Words;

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
                ? operation.operator().matches("[<>=!]=|[<>|&]")
                : this instanceof Call call
                        && call.function().matches("I?")
                        && call.parts().get(0).logical();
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
