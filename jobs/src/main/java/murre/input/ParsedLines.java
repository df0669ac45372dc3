package murre.input;

import java.util.Collections;
import java.util.Iterator;
import java.util.NoSuchElementException;

/** The rows of some lines, which are numbered on from a first, parsed as they are asked for. */
final class ParsedLines implements Iterator<Row> {
    private final Iterator<String> lines;
    private final Rows.Parser parser;
    private long line;
    private Iterator<Row> rows = Collections.emptyIterator();

    ParsedLines(Iterator<String> lines, long first, Rows.Parser parser) {
        this.lines = lines;
        this.parser = parser;
        line = first;
    }

    @Override
    public boolean hasNext() {
        while (!rows.hasNext() && lines.hasNext()) {
            rows = parser.parse(lines.next(), line++).iterator();
        }
        return rows.hasNext();
    }

    @Override
    public Row next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return rows.next();
    }
}
