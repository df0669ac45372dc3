package murre.cli;

import picocli.CommandLine.Option;

/** The flags that every command has. */
class HelpOptions {
    @Option(names = "--verbose", description = "Shows Spark's log, and stack traces.")
    private boolean verbose;

    @Option(names = Messages.FLAG, description = "Writes progress, warnings and errors as lines of JSON, for programs.")
    boolean jsonMessages;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    boolean help;

    boolean verbose() {
        return verbose;
    }
}
