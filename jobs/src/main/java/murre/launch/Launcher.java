package murre.launch;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringTokenizer;

/**
 * Makes Murre ready to run, and prints the arguments with which Java then starts it. The caller starts Java itself, so that signals reach Murre.
 *
 * <p>Before the first build, Java runs this file as source, and a build replaces its class while it runs. So it is one class that needs only the JDK.
 * It runs before every command, so it does without streams and lambdas, which are slow to load.
 */
public final class Launcher {
    /** The exit code after a failure that has been explained. Java itself exits with 1 if it is too old. */
    private static final int EXPLAINED = 3;

    private static final int LOG_LINES = 30;
    private static final long YOUNG_BYTES_PER_CORE = 160L << 20;

    /** From Java 25, the record is an ahead-of-time cache, which also holds the classes as linked, and how their methods ran. */
    private static final boolean AHEAD_OF_TIME = Runtime.version().feature() >= 25;

    private static final List<String> SOURCES =
            List.of("pom.xml", "core-models/pom.xml", "core-models/src/main", "jobs/pom.xml", "jobs/src/main");

    private final File root;
    private final boolean checkout;
    private final File lib;
    private final File jar;

    /** Each release of Java records classes of its own. */
    private final File classes;

    private Launcher(File root) {
        this.root = root;
        checkout = !new File(root, "lib/murre.jar").isFile();
        lib = new File(root, checkout ? "jobs/target" : "lib");
        jar = new File(lib, "murre.jar");
        classes = new File(lib, "murre-" + Runtime.version().feature() + (AHEAD_OF_TIME ? ".aot" : ".jsa"));
    }

    /**
     * Installed R packages of earlier releases call this too, so its arguments and output must stay as they are.
     *
     * @param arguments Murre's folder; {@code lines} for an argument on each line, or {@code file} for the syntax of Java's argument files; then any command
     */
    public static void main(String[] arguments) throws InterruptedException {
        try {
            Launcher launcher = new Launcher(new File(arguments[0]).getCanonicalFile());
            launcher.prepare(arguments.length > 2 ? arguments[2] : "");
            StringBuilder text = new StringBuilder();
            for (String argument : launcher.arguments()) {
                text.append(arguments[1].equals("file") ? quoted(argument) : argument)
                        .append('\n');
            }
            System.out.writeBytes(text.toString().getBytes(Charset.forName(System.getProperty("native.encoding"))));
            System.out.flush();
        } catch (IOException e) {
            System.err.println("Error: " + e.getMessage());
            System.exit(EXPLAINED);
        }
    }

