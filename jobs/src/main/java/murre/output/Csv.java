package murre.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import murre.data.Words;

/** Writes CSV in which users' text stays text: it cannot break a row or start a spreadsheet formula. */
public final class Csv {
    private static final MathContext PRECISION = new MathContext(8);

    private static final int MOST_COLUMNS = 50_000;

    private final Writer out;

    /** Writes to a stream that the caller closes. */
    public Csv(Writer out) {
        this.out = out;
    }

    /** Reads back a table that was written so: its rows, each by the names of the columns. */
    public static List<Map<String, String>> read(String text) {
        CsvParserSettings settings = new CsvParserSettings();
        settings.setMaxCharsPerColumn(-1);
        settings.setMaxColumns(MOST_COLUMNS);
        settings.setNullValue("");
        settings.setEmptyValue("");
        settings.setCommentProcessingEnabled(false);
        settings.setReadInputOnSeparateThread(false);
        settings.setLineSeparatorDetectionEnabled(true);
        List<String[]> lines = new CsvParser(settings).parseAll(new StringReader(text));
        return lines.stream()
                .skip(1)
                .map(fields -> {
                    Map<String, String> row = new LinkedHashMap<>();
                    for (int column = 0; column < Math.min(fields.length, lines.get(0).length); column++) {
                        row.put(lines.get(0)[column], fields[column]);
                    }
                    return row;
                })
                .toList();
    }

    /** What writes a table, whose rows hold text and numbers. {@code rows} passes each to the consumer that it is given. */
    public static Consumer<Writer> table(List<String> header, Consumer<Consumer<Stream<?>>> rows) {
        return out -> {
            Csv csv = new Csv(out);
            csv.row(header);
            rows.accept(row ->
                    csv.row(row.map(value -> value instanceof Double number ? text(number) : value.toString())
                            .toList()));
        };
    }

    /** Several parts of a row, one after another. */
    @SafeVarargs
    public static List<String> join(Stream<String>... parts) {
        List<String> row = new ArrayList<>();
        for (Stream<String> part : parts) {
            part.forEach(row::add);
        }
        return row;
    }

    public void row(List<String> fields) {
        try {
            for (int i = 0; i < fields.size(); i++) {
                out.append(i == 0 ? "" : ",").append(escape(fields.get(i)));
            }
            out.append('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes a row of whole numbers and then exact ones, none of which needs escaping. */
    void row(int[] counts, double[] numbers) {
        StringBuilder line = new StringBuilder(20 * numbers.length);
        for (int count : counts) {
            line.append(count).append(',');
        }
        for (double number : numbers) {
            line.append(exact(number)).append(',');
        }
        line.setCharAt(line.length() - 1, '\n');
        try {
            out.append(line);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String escape(String field) {
        boolean formula = !field.isEmpty()
                && "=+-@\t\r".indexOf(field.charAt(0)) >= 0
                && Double.isNaN(Words.parse(field))
                && !field.equals("-Inf");
        String safe = formula ? "'" + field : field;
        boolean plain =
                safe.indexOf(',') < 0 && safe.indexOf('"') < 0 && safe.indexOf('\n') < 0 && safe.indexOf('\r') < 0;
        return plain ? safe : '"' + safe.replace("\"", "\"\"") + '"';
    }

    /** Numbers to the precision of a summary; empty where one does not apply. */
    public static Stream<String> rounded(double... numbers) {
        return Arrays.stream(numbers).mapToObj(Csv::text);
    }

    static String text(double x) {
        if (!Double.isFinite(x)) {
            return Double.isNaN(x) ? "" : x > 0 ? "Inf" : "-Inf";
        }
        return exact(x == Math.rint(x) && Math.abs(x) < 1e8 ? x + 0.0 : new BigDecimal(x, PRECISION).doubleValue());
    }

    /** The shortest spelling that reads back as the same number, and the same on every JDK. */
    public static String exact(double number) {
        return NumberOutput.toString(number, true);
    }
}
