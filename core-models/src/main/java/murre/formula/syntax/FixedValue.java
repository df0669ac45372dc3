package murre.formula.syntax;

import java.io.Serializable;
import java.util.regex.Pattern;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Words;

/**
 * A natural value that holds wherever a condition does, as {@code "p[time == 5]" = 1} states it.
 *
 * @param key as the user wrote it
 */
public record FixedValue(String key, String predictor, Expression condition, LocatedText value)
        implements Serializable {
    /** Another key in brackets names a level, which may be a move such as A>B or a class such as >5. */
    private static final Pattern KEY =
            Pattern.compile("(?s)([\\p{L}\\p{N}_]+)\\[(?!\\w+>\\p{L}\\w*]|[<>=])(.*(?:[<>=]|%in%).*)]");

    /** Whether a key of the {@code fixed} block holds a condition. */
    public static boolean isConditional(String key) {
        return KEY.matcher(key).matches();
    }

    /** Reads a {@linkplain #isConditional conditional} key, or throws {@link InputException}. */
    public static FixedValue parse(String key, LocatedText value) {
        Expression condition = value.read(
                text -> ExpressionParser.parse("~ " + key.substring(key.indexOf('[') + 1, key.length() - 1)));
        if (!condition.logical()) {
            throw value.mistake(Words.quote(key) + " needs a condition in its brackets, as in \"p[time == 5]\".");
        }
        return new FixedValue(key, key.substring(0, key.indexOf('[')), condition, value);
    }
}
