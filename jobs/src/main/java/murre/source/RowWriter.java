package murre.source;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import murre.cluster.Chunks;
import murre.text.ByteKeys;
import murre.text.ByteWriter;

/**
 * Sends the rows of one task to the partitions of {@link Rows}. It holds back the tallies and the first distinct units, and sends their
 * sums at the end, since most are repeats.
 */
final class RowWriter {
    static final int TALLIES = 0;
    static final int AT_FAULT = 1;
    static final int NOT_AT_FAULT = 2;

    /** The first of the partitions of units. As many of parts follow them. */
    static final int UNITS = 3;

    private static final int MOST_HELD = 20_000;

    private final int buckets;
    private final Buckets out;
    private final Map<String, Map<String, Sum<Tally>>> tallies = new HashMap<>();
    private final Map<String, Sum<UnitRow>> units = new HashMap<>();

    /** Equal rows: the one from the first line, and the sum of all their counts. */
    private static final class Sum<R extends ParsedRow> {
        private R first;
        private double count;

        Sum(R first) {
            this.first = first;
        }

        void add(R row, double more) {
            count += more;
            if (row.line() < first.line()) {
                first = row;
            }
        }
    }

    RowWriter(int buckets, Chunks.Sink sink) {
        this.buckets = buckets;
        out = new Buckets(partitions(buckets), sink);
    }

    static int partitions(int buckets) {
        return UNITS + 2 * buckets;
    }

    void add(List<ParsedRow> rows) {
        for (int i = 0; i < rows.size(); i++) {
            ParsedRow row = rows.get(i);
            if (row instanceof Tally tally) {
                add(tally);
            } else if (row instanceof UnitRow own) {
                add(own);
            } else if (row instanceof ParsedRow.Part part) {
                addPart(part.unit(), part.name(), part.line(), fields(part));
            } else {
                ParsedRow.BadLine bad = (ParsedRow.BadLine) row;
                out.of(bad.atFault() ? AT_FAULT : NOT_AT_FAULT)
                        .number(bad.line())
                        .field(bad.cause());
            }
        }
    }

    void add(Tally tally) {
        Map<String, Sum<Tally>> topic = tallies.computeIfAbsent(tally.topic(), unseen -> new HashMap<>());
        Sum<Tally> sum = topic.get(tally.label());
        if (sum == null) {
            sum = new Sum<>(tally);
            topic.put(tally.label(), sum);
        }
        sum.add(tally, tally.count());
    }

    private void add(UnitRow row) {
        String key = row.key();
        Sum<UnitRow> sum = units.get(key);
        if (sum == null && units.size() < MOST_HELD) {
            sum = new Sum<>(row);
            units.put(key, sum);
        }
        if (sum == null) {
            send(key, row, row.count());
        } else {
            sum.add(row, row.count());
        }
    }

    /** Adds a tally or a unit that one line gave, for so many more lines, of which this is the first. */
    void addRepeats(ParsedRow row, long times, long line) {
        if (row instanceof Tally tally) {
            add(new Tally(tally.topic(), tally.label(), (double) times * tally.count(), line, ""));
        } else if (row instanceof UnitRow own) {
            add(new UnitRow(own.history(), own.values(), (double) times * own.count(), line));
        }
    }

    /** Whether some rows would be the same from another line. Messages may name their line. */
    static boolean repeatable(List<ParsedRow> rows) {
        for (ParsedRow row : rows) {
            if (row instanceof ParsedRow.BadLine
                    || (row instanceof Tally tally && !tally.example().isEmpty())) {
                return false;
            }
        }
        return true;
    }

    private void send(String key, UnitRow row, double count) {
        row.write(key, count, out.of(UNITS + RowBlocks.of(key, buckets)));
    }

    static byte[] fields(ParsedRow.Part part) {
        return String.join("\n", part.fields()).getBytes(StandardCharsets.UTF_8);
    }

    /** {@link UnitParts} reads it. Most names are those of their units, and are not sent twice. */
    void addPart(String unit, String name, long line, byte[] fields) {
        byte[] bytes = unit.getBytes(StandardCharsets.UTF_8);
        ByteWriter record = begin(bytes, 0, bytes.length);
        if (name.equals(unit)) {
            record.number(0);
        } else {
            record.number(1).field(name);
        }
        record.line(line).field(fields, 0, fields.length);
    }

    /** The same for a name that is its unit's, from its bytes. */
    void addPart(byte[] name, int from, int to, long line, byte[] fields) {
        begin(name, from, to).number(0).line(line).field(fields, 0, fields.length);
    }

    private ByteWriter begin(byte[] unit, int from, int to) {
        return out.of(UNITS + buckets + RowBlocks.of(ByteKeys.hash(unit, from, to), buckets))
                .field(unit, from, to);
    }

    /** To be called now and then, between lines. */
    void flushIfFull() {
        out.flushIfFull();
    }

    void finish() {
        tallies.values().forEach(topic -> topic.values().forEach(sum -> sum.first.write(sum.count, out.of(TALLIES))));
        units.forEach((key, sum) -> send(key, sum.first, sum.count));
        out.flush();
    }
}
