package murre.settings;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import murre.data.LocatedText;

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

    /** A path, resolved from the folder of the analysis file. The run records it in full, without any password. */
    public static Optional<LocatedText> path(Section data, String key, AnalysisSource source) {
        Optional<LocatedText> path = data.text(key).map(source::locate);
        path.map(LocatedText::text)
                .ifPresent(text -> data.resolve(
                        key,
                        AnalysisSource.isUrl(text)
                                ? Database.hidden(text)
                                : Path.of(text).toAbsolutePath().normalize().toString()));
        return path;
    }
}
