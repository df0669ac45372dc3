package murre.source.open;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import murre.data.Origin;
import murre.table.Fields;
import murre.table.QuotedLines;
import scala.Tuple2;

/** The rows that begin in one range of a file, each with the number of its line, which is negative if it was read as Windows-1252. */
final class RangeRows implements Iterator<Tuple2<Long, String>> {
    private final LineRange.Lines lines;
    private final Origin origin;
    private final QuotedLines rows;
    private final Deque<Boolean> legacy = new ArrayDeque<>();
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

    RangeRows(LineRange.Lines lines, Plan plan, Origin origin) {
        this.lines = lines;
        this.origin = origin;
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
    static long overhang(LineRange.Lines lines, Plan plan, Origin origin) {
        RangeRows own = new RangeRows(lines, plan, origin);
        for (; own.hasNext(); own.left--) {
            own.rows.next();
            own.legacy.remove();
        }
        return Math.max(own.rows.continued(), plan.continued - plan.lines);
    }

    @Override
    public boolean hasNext() {
        return left > 0 && rows.hasNext();
    }

    @Override
    public Tuple2<Long, String> next() {
        String text = rows.next();
        if (lines.overlong() && !rows.hasNext()) {
            throw Fields.tooLong().at(origin.at(number));
        }
        left--;
        return new Tuple2<>((legacy.remove() ? -1 : 1) * number++, text);
    }
}
