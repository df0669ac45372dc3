package murre.source;

import java.util.List;
import murre.data.Origin;

/** What a reader makes of a line, or an assembler of a unit's parts. */
public sealed interface ParsedRow permits UnitRow, Tally, ParsedRow.BadLine, ParsedRow.Part {
    /** The first line that it comes from, numbered by {@link Origin#line}. */
    long line();

    /**
     * A line that cannot be used.
     *
     * @param atFault false if the line is sound, and is lost only because another line of its unit is not
     */
    record BadLine(String cause, boolean atFault, long line) implements ParsedRow {}

    /** One of several lines of a unit, such as an encounter with a bird or a visit to a site. */
    non-sealed interface Part extends ParsedRow {
        /** The name that brings a unit's parts together. */
        String unit();

        /** Its other contents as text without line feeds, for the way between tasks. A {@link Rows.PartReader} reads them back. */
        List<String> fields();
    }
}
