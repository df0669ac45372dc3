package murre.formula.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;

/** Reads the right side of a formula, with R's order of operators. */
final class ExpressionParser {
    static final int DEEPEST = 32;
    private static final int MOST_TOKENS = 1000;
    private static final Pattern TOKEN = Pattern.compile(
            "(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?|[\\p{L}.][\\p{L}\\p{N}._]*|`[^`]+`|'[^']*'|\"[^\"]*\"|%in%|\\|\\||[<>=!]=|\\S");

    /** The binary operators, from the loosest to the tightest; a leading minus and ^ bind tighter still. */
    private static final List<Set<String>> OPERATORS = List.of(
            Set.of("|", "||"),
            Set.of("&"),
            Set.of("<", ">", "<=", ">=", "==", "!="),
            Set.of("+", "-"),
            Set.of("*", "/"),
            Set.of("%in%"),
            Set.of(":"));

    /** The place of the comparisons among those. A leading ! binds just more loosely. */
    private static final int COMPARISONS = 2;

    private final String text;
    private final List<String> tokens;
    private int next;
    private int depth;

    private ExpressionParser(String text) {
        this.text = text;
        Stream<String> all = TOKEN.matcher(text).results().map(token -> token.group());
        tokens = all.limit(MOST_TOKENS + 1).toList();
    }

    static Expression parse(String text) {
        ExpressionParser parser = new ExpressionParser(text);
        if (parser.tokens.size() > MOST_TOKENS) {
            throw new InputException(
                    "the formula has more than " + Words.count(MOST_TOKENS) + " words and signs, which is the limit.");
        }
        parser.expect("~");
        Expression expression = parser.binary(0);
        if (!parser.peek().isEmpty()) {
            throw parser.unexpected("an operator such as +");
        }
        return expression;
    }

    private Expression binary(int level) {
        if (level == OPERATORS.size()) {
            return unary();
        }
        if (level == COMPARISONS && take("!")) {
            return new Expression.Not(nested(() -> binary(COMPARISONS)));
        }
        Expression left = binary(level + 1);
        while (OPERATORS.get(level).contains(peek())) {
            left = new Expression.Operation(tokens.get(next++), left, binary(level + 1));
        }
        return left;
    }

    private Expression unary() {
        return nested(() -> {
            Expression result = take("-") ? new Expression.Negation(unary()) : atom();
            return take("^") ? new Expression.Operation("^", result, unary()) : result;
        });
    }

    private Expression nested(Supplier<Expression> inner) {
        if (++depth > DEEPEST) {
            throw new InputException("the formula is nested more than " + DEEPEST + " deep, which is the limit.");
        }
        Expression result = inner.get();
        depth--;
        return result;
    }

    private Expression atom() {
        String token = peek();
        if (token.equals("(")) {
            return call("");
        }
        if (!Double.isNaN(Words.parse(token))) {
            next++;
            return new Expression.Literal(Words.parse(token));
        }
        if (token.matches("(?s)'.*'|\".*\"|TRUE|FALSE")) {
            next++;
            return new Expression.Text(token.matches("TRUE|FALSE") ? token : token.substring(1, token.length() - 1));
        }
        if (token.length() > 2 && token.startsWith("`")) {
            next++;
            return new Expression.Name(token.substring(1, token.length() - 1));
        }
        if (token.isEmpty() || !(Character.isLetter(token.codePointAt(0)) || token.startsWith("."))) {
            throw unexpected("a variable or a number");
        }
        next++;
        return peek().equals("(") ? call(token) : new Expression.Name(token);
    }

    private Expression call(String function) {
        expect("(");
        List<Expression> arguments = new ArrayList<>();
        do {
            arguments.add(function.isEmpty() ? binary(0) : argument());
        } while (!function.isEmpty() && take(","));
        expect(")");
        return new Expression.Call(function, List.copyOf(arguments));
    }

    private Expression argument() {
        Expression first = binary(0);
        if ((first instanceof Expression.Name || first instanceof Expression.Text) && take("=")) {
            return new Expression.Argument(
                    first instanceof Expression.Text quoted ? quoted.value() : first.text(), binary(0));
        }
        return first;
    }

    private String peek() {
        return next < tokens.size() ? tokens.get(next) : "";
    }

    private boolean take(String token) {
        boolean there = peek().equals(token);
        next += there ? 1 : 0;
        return there;
    }

    private void expect(String token) {
        if (!take(token)) {
            throw unexpected('"' + token + '"');
        }
    }

    private InputException unexpected(String wanted) {
        return new InputException("the formula " + Words.quote(text)
                + (peek().isEmpty() ? " ends" : " has " + Words.quote(peek())) + " where " + wanted + " should be."
                + (peek().equals("=")
                        ? " To compare, write ==."
                        : peek().matches("['\"]") ? " A quote is not closed." : ""));
    }
}
