package murre.histories.settings;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import murre.data.History;
import murre.settings.Section;

/**
 * The keys of the {@code data} block that say how to take the rows of any table.
 *
 * @param columns their names, for a file without a header
 * @param keep for some columns, the values of the rows to use
 * @param rejecting whether bad rows are set aside, and do not stop the run
 * @param seen the characters of a history that mean 1
 * @param padTo the length to which histories get back their leading zeros, or 0
 *
 */
public record RowSettings(
        List<String> columns, Map<String, List<String>> keep, boolean rejecting, String seen, int padTo) {
    static RowSettings read(Section data) {
        List<String> seen = data.words("seen");
        if (!seen.stream().allMatch(word -> word.matches("[1-9A-Za-z]"))) {
            throw data.mistake("seen", "should list single letters or digits, as they stand in the histories.");
        }
        return new RowSettings(
                data.words("columns"),
                values(data, "keep"),
                data.choice("bad-rows", "stop", List.of("stop", "reject")).equals("reject"),
                String.join("", seen),
                data.count("pad-to", 0, 2, 2 * History.MOST_OCCASIONS));
    }

    /** A block with some values for each of some columns. */
    static Map<String, List<String>> values(Section data, String key) {
        Section block = data.block(key);
        Map<String, List<String>> values = new TreeMap<>();
        block.keys().forEach(column -> values.put(column, block.words(column)));
        return values;
    }
}
