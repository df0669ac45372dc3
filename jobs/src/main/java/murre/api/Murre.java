package murre.api;

import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import murre.cluster.Cluster;
import murre.fit.Analysis;
import murre.fit.Job;
import murre.fit.Stopwatch;
import murre.inference.Progress;
import murre.runs.Failure;
import murre.runs.ModelKinds;
import murre.runs.Run;
import murre.settings.AnalysisSource;
import murre.source.open.Inputs;
import murre.source.open.Sources;
import murre.store.Folder;
import murre.store.HadoopSettings;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * An analysis, to be fitted in the caller's own Spark session, which is left running. Instances are immutable.
 *
 * <pre>{@code
 * Result result = Murre.parse("formulas.phi = \"~ time\"").set("seed", "2").fit(birds);
 * }</pre>
 *
 * <p>A mistake in the analysis or the data is an {@link IllegalArgumentException}, with the message that the command would print.
 */
public final class Murre {
    private final AnalysisSource source;
    private final String folder;
    private final Consumer<String> listener;

    private Murre(AnalysisSource source, String folder, Consumer<String> listener) {
        this.source = source;
        this.folder = folder;
        this.listener = listener;
    }

    /** The analysis in a file, at a path or a Hadoop URL. Its paths are relative to the file. A URL is read with the settings of the active Spark session. */
    public static Murre read(String file) {
        return new Murre(checked(() -> AnalysisSource.read(file, note -> {})), "", note -> {});
    }

    /** The analysis in some text. Its paths are relative to the working folder. */
    public static Murre parse(String analysis) {
        return new Murre(checked(() -> AnalysisSource.parse(analysis, "the analysis", "")), "", note -> {});
    }

    /** With one key replaced, as by {@code --set}. */
    public Murre set(String key, String value) {
        return new Murre(checked(() -> source.set(key + "=" + value)), folder, listener);
    }

    /** With the results and the checkpoint also written to a folder, at a path or a Hadoop URL, as by {@code --out}. */
    public Murre out(String location) {
        return new Murre(source, location, listener);
    }

    /** With each line of progress passed to a listener. */
    public Murre onProgress(Consumer<String> lines) {
        return new Murre(source, folder, lines);
    }

    /** Fits the data that the analysis names. */
    public Result fit(SparkSession spark) {
        return fit(
                spark, (analysis, cluster) -> analysis.read(Sources.single(cluster, listener), Progress.to(listener)));
    }

    /** Fits the data at a path or a URL, in place of any that the analysis names. */
    public Result fit(SparkSession spark, String data) {
        return new Murre(source.withData(Objects.requireNonNull(data, "data")), folder, listener).fit(spark);
    }

    /** Fits a table of histories, encounters or visits, with the columns that a file would have. It is computed once. */
    public Result fit(Dataset<Row> data) {
        return fit(
                data.sparkSession(),
                (analysis, cluster) -> analysis.read(Inputs.of(data, cluster), cluster, Progress.to(listener)));
    }

    private Result fit(SparkSession spark, BiFunction<Analysis, Cluster, Job> reader) {
        return checked(() -> {
            Stopwatch stopwatch = new Stopwatch();
            HadoopSettings.Scope settings = HadoopSettings.choose(HadoopSettings.of(spark));
            try (settings;
                    Cluster cluster = Cluster.borrow(spark)) {
                Analysis analysis = ModelKinds.analysis(source);
                Run run = new Run(
                        analysis, reader.apply(analysis, cluster), cluster, Progress.to(listener), stopwatch::seconds);
                return new Result(folder.isEmpty() ? run.fit() : run.into(Folder.at(folder), Optional.empty()));
            }
        });
    }

    private static <T> T checked(Supplier<T> work) {
        try {
            return work.get();
        } catch (Exception e) {
            Failure failure = Failure.of(e);
            if (failure.mistake()) {
                throw new IllegalArgumentException(failure.message(), e);
            }
            throw e;
        }
    }
}
