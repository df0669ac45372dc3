package murre.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The packaged jar, submitted to a standalone cluster with all its files in HDFS, gives the results of local mode. */
@ParameterizedClass
@MethodSource("sparks")
@ExtendWith(Hdfs.Shared.class)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterIT {
    private static final List<String> KRYO =
            List.of("--conf", "spark.serializer=org.apache.spark.serializer.KryoSerializer");

    private static Standalone cluster;

    @Parameter
    Standalone.Spark spark;

    static Stream<Standalone.Spark> sparks() {
        return Boolean.getBoolean(Command.MATRIX)
                ? Stream.of(Standalone.Spark.values())
                : Stream.of(Standalone.Spark.V4_3);
    }

    static Stream<Arguments> submissions() {
        return Stream.of(
                        Arguments.of("cluster", true, Guillemots.UNCHANGED),
                        Arguments.of("cluster", false, Guillemots.BRIEF),
                        Arguments.of("client", true, Guillemots.BRIEF),
                        Arguments.of("client", false, Guillemots.BRIEF))
                .limit(Boolean.getBoolean(Command.MATRIX) ? 4 : 1);
    }

    @BeforeParameterizedClassInvocation
    static void start(Standalone.Spark spark) throws Exception {
        cluster = new Standalone(spark);
    }

    @AfterParameterizedClassInvocation
    static void stop() throws Exception {
        cluster.close();
    }

    @ParameterizedTest(name = "{0} mode, Kryo {1}, {2}")
    @MethodSource("submissions")
    void givesTheDrawsOfLocalMode(String mode, boolean kryo, Guillemots guillemots, Hdfs hdfs) throws Exception {
        String out = spark + "/" + mode + "-" + kryo;
        int tasks = cluster.finishedTasks();
        try (Command submit = cluster.submit(
                "--deploy-mode",
                mode,
                kryo ? KRYO : List.of(),
                mode.equals("cluster") ? hdfs.put(Command.JAR, "murre.jar") : Command.JAR,
                guillemots.fit(hdfs.url(Guillemots.ANALYSIS), hdfs.url(out)))) {
            submit.exits(0);
            assertThat(submit.output() + cluster.logs(1, "driver") + cluster.logs(2, "driver"))
                    .contains("Results are in " + hdfs.url(out))
                    .doesNotContain("scalar kernels");
        }
        assertThat(cluster.finishedTasks()).isGreaterThan(tasks);
        guillemots.assertSameResults(hdfs.get(out));
    }

    @Test
    @EnabledIfSystemProperty(named = Command.MATRIX, matches = "true")
    void fitsEachSpeciesOfEachKindOfTable(Hdfs hdfs, @TempDir Path scratch) throws Exception {
        Path tables = Encounters.write(scratch.resolve("tables"));
        String remote = hdfs.put(tables, spark + "/tables");
        Path local = scratch.resolve("local");
        Command.run(Command.ROOT.resolve("murre"), Encounters.batch(tables, local));
        try (Command submit = cluster.submit(KRYO, Command.JAR, Encounters.batch(remote, hdfs.url(spark + "/batch")))) {
            submit.exits(0).says("2 groups side by side");
            assertThat(submit.output()).doesNotContain("Maximising");
        }
        Encounters.assertSameResults(hdfs.get(spark + "/batch"), local);
    }

    /** Executors are released as soon as they are idle, with their cached blocks, and every task that can be is run twice. */
    @Test
    @EnabledIfSystemProperty(named = Command.MATRIX, matches = "true")
    void dynamicAllocationAndSpeculationChangeNothing(Hdfs hdfs) throws Exception {
        List<String> settings = Stream.of(
                        "dynamicAllocation.enabled=true",
                        "dynamicAllocation.initialExecutors=2",
                        "dynamicAllocation.shuffleTracking.enabled=true",
                        "dynamicAllocation.shuffleTracking.timeout=1s",
                        "dynamicAllocation.executorIdleTimeout=1s",
                        "dynamicAllocation.cachedExecutorIdleTimeout=1s",
                        "speculation=true",
                        "speculation.quantile=0.01",
                        "speculation.multiplier=0.01",
                        "speculation.minTaskRuntime=1ms",
                        "speculation.interval=10ms",
                        "speculation.efficiency.enabled=false")
                .flatMap(setting -> Stream.of("--conf", "spark." + setting))
                .toList();
        String out = spark + "/elastic";
        try (Command submit = cluster.submit(
                settings,
                Command.JAR,
                Guillemots.BRIEF.fit(hdfs.url(Guillemots.ANALYSIS), hdfs.url(out)),
                "--verbose")) {
            submit.exits(0).says("as speculatable").says("removed due to idle timeout");
        }
        Guillemots.BRIEF.assertSameResults(hdfs.get(out));
    }

    /** Last, because it leaves the cluster a worker short. With two executors, cached blocks pass through Kryo too. */
    @Test
    @Order(Integer.MAX_VALUE)
    void survivesTheLossOfAWorkerInMidTask(Hdfs hdfs) throws Exception {
        String out = spark + "/worker-lost";
        int started = cluster.count(1, "Running task");
        int finished = cluster.count(1, "Finished task");
        try (Command submit = cluster.submit(
                KRYO, Command.JAR, Guillemots.BRIEF.fit(hdfs.url(Guillemots.ANALYSIS), hdfs.url(out)), "--verbose")) {
            // Once it has finished tasks, it may hold cached blocks that die with it.
            submit.await(() -> submit.output().contains("Sampling ") && cluster.count(1, "Finished task") > finished);
            submit.await(() -> busy(started - finished) && killedIfBusy(started - finished));
            assertThat(submit.exits(0).output()).containsAnyOf("ExecutorLostFailure", "while it was being computed");
        }
        Guillemots.BRIEF.assertSameResults(hdfs.get(out));
    }

    private static boolean busy(int unfinishedBefore) throws Exception {
        return cluster.count(1, "Running task") - cluster.count(1, "Finished task") > unfinishedBefore;
    }

    /** Frozen first, so that its task cannot end between the look and the kill. */
    private static boolean killedIfBusy(int unfinishedBefore) throws Exception {
        Command.signal("STOP", -cluster.id(1));
        boolean busy = busy(unfinishedBefore);
        Command.signal(busy ? "KILL" : "CONT", -cluster.id(1));
        return busy;
    }
}
