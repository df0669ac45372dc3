package murre.source;

import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import murre.cluster.Chunks;
import murre.text.ByteReader;
import murre.text.ByteWriter;
import org.jspecify.annotations.Nullable;

/** Numbered lines of text, in chunks. */
public final class Lines {
    /** A chunk ends with the line that takes it past so many bytes. */
    public static final int CHUNK_BYTES = 1 << 18;

    private final Function<Optional<UsedColumns>, Chunks> chunks;
    private final long bytes;

    /**
     * One line.
     *
     * @param legacy whether it was not UTF-8, and was read as Windows-1252 for want of {@code data.encoding}
     */
    public record Line(long number, String text, boolean legacy) {
        public void write(ByteWriter chunk) {
            chunk.line(2 * number + (legacy ? 1 : 0)).field(text);
        }
    }

    /** Lines of about so many bytes in all. The chunks may leave empty any column that a parser does not need. */
    public Lines(Function<Optional<UsedColumns>, Chunks> chunks, long bytes) {
        this.chunks = chunks;
        this.bytes = bytes;
    }

    public static Lines of(Chunks chunks, long bytes) {
        return new Lines(columns -> chunks, bytes);
    }

    /** Chunks that the calling thread is to read. */
    public static Lines held(List<byte[]> chunks) {
        return of(
                Chunks.here(List.of(() -> Chunks.Cursor.over(chunks.iterator()))),
                chunks.stream().mapToLong(chunk -> chunk.length).sum());
    }

    /** Adds a line to a chunk, from its bytes in UTF-8. */
    public static void write(long number, byte[] text, int from, int to, ByteWriter chunk) {
        chunk.line(2 * number).field(text, from, to);
    }

    /** Some lines as chunks, numbered from {@code first} on. */
    public static Iterator<byte[]> chunks(Iterator<String> lines, long first) {
        ByteWriter chunk = new ByteWriter();
        return new Iterator<>() {
            private long number = first;

            @Override
            public boolean hasNext() {
                return lines.hasNext();
            }

            @Override
            public byte[] next() {
                do {
                    new Line(number++, lines.next(), false).write(chunk);
                } while (lines.hasNext() && chunk.size() < CHUNK_BYTES);
                return chunk.take();
            }
        };
    }

    Chunks whole() {
        return chunks.apply(Optional.empty());
    }

    long bytes() {
        return bytes;
    }

    public Rows parse(Rows.Parser parser) {
        Chunks used = chunks.apply(parser.columns());
        int buckets = Buckets.count(bytes, used.bytesPerTask());
        return new Rows(
                used.shuffle(
                        RowWriter.partitions(buckets),
                        (partition, sink) -> new Parsing(parser, new RowWriter(buckets, sink))),
                buckets);
    }

    /** These lines, and then some more. */
    public Lines and(List<Line> more) {
        ByteWriter chunk = new ByteWriter();
        more.forEach(line -> line.write(chunk));
        byte[] extra = chunk.take();
        return new Lines(columns -> chunks.apply(columns).and(extra), bytes + extra.length);
    }

    /** The same lines, which are not fetched from their source again. */
    Lines kept() {
        Chunks all = whole();
        return of(all.shuffle(all.count(), (partition, sink) -> chunk -> sink.accept(partition, chunk)), bytes);
    }

    /** One task's parsing. */
    private static final class Parsing implements Chunks.Dealer {
        private final Rows.Parser parser;
        private final RowWriter out;
        private final @Nullable RepeatedLines repeated;

        Parsing(Rows.Parser parser, RowWriter out) {
            this.parser = parser;
            this.out = out;
            repeated = parser.columns()
                    .map(columns -> new RepeatedLines(columns, parser, out))
                    .orElse(null);
        }

        @Override
        public void add(byte[] chunk) {
            for (ByteReader in = new ByteReader(chunk); in.hasMore(); ) {
                add(in.line(), chunk, in.skipField(), in.position());
            }
            out.flushIfFull();
        }

        private void add(long marked, byte[] chunk, int from, int to) {
            long line = marked / 2;
            if (marked % 2 > 0) {
                out.add(Tally.note(
                        "%s lines are not UTF-8, so they were read as Windows-1252. data.encoding names another.",
                        line));
            }
            if (repeated == null || !repeated.add(chunk, from, to, line)) {
                String text = new String(chunk, from, to - from, StandardCharsets.UTF_8);
                out.add(Rows.read(parser, text, line));
                if (text.indexOf('\n') >= 0) {
                    out.add(Tally.note("%s rows have line breaks within quotes, which were read as blanks.", line));
                }
            }
        }

        @Override
        public void finish() {
            if (repeated != null) {
                repeated.finish();
            }
            out.finish();
        }
    }
}
