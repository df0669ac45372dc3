package murre.source.open;

import java.io.File;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import murre.cluster.Cluster;
import murre.cluster.SparkChunks;
import murre.data.InputException;
import murre.data.Origin;
import murre.data.Words;
import murre.math.Indices;
import murre.settings.Database;
import murre.source.Input;
import murre.source.Lines;
import murre.store.StoreException;
import murre.table.Table;
import murre.text.TextFile;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** A database, a Dataset or unusual Parquet, with each row written as a line of CSV so that one parser serves all. Its header is line 1. */
final class DatasetInput implements Input {
    private static final int ROWS_PER_FETCH = 10_000;

    /** The SQL states of a database that is down, out of reach or too busy. 08004 is a connection that it refused, as for want of a password. */
    private static final Pattern UNAVAILABLE = Pattern.compile("08(?!004)...|53...|57P0.");

    private final Origin origin;
    private final String encoding;
    private final Cluster cluster;
    private final JavaRDD<String> lines;
    private final List<String> sample = new ArrayList<>();

    private DatasetInput(
            String name,
            String encoding,
            Dataset<org.apache.spark.sql.Row> frame,
            ParquetTimes times,
            boolean keep,
            Cluster cluster) {
        this.encoding = encoding;
        this.cluster = cluster;
        origin = Origin.of(name);
        String[] columns = frame.columns();
        JavaRDD<String> written = frame.javaRDD()
                .map(row -> TextFile.clean(TextFile.line(
                        Indices.list(row.size(), i -> text(times.local(columns[i], row.get(i)))))));
        lines = keep ? cluster.store(written) : written;
        sample.add(TextFile.clean(TextFile.line(List.of(columns))));
        sample.addAll(lines.take(Table.SAMPLE_LINES - 1));
    }

    /** A caller's own table, computed once since a second time need not give the same rows. */
    static DatasetInput of(Dataset<org.apache.spark.sql.Row> frame, Cluster cluster) {
        return new DatasetInput("the Dataset", "a Dataset", frame, ParquetTimes.NONE, true, cluster);
    }

    static DatasetInput parquet(DataFiles data, ParquetTimes times) {
        String name = data.origin().name();
        Cluster cluster = data.cluster();
        String[] literal = data.files().stream()
                .map(file -> data.onSpark() ? file.location() : new Path(new File(file.location()).toURI()).toString())
                .map(url -> url.replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0"))
                .toArray(String[]::new);
        // A session of its own, since the first may be a caller's.
        SparkSession session = cluster.session().newSession();
        session.conf().set("spark.sql.legacy.parquet.nanosAsLong", true);
        DataFrameReader reader = session.read().option("mergeSchema", true);
        return explained(
                name,
                message -> message,
                () -> new DatasetInput(name, "Parquet", reader.parquet(literal), times, false, cluster));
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
                () -> new DatasetInput(name, "a database", reader.load(), ParquetTimes.NONE, true, cluster));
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
            String cause = hide.apply(String.valueOf(root.getMessage()))
                    .lines()
                    .findFirst()
                    .orElse("");
            if (root instanceof SQLException sql
                    && UNAVAILABLE.matcher(String.valueOf(sql.getSQLState())).matches()) {
                throw new StoreException(name + " cannot be reached: " + cause, null);
            }
            throw new InputException(name + " cannot be read: " + cause);
        }
    }

    static String text(@Nullable Object value) {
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
        // For each partition: its lines, and their characters.
        List<long[]> sizes = lines.mapPartitions(own -> {
                    long[] size = new long[2];
                    own.forEachRemaining(line -> {
                        size[0]++;
                        size[1] += line.length();
                    });
                    return List.of(size).iterator();
                })
                .collect();
        long[] firsts = new long[sizes.size()];
        for (int partition = 0; partition < firsts.length; partition++) {
            firsts[partition] = partition == 0 ? 2 : firsts[partition - 1] + sizes.get(partition - 1)[0];
        }
        JavaRDD<byte[]> chunks =
                lines.mapPartitionsWithIndex((partition, own) -> Lines.chunks(own, firsts[partition]), false);
        return Lines.of(
                new SparkChunks(cluster, chunks),
                sizes.stream().mapToLong(size -> size[1]).sum());
    }
}
