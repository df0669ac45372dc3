package murre.settings;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import murre.data.LocatedText;
import murre.store.Location;
import murre.text.Decoding;
import murre.text.TextFile;

/**
 * Where a table lies, and how it is written.
 *
 * @param missing the values that mean missing, beside the usual ones
 * @param timeZone that in which Parquet's instants become dates, or empty
 */
public record DataLocation(
        LocatedText path, Decoding decoding, List<String> missing, String timeZone, Optional<Database> database) {
    /** A file that no key says anything about. */
    public static DataLocation of(LocatedText path) {
        return new DataLocation(path, Decoding.USUAL, List.of(), "", Optional.empty());
    }

    /** Its name in messages, with any sheet that was named. */
    public String name() {
        return fileName() + (decoding.sheet().isEmpty() ? "" : " sheet " + decoding.sheet());
    }

    public String fileName() {
        return Location.slashed(path.text()).replaceFirst("(?<=.)/+$", "").replaceFirst(".*/", "");
    }

    /** Whether its name is that of a workbook. */
    public boolean isWorkbook() {
        return fileName().matches("(?i).*\\.xls[xm]");
    }

    /** One sheet of the same workbook. */
    public DataLocation onSheet(String sheet) {
        return new DataLocation(path, new Decoding(sheet, decoding.encoding()), missing, timeZone, database);
    }

    /** Another file that is written in the same way. */
    public DataLocation at(String location) {
        return new DataLocation(new LocatedText(location, path.where()), decoding, missing, timeZone, database);
    }

    /** All its bytes. */
    public byte[] bytes() {
        return path.read(TextFile::bytes);
    }

    /** All its text. */
    public String text(Consumer<String> notes) {
        return path.read(location -> TextFile.read(location, decoding, notes));
    }
}
