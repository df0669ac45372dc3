package murre.source;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.sum;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import murre.cluster.Cluster;
import murre.data.Blocks;
import murre.data.Units;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Rows on the cluster, added up and grouped with Spark SQL. The driver sees no unit. */
final class SparkRows implements Rows {
    private final Cluster cluster;
    private final JavaRDD<ParsedRow> rows;
    private final JavaRDD<Row> distinct;

    SparkRows(Cluster cluster, JavaRDD<ParsedRow> rows) {
        this.cluster = cluster;
        this.rows = rows;
        distinct = summed(rows.filter(row -> !(row instanceof ParsedRow.Part))
                .mapPartitions(PartialSums::new)
                .map(RowColumns::write));
    }

    private JavaRDD<Row> summed(JavaRDD<Row> some) {
        return cluster.session()
                .createDataFrame(some, RowColumns.SUMMED)
                .groupBy("type", "text", "label", "first", "last")
                .agg(sum("count"), min("line"))
                .javaRDD();
    }

    private JavaRDD<Row> ofType(int type) {
        return distinct.filter(row -> RowColumns.type(row) == type);
    }

    @Override
    public List<Tally> tallies() {
        return ofType(RowColumns.TALLY).collect().stream()
                .map(RowColumns::tally)
                .toList();
    }

    @Override
    public List<ParsedRow.BadLine> badLines(boolean atFault, int most) {
        JavaRDD<Row> own = ofType(atFault ? RowColumns.AT_FAULT : RowColumns.NOT_AT_FAULT);
        List<Row> first = most == Integer.MAX_VALUE ? own.collect() : own.takeOrdered(most, new ByLine());
        return first.stream().sorted(new ByLine()).map(RowColumns::badLine).toList();
    }

    /** Sorting brings a unit's parts together, so no task holds more than one unit at a time. */
    @Override
    public <P extends ParsedRow.Part> Rows assembled(PartReader<P> reader, Assembler<P> assembler) {
        JavaRDD<Row> parts = rows.filter(row -> row instanceof ParsedRow.Part).map(RowColumns::write);
        JavaRDD<P> sorted = cluster.session()
                .createDataFrame(parts, RowColumns.PARTS)
                .repartition(col("unit"))
                .sortWithinPartitions("unit", "line")
                .javaRDD()
                .map(row -> RowColumns.part(row, reader));
        return new SparkRows(
                cluster,
                sorted.mapPartitions(UnitParts<P>::new)
                        .flatMap(own -> assembler.assemble(own).iterator()));
    }

    @Override
    public Blocks<Units> blocks(List<UnitRow> more, int covariates) {
        JavaRDD<Row> own = ofType(RowColumns.UNITS);
        List<Row> extra = more.stream().map(RowColumns::write).collect(Collectors.toList());
        JavaRDD<Row> units =
                more.isEmpty() ? own : summed(own.union(cluster.context().parallelize(extra, 1)));
        int count = RowBlocks.count(units.count());
        if (count == 0) {
            return Blocks.local(List.of());
        }
        return cluster.adopt(units.mapToPair(
                        row -> new Tuple2<>(RowBlocks.of(RowColumns.key(row), count), RowColumns.unitBytes(row)))
                .partitionBy(new HashPartitioner(count))
                .values()
                .mapPartitions(part -> {
                    SortedMap<String, UnitRow> block = new TreeMap<>();
                    part.forEachRemaining(bytes -> RowColumns.addUnits(bytes, block));
                    return List.of(RowBlocks.toUnits(block, covariates)).iterator();
                }));
    }

    /** Sorted parts, unit by unit. */
    private static final class UnitParts<P extends ParsedRow.Part> implements Iterator<List<P>> {
        private final Iterator<P> source;
        private @Nullable P ahead;

        UnitParts(Iterator<P> source) {
            this.source = source;
            ahead = source.hasNext() ? source.next() : null;
        }

        @Override
        public boolean hasNext() {
            return ahead != null;
        }

        @Override
        public List<P> next() {
            if (ahead == null) {
                throw new NoSuchElementException();
            }
            String unit = ahead.unit();
            List<P> parts = new ArrayList<>(2);
            while (ahead != null && ahead.unit().equals(unit)) {
                parts.add(ahead);
                ahead = source.hasNext() ? source.next() : null;
            }
            return parts;
        }
    }

    private record ByLine() implements Comparator<Row>, Serializable {
        @Override
        public int compare(Row one, Row other) {
            return Long.compare(RowColumns.line(one), RowColumns.line(other));
        }
    }

    /** Holds back a task's tallies and its first distinct units, and passes on their sums at its end, since most are repeats. */
    private static final class PartialSums implements Iterator<ParsedRow> {
        private static final int MOST_HELD = 20_000;
        private final Iterator<ParsedRow> source;
        private final Map<Object, Tally> tallies = new HashMap<>();
        private final Map<String, UnitRow> units = new HashMap<>();
        private final Deque<ParsedRow> ready = new ArrayDeque<>();

        PartialSums(Iterator<ParsedRow> source) {
            this.source = source;
        }

        @Override
        public boolean hasNext() {
            while (ready.isEmpty() && source.hasNext()) {
                ParsedRow row = source.next();
                if (row instanceof Tally tally) {
                    tallies.merge(tally.key(), tally, Tally::plus);
                } else if (row instanceof UnitRow own && units.size() < MOST_HELD) {
                    units.merge(own.key(), own, UnitRow::plus);
                } else if (!(row instanceof UnitRow own)
                        || units.computeIfPresent(own.key(), (key, held) -> held.plus(own)) == null) {
                    ready.add(row);
                }
            }
            if (ready.isEmpty()) {
                ready.addAll(tallies.values());
                ready.addAll(units.values());
                tallies.clear();
                units.clear();
            }
            return !ready.isEmpty();
        }

        @Override
        public ParsedRow next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            return ready.remove();
        }
    }
}
