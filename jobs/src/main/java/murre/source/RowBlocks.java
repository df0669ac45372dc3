package murre.source;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import murre.data.Column;
import murre.data.History;
import murre.data.Units;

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

    /** Distinct rows as a block, in the order of their keys and so not in the file's, with every covariate still text. */
    static Units toUnits(SortedMap<String, UnitRow> byKey, int covariates) {
        History[] histories = new History[byKey.size()];
        double[] counts = new double[histories.length];
        long[] lines = new long[histories.length];
        String[][] values = new String[covariates][histories.length];
        // Equal histories and levels share one object, to save memory.
        Map<History, History> distinct = new HashMap<>();
        Map<String, String> levels = new HashMap<>();
        int at = 0;
        for (UnitRow row : byKey.values()) {
            histories[at] = distinct.computeIfAbsent(row.history(), history -> history);
            // Rounding hides the order in which fractional counts were added.
            counts[at] = row.count() == Math.rint(row.count()) ? row.count() : Math.rint(row.count() * 1e9) / 1e9;
            for (int column = 0; column < covariates; column++) {
                values[column][at] = levels.computeIfAbsent(row.values().get(column), value -> value);
            }
            lines[at++] = row.line();
        }
        return new Units(
                histories,
                counts,
                lines,
                Arrays.stream(values).<Column>map(Column.Labels::new).toList());
    }
}
