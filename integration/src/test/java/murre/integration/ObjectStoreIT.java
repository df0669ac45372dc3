package murre.integration;

import static murre.integration.Guillemots.BRIEF;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Data and results on {@code s3a://}, served by S3Proxy on loopback. Only {@code HADOOP_CONF_DIR} says where that is. */
@EnabledIfSystemProperty(named = Command.MATRIX, matches = "true")
class ObjectStoreIT {
    private static final Path TARGET = Path.of("target").toAbsolutePath();
    private static final String ANALYSIS = "s3a://ringing/" + Guillemots.ANALYSIS;

    @TempDir
    static Path folder;

    private static Path bucket;
    private static Command server;

    @BeforeAll
    static void start() throws Exception {
        bucket = folder.resolve("store/ringing");
        for (String name : List.of(Guillemots.ANALYSIS, Guillemots.DATA)) {
            Files.createDirectories(bucket.resolve(name).getParent());
            Files.copy(Command.ROOT.resolve(name), bucket.resolve(name));
        }
        String endpoint;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            endpoint = "http://127.0.0.1:" + free.getLocalPort();
        }
        Path properties = Files.write(
                folder.resolve("s3proxy.conf"),
                List.of(
                        "s3proxy.endpoint=" + endpoint,
                        "s3proxy.authorization=aws-v2-or-v4",
                        "s3proxy.identity=ringer",
                        "s3proxy.credential=secret",
                        "s3proxy.ignore-unknown-headers=true",
                        "jclouds.provider=filesystem-nio2",
                        "jclouds.identity=none",
                        "jclouds.credential=none",
                        "jclouds.filesystem.basedir=" + bucket.getParent()));
        server = Command.start(
                Path.of(System.getProperty("java.home"), "bin/java"),
                "-jar",
                TARGET.resolve("s3proxy/s3proxy.jar"),
                "--properties",
                properties);
        server.says("Started");

        Configuration site = new Configuration(false);
        Map.of(
                        "endpoint", endpoint,
                        "endpoint.region", "us-east-1",
                        "path.style.access", "true",
                        "aws.credentials.provider", "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
                        "access.key", "ringer",
                        "secret.key", "secret",
                        "create.conditional.enabled", "false")
                .forEach((key, value) -> site.set("fs.s3a." + key, value));
        try (OutputStream out = Files.newOutputStream(
                Files.createDirectory(folder.resolve("hadoop")).resolve("core-site.xml"))) {
            site.writeXml(out);
        }
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static ProcessBuilder murre(Object... arguments) {
        ProcessBuilder line = Command.line(
                Command.ROOT.resolve("murre"), Command.line(arguments).command());
        line.environment().put("HADOOP_CONF_DIR", folder.resolve("hadoop").toString());
        line.environment().put("CLASSPATH", TARGET.resolve("s3a") + "/*");
        return line;
    }

    @Test
    void aKilledRunIsResumedAndFinished() throws Exception {
        ProcessBuilder fit = murre(BRIEF.fit(ANALYSIS, "s3a://ringing/killed"));
        try (Command run = new Command(fit)) {
            run.await(() -> Guillemots.steps(bucket.resolve("killed")) > 0);
            assertThat(run.kill()).isEqualTo(Command.KILLED);
        }
        assertThat(Command.run(fit)).contains("Resuming from the checkpoint").doesNotContain("with 0 steps");
        BRIEF.assertSameResults(bucket.resolve("killed"));
        assertThat(Guillemots.names(bucket.resolve("killed"))).hasSameElementsAs(Guillemots.names(BRIEF.reference()));
    }

    @Test
    void aSecondWriterIsRefused() throws Exception {
        ProcessBuilder slow = murre(
                Guillemots.UNCHANGED.fit(ANALYSIS, "s3a://ringing/shared"),
                List.of("--master", "local[1]", "--set", "subsample.count=1000"));
        try (Command first = new Command(slow)) {
            first.await(() -> Files.exists(bucket.resolve("shared/checkpoint")));
            try (Command second = new Command(slow)) {
                second.exits(2).says("Error: another run is writing to s3a://ringing/shared");
            }
            assertThat(first.kill()).isEqualTo(Command.KILLED);
        }
    }

    @Test
    void aBatchReadsEachKindOfTableAndSkipsWhatIsDone() throws Exception {
        Path tables = Encounters.write(bucket.resolve("tables"));
        Command.run(murre(Encounters.batch(tables, folder.resolve("local"))));
        ProcessBuilder batch = murre(Encounters.batch("s3a://ringing/tables", "s3a://ringing/batch"));
        Command.run(batch);
        Encounters.assertSameResults(bucket.resolve("batch"), folder.resolve("local"));
        assertThat(Command.run(batch)).contains("unchanged").doesNotContain("Results are in");
    }
}
