package murre.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import murre.data.Blocks;
import murre.math.Indices;
import org.jspecify.annotations.Nullable;

/** Chunks in this process. Without {@code threads}, the calling thread does all. */
record LocalChunks(@Nullable Threads threads, List<Source> sources) implements Chunks {
    @Override
    public int count() {
        return sources.size();
    }

    @Override
    public long bytesPerTask() {
        return LOCAL_BYTES;
    }

    @Override
    public Chunks and(byte[] chunk) {
        List<Source> all = new ArrayList<>(sources);
        all.add(() -> Cursor.over(List.of(chunk).iterator()));
        return new LocalChunks(threads, all);
    }

    @Override
    public Chunks only(int from, int to) {
        return new LocalChunks(threads, List.copyOf(sources.subList(from, to)));
    }

    private <R> List<R> run(IntFunction<Reduction<R>> reductions) {
        IntFunction<R> task = partition -> {
            try (Cursor chunks = sources.get(partition).open()) {
                return reductions.apply(partition).apply(chunks);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
        return threads == null || count() == 1 ? Indices.list(count(), task) : threads.run(count(), task);
    }

    @Override
    public <R> List<R> collect(Reduction<R> reduction) {
        return run(partition -> reduction);
    }

    @Override
    public <T> Blocks<T> blocks(Reduction<T> reduction) {
        return Blocks.local(collect(reduction));
    }

    @Override
    public Chunks shuffle(int partitions, Dealing dealing) {
        ChunkStore store = new ChunkStore(partitions, Runtime.getRuntime().maxMemory() / 4);
        run(partition -> chunks -> {
            Dealer dealer = dealing.start(partition, store);
            for (byte[] chunk = chunks.next(); chunk != null; chunk = chunks.next()) {
                dealer.add(chunk);
            }
            dealer.finish();
            return partition;
        });
        return new LocalChunks(threads, Indices.list(partitions, partition -> () -> store.open(partition)));
    }
}
