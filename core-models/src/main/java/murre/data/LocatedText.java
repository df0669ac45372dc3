package murre.data;

import java.io.Serializable;
import java.util.function.Function;

/**
 * Text from the user, with its place for messages.
 *
 * @param where such as "analysis.conf line 4"
 */
public record LocatedText(String text, String where) implements Serializable {
    /** Text that comes from no file. */
    public static LocatedText of(String text) {
        return new LocatedText(text, "");
    }

    /** Interprets the text, and adds the place to any complaint. */
    public <T> T read(Function<String, T> reader) {
        try {
            return reader.apply(text);
        } catch (InputException e) {
            throw e.at(where);
        }
    }

    /** An exception whose message starts with the place of this text. */
    public InputException mistake(String message) {
        return new InputException(message).at(where);
    }
}
