package murre.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import murre.data.Column;
import murre.data.Origin;
import murre.data.Words;
import murre.math.Doubles;

/** One covariate whose values stand in several columns or tables, which must agree in type and in the spelling of levels. */
public final class StackedColumn {
    private final List<String> files = new ArrayList<>();
    private final List<String> values = new ArrayList<>();
    private final List<Long> lines = new ArrayList<>();

    /** Appends a value for each row of a table. All are missing if the position is −1. */
    public StackedColumn add(SmallTable table, int position) {
        if (!files.contains(table.source())) {
            files.add(table.source());
        }
        int file = files.indexOf(table.source());
        for (int row = 0; row < table.size(); row++) {
            values.add(table.cell(row, position));
            lines.add(Origin.line(file, table.lines()[row]));
        }
        return this;
    }

    /** All the values in the order in which they were added, as numbers or as a factor. */
    public Column typed(ColumnType type, ReadingLog log) {
        Origin origin = new Origin(Words.list(files), files);
        String[] texts = values.toArray(String[]::new);
        long[] places = lines.stream().mapToLong(Long::longValue).toArray();
        if (type.numeric(type.survey(texts, places), origin)) {
            double[] numbers = Doubles.map(texts, Words::parse);
            MissingCodes.of(numbers, places).warn(type.name(), origin, log);
            return new Column.Numbers(numbers);
        }
        Map<String, String> same = spellings(texts, places).join(type.name(), type.declared(), origin, log);
        Arrays.setAll(texts, row -> same.getOrDefault(texts[row], texts[row]));
        if (type.declared().isEmpty()) {
            spellings(texts, places).reviewLevels(type.name(), origin, log);
        }
        return new Column.Labels(texts);
    }

    private static Spellings spellings(String[] texts, long[] places) {
        Spellings spellings = new Spellings();
        for (int row = 0; row < texts.length; row++) {
            spellings.add(texts[row], 1, places[row]);
        }
        return spellings;
    }
}
