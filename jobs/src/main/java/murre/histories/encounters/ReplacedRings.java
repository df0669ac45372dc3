package murre.histories.encounters;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import murre.data.Words;
import murre.settings.DataLocation;
import murre.table.Identity;
import murre.table.ReadingLog;
import murre.table.SmallTable;

/** Reads the table that joins a bird's new ring to its old one. */
final class ReplacedRings {
    private ReplacedRings() {}

    /** The first ring of each bird as it is written, by the {@link Identity#ring} of each of its later ones. */
    static Map<String, String> read(DataLocation file, ReadingLog log) {
        SmallTable table = SmallTable.read(file, List.of("old"), "with the columns old and new.", log);
        int old = table.as("old ring", table.required("old"));
        int newer = table.as("new ring", table.required("new"));
        Map<String, String> before = new HashMap<>();
        Map<String, String> written = new HashMap<>();
        for (int row = 0; row < table.size(); row++) {
            written.putIfAbsent(Identity.ring(table.text(row, old)), table.text(row, old));
            String earlier = before.put(Identity.ring(table.text(row, newer)), Identity.ring(table.text(row, old)));
            if (earlier != null && !earlier.equals(Identity.ring(table.text(row, old)))) {
                throw table.mistake(
                        row, Words.quote(table.text(row, newer)) + " already replaces " + Words.quote(earlier) + ".");
            }
        }
        Map<String, String> first = new HashMap<>();
        for (int row = 0; row < table.size(); row++) {
            String ring = Identity.ring(table.text(row, newer));
            Set<String> met = new HashSet<>();
            while (before.containsKey(ring)) {
                if (!met.add(ring)) {
                    throw table.mistake(
                            row, "the rings " + Words.list(new TreeSet<>(met)) + " replace each other in a circle.");
                }
                ring = before.get(ring);
            }
            first.put(Identity.ring(table.text(row, newer)), written.getOrDefault(ring, ring));
        }
        return first;
    }
}
