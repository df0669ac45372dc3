package murre.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import murre.analysis.DataSettings;
import murre.analysis.HistoryAnalysis;
import murre.data.InputException;
import murre.data.Stated;
import murre.data.Words;
import org.jspecify.annotations.Nullable;

/** Reads MARK's .inp format: records of a history, a count for each group and any covariates, each ended by a semicolon. */
final class MarkFile {
    private static final Pattern TOKEN = Pattern.compile("/\\*|;|\n|(?:[^\\s;/]|/(?!\\*))++");
    private static final Pattern START =
            Pattern.compile("\\s*+(?:/\\*|[0-9A-Za-z.]++[ \t]++[-\\d][^\n;]*+;\\s*+(?:$|/\\*|[01.]))");
    private static final int MOST_GROUPS = 5000;

    private final String source;
    private final HistoryAnalysis analysis;
    private final Consumer<String> notes;
    private final Consumer<Row> out;
    private final List<List<String>> groups = new ArrayList<>(List.of(List.of()));
    private final List<String> names = new ArrayList<>();
    private @Nullable RowMaker maker;

    private MarkFile(String source, HistoryAnalysis analysis, Consumer<String> notes, Consumer<Row> out) {
        this.source = source;
        this.analysis = analysis;
        this.notes = notes;
        this.out = out;
        DataSettings settings = analysis.data();
        if (!settings.groupsOrdered()) {
            throw new InputException(
                    "data.groups has several factors, and " + source + " needs their order. Write them as a list, the"
                            + " fastest varying first: groups = [{ sex = [male, female] }, { age = [young, adult] }].");
        }
        settings.groups().forEach((factor, levels) -> {
            if ((long) groups.size() * levels.size() > MOST_GROUPS) {
                throw new InputException(
                        "data.groups gives more than " + Words.count(MOST_GROUPS) + " groups, which is the limit.");
            }
            List<List<String>> earlier = List.copyOf(groups);
            groups.clear();
            levels.forEach(level -> earlier.forEach(group ->
                    groups.add(Stream.concat(group.stream(), Stream.of(level)).toList())));
            names.add(factor);
        });
        names.addAll(settings.covariates());
    }

    /** Whether a file is in this format. RMark's tables are often named .inp too, and have a header. */
    static boolean recognises(String name, String start) {
        return START.matcher(start).lookingAt()
                || (name.toLowerCase(Locale.ROOT).endsWith(".inp") && !start.matches("(?is)\\s*\"?ch\\b.*"));
    }

    /** Reads all records, and returns the settings under which they were read. */
    static RowMaker read(
            String source, String text, HistoryAnalysis analysis, Consumer<String> notes, Consumer<Row> out) {
        MarkFile file = new MarkFile(source, analysis, notes, out);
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
                    file.take(record, start);
                    record.clear();
                }
                default -> {
                    start = record.isEmpty() ? line : start;
                    record.add(token.group());
                }
            }
        }
        if (!record.isEmpty()) {
            throw new InputException(
                    source + " line " + start + ": the record that starts here does not end with a semicolon.");
        }
        if (file.maker == null) {
            throw new InputException(source + " has no histories.");
        }
        return file.maker;
    }

    private void take(List<String> record, long line) {
        if (record.isEmpty()) {
            return;
        }
        Stated history = new Stated(record.get(0), source + " line " + line);
        if (history.text().equalsIgnoreCase("recovery")) {
            throw history.mistake(
                    "this is a recovery matrix. Murre reads a history for each animal, with two characters per year.");
        }
        int expected = groups.size() + analysis.data().covariates().size();
        if (record.size() - 1 != expected) {
            throw history.mistake(
                    "the record has " + (record.size() - 1) + " numbers after its history, but "
                            + (maker != null
                                    ? "earlier ones have " + expected + ". Is a semicolon missing?"
                                    : expected + (expected == 1 ? " is" : " are")
                                            + " declared, and a MARK file does not say which are groups and which are covariates."
                                            + " Name them in order, as in --groups sex=male,female or --covariates mass,wing, or under data.groups and data.covariates."));
        }
        RowMaker rows = maker != null ? maker : RowMaker.of(source, history, List.of(), names, analysis, notes);
        maker = rows;
        List<String> covariates = record.subList(1 + groups.size(), record.size()).stream()
                .map(value -> value.matches("\\.|NA") ? "" : value)
                .toList();
        for (int group = 0; group < groups.size(); group++) {
            List<String> values = Stream.concat(groups.get(group).stream(), covariates.stream())
                    .toList();
            String count = record.get(1 + group);
            history.read(code -> rows.row(rows.family().written(code), RowMaker.count(count), values::get, line))
                    .ifPresent(out);
        }
    }
}