    private static String quoted(String argument) {
        return '"' + argument.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    /** Commands that start together take turns, so that each step is done once. */
    private void prepare(String command) throws IOException, InterruptedException {
        boolean records = !command.equals("--version") && !command.equals("completion");
        if (built() && (!records || recorded() || !Files.isWritable(lib.toPath()))) {
            return;
        }
        Path lock = Files.createDirectories(lib.toPath()).resolve("build.lock");
        try (FileChannel turn = FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            turn.lock();
            if (!built()) {
                build();
            }
            if (records && !recorded()) {
                record();
            }
        }
    }

    /** Maven writes the file "built" once the jar and Spark's jars are in place, whoever runs it. */
    private boolean built() {
        if (!checkout) {
            return true;
        }
        long built = new File(lib, "built").lastModified();
        boolean current = jar.isFile() && jar.lastModified() <= built;
        for (String source : SOURCES) {
            current = current && !changedSince(new File(root, source), built);
        }
        return current;
    }

    private static boolean changedSince(File source, long time) {
        boolean changed = source.lastModified() > time;
        if (!source.getName().endsWith(".java")) {
            for (File child : Objects.requireNonNullElse(source.listFiles(), new File[0])) {
                changed = changed || changedSince(child, time);
            }
        }
        return changed;
    }

    private void build() throws IOException, InterruptedException {
        File log = new File(lib, "build.log");
        String maven = File.separatorChar == '\\' ? "mvn.cmd" : "mvn";
        Process build;
        try {
            build = start(List.of(maven, "-B", "-q", "-Dquick", "-Dmaven.test.skip", "package"), log);
        } catch (IOException e) {
            throw new IOException("building Murre needs Maven, and mvn is not on the PATH.", e);
        }
        System.err.println("Building Murre. The first time, Maven also downloads Spark.");
        if (build.waitFor() != 0) {
            List<String> lines = new String(Files.readAllBytes(log.toPath()), Charset.defaultCharset())
                    .lines()
                    .toList();
            lines.subList(Math.max(0, lines.size() - LOG_LINES), lines.size()).forEach(System.err::println);
            throw new IOException("the build failed. All its output is in " + log + ".");
        }
    }

    private Process start(List<String> command, File log) throws IOException {
        Process process = new ProcessBuilder(command)
                .directory(root)
                .redirectErrorStream(true)
                .redirectOutput(log)
                .start();
        process.getOutputStream().close();
        return process;
    }

    private File stamp() {
        return new File(classes + ".for");
    }

    /** Java takes recorded classes only from the same build of itself, and the same jar at the same path. */
    private String recordedFor() {
        return System.getProperty("java.vm.version") + " " + jar + " " + jar.lastModified() / 1000;
    }

    private boolean recorded() throws IOException {
        return stamp().isFile()
                && new String(Files.readAllBytes(stamp().toPath()), StandardCharsets.UTF_8).equals(recordedFor());
    }

    /** A few short commands record the classes that they load, which halves every later start. Without them Murre still runs. */
    private void record() throws IOException, InterruptedException {
        File part = new File(classes + ".part");
        Path scratch = Files.createTempDirectory("murre");
        List<String> command = new ArrayList<>();
        command.add(new File(System.getProperty("java.home"), "bin/java").getPath());
        command.add((AHEAD_OF_TIME ? "-XX:AOTCacheOutput=" : "-XX:ArchiveClassesAtExit=") + part);
        command.addAll(options());
        command.addAll(List.of("-cp", classPath(), "murre.cli.ClassArchiveWarmUp", root.getPath(), scratch.toString()));
        command.add(Boolean.toString(AHEAD_OF_TIME));
        delete(classes);
        delete(part);
        start(command, new File(lib, "record.log")).waitFor();
        delete(scratch.toFile());
        delete(new File(part + ".config"));
        part.renameTo(classes);
        Files.writeString(stamp().toPath(), recordedFor());
    }

    /** Windows deletes no file that is marked as read-only, as recorded classes are. */
    private static void delete(File file) {
        for (File child : Objects.requireNonNullElse(file.listFiles(), new File[0])) {
            delete(child);
        }
        file.setWritable(true);
        file.delete();
    }

    private List<String> options() throws IOException {
        List<String> options = new ArrayList<>();
        for (String line : Files.readAllLines(new File(root, "conf/jvm.options").toPath())) {
            int comment = line.indexOf('#');
            addWords(comment < 0 ? line : line.substring(0, comment), options);
        }
        options.add("-Dlog4j2.configurationFile=" + new File(root, "conf/log4j2.properties").toURI());
        return options;
    }

    private static void addWords(String text, List<String> words) {
        for (StringTokenizer found = new StringTokenizer(text); found.hasMoreTokens(); ) {
            words.add(found.nextToken());
        }
    }

    private String classPath() {
        return jar + File.pathSeparator + new File(lib, "spark/jars") + File.separator + "*";
    }

    private List<String> arguments() throws IOException {
        List<String> arguments = new ArrayList<>(
                List.of((AHEAD_OF_TIME ? "-XX:AOTCache=" : "-XX:SharedArchiveFile=") + classes, "-Xlog:disable"));
        arguments.addAll(options());
        String own = variable("MURRE_JAVA_OPTIONS");
        if (!own.contains("-Xm") && !own.contains("-XX:Max")) {
            // Java would spread short-lived objects over a third of its heap, and first touching that memory can take
            // longer than the work.
            Runtime machine = Runtime.getRuntime();
            arguments.add("-XX:MaxNewSize="
                    + Math.min(machine.maxMemory() / 3, YOUNG_BYTES_PER_CORE * machine.availableProcessors()));
        }
        addWords(own, arguments);
        StringBuilder path = new StringBuilder(classPath());
        // The caller may start Java in another folder.
        for (StringTokenizer more = new StringTokenizer(
                        variable("HADOOP_CONF_DIR") + File.pathSeparator + variable("CLASSPATH"), File.pathSeparator);
                more.hasMoreTokens(); ) {
            path.append(File.pathSeparator).append(new File(more.nextToken()).getAbsolutePath());
        }
        arguments.addAll(List.of("-cp", path.toString(), "murre.cli.Main"));
        return arguments;
    }

    private static String variable(String name) {
        return Objects.requireNonNullElse(System.getenv(name), "");
    }
}
