package murre.cluster;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import murre.data.Blocks;
import org.jspecify.annotations.Nullable;

/**
 * Arrays of bytes in numbered partitions, in this process or on Spark, with a task for each partition. A chunk holds thousands of
 * records, so what Spark spends on each object does not count.
 */
public interface Chunks {
    /** The bytes of lines for a task in this process. */
    int LOCAL_BYTES = 8 << 20;

    /** The bytes of lines for a task on Spark, where a shuffle pays for each pair of a writing and a reading task. */
    int SPARK_BYTES = 32 << 20;

    /** The chunks of one partition, in turn. */
    @FunctionalInterface
    interface Cursor extends AutoCloseable {
        static Cursor over(Iterator<byte[]> chunks) {
            return () -> chunks.hasNext() ? chunks.next() : null;
        }

        /** Null after the last. */
        byte @Nullable [] next() throws IOException;

        default List<byte[]> rest() throws IOException {
            List<byte[]> rest = new ArrayList<>();
            for (byte[] chunk = next(); chunk != null; chunk = next()) {
                rest.add(chunk);
            }
            return rest;
        }

        @Override
        default void close() throws IOException {}
    }

    /** Where a partition comes from. */
    @FunctionalInterface
    interface Source extends Serializable {
        Cursor open() throws IOException;
    }

    /** Takes the chunks that a task writes. */
    @FunctionalInterface
    interface Sink {
        void accept(int partition, byte[] chunk);
    }

    /** One task of a shuffle. It is given each chunk of its partition, and may write at any time. */
    interface Dealer {
        void add(byte[] chunk);

        default void finish() {}
    }

    /** Begins each task of a shuffle. */
    @FunctionalInterface
    interface Dealing extends Serializable {
        Dealer start(int partition, Sink sink);
    }

    /** Makes one result of a partition. */
    @FunctionalInterface
    interface Reduction<R> extends Serializable {
        R apply(Cursor chunks) throws IOException;
    }

    /** A partition for each source. Their tasks, and all later ones, run in the calling thread. */
    static Chunks here(List<Source> sources) {
        return new LocalChunks(null, sources);
    }

    int count();

    /** About how many bytes of lines are worth a task. */
    long bytesPerTask();

    /** These partitions, and then another that holds one chunk. */
    Chunks and(byte[] chunk);

    /** The partitions from one up to another, numbered from 0 again. */
    Chunks only(int from, int to);

    /** A result for each partition. It is sent to the driver, so it should be small. */
    <R> List<R> collect(Reduction<R> reduction);

    /** A block for each partition, which is kept where it was made. */
    <T> Blocks<T> blocks(Reduction<T> reduction);

    /** What the tasks write to so many new partitions, in no fixed order. It is kept, on disk if need be. */
    Chunks shuffle(int partitions, Dealing dealing);
}
