package murre.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import murre.data.Origin;
import murre.inference.Finding;
import murre.math.Indices;
import murre.table.ReadingLog;

/**
 * All of an input but its lines, which each of its groups shares. It can be sent to a task.
 *
 * @param samples the first lines of each file
 * @param notes with the {@code findings}, how the lines were made
 */
public record Heading(
        Origin origin, String encoding, List<List<String>> samples, List<String> notes, List<Finding> findings)
        implements Serializable {
    public static Heading of(Input input) {
        List<String> notes = new ArrayList<>();
        ReadingLog log = new ReadingLog(notes::add);
        input.explain(log);
        return new Heading(
                input.origin(),
                input.encoding(),
                Indices.list(input.origin().files().size(), input::sample),
                notes,
                log.findings());
    }

    /** The input with some lines below its headers. */
    public Input over(Supplier<Lines> lines) {
        return new Input() {
            @Override
            public Origin origin() {
                return origin;
            }

            @Override
            public String encoding() {
                return encoding;
            }

            @Override
            public List<String> sample(int file) {
                return samples.get(file);
            }

            @Override
            public String whole(int file) {
                throw new IllegalStateException("Only a table is split into groups");
            }

            @Override
            public Lines lines(long[] skipped) {
                return lines.get();
            }

            @Override
            public void explain(ReadingLog log) {
                notes.forEach(log);
                findings.forEach(log::add);
            }
        };
    }
}
