package murre.histories.read;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import murre.data.Origin;
import murre.source.LedgerBuilder;
import murre.source.ParsedRow;
import murre.source.Tally;
import murre.table.Identity;
import murre.table.ReadingLog;
import murre.table.Spellings;

/**
 * Notices a name that stands on two rows of a table in which each row is one animal or site. In a long table it looks at a falling
 * share of the names, which keeps their number small. Repeats that could move an estimate still show.
 *
 * @param columns the positions of the names: one, or those of a site and a species
 */
record RepeatedNames(int[] columns, String heading, Origin origin, String remedy) implements Serializable {
    private static final String TOPIC = "names";
    private static final int ALL_UP_TO = 20_000;

    /** After that, the share is this over the number of the line. */
    private static final double LATER = 1000;

    /** Adds a tally of a row's name, if that is looked at. A name that is, is also looked at on every earlier line. */
    void tally(IntFunction<String> values, long line, List<ParsedRow> out) {
        String name = columns.length == 1
                ? values.apply(columns[0])
                : values.apply(columns[0]) + ", " + values.apply(columns[1]);
        long number = Origin.number(line) * origin.files().size();
        double share = number <= ALL_UP_TO ? 1 : LATER / (double) number;
        double uniform =
                (double) ((Identity.likeness(Identity.key(name)).hashCode() * 0x9E3779B97F4A7C15L) >>> 11) * 0x1p-53;
        if (!name.isEmpty() && uniform < share) {
            out.add(new Tally(TOPIC, Long.toString(line), 1, line, name));
        }
    }

    /** Warns of the first name that is repeated. */
    void review(LedgerBuilder ledger, ReadingLog log) {
        Map<String, Tally> firsts = new HashMap<>();
        for (Tally name : ledger.tallies(TOPIC).values().stream()
                .sorted(Comparator.comparingLong(Tally::line))
                .toList()) {
            String key = Identity.key(name.example());
            Tally first = firsts.putIfAbsent(Identity.likeness(key), name);
            if (first != null && Identity.alike(Identity.key(first.example()), key)) {
                log.warn(heading + " has " + Spellings.at(first.example(), origin, first.line()) + " and again "
                        + Spellings.at(name.example(), origin, name.line()) + ". " + remedy);
                return;
            }
        }
    }
}
