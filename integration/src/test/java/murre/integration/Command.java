package murre.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A process that a test started, with all that it prints. Closing it kills it. */
final class Command implements AutoCloseable {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    static final Path JAR = ROOT.resolve("jobs/target/murre.jar");
    static final String MATRIX = "murre.matrix";
    static final int KILLED = 137;

    /** Only so that a hang ends: nothing here measures speed. */
    static final Duration PATIENCE = Duration.ofMinutes(5);

    private final Process process;
    private final Path log;

    Command(ProcessBuilder builder) throws IOException {
        log = Files.createTempFile(Files.createDirectories(Path.of("target/logs")), "command", ".log");
        process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    }

    /** A command line of words and lists of words, to be run in the checkout. */
    static ProcessBuilder line(Object... words) {
        List<String> flat = Stream.of(words)
                .flatMap(word -> word instanceof Collection<?> several ? several.stream() : Stream.of(word))
                .map(Object::toString)
                .toList();
        ProcessBuilder builder = new ProcessBuilder(flat).directory(ROOT.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("SPARK_") || name.startsWith("HADOOP_"));
        return builder;
    }

    static Command start(Object... words) throws IOException {
        return new Command(line(words));
    }

    /** Runs a command that must succeed, and returns what it printed. */
    static String run(ProcessBuilder builder) throws Exception {
        try (Command command = new Command(builder)) {
            return command.exits(0).output();
        }
    }

    static String run(Object... words) throws Exception {
        return run(line(words));
    }

    String output() throws IOException {
        return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    }

    /** Waits until a condition holds or the process has ended, and returns whether it holds. */
    boolean reaches(Callable<Boolean> condition) throws Exception {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (!condition.call()) {
            if (process.waitFor(5, TimeUnit.MILLISECONDS)) {
                return condition.call();
            }
            if (Instant.now().isAfter(deadline)) {
                throw new AssertionError("It hangs, after printing:\n" + output());
            }
        }
        return true;
    }

    /** Waits for a condition that must come to hold. */
    void await(Callable<Boolean> condition) throws Exception {
        assertThat(reaches(condition))
                .as("It ended too soon, after printing:%n%s", output())
                .isTrue();
    }

    /** Waits for some text. */
    Command says(String text) throws Exception {
        reaches(() -> output().contains(text));
        assertThat(output()).contains(text);
        return this;
    }

    boolean endsWithin(Duration time) throws InterruptedException {
        return process.waitFor(time.toMillis(), TimeUnit.MILLISECONDS);
    }

    Command exits(int code) throws Exception {
        assertThat(endsWithin(PATIENCE)).as("It hangs:%n%s", output()).isTrue();
        assertThat(process.exitValue()).as("The exit code after:%n%s", output()).isEqualTo(code);
        return this;
    }

    void signal(String name) throws Exception {
        signal(name, process.pid());
    }

    /** A negative id is that of a process group. */
    static void signal(String name, long id) throws Exception {
        run("bash", "-c", "kill -s \"$0\" -- \"$1\"", name, id);
    }

    /** Sends SIGKILL unless it has ended, and returns its exit code. */
    int kill() {
        return process.destroyForcibly().onExit().join().exitValue();
    }

    @Override
    public void close() {
        kill();
    }
}
