package murre.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import murre.data.InputException;
import murre.data.Origin;
import murre.data.Words;
import murre.table.ReadingLog;
import murre.table.TimeLabels;

/** Gathers the tallies and the bad lines of each stage of reading, and makes the {@link Ledger}. */
public final class LedgerBuilder {
    private static final int SHOWN = 5;
    private static final int MOST_REJECTED = 200_000;

    private final Origin origin;
    private final boolean rejecting;
    private final Map<String, Map<String, Tally>> byTopic = new HashMap<>();
    private final List<ParsedRow.BadLine> rejected = new ArrayList<>();

    /** {@code rejecting} is whether bad lines are set aside, and do not stop the run. */
    public LedgerBuilder(Origin origin, boolean rejecting) {
        this.origin = origin;
        this.rejecting = rejecting;
    }

    /** Takes in one stage, and stops at its bad lines unless they are to be set aside. */
    public void add(Rows rows) {
        long before = count(Tally.REJECTED);
        rows.tallies().forEach(tally -> tallies(tally.topic()).merge(tally.label(), tally, Tally::plus));
        long all = count(Tally.REJECTED);
        if (all == before) {
            return;
        }
        if (!rejecting || all > MOST_REJECTED || all == count(Tally.READ)) {
            StringBuilder message = new StringBuilder();
            for (ParsedRow.BadLine bad : rows.badLines(true, SHOWN)) {
                String joint = bad.cause().startsWith("column ") ? ", " : ": ";
                message.append(origin.at(bad.line()) + joint + bad.cause() + "\n       ");
            }
            throw new InputException(message + Words.count((double) (all - before)) + " of "
                    + Words.count(count(Tally.READ)) + " rows cannot be used. "
                    + (!rejecting
                            ? "To list them in rejected.csv and go on without them, set data.bad-rows = reject."
                            : "At most " + Words.count(MOST_REJECTED) + " can be rejected, and not all."));
        }
        rejected.addAll(rows.badLines(true, Integer.MAX_VALUE));
        rejected.addAll(rows.badLines(false, Integer.MAX_VALUE));
    }

    /** Refuses files in which no line has held anything. */
    public void requireRows() {
        if (count(Tally.READ) == 0) {
            throw new InputException(origin.name() + " has a header but no rows.");
        }
    }

    /** The tallies of a topic so far, by their labels in order. */
    public Map<String, Tally> tallies(String topic) {
        return byTopic.computeIfAbsent(topic, unseen -> new TreeMap<>());
    }

    /** The tallies of a topic whose labels are years or sessions. */
    public List<TimeLabels.Use> times(String topic) {
        return tallies(topic).values().stream()
                .map(tally -> new TimeLabels.Use(tally.label(), tally.count(), tally.line()))
                .toList();
    }

    /** The sum of a topic's tallies. */
    public long count(String topic) {
        return (long) tallies(topic).values().stream().mapToDouble(Tally::count).sum();
    }

    /** Passes on the readers' notes and warnings, and checks that every row is accounted for. */
    public Ledger build(ReadingLog log) {
        tallies(Tally.WARNING)
                .values()
                .forEach(tally -> log.warn(tally.example()
                        + (tally.count() > 1 ? " Cases like this: " + Words.count(tally.count()) + "." : "")));
        tallies(Tally.NOTE)
                .forEach((sentence, tally) -> log.accept(sentence.replace("%s", Words.count(tally.count()))
                        + " The first is " + origin.at(tally.line()) + "."));
        Map<String, Long> filtered = new TreeMap<>();
        tallies(Tally.ACCEPTED).forEach((reason, tally) -> filtered.put(reason, (long) tally.count()));
        long used = Objects.requireNonNullElse(filtered.remove(""), 0L);
        List<Ledger.Rejection> rejections = rejected.stream()
                .sorted(Comparator.comparingLong(ParsedRow::line))
                .map(bad -> new Ledger.Rejection(origin.file(bad.line()), Origin.number(bad.line()), bad.cause()))
                .toList();
        Ledger ledger = new Ledger(count(Tally.READ), used, filtered, rejections);
        if (ledger.read() != used + ledger.totalFiltered() + rejections.size()) {
            throw new IllegalStateException("Some rows are not accounted for: " + ledger.sentence());
        }
        return ledger;
    }
}
