package murre.spatial.read;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;
import murre.settings.Section;
import murre.table.SmallTable;
import murre.table.Table;

/**
 * The names under which the spatial files' columns are looked for.
 *
 * @param stated for each key that the analysis has, its names. A file needs one of them
 */
public record ColumnKeys(Map<String, List<String>> stated) {
    /** By key, the usual names. */
    private static final Map<String, List<String>> USUAL = Map.of(
            "animal", List.of("id", "animal", "individual", "ind", "animalid"),
            "detector", List.of("detector", "trap", "trapid", "station"),
            "x", then(Coordinates.LONGITUDE, "x", "utm_x", "easting", "utm_e", "x_coord"),
            "y", then(Coordinates.LATITUDE, "y", "utm_y", "northing", "utm_n", "y_coord"),
            "session", List.of("session"),
            "occasion", List.of("occasion", "occ"));

    private static List<String> then(List<String> last, String... first) {
        return Stream.concat(Stream.of(first), last.stream()).toList();
    }

    static ColumnKeys read(Section data) {
        Map<String, List<String>> stated = new TreeMap<>();
        USUAL.keySet().forEach(key -> {
            if (!data.words(key).isEmpty()) {
                stated.put(key, data.words(key));
            }
        });
        return new ColumnKeys(stated);
    }

    /** The stated names for some keys, and then their usual ones, since only one of the files may need a key. */
    List<String> names(String... keys) {
        return Arrays.stream(keys)
                .flatMap(key -> Stream.concat(
                        stated.getOrDefault(key, List.of()).stream(), requireNonNull(USUAL.get(key)).stream()))
                .toList();
    }

    /** The position of a key's column, which gets the key as its role; or −1. {@code more} are further usual names in this file. */
    int position(SmallTable table, String key, String... more) {
        return table.as(
                key,
                table.position(
                        Stream.concat(names(key).stream(), Stream.of(more)).toArray(String[]::new)));
    }

    int required(SmallTable table, String key, String... more) {
        int position = position(table, key, more);
        if (position < 0) {
            throw new InputException(
                    table.source() + " has no column " + Words.quote(names(key).get(0)) + ". Its columns are "
                            + Words.list(table.namesExcept(Set.of())) + ". Name the right one under data." + key + ".");
        }
        return position;
    }

    /** Refuses a stated name that none of the files has. */
    void requireFound(List<String> columns) {
        List<String> distinct = columns.stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .distinct()
                .toList();
        stated.forEach((key, names) -> names.stream()
                .filter(name -> Table.position(distinct, List.of(name)) < 0)
                .forEach(name -> Table.required("data." + key, name, columns, "the captures or the detectors")));
    }
}
