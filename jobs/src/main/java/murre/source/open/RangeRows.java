package murre.source.open;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import murre.cluster.Chunks;
import murre.data.Origin;
import murre.source.Lines;
import murre.table.Fields;
import murre.table.QuotedLines;
import murre.text.ByteWriter;
import org.jspecify.annotations.Nullable;

/** The rows that begin in one range of a file, each with the number of its line. */
final class RangeRows implements Chunks.Cursor {
    private final LineRange.Reader lines;
    private final Origin origin;
    private final long skipped;
    private final QuotedLines rows;
    private final Deque<Boolean> legacy = new ArrayDeque<>();
    private final ByteWriter chunk = new ByteWriter();
    private long number;
    private long left;

    /**
     * What is known of a range before its rows are read.
     *
     * @param first the number of its first line, by {@link Origin#line}
     * @param lines how many begin in it
     * @param continued how many of them belong to a row of an earlier range
     */
    record Plan(LineRange range, long first, long lines, long continued) implements Serializable {}

    /** {@code skipped} lines at the top of the file are left out. */
    RangeRows(Plan plan, Origin origin, long skipped) throws IOException {
        lines = plan.range.open();
        this.origin = origin;
        this.skipped = skipped;
        number = plan.first;
        for (left = plan.lines; plan.lines - left < plan.continued && left > 0 && lines.hasNext(); left--) {
            lines.next();
            number++;
        }
        rows = new QuotedLines(new Iterator<>() {
            @Override
            public boolean hasNext() {
                return lines.hasNext();
            }

            @Override
            public String next() {
                String text = lines.next();
                legacy.add(lines.legacy());
                return text;
            }
        });
    }

    /** How many lines of later ranges belong to the last row that begins in a range, or before it. */
    static long overhang(Plan plan, Origin origin) throws IOException {
        try (RangeRows own = new RangeRows(plan, origin, 0)) {
            for (; own.hasNext(); own.left--) {
                own.rows.next();
                own.legacy.remove();
            }
            return Math.max(own.rows.continued(), plan.continued - plan.lines);
        }
    }

    private boolean hasNext() {
        return left > 0 && rows.hasNext();
    }

    @Override
    public byte @Nullable [] next() {
        for (; chunk.size() < Lines.CHUNK_BYTES && hasNext(); left--, number++) {
            boolean wanted = Origin.number(number) > skipped;
            // A line that was read ahead has its entry in legacy.
            if (wanted && legacy.isEmpty() && lines.copyPlain(number, chunk)) {
                continue;
            }
            Lines.Line line = new Lines.Line(number, rows.next(), legacy.remove());
            if (lines.overlong() && !rows.hasNext()) {
                throw Fields.tooLong().at(origin.at(number));
            }
            if (wanted) {
                line.write(chunk);
            }
        }
        return chunk.size() > 0 ? chunk.take() : null;
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
