package murre.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import murre.text.ByteKeys;
import murre.text.ByteWriter;

/**
 * Spares one task the assembling of units that differ from an earlier one only in their names, lines and exact times. A scheme's millions
 * of birds have a few thousand histories. The assembler still gets the first of each, and any unit that is at all unusual.
 */
final class RepeatedUnits<P> {
    /** A unit of more parts is seldom like another. */
    private static final int MOST_PARTS = 32;

    private final Rows.Assembler<P> assembler;
    private final RowWriter out;
    private final Map<Object, Integer> meanings = new HashMap<>();
    private final ByteWriter key = new ByteWriter();
    private final ByteKeys keys = ByteKeys.ofRepeats();
    private final List<Pattern> patterns = new ArrayList<>();
    private final Map<Tally, Integer> detailNumbers = new HashMap<>();
    private final List<Detail> details = new ArrayList<>();
    private final Set<String> topics = new HashSet<>();

    /** The parts of the unit in hand in order of time: their places in its list, and their lines. */
    private final int[] order = new int[MOST_PARTS];

    private final long[] lines = new long[MOST_PARTS];

    /** The parts that have the same fields, with the span, the meaning and the detail of their {@link Rows.Contribution}. The meaning is −1 if it is not known. */
    record Kind<P>(Rows.PartMaker<P> maker, long from, long to, int meaning, int detail) {}

    /** A part that is not made unless it is needed. */
    record Entry<P>(String name, long line, Kind<P> kind) {}

    /** The units whose parts have the same meanings in order of time. It has no rows if each has to be assembled. */
    private static final class Pattern {
        private final List<ParsedRow> rows;

        /** For each row, the part whose line it has. */
        private final int[] parts;

        /** The parts whose details count. Those are not among the rows. */
        private final int[] detailed;

        /** For each part, its first line in any repeat. */
        private final long[] firstLines;

        private long repeats;

        Pattern(List<ParsedRow> assembled, long[] lines, Set<String> topics) {
            List<Long> own = Arrays.stream(lines).boxed().toList();
            ToIntFunction<ParsedRow> part = row -> own.indexOf(row.line());
            Predicate<ParsedRow> isDetail = row -> row instanceof Tally tally && topics.contains(tally.topic());
            rows = RowWriter.repeatable(assembled)
                    ? assembled.stream().filter(isDetail.negate()).toList()
                    : List.of();
            parts = rows.stream().mapToInt(part).toArray();
            detailed = assembled.stream().filter(isDetail).mapToInt(part).toArray();
            firstLines = new long[lines.length];
            Arrays.fill(firstLines, Long.MAX_VALUE);
        }
    }

    /** How often one detail was repeated, and first on which line. */
    private static final class Detail {
        private final Tally tally;
        private long repeats;
        private long firstLine = Long.MAX_VALUE;

        Detail(Tally tally) {
            this.tally = tally;
        }
    }

    RepeatedUnits(Rows.Assembler<P> assembler, RowWriter out) {
        this.assembler = assembler;
        this.out = out;
    }

    /** A kind of part that the caller will keep for all its like. */
    Kind<P> kept(Rows.PartMaker<P> maker) {
        return assembler
                .contribution(maker.make("", 0))
                .map(own -> new Kind<>(
                        maker,
                        own.from(),
                        own.to(),
                        meanings.computeIfAbsent(own.meaning(), unseen -> meanings.size()),
                        number(own.detail())))
                .orElseGet(() -> single(maker));
    }

    private int number(Tally detail) {
        topics.add(detail.topic());
        return detailNumbers.computeIfAbsent(detail, unseen -> {
            details.add(new Detail(detail));
            return details.size() - 1;
        });
    }

    /** A kind for one part alone. */
    Kind<P> single(Rows.PartMaker<P> maker) {
        return new Kind<>(maker, 0, 0, -1, -1);
    }

    /** Writes the rows of a unit, given its parts from the last written to the first. It may sort them. */
    void add(List<Entry<P>> entries) {
        int count = entries.size();
        int number = makeKey(entries) ? keys.number(key.array(), 0, key.size()) : -1;
        if (number >= 0
                && number < patterns.size()
                && !patterns.get(number).rows.isEmpty()) {
            Pattern pattern = patterns.get(number);
            pattern.repeats++;
            for (int i = 0; i < count; i++) {
                pattern.firstLines[i] = Math.min(pattern.firstLines[i], lines[i]);
            }
            for (int part : pattern.detailed) {
                Detail detail = details.get(entries.get(order[part]).kind.detail);
                detail.repeats++;
                detail.firstLine = Math.min(detail.firstLine, lines[part]);
            }
            return;
        }
        assemble(entries, number == patterns.size());
    }

    private void assemble(List<Entry<P>> entries, boolean firstOfPattern) {
        // The sort is stable, so the parts of one line stay in their order.
        entries.sort((one, other) -> Long.compare(other.line, one.line));
        List<P> parts = new ArrayList<>(entries.size());
        for (int i = entries.size() - 1; i >= 0; i--) {
            Entry<P> entry = entries.get(i);
            parts.add(entry.kind.maker.make(entry.name, entry.line));
        }
        List<ParsedRow> rows = assembler.assemble(parts);
        out.add(rows);
        if (firstOfPattern) {
            patterns.add(new Pattern(rows, Arrays.copyOf(lines, parts.size()), topics));
        }
    }

    /** Joins the meanings in order of time, unless more than those may matter. */
    private boolean makeKey(List<Entry<P>> entries) {
        if (entries.size() > MOST_PARTS || !sort(entries)) {
            return false;
        }
        key.clear();
        for (int i = 0; i < entries.size(); i++) {
            Entry<P> entry = entries.get(order[i]);
            lines[i] = entry.line;
            key.number(entry.kind.meaning);
        }
        return assembler.ignores(entries.get(0).name);
    }

    /** Finds the order, unless a part has no known meaning, or two differ in name, share a line or overlap in time. */
    private boolean sort(List<Entry<P>> entries) {
        for (int i = 0; i < entries.size(); i++) {
            Entry<P> one = entries.get(i);
            if (one.kind.meaning < 0 || !one.name.equals(entries.get(0).name)) {
                return false;
            }
            int place = 0;
            for (int j = 0; j < i; j++) {
                Entry<P> other = entries.get(j);
                if (other.line == one.line || (other.kind.to >= one.kind.from && one.kind.to >= other.kind.from)) {
                    return false;
                }
                place += other.kind.to < one.kind.from ? 1 : 0;
            }
            for (int j = i; j > place; j--) {
                order[j] = order[j - 1];
            }
            order[place] = i;
        }
        return true;
    }

    void finish() {
        for (Detail detail : details) {
            if (detail.repeats > 0) {
                out.addRepeats(detail.tally, detail.repeats, detail.firstLine);
            }
        }
        for (Pattern pattern : patterns) {
            for (int row = 0; pattern.repeats > 0 && row < pattern.parts.length; row++) {
                out.addRepeats(pattern.rows.get(row), pattern.repeats, pattern.firstLines[pattern.parts[row]]);
            }
        }
    }
}
