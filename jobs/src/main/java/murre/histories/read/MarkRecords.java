package murre.histories.read;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import murre.data.InputException;

/** Splits MARK's .inp format into records: words up to a semicolon, with comments anywhere. */
final class MarkRecords {
    private static final Pattern TOKEN = Pattern.compile("/\\*|;|\n|(?:[^\\s;/]|/(?!\\*))++");
    private static final int MOST_WORDS = 10_000;

    private MarkRecords() {}

    /** Passes on each record, with the line on which it starts. */
    static void scan(String source, String text, BiConsumer<List<String>, Long> out) {
        List<String> record = new ArrayList<>();
        long line = 1;
        long start = 1;
        Matcher token = TOKEN.matcher(text);
        for (int at = 0; token.find(at); ) {
            at = token.end();
            switch (token.group()) {
                case "\n" -> line++;
                case "/*" -> {
                    int end = text.indexOf("*/", at);
                    if (end < 0) {
                        throw new InputException(
                                source + " line " + line + ": a comment starts here and is never closed with */.");
                    }
                    line += text.substring(at, end)
                            .chars()
                            .filter(symbol -> symbol == '\n')
                            .count();
                    at = end + 2;
                }
                case ";" -> {
                    if (!record.isEmpty()) {
                        out.accept(List.copyOf(record), start);
                    }
                    record.clear();
                }
                default -> {
                    start = record.isEmpty() ? line : start;
                    record.add(token.group());
                }
            }
            if (record.size() > MOST_WORDS) {
                break;
            }
        }
        if (!record.isEmpty()) {
            throw new InputException(
                    source + " line " + start + ": the record that starts here does not end with a semicolon.");
        }
    }
}
