package murre.source;

import java.util.Iterator;
import java.util.List;
import murre.cluster.Chunks;
import murre.data.Origin;
import murre.math.Indices;
import murre.table.QuotedLines;
import murre.table.Table;

/** Text that the driver holds. */
public record LocalInput(Origin origin, String encoding, List<String> texts) implements Input {

    @Override
    public List<String> sample(int file) {
        return QuotedLines.of(texts.get(file)).limit(Table.SAMPLE_LINES).toList();
    }

    @Override
    public String whole(int file) {
        return texts.get(file);
    }

    @Override
    public Lines lines(long[] skipped) {
        List<Chunks.Source> files = Indices.list(texts.size(), file -> () -> {
            Iterator<String> lines = QuotedLines.of(texts.get(file)).iterator();
            for (long line = 0; line < skipped[file] && lines.hasNext(); line++) {
                lines.next();
            }
            return Chunks.Cursor.over(Lines.chunks(lines, Origin.line(file, skipped[file] + 1)));
        });
        return Lines.of(
                Chunks.here(files), texts.stream().mapToLong(String::length).sum());
    }

    @Override
    public Input kept() {
        return this;
    }
}
