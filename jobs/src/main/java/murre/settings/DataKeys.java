package murre.settings;

import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import murre.data.LocatedText;
import murre.data.Words;
import murre.store.Location;
import murre.text.Decoding;

/** Reads the keys of the {@code data} block that several kinds of model share. */
public final class DataKeys {
    private DataKeys() {}

    /** The same levels, found by a factor's name in any letter case. */
    public static Map<String, List<String>> ignoringCase(Map<String, List<String>> groups) {
        Map<String, List<String>> levels = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        levels.putAll(groups);
        return levels;
    }

    public static double[] intervals(Section data) {
        return data.numbers(
                "intervals", length -> length >= 1e-6 && length <= 1e6, "a length of time from 0.000001 to 1,000,000");
    }

    /** The declared levels of each factor, in order. */
    public static Map<String, List<String>> groups(List<Section> blocks) {
        Map<String, List<String>> groups = new LinkedHashMap<>();
        for (Section block : blocks) {
            for (String factor : block.keys()) {
                if (block.words(factor).isEmpty() || groups.put(factor, block.words(factor)) != null) {
                    throw block.mistake(factor, "should be declared once, with its levels.");
                }
            }
        }
        return groups;
    }

    /** The table at the path under a key. Its sheet is under {@code data.sheets} by the same key, or for the main table under {@code data.sheet}. */
    public static Optional<DataLocation> table(Section data, String key, AnalysisSource source) {
        // A sheet without a file of its own is in the main workbook.
        boolean within = !sheet(data, key).isEmpty() && data.text(key).isEmpty();
        // These are checked even where there is no file.
        encoding(data);
        data.words("missing");
        return path(data, within ? "path" : key, source).map(path -> located(data, key, path));
    }

    /** The table at a path, which is written as the keys say of that under {@code key}. */
    public static DataLocation located(Section data, String key, LocatedText path) {
        return new DataLocation(
                path, new Decoding(sheet(data, key), encoding(data)), data.words("missing"), "", Optional.empty());
    }

    private static String sheet(Section data, String key) {
        return (key.equals("path") ? data.text("sheet") : data.block("sheets").text(key))
                .map(LocatedText::text)
                .orElse("");
    }

    /** The main table, which may also be Parquet or in a database. */
    public static Optional<DataLocation> mainTable(Section data, AnalysisSource source) {
        Optional<DataLocation> file = table(data, "path", source);
        Optional<Database> database = Database.read(data, file.map(DataLocation::path));
        String zone = data.text("time-zone").map(LocatedText::text).orElse("");
        try {
            ZoneId.of(zone.isEmpty() ? "UTC" : zone);
        } catch (DateTimeException e) {
            throw data.mistake("time-zone", "should be a zone such as Europe/London, or an offset such as \"+12:00\".");
        }
        return file.map(own -> new DataLocation(own.path(), own.decoding(), own.missing(), zone, database));
    }

    private static String encoding(Section data) {
        String name = data.text("encoding").map(LocatedText::text).orElse("");
        try {
            Charset charset = Charset.forName(name.isEmpty() ? "UTF-8" : name);
            // UTF-16 shows in a file's first bytes. Any other encoding must spell line ends and quotes as ASCII does.
            if (name.isEmpty() || charset.name().startsWith("UTF-16")) {
                return "";
            }
            if (new String(new byte[] {'\n', '"'}, charset).equals("\n\"")) {
                return charset.name();
            }
        } catch (IllegalArgumentException unknown) {
            throw data.mistake(
                    "encoding",
                    "cannot be " + Words.quote(name) + ". Use a name such as windows-1251, ISO-8859-2 or Shift_JIS.");
        }
        throw data.mistake("encoding", "cannot be " + Words.quote(name) + ". Save the file as UTF-8.");
    }

    /** A path, resolved from the folder of the analysis file. The run records it in full, without any password. */
    public static Optional<LocatedText> path(Section data, String key, AnalysisSource source) {
        Optional<LocatedText> path = data.text(key).map(source::locate);
        path.map(LocatedText::text)
                .ifPresent(text -> data.resolve(
                        key, AnalysisSource.isUrl(text) ? Database.hidden(text) : Location.absolute(text)));
        return path;
    }
}
