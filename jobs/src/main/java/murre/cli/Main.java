package murre.cli;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import murre.fit.Version;
import murre.runs.Failure;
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
        PrintWriter out = new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true);
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
        boolean resumable = arguments.length > 0 && List.of("fit", "batch").contains(arguments[0]);
        // After Ctrl-C nothing more is said, least of all that Spark was cut off.
        Thread farewell = new Thread(() -> {
            err.println(resumable ? "Stopped. The same command goes on from the last checkpoint." : "Stopped.");
            err.close();
        });
        Runtime.getRuntime().addShutdownHook(farewell);
        int code = run(arguments, out, err);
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

    /** Runs a command, and returns its exit code. */
    static int run(String[] arguments, PrintWriter out, PrintWriter err) {
        Console console = new Console(out, err);
        Map<String, Supplier<Subcommand>> commands = new LinkedHashMap<>();
        commands.put("fit", FitCommand::new);
        commands.put("batch", BatchCommand::new);
        commands.put("check", CheckCommand::new);
        commands.put("compare", CompareCommand::new);
        commands.put("predict", PredictCommand::new);
        commands.put("convert", ConvertCommand::new);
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
                    err.println("Error: " + mistake.getMessage());
                    CommandLine.UnmatchedArgumentException.printSuggestions(mistake, err);
                    err.println(
                            "See " + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
                    return BAD_INPUT;
                })
                .setExecutionStrategy(
                        parsed -> execute(parsed, console, List.of(arguments).contains("--verbose"), err));
        return line.execute(arguments);
    }

    private static int execute(CommandLine.ParseResult parsed, Console console, boolean verbose, PrintWriter err) {
        if (CommandLine.printHelpIfRequested(parsed)) {
            return DONE;
        }
        if (!parsed.hasSubcommand()) {
            throw new CommandLine.ParameterException(parsed.commandSpec().commandLine(), "Missing required subcommand");
        }
        try {
            return ((Subcommand) parsed.subcommand().commandSpec().userObject()).run(console);
        } catch (Exception | OutOfMemoryError | LinkageError e) {
            return explain(e, verbose, err);
        }
    }

    private static int explain(Throwable thrown, boolean verbose, PrintWriter err) {
        Failure failure = Failure.of(thrown);
        if (verbose && !failure.mistake()) {
            thrown.printStackTrace(err);
        }
        err.println("Error: " + failure.message());
        return failure.mistake() ? BAD_INPUT : FAILED;
    }
}
