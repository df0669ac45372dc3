package murre.source;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.substring_index;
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
import murre.cluster.Cluster;
import murre.data.Blocks;
import murre.data.Units;
import murre.family.Family;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Rows on the cluster, reduced and grouped with Spark SQL. The driver sees no animal. */
final class SparkRows implements Rows {
    /** No name from the user's file becomes a name in a query. */
    private static final StructType COLUMNS = new StructType()
            .add("key", DataTypes.StringType)
            .add("count", DataTypes.DoubleType)
            .add("line", DataTypes.LongType);

    private final Cluster cluster;
    private final JavaRDD<ParsedRow> rows;
    private final JavaRDD<org.apache.spark.sql.Row> distinct;

    SparkRows(Cluster cluster, JavaRDD<ParsedRow> rows) {
        this.cluster = cluster;
        this.rows = rows;
        distinct = frame(rows.filter(row -> !row.is(ParsedRow.PART)).mapPartitions(Tallying::new))
                .groupBy("key")
                .agg(sum("count"), min("line"))
                .javaRDD();
    }

    private Dataset<org.apache.spark.sql.Row> frame(JavaRDD<ParsedRow> some) {
        return cluster.session()
                .createDataFrame(some.map(row -> RowFactory.create(row.key(), row.count(), row.line())), COLUMNS);
    }

    private static ParsedRow row(org.apache.spark.sql.Row row) {
        return new ParsedRow(row.getString(0), row.getDouble(1), row.getLong(2));
    }

    @Override
    public List<ParsedRow> tallies() {
        return first(ParsedRow.TALLY, Integer.MAX_VALUE);
    }

    @Override
    public List<ParsedRow> first(String kind, int most) {
        JavaRDD<org.apache.spark.sql.Row> own =
                distinct.filter(row -> row.getString(0).startsWith(kind));
        return (most == Integer.MAX_VALUE ? own.collect() : own.takeOrdered(most, new ByLine()))
                .stream().sorted(new ByLine()).map(SparkRows::row).toList();
    }

    /** A part's key starts with its unit, so sorting brings a unit's parts together, and no task holds more than one unit. */
    @Override
    public Rows assembled(Assembler assembler) {
        return new SparkRows(
                cluster,
                frame(rows.filter(row -> row.is(ParsedRow.PART)))
                        .repartition(substring_index(col("key"), "\n", 1))
                        .sortWithinPartitions("key")
                        .javaRDD()
                        .map(SparkRows::row)
                        .mapPartitions(UnitParts::new)
                        .flatMap(parts -> assembler.assemble(parts).iterator()));
    }

    @Override
    public Blocks<Units> blocks(List<ParsedRow> more, Family family, int width) {
        JavaRDD<org.apache.spark.sql.Row> own = distinct.filter(row -> row(row).isAnimals());
        JavaRDD<org.apache.spark.sql.Row> animals = more.isEmpty()
                ? own
                : cluster.session()
                        .createDataFrame(own, COLUMNS)
                        .union(cluster.session()
                                .createDataFrame(
                                        more.stream()
                                                .map(row -> RowFactory.create(row.key(), row.count(), row.line()))
                                                .toList(),
                                        COLUMNS))
                        .groupBy("key")
                        .agg(sum("count"), min("line"))
                        .javaRDD();
        int count = RowBlocks.count(animals.count());
        if (count == 0) {
            return Blocks.local(List.of());
        }
        return cluster.adopt(animals.mapToPair(row -> new Tuple2<>(
                        RowBlocks.of(row.getString(0), count),
                        new Tuple2<>(row.getString(0), new double[] {row.getDouble(1), (double) row.getLong(2)})))
                .partitionBy(new HashPartitioner(count))
                .values()
                .mapPartitions(part -> {
                    List<ParsedRow> block = new ArrayList<>();
                    part.forEachRemaining(row -> block.add(new ParsedRow(row._1(), row._2()[0], (long) row._2()[1])));
                    return List.of(RowBlocks.toUnits(block, family, width)).iterator();
                }));
    }

    /** Sorted parts, unit by unit and then by line. */
    private static final class UnitParts implements Iterator<List<ParsedRow>> {
        private final Iterator<ParsedRow> source;
        private @Nullable ParsedRow ahead;

        UnitParts(Iterator<ParsedRow> source) {
            this.source = source;
            ahead = source.hasNext() ? source.next() : null;
        }

        @Override
        public boolean hasNext() {
            return ahead != null;
        }

        @Override
        public List<ParsedRow> next() {
            if (ahead == null) {
                throw new NoSuchElementException();
            }
            String start = ParsedRow.PART + ahead.unit() + "\n";
            List<ParsedRow> parts = new ArrayList<>(2);
            while (ahead != null && ahead.is(start)) {
                parts.add(ahead);
                ahead = source.hasNext() ? source.next() : null;
            }
            parts.sort(Comparator.comparingLong(ParsedRow::line));
            return parts;
        }
    }

    private record ByLine() implements Comparator<org.apache.spark.sql.Row>, Serializable {
        @Override
        public int compare(org.apache.spark.sql.Row one, org.apache.spark.sql.Row other) {
            return Long.compare(one.getLong(2), other.getLong(2));
        }
    }

    /** Holds back a task's tallies and its first distinct animals, and passes on their sums at its end, since most are repeats. */
    private static final class Tallying implements Iterator<ParsedRow> {
        private static final int MOST_HELD = 20_000;

        private final Iterator<ParsedRow> source;
        private final Map<String, ParsedRow> sums = new HashMap<>();
        private final Deque<ParsedRow> ready = new ArrayDeque<>();

        Tallying(Iterator<ParsedRow> source) {
            this.source = source;
        }

        @Override
        public boolean hasNext() {
            while (ready.isEmpty() && source.hasNext()) {
                ParsedRow row = source.next();
                if (row.is(ParsedRow.TALLY)
                        || (row.isAnimals() && (sums.size() < MOST_HELD || sums.containsKey(row.key())))) {
                    sums.merge(row.key(), row, ParsedRow::and);
                } else {
                    ready.add(row);
                }
            }
            if (ready.isEmpty()) {
                ready.addAll(sums.values());
                sums.clear();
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
