package murre.output;

import java.util.List;
import java.util.stream.IntStream;

/** Lines up a table for the terminal. */
public final class TextTable {
    private TextTable() {}

    /** The first {@code left} columns are set to the left, and the rest to the right. */
    public static StringBuilder align(List<List<String>> rows, int left) {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            for (int column = 0; column < widths.length; column++) {
                String padding = " ".repeat(widths[column] - row.get(column).length());
                text.append(column == 0 ? "" : "  ")
                        .append(column >= left ? padding : "")
                        .append(row.get(column))
                        .append(column < left && column < widths.length - 1 ? padding : "");
            }
            text.append('\n');
        }
        return text;
    }
}
