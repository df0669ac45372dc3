package murre.input;

import java.util.Iterator;
import java.util.List;
import murre.data.Origin;

/** Text that the driver holds. */
record LocalInput(Origin origin, String encoding, List<String> texts) implements Input {
    @Override
    public List<String> sample(int file) {
        return texts.get(file).lines().limit(Table.SAMPLE_LINES).toList();
    }

    @Override
    public String whole(int file) {
        return texts.get(file);
    }

    @Override
    public Rows parse(Rows.Parser parser, long[] skipped) {
        LocalRows rows = new LocalRows();
        for (int file = 0; file < texts.size(); file++) {
            Iterator<String> lines = texts.get(file).lines().skip(skipped[file]).iterator();
            for (long line = skipped[file] + 1; lines.hasNext(); line++) {
                Rows.read(parser, lines.next(), Origin.line(file, line)).forEach(rows::add);
            }
        }
        return rows;
    }
}
