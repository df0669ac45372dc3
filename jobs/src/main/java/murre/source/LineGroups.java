package murre.source;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import murre.cluster.Chunks;
import murre.data.InputException;
import murre.data.Words;
import murre.table.Identity;
import murre.text.ByteReader;
import murre.text.ByteWriter;

/** Splits lines by a column, such as the species. Each group gets partitions of its own, so that reading it touches no other's lines. */
public final class LineGroups {
    /** The most groups, and the most lines whose group cannot be read. */
    private static final int MOST = 10_000;

    private static final String MISSING = "NA";

    private LineGroups() {}

    /**
     * Where a line belongs.
     *
     * @param unit the bird whose lines stay together, or empty if the line stands alone
     * @param level its value in the column that names the groups
     */
    public record Tag(String unit, String level) {}

    /** Finds the unit and the group of a line, unless the line is empty. Or throws {@link InputException}. */
    @FunctionalInterface
    public interface Tagger extends Serializable {
        Optional<Tag> read(String text);
    }

    /** The lines of one group, which take so many bytes, and those that may belong to any. */
    public record Group(Chunks own, byte[] unknown, long bytes) {
        /** One that lies in a single partition is like a small file, and is quicker read in the calling thread. */
        public Lines lines() {
            return own.count() == 1 ? Lines.held(fetch()) : Lines.of(own.and(unknown), bytes);
        }

        /** Brings its chunks to the driver. */
        public List<byte[]> fetch() {
            List<byte[]> chunks = new ArrayList<>();
            own.collect(Chunks.Cursor::rest).forEach(chunks::addAll);
            chunks.add(unknown);
            return chunks;
        }
    }

    /** A group, by the first of its spellings. */
    private record Size(String level, long bytes) implements Serializable {
        Size plus(Size other) {
            return new Size(level.compareTo(other.level) < 0 ? level : other.level, bytes + other.bytes);
        }
    }

    /** A line with its level. Its record is some bytes of a chunk. */
    private record Tagged(String level, byte[] chunk, int from, int to) {}

    /** Takes the lines of a unit, once for each of its groups. */
    @FunctionalInterface
    private interface Members {
        void accept(String key, String level, List<Tagged> lines);
    }

    /** The lines of each group, by one of its spellings. A line that cannot be read may belong to any, and so goes to all. */
    public static Map<String, Group> split(Lines lines, Tagger tagger) {
        int buckets = Buckets.count(lines.bytes(), Chunks.LOCAL_BYTES);
        Chunks tagged = lines.whole().shuffle(buckets + 1, (partition, sink) -> tagging(tagger, buckets, sink));
        byte[] unknown =
                tagged.only(buckets, buckets + 1).collect(LineGroups::few).get(0);
        Chunks known = tagged.only(0, buckets);
        Map<String, Size> sizes = new TreeMap<>();
        known.collect(LineGroups::sizes).forEach(own -> own.forEach((key, size) -> sizes.merge(key, size, Size::plus)));
        requireFew(sizes.size(), "groups");
        Map<String, int[]> places = new HashMap<>();
        int count = 0;
        for (Map.Entry<String, Size> group : sizes.entrySet()) {
            int from = count;
            count += Buckets.count(group.getValue().bytes, Chunks.LOCAL_BYTES);
            places.put(group.getKey(), new int[] {from, count});
        }
        int partitions = Math.max(1, count);
        Chunks placed = known.shuffle(partitions, (partition, sink) -> placing(places, new Buckets(partitions, sink)));
        Map<String, Group> split = new HashMap<>();
        sizes.forEach((key, size) -> {
            int[] own = requireNonNull(places.get(key));
            split.put(size.level, new Group(placed.only(own[0], own[1]), unknown, size.bytes));
        });
        return split;
    }

    private static void requireFew(int count, String what) {
        if (count > MOST) {
            throw new InputException(
                    "the data have more than " + Words.count(MOST) + " " + what + ", which is the limit for --by.");
        }
    }

