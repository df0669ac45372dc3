package murre.cli;

import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code murre completion}. */
@Command(
        name = "completion",
        description = "Prints a script that completes commands and flags in bash and zsh: source <(murre completion)")
final class CompletionCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    boolean help;

    @Override
    public Integer call() {
        spec.commandLine().getOut().print(AutoComplete.bash("murre", spec.root().commandLine()));
        spec.commandLine().getOut().flush();
        return Main.DONE;
    }
}
