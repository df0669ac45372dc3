package murre.output;

import java.util.Arrays;
import java.util.List;

/** Lines up a table for the terminal. */
public final class TextTable {
    private TextTable() {}

    /** The first {@code left} columns are set to the left, and the rest to the right. */
    public static StringBuilder align(List<List<String>> rows, int left) {
        int[] widths = new int[rows.get(0).size()];
        rows.forEach(row -> Arrays.setAll(
                widths, column -> Math.max(widths[column], row.get(column).length())));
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