    /** Brings each unit's lines to one partition, and those that cannot be read to the last. */
    private static Chunks.Dealer tagging(Tagger tagger, int buckets, Chunks.Sink sink) {
        Buckets out = new Buckets(buckets + 1, sink);
        return new Chunks.Dealer() {
            @Override
            public void add(byte[] chunk) {
                for (ByteReader in = new ByteReader(chunk); in.hasMore(); ) {
                    int from = in.position();
                    long marked = in.line();
                    try {
                        Tag tag = tagger.read(in.text()).orElse(null);
                        if (tag != null) {
                            int hash = tag.unit.isEmpty() ? Long.hashCode(marked) : tag.unit.hashCode();
                            out.of(RowBlocks.of(hash, buckets))
                                    .field(tag.unit)
                                    .field(tag.level)
                                    .field(chunk, from, in.position());
                        }
                    } catch (InputException leftToTheParser) {
                        out.of(buckets).raw(chunk, from, in.position());
                    }
                }
                out.flushIfFull();
            }

            @Override
            public void finish() {
                out.flush();
            }
        };
    }

    private static byte[] few(Chunks.Cursor unknown) throws IOException {
        ByteWriter all = new ByteWriter();
        int count = 0;
        for (byte[] chunk = unknown.next(); chunk != null; chunk = unknown.next()) {
            for (ByteReader in = new ByteReader(chunk); in.hasMore(); in.skipField()) {
                in.line();
                requireFew(++count, "rows whose group cannot be read");
            }
            all.raw(chunk, 0, chunk.length);
        }
        return all.take();
    }

    private static Map<String, Size> sizes(Chunks.Cursor chunks) throws IOException {
        Map<String, Size> sizes = new HashMap<>();
        members(chunks.rest(), (key, level, lines) -> {
            long bytes = 0;
            for (Tagged line : lines) {
                bytes += line.to - line.from;
            }
            sizes.merge(key, new Size(level, bytes), Size::plus);
            requireFew(sizes.size(), "groups");
        });
        return sizes;
    }

    private static Chunks.Dealer placing(Map<String, int[]> places, Buckets out) {
        List<byte[]> chunks = new ArrayList<>();
        return new Chunks.Dealer() {
            @Override
            public void add(byte[] chunk) {
                chunks.add(chunk);
            }

            @Override
            public void finish() {
                members(chunks, (key, level, lines) -> {
                    int[] own = requireNonNull(places.get(key));
                    for (Tagged line : lines) {
                        // By the line alone, so that a task which Spark runs again writes the same.
                        ByteReader in = new ByteReader(line.chunk);
                        in.seek(line.from);
                        out.of(own[0] + Math.floorMod(in.line() / 2, own[1] - own[0]))
                                .raw(line.chunk, line.from, line.to);
                    }
                });
                out.flush();
            }
        };
    }

    /** A unit belongs to all the groups that its lines name, or else to that of the missing value. */
    private static void members(List<byte[]> chunks, Members members) {
        Map<String, List<Tagged>> units = new HashMap<>();
        Map<String, String> keys = new HashMap<>();
        for (byte[] chunk : chunks) {
            for (ByteReader in = new ByteReader(chunk); in.hasMore(); ) {
                String unit = in.text();
                Tagged line = new Tagged(in.text(), chunk, in.skipField(), in.position());
                if (unit.isEmpty()) {
                    String level = line.level.isEmpty() ? MISSING : line.level;
                    members.accept(keys.computeIfAbsent(level, Identity::value), level, List.of(line));
                } else {
                    units.computeIfAbsent(unit, unseen -> new ArrayList<>(2)).add(line);
                }
            }
        }
        Map<String, String> named = new TreeMap<>();
        for (List<Tagged> lines : units.values()) {
            named.clear();
            for (Tagged line : lines) {
                if (!line.level.isEmpty()) {
                    named.merge(
                            keys.computeIfAbsent(line.level, Identity::value),
                            line.level,
                            (one, other) -> one.compareTo(other) < 0 ? one : other);
                }
            }
            if (named.isEmpty()) {
                named.put(keys.computeIfAbsent(MISSING, Identity::value), MISSING);
            }
            named.forEach((key, level) -> members.accept(key, level, lines));
        }
    }
}
