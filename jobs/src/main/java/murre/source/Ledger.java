package murre.source;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import murre.data.InputException;
import murre.data.Origin;
import murre.data.Words;

/**
 * What became of every row: read = used + filtered + rejected. A row is a line that holds data, or a record of a MARK file.
 *
 * @param filtered by reason
 * @param rejections the rejected rows, by line
 */
public record Ledger(long read, long used, Map<String, Long> filtered, List<Rejection> rejections) {
    public static final String READ = "read";
    public static final String USED = "used";
    public static final String REJECTED = "rejected";
    public static final String FILTERED = "filtered ";

    /** Followed by a sentence, in which %s stands for the count. */
    public static final String NOTE = "note ";

    private static final int SHOWN = 5;
    private static final int MOST_REJECTED = 200_000;

    /** One row that was set aside. */
    public record Rejection(String file, long line, String reason) {}

    /** The number of filtered rows. */
    public long totalFiltered() {
        return filtered.values().stream().mapToLong(Long::longValue).sum();
    }

    /** The ledger in a sentence. */
    public String sentence() {
        return Words.count((double) read) + " rows read = " + Words.count((double) used) + " used + "
                + Words.count((double) totalFiltered()) + " filtered + " + Words.count(rejections.size()) + " rejected."
                + reasons();
    }

    /** The reasons for filtering, as a sentence with a blank before it; or nothing. */
    String reasons() {
        return filtered.isEmpty()
                ? ""
                : filtered.entrySet().stream()
                        .map(reason -> Words.count((double) reason.getValue()) + " " + reason.getKey())
                        .collect(Collectors.joining("; ", " Filtered: ", "."));
    }

    /** Gathers the tallies of the stages of reading. */
    public static final class Builder {
        private final Origin origin;
        private final boolean rejecting;
        private final Map<String, ParsedRow> tallies = new TreeMap<>();
        private final List<ParsedRow> rejected = new ArrayList<>();

        public Builder(Origin origin, boolean rejecting) {
            this.origin = origin;
            this.rejecting = rejecting;
        }

        /** Takes in one stage, and stops at its bad rows unless they are to be set aside. */
        public void add(Rows rows) {
            long before = count(REJECTED);
            rows.tallies().forEach(row -> tallies.merge(row.key().substring(1), row, ParsedRow::and));
            long bad = count(REJECTED) - before;
            if (bad > 0 && (!rejecting || count(REJECTED) > MOST_REJECTED || count(REJECTED) == count(READ))) {
                List<ParsedRow> first = rows.first(ParsedRow.BAD, SHOWN);
                throw new InputException(first.stream()
                                .map(row -> origin.at(row.line()) + row.fields().get(0))
                                .collect(Collectors.joining("\n       "))
                        + "\n       " + Words.count((double) bad) + " of " + Words.count((double) count(READ))
                        + " rows cannot be used. "
                        + (!rejecting
                                ? "To list them in rejected.csv and go on without them, set data.bad-rows = reject."
                                : "At most " + Words.count(MOST_REJECTED) + " can be rejected, and not all."));
            }
            if (bad > 0) {
                rejected.addAll(rows.first(ParsedRow.BAD, Integer.MAX_VALUE));
                rejected.addAll(rows.first(ParsedRow.TAINTED, Integer.MAX_VALUE));
            }
        }

        public long count(String what) {
            return tallies.containsKey(what) ? (long) tallies.get(what).count() : 0;
        }

        /** The tallies that start with something, by the rest of their names. */
        public Map<String, ParsedRow> starting(String start) {
            Map<String, ParsedRow> found = new TreeMap<>();
            tallies.forEach((what, row) -> {
                if (what.startsWith(start)) {
                    found.put(what.substring(start.length()), row);
                }
            });
            return found;
        }

        public Ledger build(Consumer<String> notes) {
            starting(NOTE)
                    .forEach((sentence, row) -> notes.accept(sentence.replace("%s", Words.count(row.count()))
                            + " The first is " + origin.at(row.line()) + "."));
            Map<String, Long> filtered = new TreeMap<>();
            starting(FILTERED).forEach((reason, row) -> filtered.put(reason, (long) row.count()));
            Ledger ledger = new Ledger(
                    count(READ),
                    count(USED),
                    filtered,
                    rejected.stream()
                            .sorted(Comparator.comparingLong(ParsedRow::line))
                            // A line of a MARK file may hold several records with the same fault.
                            .flatMap(row -> Collections.nCopies((int) row.count(), row).stream())
                            .map(row -> new Rejection(
                                    origin.file(row.line()),
                                    Origin.number(row.line()),
                                    row.fields().get(0).substring(2)))
                            .toList());
            if (ledger.read != ledger.used + ledger.totalFiltered() + ledger.rejections.size()) {
                throw new IllegalStateException("Some rows are not accounted for: " + ledger.sentence());
            }
            return ledger;
        }
    }
}
