package murre.cli;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.PrintWriter;
import java.util.Locale;

/** Standard error: lines for a person, or under {@code --json-messages} a JSON object on each line for a program. */
record Messages(PrintWriter err, boolean json) {
    static final String FLAG = "--json-messages";

    /** What a message is. Its name in lower case is its {@code type} in JSON. */
    enum Type {
        PROGRESS(""),
        NOTE("Note: "),
        WARNING("Warning: "),
        UNRELIABLE("Warning: "),
        ERROR("Error: "),
        STOPPED(""),
        RESULTS("");

        private final String prefix;

        Type(String prefix) {
            this.prefix = prefix;
        }
    }

    void say(Type type, String message) {
        line(json ? object(type, message, "") : type.prefix + message);
    }

    void progress(double seconds, String message) {
        line(
                json
                        ? object(Type.PROGRESS, message, String.format(Locale.ROOT, ",\"seconds\":%.1f", seconds))
                        : String.format(Locale.ROOT, "%6.1f s  %s", seconds, message));
    }

    private static String object(Type type, String message, String more) {
        return "{\"type\":\"" + type.name().toLowerCase(Locale.ROOT) + "\",\"message\":\""
                + new String(JsonStringEncoder.getInstance().quoteAsString(message)) + "\"" + more + "}";
    }

    private void line(String text) {
        err.println(text);
        err.flush();
    }
}
