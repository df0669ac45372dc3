package murre.histories.read;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Blocks;
import murre.data.Column;
import murre.data.InputException;
import murre.data.Occasions;
import murre.data.Origin;
import murre.data.Units;
import murre.data.Words;
import murre.family.Family;
import murre.histories.rows.DistinctRows;
import murre.histories.rows.ReadRequest;
import murre.histories.rows.RowMaker;
import murre.histories.settings.HistorySettings;
import murre.inference.Finding;
import murre.math.Indices;
import murre.source.Input;
import murre.source.Ledger;
import murre.table.ReadingLog;

/**
 * The histories with every other column as the file has it: for showing and converting, not for fitting.
 *
 * @param blocks their columns are all {@link Column.Labels}
 * @param lone as in {@link DistinctRows}, and likewise {@code releases}
 * @param findings what is doubtful in how they were read
 */
public record RawHistories(
        Origin origin,
        Family family,
        Occasions occasions,
        List<ColumnSummary> columns,
        Blocks<Units> blocks,
        Ledger ledger,
        double lone,
        boolean releases,
        List<Finding> findings) {
    /** A number would not give back a code such as 007, or a long one. */
    private static final Pattern CODE = Pattern.compile("0\\d.*|\\d{16,}");

    private static final int MOST_LEVELS = 12;

    /**
     * What a column holds, counted in animals or sites.
     *
     * @param levels its first values in alphabetical order
     */
    public record ColumnSummary(
            String name, double numbers, double texts, double gaps, double least, double most, List<String> levels)
            implements Serializable {
        /** Whether every value is a number. */
        public boolean numeric() {
            return texts == 0;
        }

        /** Whether it has more values than {@link #levels} shows. */
        public boolean crowded() {
            return levels.size() == MOST_LEVELS;
        }

        ColumnSummary and(ColumnSummary more) {
            return new ColumnSummary(
                    name,
                    numbers + more.numbers,
                    texts + more.texts,
                    gaps + more.gaps,
                    Math.min(least, more.least),
                    Math.max(most, more.most),
                    first(Stream.concat(levels.stream(), more.levels.stream())));
        }
    }

    /** Reads the data of an analysis, or throws {@link InputException}. */
    public static RawHistories read(Input input, HistorySettings analysis, Consumer<String> notes) {
        ReadRequest request = new ReadRequest(analysis, true, new ReadingLog(notes));
        DistinctRows distinct = Layout.of(input, request).read(input, request);
        RowMaker maker = distinct.maker();
        List<String> names = List.copyOf(maker.covariateColumns().covariates().keySet());
        List<List<ColumnSummary>> byBlock = distinct.blocks()
                .each(units -> Indices.list(names.size(), column -> profile(names.get(column), units, column)));
        List<ColumnSummary> columns = new ArrayList<>(byBlock.get(0));
        for (List<ColumnSummary> more : byBlock.subList(1, byBlock.size())) {
            IntStream.range(0, names.size())
                    .forEach(c -> columns.set(c, columns.get(c).and(more.get(c))));
        }
        return new RawHistories(
                maker.origin(),
                maker.family(),
                maker.occasions(),
                columns,
                distinct.blocks(),
                distinct.ledger(),
                distinct.lone(),
                distinct.releases(),
                request.log().findings());
    }

    /** A value, which is empty where it is missing. */
    public static String value(Units units, int row, int column) {
        return ((Column.Labels) units.columns().get(column)).values()[row];
    }

    private static ColumnSummary profile(String name, Units units, int column) {
        double numbers = 0;
        double texts = 0;
        double gaps = 0;
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < units.size(); row++) {
            String value = value(units, row, column);
            double number = Words.parse(value);
            if (value.isEmpty()) {
                gaps += units.counts()[row];
            } else if (Double.isNaN(number) || CODE.matcher(value).matches()) {
                texts += units.counts()[row];
            } else {
                numbers += units.counts()[row];
                least = Math.min(least, number);
                most = Math.max(most, number);
            }
        }
        return new ColumnSummary(
                name,
                numbers,
                texts,
                gaps,
                least,
                most,
                first(IntStream.range(0, units.size()).mapToObj(row -> value(units, row, column))));
    }

    private static List<String> first(Stream<String> values) {
        return values.filter(value -> !value.isEmpty())
                .distinct()
                .sorted()
                .limit(MOST_LEVELS)
                .toList();
    }
}
