package murre.cli;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import murre.data.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command line, the same from the launcher and under spark-submit. */
@Command(name = "murre", description = "Bayesian capture-recapture for very large data.")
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

    private Main() {}

    /** Runs a command and exits with its code. */
    public static void main(String[] arguments) {
        PrintWriter out = new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true);
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
        int code = run(arguments, out, err);
        // YARN takes even exit(0) before its own shutdown for a failure.
        if (code != DONE) {
            System.exit(code);
        }
    }

    /** Runs a command, and returns its exit code. */
    static int run(String[] arguments, PrintWriter out, PrintWriter err) {
        Console console = new Console(err);
        CommandLine line = new CommandLine(new Main())
                .addSubcommand(new FitCommand(console, out))
                .addSubcommand(new CheckCommand(console, out))
                .addSubcommand(new ConvertCommand(console))
                .addSubcommand(new SimulateCommand(console))
                .addSubcommand(new StudyCommand(console, out))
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
                .setExecutionExceptionHandler((failure, command, parsed) ->
                        explain(failure, List.of(arguments).contains("--verbose"), err));
        try {
            return line.execute(arguments);
        } catch (OutOfMemoryError e) {
            return explain(e, false, err);
        }
    }

    /** Spark wraps what a task throws, so the user's mistake may lie deep among the causes. */
    private static int explain(Throwable failure, boolean verbose, PrintWriter err) {
        Throwable root = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException) {
                err.println("Error: " + cause.getMessage());
                return BAD_INPUT;
            }
            root = cause;
        }
        if (verbose) {
            failure.printStackTrace(err);
        }
        err.println(
                root instanceof OutOfMemoryError
                        ? "Error: out of memory. Give Java more, as in MURRE_JAVA_OPTIONS=-Xmx8g, or with spark-submit's --driver-memory and --executor-memory."
                        : "Error: " + root.toString().lines().findFirst().orElse("")
                                + (verbose ? "" : " (--verbose shows more)"));
        return FAILED;
    }
}
