package murre.cluster;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import murre.math.Indices;
import murre.store.StoreException;
import org.jspecify.annotations.Nullable;

/**
 * What a local shuffle has written. The first chunks stay in memory. The rest go to a temporary file, which is gone once the store is
 * collected as garbage or the process ends.
 */
final class ChunkStore implements Chunks.Sink {
    private final List<List<Stored>> partitions;
    private long room;
    private @Nullable FileChannel file;

    /** A chunk in memory, or else its place in the file. */
    private record Stored(byte @Nullable [] chunk, long position, int length) {}

    /** {@code room} is how many bytes may stay in memory. */
    ChunkStore(int partitions, long room) {
        this.partitions = Indices.list(partitions, partition -> new ArrayList<>());
        this.room = room;
    }

    @Override
    public synchronized void accept(int partition, byte[] chunk) {
        room -= chunk.length;
        partitions
                .get(partition)
                .add(
                        room >= 0
                                ? new Stored(chunk, 0, chunk.length)
                                : StoreException.attempt(
                                        "write a temporary file in " + System.getProperty("java.io.tmpdir"),
                                        () -> spill(chunk)));
    }

    private Stored spill(byte[] chunk) throws IOException {
        if (file == null) {
            file = FileChannel.open(
                    Files.createTempFile("murre", ".rows"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        }
        Stored stored = new Stored(null, file.position(), chunk.length);
        for (ByteBuffer bytes = ByteBuffer.wrap(chunk); bytes.hasRemaining(); ) {
            file.write(bytes);
        }
        return stored;
    }

    /** To be called once all is written. */
    Chunks.Cursor open(int partition) {
        Iterator<Stored> all = partitions.get(partition).iterator();
        return () -> all.hasNext() ? read(all.next()) : null;
    }

    private byte[] read(Stored stored) throws IOException {
        if (stored.chunk != null) {
            return stored.chunk;
        }
        ByteBuffer bytes = ByteBuffer.allocate(stored.length);
        while (bytes.hasRemaining()) {
            if (requireNonNull(file).read(bytes, stored.position + bytes.position()) < 0) {
                throw new IOException("a temporary file was cut short");
            }
        }
        return bytes.array();
    }
}
