package murre.cli;

import java.io.File;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import murre.cluster.Cluster;
import murre.cluster.Submission;
import murre.fit.Version;
import murre.runs.Failure;
import murre.store.Location;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command line, the same from the launcher and under spark-submit. */
@Command(
        name = "murre",
        versionProvider = Main.VersionLine.class,
        description = "Bayesian capture-recapture for very large data.")
public final class Main {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int UNRELIABLE = 3;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Shows the version.")
    boolean version;

    static final class VersionLine implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"murre " + Version.CURRENT};
        }
    }

    private Main() {}

    public static void main(String[] arguments) {
        PrintWriter out = writer(System.out);
        PrintWriter err = writer(System.err);
        boolean resumable = arguments.length > 0 && List.of("fit", "batch").contains(arguments[0]);
        // After Ctrl-C nothing more is said, least of all that Spark was cut off.
        Thread farewell = new Thread(() -> {
            messages(arguments, err)
                    .say(
                            Messages.Type.STOPPED,
                            resumable ? "Stopped. The same command goes on from the last checkpoint." : "Stopped.");
            err.close();
        });
        Runtime.getRuntime().addShutdownHook(farewell);
        int code = Location.insideYarn() ? runInsideYarn(arguments, out, err) : run(arguments, out, err);
        try {
            Runtime.getRuntime().removeShutdownHook(farewell);
        } catch (IllegalStateException stopping) {
            return;
        }
        // YARN takes even exit(0) before its own shutdown for a failure.
        if (code != DONE) {
            System.exit(code);
        }
    }

    /** YARN fails a driver that has no Spark by its end or within 100 seconds, whatever the command. */
    private static int runInsideYarn(String[] arguments, PrintWriter out, PrintWriter err) {
        int code;
        try (Cluster cluster =
                new Cluster(null, List.of(arguments).contains("--verbose"), (done, total, cores) -> {})) {
            cluster.context();
            code = run(arguments, out, err);
        }
        if (code == BAD_INPUT || code == UNRELIABLE) {
            Submission.failForGood("Murre ended with exit code " + code + ", for "
                    + (code == BAD_INPUT ? "a mistake in its input" : "an unreliable fit")
                    + ". The driver's stderr says more.");
        }
        return code;
    }

    /** UTF-8, but for a terminal of Windows, which has a code page of its own. */
    private static PrintWriter writer(OutputStream stream) {
        boolean codePage = File.separatorChar == '\\' && Console.atTerminal();
        Charset charset = Optional.ofNullable(codePage ? System.console() : null)
                .map(java.io.Console::charset)
                .orElse(StandardCharsets.UTF_8);
        return new PrintWriter(new OutputStreamWriter(stream, charset), true);
    }

    /** The flag is looked for before any is parsed, since a mistake in the flags is a message too. */
    private static Messages messages(String[] arguments, PrintWriter err) {
        return new Messages(err, List.of(arguments).contains(Messages.FLAG));
    }

    /** Runs a command, and returns its exit code. */
    static int run(String[] arguments, PrintWriter out, PrintWriter err) {
        Messages messages = messages(arguments, err);
        Console console = new Console(out, messages);
        Map<String, Supplier<Subcommand>> commands = new LinkedHashMap<>();
        commands.put("fit", FitCommand::new);
        commands.put("batch", BatchCommand::new);
        commands.put("check", CheckCommand::new);
        commands.put("compare", CompareCommand::new);
        commands.put("predict", PredictCommand::new);
        commands.put("convert", ConvertCommand::new);
        commands.put("copy", CopyCommand::new);
        commands.put("simulate", SimulateCommand::new);
        commands.put("study", StudyCommand::new);
        // Reading the flags of every command takes a noticeable part of a small run.
        if (arguments.length > 0 && commands.containsKey(arguments[0])) {
            commands.keySet().retainAll(Set.of(arguments[0]));
        }
        CommandLine line = new CommandLine(new Main());
        commands.values().forEach(command -> line.addSubcommand(command.get()));
        line.addSubcommand(new CompletionCommand())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((mistake, given) -> {
                    StringWriter suggestions = new StringWriter();
                    CommandLine.UnmatchedArgumentException.printSuggestions(mistake, new PrintWriter(suggestions));
                    messages.say(
                            Messages.Type.ERROR,
                            mistake.getMessage() + System.lineSeparator() + suggestions + "See "
                                    + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
                    return BAD_INPUT;
                })
                .setExecutionStrategy(
                        parsed -> execute(parsed, console, List.of(arguments).contains("--verbose")));
        return line.execute(arguments);
    }

    private static int execute(CommandLine.ParseResult parsed, Console console, boolean verbose) {
        if (CommandLine.printHelpIfRequested(parsed)) {
            return DONE;
        }
        if (!parsed.hasSubcommand()) {
            throw new CommandLine.ParameterException(parsed.commandSpec().commandLine(), "Missing required subcommand");
        }
        try {
            return ((Subcommand) parsed.subcommand().commandSpec().userObject()).run(console);
        } catch (Exception | OutOfMemoryError | LinkageError e) {
            return explain(e, verbose, console.messages());
        }
    }

    private static int explain(Throwable thrown, boolean verbose, Messages messages) {
        Failure failure = Failure.of(thrown);
        if (verbose && !failure.mistake()) {
            thrown.printStackTrace(messages.err());
        }
        messages.say(Messages.Type.ERROR, failure.message());
        return failure.mistake() ? BAD_INPUT : FAILED;
    }
}
