package murre.cluster;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import murre.data.Blocks;
import murre.data.Lazy;
import murre.math.Indices;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Blocks as a cached RDD with one block in each partition. Those of small data also stay on the driver. */
final class SparkBlocks<T> implements Blocks<T> {
    private final Cluster cluster;
    private final int count;
    private final @Nullable Supplier<List<T>> onDriver;
    private final Supplier<JavaRDD<T>> onCluster;

    private SparkBlocks(
            Cluster cluster, int count, @Nullable Supplier<List<T>> onDriver, Supplier<JavaRDD<T>> onCluster) {
        this.cluster = cluster;
        this.count = count;
        this.onDriver = onDriver == null ? null : Lazy.of(onDriver);
        this.onCluster = Lazy.of(() -> {
            JavaRDD<Cached<T>> cached = onCluster.get().map(Cached::new);
            return cluster.cache(cached).map(Cached::block);
        });
    }

    static <T> SparkBlocks<T> of(Cluster cluster, List<T> blocks) {
        return new SparkBlocks<>(
                cluster,
                blocks.size(),
                () -> blocks,
                () -> spread(cluster, blocks).map(SerializedValue::<T>unpack));
    }

    /** A lone block is fetched: the climb to the mode would take a Spark job for each of its hundreds of steps. */
    static <T> Blocks<T> of(Cluster cluster, JavaRDD<T> blocks) {
        if (blocks.getNumPartitions() == 1) {
            T block = SerializedValue.unpack(blocks.map(SerializedValue::pack).first());
            return cluster.distribute(List.of(block));
        }
        return new SparkBlocks<>(cluster, blocks.getNumPartitions(), null, () -> blocks);
    }

    /** An RDD with one serialized item in each partition. */
    static JavaRDD<byte[]> spread(Cluster cluster, List<?> items) {
        return cluster.context()
                .parallelize(items.stream().map(SerializedValue::pack).collect(Collectors.toList()), items.size());
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public int cores() {
        return cluster.context().defaultParallelism();
    }

    @Override
    public <U> Blocks<U> map(Work<T, U> work) {
        Supplier<List<T>> local = onDriver;
        return new SparkBlocks<>(
                cluster,
                count,
                local == null
                        ? null
                        : () -> local.get().stream().map(work::apply).toList(),
                () -> onCluster.get().map(work::apply));
    }

    /** Once Spark runs, several blocks are quicker done by several cores. */
    @Override
    public Optional<List<T>> onDriver() {
        return onDriver == null || (count > 1 && cluster.started()) ? Optional.empty() : Optional.of(onDriver.get());
    }

    @Override
    public <I, R> List<List<R>> cross(List<I> items, BlockWork<T, I, R> work) {
        if (items.isEmpty()) {
            return List.of();
        }
        int width = items.size();
        List<byte[]> results = pairs(items)
                .map(pair -> SerializedValue.pack(work.apply(
                        pair._1(), TaskContext.getPartitionId() / width, SerializedValue.<I>unpack(pair._2()))))
                .collect();
        return Indices.list(
                width,
                item -> IntStream.range(0, count)
                        .mapToObj(block -> SerializedValue.<R>unpack(results.get(block * width + item)))
                        .toList());
    }

    /** Partition b × items + i pairs block b with item i. */
    private JavaPairRDD<T, byte[]> pairs(List<?> items) {
        return onCluster.get().cartesian(spread(cluster, items));
    }

    @Override
    public <I, P, R> List<R> gather(List<I> items, BlockWork<T, I, P> piece, JointWork<P, I, R> work) {
        if (count == 1) {
            BlockWork<T, I, R> alone =
                    (block, number, item) -> work.apply(List.of(piece.apply(block, number, item)), item);
            return cross(items, alone).stream().map(results -> results.get(0)).toList();
        }
        int width = items.size();
        int blocks = count;
        return pairs(items)
                .mapToPair(pair -> {
                    int block = TaskContext.getPartitionId() / width;
                    I item = SerializedValue.unpack(pair._2());
                    byte[] packed = SerializedValue.pack(piece.apply(pair._1(), block, item));
                    // The item itself travels once, with the first piece.
                    return new Tuple2<>(TaskContext.getPartitionId() % width, new Tuple2<>(block, new byte[][] {
                        packed, block == 0 ? pair._2() : new byte[0]
                    }));
                })
                .groupByKey(new HashPartitioner(width))
                .map(group -> {
                    byte[][][] parts = new byte[blocks][][];
                    group._2().forEach(part -> parts[part._1()] = part._2());
                    return SerializedValue.pack(work.apply(
                            Arrays.stream(parts)
                                    .map(part -> SerializedValue.<P>unpack(part[0]))
                                    .toList(),
                            SerializedValue.<I>unpack(parts[0][1])));
                })
                .collect()
                .stream()
                .map(SerializedValue::<R>unpack)
                .toList();
    }

    @Override
    public void forEach(Consumer<T> action) {
        if (onDriver != null) {
            onDriver.get().forEach(action);
        } else {
            onCluster
                    .get()
                    .map(SerializedValue::pack)
                    .toLocalIterator()
                    .forEachRemaining(bytes -> action.accept(SerializedValue.<T>unpack(bytes)));
        }
    }
}
