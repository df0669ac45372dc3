package murre.cli;

import murre.runs.StoredRun;
import murre.store.Folder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code murre copy}. */
@Command(
        name = "copy",
        sortOptions = false,
        description = "Copies the results of a finished run, as from a cluster to this machine.")
final class CopyCommand implements Subcommand {
    @Parameters(paramLabel = "RUN", description = "The folder or URL of the run.")
    private String folder = "";

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "A new or empty folder, or its URL.")
    private String out = "";

    @Mixin
    HelpOptions help = new HelpOptions();

    @Override
    public int run(Console console) {
        Folder target = Folder.at(out);
        StoredRun.at(folder).copyTo(target);
        console.results(target.toString());
        return Main.DONE;
    }
}
