package murre.table;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * Lines in which a quoted field may hold line breaks. Such a row comes whole in place of its first line, and its other lines
 * come empty, so that every row keeps the number of its line. A quote that is not closed as CSV requires is plain text.
 */
public final class QuotedLines implements Iterator<String> {
    /** The most lines of one row. */
    public static final int MOST_LINES = 100;

    private static final String SEPARATORS = ",;\t|";

    private final Iterator<String> source;
    private final List<String> ahead = new ArrayList<>();
    private int continued;

    public QuotedLines(Iterator<String> source) {
        this.source = source;
    }

    public static Stream<String> of(String text) {
        return text.indexOf('"') < 0
                ? text.lines()
                : StreamSupport.stream(
                        Spliterators.spliteratorUnknownSize(
                                new QuotedLines(text.lines().iterator()), Spliterator.ORDERED),
                        false);
    }

    /** How many of the next lines belong to a row that has been given. */
    public int continued() {
        return continued;
    }

    @Override
    public boolean hasNext() {
        return !ahead.isEmpty() || source.hasNext();
    }

    @Override
    public String next() {
        String line = ahead.isEmpty() ? source.next() : ahead.remove(0);
        if (continued > 0) {
            continued--;
            return "";
        }
        if (!oddQuotes(line)) {
            return line;
        }
        StringBuilder row = new StringBuilder(line);
        State state = scan(line);
        int more = 0;
        while (state == State.OPEN
                && more < MOST_LINES - 1
                && row.length() <= Fields.LONGEST_LINE
                && (more < ahead.size() || source.hasNext())) {
            if (more == ahead.size()) {
                ahead.add(source.next());
            }
            state = scan(row.append('\n').append(ahead.get(more++)));
        }
        // A quote alone in a field, in one row and in a later one, is a ditto mark.
        boolean ditto =
                more > 0 && hasDitto(line) && hasDitto(ahead.get(more - 1).replaceFirst("^\"", ""));
        continued = state == State.CLOSED && !ditto ? more : 0;
        return continued > 0 ? row.toString() : line;
    }

    private enum State {
        CLOSED,
        OPEN,
        MALFORMED
    }

    private static boolean hasDitto(String line) {
        return line.matches("(?s).*[,;\t|] *\" *(?:[,;\t|].*)?");
    }

    private static boolean oddQuotes(String line) {
        boolean odd = false;
        for (int at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) {
            odd = !odd;
        }
        return odd;
    }

    /** Whether a row ends inside a quoted field. */
    private static State scan(CharSequence row) {
        boolean inside = false;
        boolean atStart = true;
        boolean closed = false;
        for (int i = 0; i < row.length(); i++) {
            char symbol = row.charAt(i);
            if (symbol == '"' && (inside || atStart || closed)) {
                closed = inside;
                inside = !inside;
                atStart = false;
            } else if (!inside) {
                boolean separator = SEPARATORS.indexOf(symbol) >= 0;
                if (closed && !separator && symbol != ' ') {
                    return State.MALFORMED;
                }
                atStart = separator || (symbol == ' ' && (atStart || closed));
                closed = false;
            }
        }
        return inside ? State.OPEN : State.CLOSED;
    }
}
