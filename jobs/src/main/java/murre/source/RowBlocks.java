package murre.source;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import murre.data.Column;
import murre.data.History;
import murre.data.Units;
import murre.family.Family;

/** Puts distinct rows of animals into blocks, in the same way on the driver and on the cluster. */
final class RowBlocks {
    private RowBlocks() {}

    /** The number of blocks for so many distinct rows. */
    static int count(long rows) {
        return (int) ((rows + Units.ROWS_PER_BLOCK - 1) / Units.ROWS_PER_BLOCK);
    }

    /** A row's block follows from its key alone, so the small-file path and Spark agree on it. */
    static int of(String key, int blocks) {
        return Math.floorMod((key.hashCode() * 0x9E3779B97F4A7C15L) >>> 32, blocks);
    }

    /** Distinct rows as a block, in an order that does not depend on the file's, with every covariate still text. */
    static Units toUnits(List<ParsedRow> rows, Family family, int width) {
        List<ParsedRow> sorted =
                rows.stream().sorted(Comparator.comparing(ParsedRow::key)).toList();
        History[] histories = new History[sorted.size()];
        String[][] values = new String[width][sorted.size()];
        Map<String, History> parsed = new HashMap<>();
        Map<String, String> levels = new HashMap<>();
        for (int row = 0; row < histories.length; row++) {
            String[] parts = sorted.get(row).key().split("\n", -1);
            histories[row] =
                    parsed.computeIfAbsent(parts[0] + parts[1], code -> family.parse(parts[0], parts[1].equals("+")));
            for (int column = 0; column < width; column++) {
                values[column][row] = levels.computeIfAbsent(parts[column + 2], value -> value);
            }
        }
        // Rounding hides the order in which fractional counts were added.
        return new Units(
                histories,
                sorted.stream()
                        .mapToDouble(row -> row.count() == Math.rint(row.count())
                                ? row.count()
                                : Math.rint(row.count() * 1e9) / 1e9)
                        .toArray(),
                sorted.stream().mapToLong(ParsedRow::line).toArray(),
                Arrays.stream(values).<Column>map(Column.Labels::new).toList());
    }
}
