package murre.source;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import murre.cluster.Cluster;
import murre.data.InputException;
import murre.data.Origin;
import murre.data.Words;
import murre.math.Indices;
import murre.settings.Database;
import murre.table.Table;
import murre.text.TextFile;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Parquet, a database or a Dataset, with each row written as a line of CSV so that one parser serves all. Its header is line 1. */
final class DatasetInput implements Input {
    private static final int ROWS_PER_FETCH = 10_000;

    private final Origin origin;
    private final String encoding;
    private final Cluster cluster;
    private final JavaRDD<String> lines;
    private final List<String> sample = new ArrayList<>();

    private DatasetInput(
            String name, String encoding, Dataset<org.apache.spark.sql.Row> frame, boolean keep, Cluster cluster) {
        this.encoding = encoding;
        this.cluster = cluster;
        origin = Origin.of(name);
        JavaRDD<String> written = frame.javaRDD()
                .map(row -> TextFile.clean(TextFile.line(Indices.list(row.size(), i -> text(row.get(i))))));
        lines = keep ? cluster.store(written) : written;
        sample.add(TextFile.clean(TextFile.line(List.of(frame.columns()))));
        sample.addAll(lines.take(Table.SAMPLE_LINES - 1));
    }

    /** A caller's own table, computed once since a second time need not give the same rows. */
    static DatasetInput of(Dataset<org.apache.spark.sql.Row> frame, Cluster cluster) {
        return new DatasetInput("the Dataset", "a Dataset", frame, true, cluster);
    }

    static DatasetInput parquet(String name, List<String> urls, Cluster cluster) {
        String[] literal = urls.stream()
                .map(url -> url.replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0"))
                .toArray(String[]::new);
        DataFrameReader reader = cluster.session().read().option("mergeSchema", true);
        return explained(
                name,
                message -> message,
                () -> new DatasetInput(name, "Parquet", reader.parquet(literal), false, cluster));
    }

    /** The rows are fetched once and kept, since a second query need not give the same. */
    static DatasetInput database(Database database, Cluster cluster) {
        try {
            // Without the password, because a driver may log a URL that it cannot parse.
            DriverManager.getDriver(database.toString());
        } catch (SQLException e) {
            throw new InputException(
                    "no driver on the class path accepts " + database
                            + ". Check the URL, or name the driver's jar in CLASSPATH, or in spark-submit's --jars and --driver-class-path.");
        }
        DataFrameReader reader = cluster.session()
                .read()
                .format("jdbc")
                .option("url", database.url())
                .option("dbtable", database.table())
                .option("fetchsize", ROWS_PER_FETCH);
        Map.of("user", database.user(), "password", database.password()).forEach((key, value) -> {
            if (!value.isEmpty()) {
                reader.option(key, value);
            }
        });
        String name = database.table().startsWith("(") ? "the query" : database.table();
        return explained(
                name + " at " + database,
                database::hide,
                () -> new DatasetInput(name, "a database", reader.load(), true, cluster));
    }

    /** Spark throws checked exceptions without declaring them. Only the message of the first cause is passed on. */
    private static DatasetInput explained(String name, UnaryOperator<String> hide, Callable<DatasetInput> open) {
        try {
            return open.call();
        } catch (Exception e) {
            Throwable root = e;
            while (root.getCause() != null && !(root instanceof SQLException)) {
                root = root.getCause();
            }
            throw new InputException(name + " cannot be read: "
                    + hide.apply(String.valueOf(root.getMessage()))
                            .lines()
                            .findFirst()
                            .orElse(""));
        }
    }

    private static String text(@Nullable Object value) {
        if (value instanceof byte[] bytes) {
            return new String(bytes, StandardCharsets.UTF_8);
        }
        if (value instanceof Double || value instanceof Float) {
            double number = Double.parseDouble(value.toString());
            return number == Math.rint(number) && Math.abs(number) < 1e15 ? Words.plain(number) : value.toString();
        }
        return value == null
                ? ""
                : value instanceof BigDecimal decimal
                        ? decimal.stripTrailingZeros().toPlainString()
                        : value.toString();
    }

    @Override
    public Origin origin() {
        return origin;
    }

    @Override
    public String encoding() {
        return encoding;
    }

    @Override
    public List<String> sample(int file) {
        return sample;
    }

    @Override
    public String whole(int file) {
        throw new InputException(origin.name() + " is a table, and cannot be read as a MARK file. Rename it.");
    }

    @Override
    public Lines lines(long[] skipped) {
        return new SparkLines(cluster, lines.zipWithIndex().map(line -> new Tuple2<>(line._2() + 2, line._1())));
    }
}
