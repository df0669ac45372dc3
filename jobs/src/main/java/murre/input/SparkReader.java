package murre.input;

import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.sum;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import murre.analysis.HistoryAnalysis;
import murre.cluster.Cluster;
import murre.data.InputException;
import murre.data.Units;
import murre.model.Family;
import murre.text.TextFile;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import scala.Tuple2;

/** Reads a large or remote table in tasks, and reduces it to distinct rows with Spark SQL. The driver sees no animal. */
final class SparkReader {
    private static final long BYTES_PER_TASK = 16L << 20;

    /** No name from the user's file becomes a name in a query. */
    private static final StructType ROWS = new StructType()
            .add("key", DataTypes.StringType)
            .add("count", DataTypes.DoubleType)
            .add("line", DataTypes.LongType);

    private SparkReader() {}

    static Reading read(String source, String url, HistoryAnalysis analysis, Cluster cluster, Consumer<String> notes) {
        JavaSparkContext context = cluster.context();
        long size = size(source, url, context);
        // Hadoop reads these signs in a path as a pattern.
        JavaRDD<String> lines =
                context.textFile(url.replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0").replace(',', '?'), (int)
                        Math.max(2, size / BYTES_PER_TASK));
        List<String> start =
                lines.take(Table.SAMPLE_LINES).stream().map(TextFile::clean).toList();
        if (MarkFile.recognises(source, String.join("\n", start))) {
            throw new InputException(source + " is a MARK file, which must be given as a local path.");
        }
        HistoryTable table = HistoryTable.detect(source, start, analysis, notes);
        JavaRDD<org.apache.spark.sql.Row> parsed = lines.zipWithIndex()
                .flatMap(line -> parse(table, line._1(), line._2() + 1).stream()
                        .map(row -> RowFactory.create(row.key(), row.count(), row.line()))
                        .iterator());
        JavaRDD<org.apache.spark.sql.Row> distinct = cluster.session()
                .createDataFrame(parsed, ROWS)
                .groupBy("key")
                .agg(sum("count"), min("line"))
                .javaRDD();
        int count = Reading.blockCount(source, distinct.count());
        Family family = table.maker().family();
        int width = table.maker().width();
        JavaRDD<Units> blocks = distinct.mapToPair(row -> new Tuple2<>(
                        Row.block(row.getString(0), count),
                        new Tuple2<>(row.getString(0), new double[] {row.getDouble(1), (double) row.getLong(2)})))
                .partitionBy(new HashPartitioner(count))
                .values()
                .mapPartitions(part -> {
                    List<Row> rows = new ArrayList<>();
                    part.forEachRemaining(row -> rows.add(new Row(row._1(), row._2()[0], (long) row._2()[1])));
                    return List.of(Row.toUnits(rows, family, width)).iterator();
                });
        return new Reading(table.maker(), cluster.adopt(blocks));
    }

    private static Optional<Row> parse(HistoryTable table, String text, long line) {
        Optional<Row> row = table.parse(TextFile.clean(text), line);
        if (row.isPresent() && row.get().key().indexOf('\uFFFD') >= 0) {
            throw new InputException(table.maker().source() + " line " + line
                    + ": the text is not UTF-8, which a large or remote file must be.");
        }
        return row;
    }

    private static long size(String source, String url, JavaSparkContext context) {
        try {
            org.apache.hadoop.fs.Path path = new org.apache.hadoop.fs.Path(url);
            FileSystem files = path.getFileSystem(context.hadoopConfiguration());
            if (!files.exists(path) || files.getFileStatus(path).isDirectory()) {
                throw new InputException(url + " does not exist, or is not a file.");
            }
            try (InputStream in = files.open(path)) {
                if (!TextFile.charset(in.readNBytes(2)).equals(StandardCharsets.UTF_8)) {
                    throw new InputException(
                            source + " is in UTF-16. Save it as UTF-8, which a large or remote file must be.");
                }
            }
            return files.getFileStatus(path).getLen();
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(url + " cannot be read: " + e.getMessage());
        }
    }
}
