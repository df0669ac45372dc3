package murre.histories.encounters;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import murre.data.LocatedText;
import murre.data.Words;
import murre.table.SmallTable;

/** Reads the table that joins a bird's new ring to its old one. */
final class ReplacedRings {
    private ReplacedRings() {}

    /** The first ring of each bird, by each of its later ones. */
    static Map<String, String> read(LocatedText path, UnaryOperator<String> spelling, Consumer<String> notes) {
        SmallTable table = SmallTable.read(path, List.of("old"), "with the columns old and new.", notes);
        int old = table.required("old");
        int newer = table.required("new");
        Map<String, String> before = new HashMap<>();
        for (int row = 0; row < table.size(); row++) {
            String earlier = before.put(spelling.apply(table.text(row, newer)), spelling.apply(table.text(row, old)));
            if (earlier != null && !earlier.equals(spelling.apply(table.text(row, old)))) {
                throw table.mistake(
                        row, Words.quote(table.text(row, newer)) + " already replaces " + Words.quote(earlier) + ".");
            }
        }
        Map<String, String> first = new HashMap<>();
        for (int row = 0; row < table.size(); row++) {
            String ring = spelling.apply(table.text(row, newer));
            Set<String> met = new HashSet<>();
            while (before.containsKey(ring)) {
                if (!met.add(ring)) {
                    throw table.mistake(
                            row, "the rings " + Words.list(new TreeSet<>(met)) + " replace each other in a circle.");
                }
                ring = before.get(ring);
            }
            first.put(spelling.apply(table.text(row, newer)), ring);
        }
        return first;
    }
}
