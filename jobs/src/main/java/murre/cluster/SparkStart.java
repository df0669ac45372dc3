package murre.cluster;

import java.util.BitSet;
import java.util.regex.Pattern;
import murre.data.InputException;
import murre.data.Words;
import murre.store.HadoopSettings;
import murre.store.Location;
import murre.store.WindowsFileSystem;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.jspecify.annotations.Nullable;

/** One use of Spark. It starts a context, or else takes the one that is running and leaves it so. */
final class SparkStart implements AutoCloseable {
    private static final Pattern MASTER =
            Pattern.compile("local(\\[(\\*|[1-9]\\d{0,3})(,\\s*\\d+)?])?|yarn|(spark|k8s)://.+");

    private final boolean own;
    private final SparkContext context;
    private final SparkListener listener;

    SparkStart(@Nullable String master, boolean verbose, Cluster.TaskWatcher watcher) {
        if (master != null && !MASTER.matcher(master).matches()) {
            throw new InputException("--master " + Words.quote(master)
                    + " is not a Spark master. Try local[*], local[2], spark://host:7077 or yarn.");
        }
        own = SparkContext$.MODULE$.getActive().isEmpty();
        if (own) {
            Configurator.setRootLevel(verbose ? Level.INFO : Level.OFF);
            HadoopSettings.nameUser();
        }
        context = own ? SparkContext.getOrCreate(settings(master)) : SparkContext.getOrCreate();
        listener = new Tasks(context, watcher);
        context.addSparkListener(listener);
    }

    private static SparkConf settings(@Nullable String master) {
        SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "murre");
        conf.setMaster(master != null ? master : conf.get("spark.master", "local[*]"));
        conf.setIfMissing("spark.ui.showConsoleProgress", "false");
        boolean local = conf.get("spark.master").startsWith("local");
        if (local || conf.get("spark.master").startsWith("spark://127.0.0.1:")) {
            conf.setIfMissing("spark.ui.enabled", "false")
                    .setIfMissing("spark.driver.host", "127.0.0.1")
                    .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
        }
        if (local) {
            conf.setIfMissing("spark.sql.shuffle.partitions", "16");
            WindowsFileSystem.settings().forEach((key, value) -> conf.setIfMissing("spark.hadoop." + key, value));
        } else if (!conf.contains("spark.jars") && !Location.insideYarn()) {
            conf.setJars(JavaSparkContext.jarOfClass(Cluster.class));
        }
        return conf;
    }

    boolean own() {
        return own;
    }

    JavaSparkContext context() {
        return JavaSparkContext.fromSparkContext(context);
    }

    @Override
    public void close() {
        if (own) {
            context.stop();
        } else {
            context.removeSparkListener(listener);
        }
    }

    /** Tells a watcher of the latest stage. Spark runs those of one job in turn. */
    private static final class Tasks extends SparkListener {
        private final SparkContext context;
        private final Cluster.TaskWatcher watcher;
        private final BitSet done = new BitSet();
        private int stage = -1;
        private int total;

        Tasks(SparkContext context, Cluster.TaskWatcher watcher) {
            this.context = context;
            this.watcher = watcher;
        }

        @Override
        public void onStageSubmitted(SparkListenerStageSubmitted submitted) {
            stage = submitted.stageInfo().stageId();
            total = submitted.stageInfo().numTasks();
            done.clear();
            watcher.update(0, 0, 1);
        }

        /** A task counts once, though Spark may run it again. */
        @Override
        public void onTaskEnd(SparkListenerTaskEnd task) {
            if (task.stageId() == stage && task.taskInfo().successful()) {
                done.set(task.taskInfo().index());
                watcher.update(done.cardinality(), total, context.defaultParallelism());
            }
        }
    }
}
