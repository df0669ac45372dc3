package murre.input;

import java.util.List;
import murre.data.Origin;

/** The lines of the files, the workbook or the database that an analysis names. */
interface Input {
    Origin origin();

    /** How they are stored, such as "UTF-8". */
    String encoding();

    /** The first lines of one file. */
    List<String> sample(int file);

    /** All of one file, for the formats whose records may span lines. */
    String whole(int file);

    /** Parses every line of every file, after the given number at the top of each. */
    Rows parse(Rows.Parser parser, long[] skipped);
}
