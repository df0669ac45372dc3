package murre.cluster;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import murre.data.Blocks;
import murre.store.HadoopSettings;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** Where tasks run. Spark is started only when first needed, since that takes seconds. Under a local master of its own, Murre needs it only for subsampling, and to read remote data. */
public final class Cluster implements AutoCloseable {
    private static final Pattern LOCAL = Pattern.compile("local(?:\\[(\\*|[1-9]\\d{0,3})])?");

    private final @Nullable String master;
    private final boolean verbose;
    private final TaskWatcher watcher;
    private boolean absent;
    private @Nullable Threads threads;
    private @Nullable SparkStart start;
    private @Nullable JavaSparkContext context;
    private @Nullable SparkSession borrowed;
    private final List<JavaRDD<?>> blocks = new ArrayList<>();
    private final List<JavaRDD<?>> sources = new ArrayList<>();

    /** Follows the tasks of each pass over the data. */
    @FunctionalInterface
    public interface TaskWatcher {
        /** So many of the present pass's tasks are done, of which {@code cores} run at once. A pass begins with none done of none. */
        void update(int done, int total, int cores);
    }

    /** {@code master} may be null, for that of spark-submit or else all local cores. */
    public Cluster(@Nullable String master, boolean verbose, TaskWatcher watcher) {
        this.master = master;
        this.verbose = verbose;
        this.watcher = watcher;
    }

    /** That of a command. Under spark-submit it starts at once, so that the executors are ready by the time they are needed. */
    public static Cluster open(@Nullable String master, boolean verbose, TaskWatcher watcher) {
        Cluster cluster = new Cluster(master, verbose, watcher);
        if (Submission.toCluster()) {
            cluster.context();
        }
        return cluster;
    }

    /** No Spark at all: every task runs in the calling thread, as it must inside another task. */
    public static Cluster none() {
        Cluster cluster = new Cluster(null, false, (done, total, cores) -> {});
        cluster.absent = true;
        return cluster;
    }

    /** A caller's own session, which is left running. */
    public static Cluster borrow(SparkSession session) {
        Cluster cluster = new Cluster(null, false, (done, total, cores) -> {});
        cluster.borrowed = session;
        cluster.context = JavaSparkContext.fromSparkContext(session.sparkContext());
        return cluster;
    }

    /** Whether the tasks on some blocks go to Spark, which has yet to start. */
    public boolean needsStart(Blocks<?> some) {
        return context == null && some instanceof SparkBlocks;
    }

    /** The same blocks with their tasks run by Spark, even where local threads would otherwise run them. */
    public <T> Blocks<T> onSpark(Blocks<T> some) {
        return some instanceof ThreadBlocks<T> own ? SparkBlocks.of(this, own.blocks()) : some;
    }

    /** The same blocks with their tasks run by local threads, if Spark would run them in this process. A pass then costs no Spark job. */
    public <T> Blocks<T> offSpark(Blocks<T> some) {
        if (!(some instanceof SparkBlocks)
                || localThreads().isEmpty()
                || !context().isLocal()) {
            return some;
        }
        List<T> fetched = new ArrayList<>();
        some.forEach(fetched::add);
        return distribute(fetched);
    }

    /** The pool that stands in for a local Spark. There is none under spark-submit, nor in a caller's own session. */
    private Optional<Threads> localThreads() {
        Matcher local = LOCAL.matcher(master == null ? "local[*]" : master);
        if (threads == null && borrowed == null && System.getProperty("spark.master") == null && local.matches()) {
            String cores = Objects.requireNonNullElse(local.group(1), "1");
            threads = new Threads(
                    cores.equals("*") ? Runtime.getRuntime().availableProcessors() : Integer.parseInt(cores), watcher);
        }
        return Optional.ofNullable(threads);
    }

    public boolean started() {
        return context != null;
    }

    /** Whether the user asked for logs and stack traces. */
    public boolean verbose() {
        return verbose;
    }

    /** Whether Spark was running, and has stopped. */
    public boolean stopped() {
        return context != null && context.sc().isStopped();
    }

    /** Starts Spark if need be. */
    public JavaSparkContext context() {
        if (context == null) {
            start = new SparkStart(master, verbose, watcher);
            context = start.context();
        }
        return context;
    }

    /** The settings for Hadoop's file systems, once Spark has started. */
    public Configuration hadoop() {
        context();
        return HadoopSettings.current();
    }

    public SparkSession session() {
        return borrowed != null
                ? borrowed
                : SparkSession.builder().config(context().getConf()).getOrCreate();
    }

    /** Blocks that the driver holds, and sends out when there are tasks to run on them. */
    public <T> Blocks<T> distribute(List<T> blocks) {
        return absent
                ? Blocks.local(blocks)
                : localThreads()
                        .<Blocks<T>>map(own -> new ThreadBlocks<>(own, blocks))
                        .orElseGet(() -> SparkBlocks.of(this, blocks));
    }

    /** An RDD with a partition for each item. */
    public <T> JavaRDD<T> each(List<T> items) {
        return SparkBlocks.spread(this, items).map(SerializedValue::<T>unpack);
    }

    /** Whether all tasks run in this process, so that reading a local file needs no Spark. */
    public boolean local() {
        return absent || localThreads().isPresent();
    }

    /** A partition for each source, with its tasks in this process. */
    public Chunks onThreads(List<Chunks.Source> sources) {
        return new LocalChunks(absent ? null : localThreads().orElse(null), sources);
    }

    /** Keeps lines on the executors' disks until this is closed. */
    public <T> JavaRDD<T> store(JavaRDD<T> lines) {
        sources.add(lines);
        return lines.persist(StorageLevel.DISK_ONLY());
    }

    <T> JavaRDD<T> cache(JavaRDD<T> some) {
        blocks.add(some);
        return some.cache();
    }

    /** Frees the memory that the blocks of finished fits hold. */
    public void forgetBlocks() {
        forget(blocks);
    }

    private void forget(List<JavaRDD<?>> kept) {
        if (!stopped()) {
            kept.forEach(one -> one.unpersist(false));
        }
        kept.clear();
    }

    @Override
    public void close() {
        if (threads != null) {
            threads.close();
        }
        if (start == null || !start.own()) {
            forget(blocks);
            forget(sources);
        }
        if (start != null) {
            start.close();
        }
    }
}
