package murre.source;

import java.util.List;
import java.util.stream.IntStream;
import murre.data.Origin;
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
        return new LocalLines(() -> IntStream.range(0, texts.size()).boxed().flatMap(file -> {
            long[] last = {Origin.line(file, skipped[file])};
            return QuotedLines.of(texts.get(file))
                    .skip(skipped[file])
                    .map(text -> new Lines.Line(++last[0], text, false));
        }));
    }
}
