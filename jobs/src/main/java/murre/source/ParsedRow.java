package murre.source;

import java.io.Serializable;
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
    record BadLine(String cause, boolean atFault, long line) implements ParsedRow, Serializable {}

    /**
     * One of several lines of a unit, such as an encounter with a bird or a visit to a site, on its way to the others.
     *
     * @param unit what brings a unit's parts together
     * @param name the unit's name as it is written
     * @param fields its other contents, without line feeds. A {@link Rows.PartReader} reads them
     */
    record Part(String unit, String name, List<String> fields, long line) implements ParsedRow {}
}
