package murre.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A master and two workers, from deploy/cluster. */
final class Standalone implements AutoCloseable {
    private final Spark spark;
    private final Path folder;
    private final String url;

    /** The supported versions. */
    enum Spark {
        V3_5("3.5.10", "integration/spark-3.5"),
        V4_3("4.3.0", "jobs");

        private final String version;
        private final String module;

        Spark(String version, String module) {
            this.version = version;
            this.module = module;
        }

        Path target() {
            return Command.ROOT.resolve(module).resolve("target");
        }

        Path yarnJars() {
            return Path.of("target", "yarn-" + version.charAt(0)).toAbsolutePath();
        }

        ProcessBuilder script(String name, Object... arguments) {
            ProcessBuilder line = Command.line(
                    Command.ROOT.resolve("deploy").resolve(name),
                    Command.line(arguments).command());
            line.environment().put("SPARK_HOME", target().resolve("spark").toString());
            return line;
        }
    }

    Standalone(Spark spark) throws Exception {
        this.spark = spark;
        folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "cluster ");
        url = Command.run(spark.script("cluster", "start", folder)).strip();
    }

    Command submit(Object... arguments) throws IOException {
        assertThat(folder.resolve("master.log")).content().contains("Running Spark version " + spark.version);
        return new Command(spark.script(
                "spark-submit", "--master", url, Command.line(arguments).command()));
    }

    /** The id of a worker, which is also that of the process group that holds its executors. */
    long id(int worker) throws IOException {
        return Long.parseLong(
                Files.readString(folder.resolve("worker-" + worker + ".pid")).strip());
    }

    /** The logs of a worker's executors, whose folders start with "app", or of its drivers. */
    String logs(int worker, String kind) throws IOException {
        StringBuilder text = new StringBuilder();
        Path work = folder.resolve("worker-" + worker);
        for (String name : Guillemots.names(work)) {
            Path own = work.resolve(name);
            List<Path> logs = Stream.concat(Stream.of(""), Guillemots.names(own).stream())
                    .map(executor -> own.resolve(executor).resolve("stderr"))
                    .filter(log -> name.startsWith(kind) && Files.isRegularFile(log))
                    .toList();
            for (Path log : logs) {
                text.append(new String(Files.readAllBytes(log), StandardCharsets.UTF_8));
            }
        }
        return text.toString();
    }

    /** How often a worker's executors have logged some words. */
    int count(int worker, String words) throws IOException {
        return logs(worker, "app").split(words, -1).length - 1;
    }

    int finishedTasks() throws IOException {
        return count(1, "Finished task") + count(2, "Finished task");
    }

    @Override
    public void close() throws Exception {
        Command.run(spark.script("cluster", "stop", folder));
        assertThat(ProcessHandle.allProcesses().flatMap(process -> process.info().commandLine().stream()))
                .noneMatch(line -> line.contains(folder.toString()));
    }
}
