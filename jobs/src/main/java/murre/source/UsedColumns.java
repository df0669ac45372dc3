package murre.source;

import java.util.BitSet;
import java.util.function.UnaryOperator;
import murre.table.Identity;
import murre.table.Table;

/**
 * What a parser of parts looks at. Two rows of its table that agree in the columns in use give the same rows, but for their names.
 *
 * @param name the position of the column that names the units
 * @param used those of the other columns whose values matter
 * @param watched a word of at least two small letters that matters wherever it stands alone, in any case; or empty
 * @param unit gives the {@linkplain ParsedRow.Part#unit unit} for a name, or the empty string if more follows from that name
 * @param plainRings whether a name that {@link Identity#isPlainRing} accepts is its own unit
 * @param end the first line to which this does not apply
 */
public record UsedColumns(
        Table table, int name, BitSet used, String watched, UnaryOperator<String> unit, boolean plainRings, long end) {
    public UsedColumns before(long line) {
        return new UsedColumns(table, name, used, watched, unit, plainRings, line);
    }

    /** Whether a column has to be read. One that cannot hold text is not watched. */
    public boolean needs(int column, boolean text) {
        return column == name || used.get(column) || column >= table.names().size() || (text && !watched.isEmpty());
    }
}
