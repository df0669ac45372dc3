package murre.histories.encounters;

import java.util.List;
import java.util.Map;
import murre.math.Indices;
import murre.table.Table;

/**
 * The table under {@code data.recoveries}, whose encounters are given the columns of the ringings.
 *
 * @param own for each of those columns, its position in this table, or −1
 */
record RecoveriesFile(EncounterTable table, List<String> names, int[] own) implements EncounterFormat {
    static RecoveriesFile of(EncounterTable table, List<String> names) {
        return new RecoveriesFile(
                table,
                names,
                names.stream()
                        .mapToInt(name -> name.isEmpty() ? -1 : Table.position(table.names(), name))
                        .toArray());
    }

    @Override
    public String layout() {
        return table.layout();
    }

    @Override
    public Map<String, int[]> roles() {
        return Map.of();
    }

    @Override
    public List<Encounter> read(String text, boolean whole) {
        return table.read(text, whole).stream()
                .map(one -> new Encounter(
                        one.ring(),
                        one.days(),
                        one.fate(),
                        false,
                        Indices.list(
                                own.length, i -> own[i] < 0 ? "" : one.values().get(own[i]))))
                .toList();
    }
}
