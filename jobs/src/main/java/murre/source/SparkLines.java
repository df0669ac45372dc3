package murre.source;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import murre.cluster.Cluster;
import murre.table.Identity;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.PartitionPruningRDD;
import scala.Tuple2;

/** Lines on the cluster. Each is a pair that any serializer can handle: its number, negative for a legacy line, and its text. */
public record SparkLines(Cluster cluster, JavaRDD<Tuple2<Long, String>> lines) implements Lines {
    /** A group with no more lines than this is like a small file, and is quicker read on the driver. */
    private static final int SMALL = 100_000;

    private static final int LINES_PER_TASK = 500_000;

    private static Line line(Tuple2<Long, String> pair) {
        return new Line(Math.abs(pair._1()), pair._2(), pair._1() < 0);
    }

    @Override
    public Rows parse(Rows.Parser parser) {
        return new SparkRows(
                cluster, lines.flatMap(pair -> line(pair).parse(parser).iterator()));
    }

    @Override
    public Lines and(List<Line> more) {
        List<Tuple2<Long, String>> pairs = more.stream()
                .map(line -> new Tuple2<>(line.number(), line.text()))
                .collect(Collectors.toList());
        return new SparkLines(
                cluster, lines.union(cluster.context().parallelize(pairs, 1 + pairs.size() / LINES_PER_TASK)));
    }

    @Override
    public Lines kept() {
        return new SparkLines(cluster, cluster.store(lines));
    }

    /** Each group gets partitions of its own, so that reading it touches no other's lines. */
    @Override
    public Map<String, Supplier<Lines>> split(Tagger tagger) {
        JavaPairRDD<String, Tuple2<Long, String>> grouped = grouped(tagger);
        Map<String, Long> sizes = new TreeMap<>();
        grouped.mapValues(line -> 1L)
                .reduceByKey(Long::sum)
                .take(MOST_GROUPS + 2)
                .forEach(size -> sizes.put(size._1(), size._2()));
        long unreadable = Objects.requireNonNullElse(sizes.get(Tag.UNKNOWN.level()), 0L);
        Lines.requireFew(sizes.size() - (unreadable > 0 ? 1 : 0), (int) Math.min(Integer.MAX_VALUE, unreadable));
        Map<String, Long> totals = new TreeMap<>();
        sizes.forEach((level, size) -> totals.merge(Identity.value(level), size, Long::sum));
        Map<String, int[]> partitions = new HashMap<>();
        int count = 0;
        for (Map.Entry<String, Long> total : totals.entrySet()) {
            int from = count;
            count += 1 + (int) (total.getValue() / LINES_PER_TASK);
            partitions.put(total.getKey(), IntStream.range(from, count).toArray());
        }
        JavaRDD<Tuple2<Long, String>> placed = grouped.mapToPair(line -> {
                    int[] own = requireNonNull(partitions.get(Identity.value(line._1())));
                    return new Tuple2<>(own[Math.floorMod(line._2()._1(), own.length)], line._2());
                })
                .partitionBy(new HashPartitioner(Math.max(1, count)))
                .values();
        List<Tuple2<Long, String>> unknown = unreadable == 0
                ? List.of()
                : fetch(placed, requireNonNull(partitions.get(Identity.value(Tag.UNKNOWN.level()))));
        Map<String, Supplier<Lines>> split = new HashMap<>();
        Set<String> named = new HashSet<>(Set.of(Identity.value(Tag.UNKNOWN.level())));
        for (String level : sizes.keySet()) {
            int[] own = requireNonNull(partitions.get(Identity.value(level)));
            if (named.add(Identity.value(level))) {
                split.put(level, () -> group(placed, own, requireNonNull(totals.get(Identity.value(level))), unknown));
            }
        }
        return split;
    }

    private JavaPairRDD<String, Tuple2<Long, String>> grouped(Tagger tagger) {
        return lines.flatMapToPair(line -> tagger.tag(line._2()).stream()
                        .map(tag -> new Tuple2<>(
                                tag.unit().isEmpty() ? "\n" + line._1() : tag.unit(), new Tuple2<>(tag.level(), line)))
                        .iterator())
                .groupByKey(lines.getNumPartitions())
                .flatMapToPair(unit -> {
                    List<Tuple2<String, Tuple2<Long, String>>> own = new ArrayList<>();
                    unit._2().forEach(own::add);
                    return Tag.groups(own.stream().map(Tuple2::_1)).stream()
                            .flatMap(level -> own.stream().map(line -> new Tuple2<>(level, line._2())))
                            .iterator();
                });
    }

    private static List<Tuple2<Long, String>> fetch(JavaRDD<Tuple2<Long, String>> placed, int[] partitions) {
        return Arrays.stream(placed.collectPartitions(partitions))
                .flatMap(List::stream)
                .collect(Collectors.toList());
    }

    private Lines group(
            JavaRDD<Tuple2<Long, String>> placed, int[] own, long size, List<Tuple2<Long, String>> unknown) {
        if (size <= SMALL) {
            return LocalLines.of(
                    fetch(placed, own).stream().map(SparkLines::line).toList(),
                    unknown.stream().map(SparkLines::line).toList());
        }
        JavaRDD<Tuple2<Long, String>> pruned = placed.wrapRDD(PartitionPruningRDD.create(
                placed.rdd(), partition -> Arrays.binarySearch(own, (Integer) partition) >= 0));
        return new SparkLines(
                cluster,
                unknown.isEmpty() ? pruned : pruned.union(cluster.context().parallelize(unknown, 1)));
    }
}
