package murre.source;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import murre.cluster.Chunks;
import murre.data.Blocks;
import murre.data.InputException;
import murre.data.Units;
import murre.text.ByteReader;
import murre.text.ByteWriter;

/** All that the lines of some files gave, in this process or on the cluster. Equal rows are added up. */
public final class Rows {
    private final Chunks chunks;
    private final int buckets;

    /** Turns a line into rows, among them a {@link Tally} of what became of it. A line that holds nothing gives none. Threads share it. */
    @FunctionalInterface
    public interface Parser extends Serializable {
        List<ParsedRow> parse(String text, long line);

        /** The columns that it looks at, if its lines are parts of named units. */
        default Optional<UsedColumns> columns() {
            return Optional.empty();
        }
    }

    /** Turns the parts of one unit, in the order of their lines, into other rows. Threads share it. */
    @FunctionalInterface
    public interface Assembler<P> extends Serializable {
        List<ParsedRow> assemble(List<P> parts);

        /** Whether a unit whose parts all have this name gives the same rows as under any other of which that holds. */
        default boolean ignores(String name) {
            return false;
        }

        /** All that matters of a part, if units of like parts need not be assembled one by one. */
        default Optional<Contribution> contribution(P part) {
            return Optional.empty();
        }
    }

    /**
     * What a part brings to its unit. If a unit's parts lie on different lines and their spans do not overlap, its rows follow from their
     * meanings in order of time. So does the part whose line each row has.
     *
     * @param from with {@code to}, the span of time that holds the part, both ends included
     * @param meaning a value with {@code equals}
     * @param detail a tally whose label the meaning leaves open. Any row of its topic that has this part's line is this tally
     */
    public record Contribution(long from, long to, Object meaning, Tally detail) {}

    /** Reads the {@linkplain ParsedRow.Part#fields fields} of a part, once for all the parts that have them. */
    @FunctionalInterface
    public interface PartReader<P> extends Serializable {
        PartMaker<P> read(List<String> fields);
    }

    /** Makes parts that differ only in their names and lines. */
    @FunctionalInterface
    public interface PartMaker<P> {
        P make(String name, long line);
    }

    /** {@code chunks} have the partitions of a {@link RowWriter} with so many buckets. */
    Rows(Chunks chunks, int buckets) {
        this.chunks = chunks;
        this.buckets = buckets;
    }

    /** Rows that the calling thread makes one by one. */
    public static final class Builder {
        private final List<List<byte[]>> written = new ArrayList<>();
        private final RowWriter writer =
                new RowWriter(1, (partition, chunk) -> written.get(partition).add(chunk));

        public Builder() {
            while (written.size() < RowWriter.partitions(1)) {
                written.add(new ArrayList<>());
            }
        }

        public void add(ParsedRow row) {
            writer.add(List.of(row));
        }

        public Rows build() {
            writer.finish();
            return new Rows(
                    Chunks.here(written.stream()
                            .<Chunks.Source>map(own -> () -> Chunks.Cursor.over(own.iterator()))
                            .toList()),
                    1);
        }
    }

    /** A line's rows with the tally that it was read. If the parser refuses the line, they say so. */
    public static List<ParsedRow> read(Parser parser, String text, long line) {
        List<ParsedRow> rows = new ArrayList<>(4);
        try {
            rows.addAll(parser.parse(text, line));
        } catch (InputException e) {
            rows.add(new ParsedRow.BadLine(String.valueOf(e.getMessage()), true, line));
            rows.add(Tally.rejected(line));
        }
        if (!rows.isEmpty()) {
            rows.add(Tally.read(line));
        }
        return rows;
    }

    /** The sum of each tally. */
    public List<Tally> tallies() {
        byte[] sums = chunks.only(RowWriter.TALLIES, RowWriter.TALLIES + 1)
                .collect(Rows::summed)
                .get(0);
        List<Tally> tallies = new ArrayList<>();
        for (ByteReader in = new ByteReader(sums); in.hasMore(); ) {
            tallies.add(Tally.read(in));
        }
        return tallies;
    }

    private static byte[] summed(Chunks.Cursor tallies) throws IOException {
        ByteWriter sums = new ByteWriter();
        RowWriter writer = new RowWriter(1, (partition, chunk) -> sums.raw(chunk, 0, chunk.length));
        for (byte[] chunk = tallies.next(); chunk != null; chunk = tallies.next()) {
            for (ByteReader in = new ByteReader(chunk); in.hasMore(); ) {
                writer.add(Tally.read(in));
            }
        }
        writer.finish();
        return sums.take();
    }

    /** The first so many bad lines: those at fault, or the others. */
    List<ParsedRow.BadLine> badLines(boolean atFault, int most) {
        int partition = atFault ? RowWriter.AT_FAULT : RowWriter.NOT_AT_FAULT;
        return chunks.only(partition, partition + 1)
                .collect(lines -> {
                    Comparator<ParsedRow.BadLine> byLine = Comparator.comparingLong(ParsedRow::line);
                    PriorityQueue<ParsedRow.BadLine> first = new PriorityQueue<>(Collections.reverseOrder(byLine));
                    for (byte[] chunk = lines.next(); chunk != null; chunk = lines.next()) {
                        for (ByteReader in = new ByteReader(chunk); in.hasMore(); ) {
                            long line = in.number();
                            first.add(new ParsedRow.BadLine(in.text(), atFault, line));
                            if (first.size() > most) {
                                first.remove();
                            }
                        }
                    }
                    return first.stream().sorted(byLine).toList();
                })
                .get(0);
    }

    /** What the parts give, unit by unit. All must be of the reader's type. */
    public <P> Rows assembled(PartReader<P> reader, Assembler<P> assembler) {
        int count = buckets;
        return new Rows(
                chunks.only(RowWriter.UNITS + count, RowWriter.partitions(count))
                        .shuffle(
                                RowWriter.partitions(count),
                                (partition, sink) -> new UnitParts<>(reader, assembler, new RowWriter(count, sink))),
                count);
    }

    /** The units, with some more, as blocks of distinct rows with so many covariates. */
    public Blocks<Units> blocks(List<UnitRow> more, int covariates) {
        return RowBlocks.of(chunks.only(RowWriter.UNITS, RowWriter.UNITS + buckets), more, covariates);
    }
}
