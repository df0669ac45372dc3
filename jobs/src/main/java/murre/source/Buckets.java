package murre.source;

import murre.cluster.Chunks;
import murre.text.ByteWriter;
import org.jspecify.annotations.Nullable;

/** Gathers one task's records for each partition of a shuffle, and sends them on in chunks. */
final class Buckets {
    /** About so many bytes wait in a task before they are sent on. */
    private static final int MOST_HELD = 8 << 20;

    private static final int MOST = 4096;

    private final @Nullable ByteWriter[] records;
    private final Chunks.Sink sink;

    Buckets(int partitions, Chunks.Sink sink) {
        records = new ByteWriter[partitions];
        this.sink = sink;
    }

    /** How many partitions share out so many bytes of lines. */
    static int count(long bytes, long bytesPerTask) {
        return (int) Math.min(MOST, 1 + bytes / bytesPerTask);
    }

    ByteWriter of(int partition) {
        ByteWriter own = records[partition];
        if (own == null) {
            own = new ByteWriter();
            records[partition] = own;
        }
        return own;
    }

    /** To be called now and then, between records. */
    void flushIfFull() {
        long held = 0;
        for (ByteWriter own : records) {
            held += own == null ? 0 : own.size();
        }
        if (held > MOST_HELD) {
            flush();
        }
    }

    void flush() {
        for (int partition = 0; partition < records.length; partition++) {
            ByteWriter own = records[partition];
            if (own != null && own.size() > 0) {
                sink.accept(partition, own.take());
            }
        }
    }
}
