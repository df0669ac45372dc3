package murre.text;

import java.util.regex.Pattern;
import murre.data.InputException;

/** E-SURGE's headed format, which is a table once its comments are gone. */
public final class HeadedFile {
    private static final Pattern HEADER = Pattern.compile("(?im)(?:^|\\*/)[\\s\"]*+H:");
    private static final int SEARCHED = 1 << 16;

    private HeadedFile() {}

    /** Whether the start of a file has such a header. */
    public static boolean recognises(String start) {
        return HEADER.matcher(start)
                .region(0, Math.min(start.length(), SEARCHED))
                .find();
    }

    /** The text without its comments. Every line keeps its number. */
    static String withoutComments(String name, String text) {
        StringBuilder kept = new StringBuilder();
        int from = 0;
        for (int start = text.indexOf("/*"); start >= 0; start = text.indexOf("/*", from)) {
            kept.append(text, from, start);
            from = text.indexOf("*/", start + 2) + 2;
            if (from < 2) {
                long line = text.substring(0, start + 1).lines().count();
                throw new InputException(
                        name + " line " + line + ": a comment starts here and is never closed with */.");
            }
            kept.append(text.substring(start, from).replaceAll("[^\n]+", " "));
        }
        return kept.append(text, from, text.length()).toString();
    }
}
