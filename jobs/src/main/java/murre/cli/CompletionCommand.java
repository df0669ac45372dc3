package murre.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code murre completion}. */
@Command(
        name = "completion",
        description = "Prints a script that completes commands and flags in bash and zsh: source <(murre completion)")
final class CompletionCommand implements Subcommand {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    boolean help;

    @Override
    public int run(Console console) {
        console.print(AutoComplete.bash("murre", spec.root().commandLine()));

        return Main.DONE;
    }
}
