package murre.cluster;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import murre.data.Blocks;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.PartitionPruningRDD;
import org.apache.spark.util.TaskCompletionListener;
import scala.Function1;
import scala.Tuple2;

/** Chunks as an RDD. */
public record SparkChunks(Cluster cluster, JavaRDD<byte[]> chunks) implements Chunks {
    /** A partition for each source. */
    public static Chunks of(Cluster cluster, List<Source> sources) {
        return new SparkChunks(cluster, cluster.each(sources).flatMap(source -> {
            Cursor cursor = source.open();
            TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> {
                try {
                    cursor.close();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            return new Queued<byte[]>() {
                @Override
                boolean fill() throws IOException {
                    byte[] chunk = cursor.next();
                    return chunk != null && ready.add(chunk);
                }
            };
        }));
    }

    @Override
    public int count() {
        return chunks.getNumPartitions();
    }

    @Override
    public long bytesPerTask() {
        return SPARK_BYTES;
    }

    @Override
    public Chunks and(byte[] chunk) {
        return new SparkChunks(
                cluster, chunks.union(cluster.context().parallelize(new ArrayList<>(List.of(chunk)), 1)));
    }

    @Override
    public Chunks only(int from, int to) {
        return new SparkChunks(cluster, chunks.wrapRDD(PartitionPruningRDD.create(chunks.rdd(), (Function1<
                                Object, Object>
                        & Serializable)
                partition -> (Integer) partition >= from && (Integer) partition < to)));
    }

    private <R> JavaRDD<R> reduced(Reduction<R> reduction) {
        return chunks.mapPartitions(
                own -> List.of(reduction.apply(Cursor.over(own))).iterator());
    }

    @Override
    public <R> List<R> collect(Reduction<R> reduction) {
        return reduced(reduction).map(SerializedValue::pack).collect().stream()
                .map(SerializedValue::<R>unpack)
                .toList();
    }

    @Override
    public <T> Blocks<T> blocks(Reduction<T> reduction) {
        return SparkBlocks.of(cluster, reduced(reduction));
    }

    @Override
    public Chunks shuffle(int partitions, Dealing dealing) {
        JavaRDD<Tuple2<Integer, byte[]>> dealt =
                chunks.mapPartitionsWithIndex((partition, own) -> new Dealt(partition, own, dealing), false);
        return new SparkChunks(
                cluster,
                JavaPairRDD.fromJavaRDD(dealt)
                        .partitionBy(new HashPartitioner(partitions))
                        .values());
    }

    /** Items that are made a few at a time. */
    private abstract static class Queued<T> implements Iterator<T> {
        final Deque<T> ready = new ArrayDeque<>();
        private boolean open = true;

        /** Adds any number of items, and says whether to ask again. */
        abstract boolean fill() throws IOException;

        @Override
        public boolean hasNext() {
            try {
                while (ready.isEmpty() && open) {
                    open = fill();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return !ready.isEmpty();
        }

        @Override
        public T next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            return ready.remove();
        }
    }

    /** What one task of a shuffle writes, each chunk with its partition. */
    private static final class Dealt extends Queued<Tuple2<Integer, byte[]>> {
        private final Iterator<byte[]> chunks;
        private final Dealer dealer;

        Dealt(int partition, Iterator<byte[]> chunks, Dealing dealing) {
            this.chunks = chunks;
            dealer = dealing.start(partition, (to, chunk) -> ready.add(new Tuple2<>(to, chunk)));
        }

        @Override
        boolean fill() {
            if (chunks.hasNext()) {
                dealer.add(chunks.next());
                return true;
            }
            dealer.finish();
            return false;
        }
    }
}
