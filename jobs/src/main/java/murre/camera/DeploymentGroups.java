package murre.camera;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import murre.math.Indices;
import murre.table.SmallTable;

/** Camtrap DP's column deploymentGroups, whose pairs such as {@code area:north | session:2020} serve as columns. */
final class DeploymentGroups {
    private DeploymentGroups() {}

    /** The table with one more column for each key that does not name a column already. */
    static SmallTable spread(SmallTable table) {
        int groups = table.position("deploymentGroups");
        List<Map<String, String>> pairs = Indices.list(table.size(), row -> pairs(table.cell(row, groups)));
        List<String> keys = pairs.stream()
                .flatMap(own -> own.keySet().stream())
                .distinct()
                .filter(key -> table.position(key) < 0)
                .toList();
        if (keys.isEmpty()) {
            return table;
        }
        table.as("groups", groups);
        return table.named(
                Stream.concat(table.names().stream(), keys.stream()).toList(),
                Indices.list(
                        table.size(),
                        row -> Stream.concat(
                                        table.rows().get(row).stream(),
                                        keys.stream().map(key -> pairs.get(row).getOrDefault(key, "")))
                                .toList()));
    }

    private static Map<String, String> pairs(String text) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String pair : text.split("\\|", -1)) {
            String[] parts = pair.split(":", 2);
            if (parts.length == 2 && !parts[0].isBlank()) {
                pairs.merge(parts[0].strip(), parts[1].strip(), (one, other) -> one + " " + other);
            }
        }
        return pairs;
    }
}
