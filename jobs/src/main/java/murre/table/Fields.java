package murre.table;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import murre.data.InputException;
import murre.data.Words;
import org.jspecify.annotations.Nullable;

/** Splits the lines of a table into fields. */
public final class Fields implements Serializable {
    static final int MOST_COLUMNS = 5000;
    public static final int LONGEST_LINE = 100_000;

    /** In the order in which they are tried. A blank stands for any run of blanks and tabs. */
    public static final String SEPARATORS = ",;\t| ";

    private static final Set<String> MISSING = Set.of("", ".", "na", "n/a", "#n/a", "nan", "null", "<na>");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d*,\\d+([eE][-+]?\\d+)?");
    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}\\.\\d{3}");

    /** A parser serves one thread. These are by their separators. */
    private static final ThreadLocal<Map<Character, CsvParser>> PARSERS = ThreadLocal.withInitial(HashMap::new);

    private final char separator;
    private final Set<String> missing;

    public Fields(char separator) {
        this(separator, List.of());
    }

    private Fields(char separator, List<String> missing) {
        this.separator = separator;
        this.missing = missing.stream().map(Identity::value).collect(Collectors.toSet());
    }

    /** The same, with more values that mean missing. */
    public Fields withMissing(List<String> values) {
        return new Fields(separator, values);
    }

    /** Whether it was {@linkplain #withMissing given} any. */
    public boolean hasOwnMissing() {
        return !missing.isEmpty();
    }

    public static InputException tooLong() {
        return new InputException(
                "the line is longer than " + Words.count(LONGEST_LINE) + " characters, which is the limit.");
    }

    /** The fields without outer blanks, or none if the line holds nothing. */
    public List<String> split(String line) {
        if (line.length() > LONGEST_LINE) {
            throw tooLong();
        }
        String[] raw;
        try {
            raw = line.isBlank() ? null : simple(line);
            raw = raw != null || line.isBlank()
                    ? raw
                    : PARSERS.get()
                            .computeIfAbsent(separator, Fields::parser)
                            .parseLine((separator == ' ' ? line.strip().replace('\t', ' ') : line).replace('\n', ' '));
        } catch (TextParsingException e) {
            PARSERS.remove();
            throw new InputException(
                    "the line has more than " + Words.count(MOST_COLUMNS) + " fields, which is the limit.");
        }
        List<String> fields = new ArrayList<>();
        boolean any = false;
        for (String field : raw == null ? new String[0] : raw) {
            if (field != null || separator != ' ') {
                fields.add(field == null ? "" : tidy(field));
                any |= field != null && !field.isBlank();
            }
        }
        return any ? fields : List.of();
    }

    /** Without outer blanks, and without the apostrophe by which Murre, like others, keeps a spreadsheet from taking text for a formula. */
    public static String tidy(String written) {
        String field = written.strip();
        return field.length() > 1 && field.charAt(0) == '\'' && "=+-@".indexOf(field.charAt(1)) >= 0
                ? field.substring(1)
                : field;
    }

    /** The fields of a line that needs no parser, which would take a quarter of the time to read a file; or null. */
    private String @Nullable [] simple(String line) {
        byte[] bytes = line.getBytes(StandardCharsets.UTF_8);
        int most = 1;
        for (byte symbol : bytes) {
            most += symbol == separator ? 1 : 0;
        }
        int[] bounds = new int[2 * Math.min(most, MOST_COLUMNS)];
        int count = locate(bytes, 0, bytes.length, bounds);
        if (count < 0) {
            return null;
        }
        String[] fields = new String[count];
        for (int field = 0; field < count; field++) {
            int from = bounds[2 * field];
            fields[field] = new String(bytes, from, bounds[2 * field + 1] - from, StandardCharsets.UTF_8);
        }
        return fields;
    }

    /**
     * Finds where each field of a line in UTF-8 begins and ends, inside any quotes around it, and returns their number. It returns −1 if they
     * do not fit in {@code bounds}, or if the line needs a parser: for other quotes, for control characters, or for blanks as separators.
     */
    public int locate(byte[] line, int from, int to, int[] bounds) {
        if (separator == ' ' || to - from > LONGEST_LINE) {
            return -1;
        }
        int at = from;
        for (int place = 0; place < bounds.length; place += 2, at++) {
            boolean quoted = at < to && line[at] == '"';
            int end = quoted ? '"' : separator;
            at += quoted ? 1 : 0;
            bounds[place] = at;
            for (; at < to && line[at] != end; at++) {
                if (line[at] == '"' || (line[at] & 0xff) < ' ') {
                    return -1;
                }
            }
            bounds[place + 1] = at;
            if (quoted && (++at > to || (at < to && line[at] != separator))) {
                return -1;
            }
            if (at == to) {
                return place / 2 + 1;
            }
        }
        return -1;
    }

    boolean blanks() {
        return separator == ' ';
    }

    /** Refuses a count such as 1.200 between semicolons, where a point may group thousands. */
    public String count(String field) {
        if (separator == ';' && GROUPED.matcher(field).matches()) {
            throw new InputException("the count " + Words.quote(field)
                    + " may be thousands or a fraction. Write thousands without a point, and a fraction with a comma.");
        }
        return value(field);
    }

    public String description() {
        return "between "
                + List.of("commas", "semicolons", "tabs", "bars", "blanks").get(SEPARATORS.indexOf(separator));
    }

    private static CsvParser parser(char separator) {
        CsvParserSettings settings = new CsvParserSettings();
        settings.getFormat().setDelimiter(separator);
        settings.getFormat().setLineSeparator("\n");
        settings.setCommentProcessingEnabled(false);
        settings.setReadInputOnSeparateThread(false);
        settings.setEmptyValue("");
        settings.setMaxColumns(MOST_COLUMNS + 1);
        settings.setMaxCharsPerColumn(-1);
        settings.setInputBufferSize(1024);
        return new CsvParser(settings);
    }

    /** A field as a value: empty if it is missing, and with a point for the decimal comma that goes with semicolons. */
    public String value(String field) {
        if (field.length() <= 4 && MISSING.contains(field.toLowerCase(Locale.ROOT))) {
            return "";
        }
        String value = separator == ';'
                        && field.indexOf(',') >= 0
                        && DECIMAL_COMMA.matcher(field).matches()
                ? field.replace(',', '.')
                : field;
        return !missing.isEmpty() && missing.contains(Identity.value(value)) ? "" : value;
    }

    /** Whether a spreadsheet has turned a string of digits into a number such as 1.01E+10. */
    public static boolean mangled(String text) {
        return text.indexOf('+') > 0 && text.matches("\\d[.,]?\\d*[eE]\\+\\d+");
    }
}
