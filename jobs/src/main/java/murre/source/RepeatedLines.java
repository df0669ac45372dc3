package murre.source;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import murre.table.Fields;
import murre.table.Identity;
import murre.text.ByteKeys;
import murre.text.ByteWriter;

/**
 * Spares one task the parsing of lines that differ from an earlier one only in the name, and in columns that are not in use. A scheme's
 * millions of encounters have a few thousand dates. The parser still reads the first of each, and any line that is at all unusual.
 */
final class RepeatedLines {
    private final UsedColumns columns;
    private final Rows.Parser parser;
    private final RowWriter out;
    private final Fields fields;
    private final int first;
    private final int[] bounds;
    private final boolean[] used;
    private final ByteWriter key = new ByteWriter();
    private final ByteKeys keys = ByteKeys.ofRepeats();
    private final List<Kind> kinds = new ArrayList<>();

    /** The lines that agree in the columns in use. It has no parts if each has to be parsed. */
    private static final class Kind {
        private final List<ParsedRow> rows;
        private final byte[][] parts;
        private long repeats;
        private long firstRepeat = Long.MAX_VALUE;

        Kind(List<ParsedRow> rows) {
            this.rows = rows;
            parts = rows.stream()
                    .filter(row -> row instanceof ParsedRow.Part && RowWriter.repeatable(rows))
                    .map(row -> RowWriter.fields((ParsedRow.Part) row))
                    .toArray(byte[][]::new);
        }
    }

    RepeatedLines(UsedColumns columns, Rows.Parser parser, RowWriter out) {
        this.columns = columns;
        this.parser = parser;
        this.out = out;
        fields = columns.table().fields();
        first = columns.table().rowNames() ? 2 : 0;
        used = new boolean[columns.table().names().size()];
        bounds = new int[first + 2 * used.length];
        for (int column = 0; column < used.length; column++) {
            used[column] = columns.used().get(column);
        }
    }

    /** Writes the rows of a line, which is in UTF-8; or returns false, and leaves the line to the parser. */
    boolean add(byte[] bytes, int from, int to, long line) {
        if (line >= columns.end() || fields.locate(bytes, from, to, bounds) != bounds.length / 2 || !makeKey(bytes)) {
            return false;
        }
        int start = bounds[first + 2 * columns.name()];
        int end = bounds[first + 2 * columns.name() + 1];
        boolean plain = columns.plainRings() && Identity.isPlainRing(bytes, start, end);
        String name = plain ? "" : fields.value(Fields.tidy(text(bytes, start, end)));
        String unit = plain ? "" : columns.unit().apply(name);
        int number = plain || !unit.isEmpty() ? keys.number(key.array(), 0, key.size()) : -1;
        if (number == kinds.size()) {
            addKind(text(bytes, from, to), line);
            return true;
        }
        if (number < 0 || kinds.get(number).parts.length == 0) {
            return false;
        }
        Kind kind = kinds.get(number);
        for (byte[] part : kind.parts) {
            if (plain) {
                out.addPart(bytes, start, end, line, part);
            } else {
                out.addPart(unit, name, line, part);
            }
        }
        kind.repeats++;
        kind.firstRepeat = Math.min(kind.firstRepeat, line);
        return true;
    }

    private static String text(byte[] bytes, int from, int to) {
        return new String(bytes, from, to - from, StandardCharsets.UTF_8);
    }

    private void addKind(String text, long line) {
        Kind kind = new Kind(Rows.read(parser, text, line));
        kinds.add(kind);
        out.add(kind.rows);
    }

    /** Joins the fields in use, unless another may be the watched word. */
    private boolean makeKey(byte[] bytes) {
        key.clear();
        for (int column = 0; column < used.length; column++) {
            int from = bounds[first + 2 * column];
            int to = bounds[first + 2 * column + 1];
            if (used[column]) {
                key.field(bytes, from, to);
            } else if (mayBeWatched(bytes, from, to)) {
                return false;
            }
        }
        return true;
    }

    /** Any character beyond ASCII may be a blank. */
    private boolean mayBeWatched(byte[] bytes, int from, int to) {
        String word = columns.watched();
        int at = from;
        while (at < to && bytes[at] <= ' ') {
            at++;
        }
        if (word.isEmpty()
                || to - at < word.length()
                || (bytes[at] | 0x20) != word.charAt(0)
                || (bytes[at + 1] | 0x20) != word.charAt(1)) {
            return false;
        }
        return text(bytes, at, to).strip().equalsIgnoreCase(word);
    }

    void finish() {
        for (Kind kind : kinds) {
            if (kind.repeats > 0) {
                kind.rows.forEach(row -> out.addRepeats(row, kind.repeats, kind.firstRepeat));
            }
        }
    }
}
