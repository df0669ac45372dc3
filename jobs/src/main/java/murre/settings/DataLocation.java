package murre.settings;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import murre.data.LocatedText;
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
        return path.text().replaceFirst("(?<=.)/+$", "").replaceFirst(".*/", "");
    }

    /** All its text. */
    public String text(Consumer<String> notes) {
        return path.read(location -> TextFile.read(location, decoding, notes));
    }
}
