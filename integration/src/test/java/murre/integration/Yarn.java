package murre.integration;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.apache.hadoop.yarn.server.resourcemanager.rmapp.RMApp;

/** A real YARN on loopback, with one node, and a Spark that has its scheduler. */
final class Yarn implements AutoCloseable {
    private final MiniYARNCluster cluster = new MiniYARNCluster("yarn", 1, 1, 1);
    private final Path home;
    private final Path settings;

    Yarn(Standalone.Spark spark, Hdfs hdfs) throws Exception {
        Configuration configuration = new YarnConfiguration();
        configuration.set("fs.defaultFS", hdfs.url(""));
        configuration.set(YarnConfiguration.RM_HOSTNAME, "localhost");
        configuration.setBoolean(YarnConfiguration.NM_DISK_HEALTH_CHECK_ENABLE, false);
        configuration.set("yarn.scheduler.capacity.root.queues", "default");
        configuration.setInt("yarn.scheduler.capacity.root.default.capacity", 100);
        configuration.setFloat("yarn.scheduler.capacity.maximum-am-resource-percent", 1);
        configuration.setInt(YarnConfiguration.YARN_MINICLUSTER_NM_PMEM_MB, 8192);
        cluster.init(configuration);
        cluster.start();
        cluster.waitForNodeManagersToConnect(60_000);

        home = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "spark");
        Path jars = Files.createDirectory(home.resolve("jars"));
        for (Path folder : List.of(spark.target().resolve("spark/jars"), spark.yarnJars())) {
            for (String name : Guillemots.names(folder)) {
                Files.createSymbolicLink(jars.resolve(name), folder.resolve(name));
            }
        }
        settings = Files.createDirectory(home.resolve("hadoop"));
        Configuration site = new Configuration(false);
        Stream.of("fs.defaultFS", YarnConfiguration.RM_ADDRESS, YarnConfiguration.RM_SCHEDULER_ADDRESS)
                .forEach(key -> site.set(key, cluster.getConfig().get(key)));
        for (String name : List.of("core-site.xml", "yarn-site.xml")) {
            try (OutputStream out = Files.newOutputStream(settings.resolve(name))) {
                site.writeXml(out);
            }
        }
    }

    Command submit(String mode, Object... arguments) throws IOException {
        String java = System.getProperty("java.home");
        List<String> settings = Stream.of(
                        "spark.yarn.jars=local:" + home + "/jars/*",
                        "spark.ui.enabled=false",
                        "spark.executor.instances=1",
                        "spark.yarn.appMasterEnv.JAVA_HOME=" + java,
                        "spark.executorEnv.JAVA_HOME=" + java,
                        "spark.yarn.appMasterEnv.SPARK_LOCAL_IP=127.0.0.1",
                        "spark.executorEnv.SPARK_LOCAL_IP=127.0.0.1")
                .flatMap(setting -> Stream.of("--conf", setting))
                .toList();
        ProcessBuilder line = Command.line(
                Command.ROOT.resolve("deploy/spark-submit"),
                List.of("--master", "yarn", "--deploy-mode", mode),
                settings,
                Command.line(arguments).command());
        line.environment().put("SPARK_HOME", home.toString());
        line.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
        line.environment().put("HADOOP_CONF_DIR", this.settings.toString());
        return new Command(line);
    }

    RMApp lastApplication() {
        return cluster.getResourceManager().getRMContext().getRMApps().values().stream()
                .max(Comparator.comparing(RMApp::getApplicationId))
                .orElseThrow();
    }

    /** What the containers of the last application have printed. */
    String logs() throws IOException {
        String application = lastApplication().getApplicationId().toString();
        StringBuilder text = new StringBuilder();
        Path folder = Path.of(cluster.getNodeManager(0).getConfig().get(YarnConfiguration.NM_LOG_DIRS), application);
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path log : files.filter(file -> file.endsWith("stderr")).toList()) {
                text.append(new String(Files.readAllBytes(log), StandardCharsets.UTF_8));
            }
        }
        return text.toString();
    }

    @Override
    public void close() {
        cluster.stop();
    }
}
