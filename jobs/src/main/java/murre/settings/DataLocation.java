package murre.settings;

import java.util.Optional;
import murre.data.LocatedText;

/**
 * Where a table of data lies.
 *
 * @param sheet that of a workbook, or empty for the first
 */
public record DataLocation(LocatedText path, String sheet, Optional<Database> database) {}
