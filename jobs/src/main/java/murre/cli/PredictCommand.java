package murre.cli;

import java.io.IOException;
import java.nio.file.Path;
import murre.inference.Finding;
import murre.output.EstimateTable;
import murre.output.NewFile;
import murre.runs.Prediction;
import murre.runs.StoredRun;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code murre predict}. */
@Command(
        name = "predict",
        sortOptions = false,
        description = "Gives a run's estimates at new values of its covariates.")
final class PredictCommand implements Subcommand {
    @Parameters(paramLabel = "RUN", description = "The folder of the run.")
    private String folder = "";

    @Option(
            names = "--data",
            paramLabel = "NEW",
            required = true,
            description = "A table with a column for some or all of the covariates.")
    private String data = "";

    @Option(names = "--out", paramLabel = "FILE", description = "A CSV file for the estimates. It must not exist.")
    private @Nullable Path out;

    @Mixin
    HelpOptions help = new HelpOptions();

    @Override
    public int run(Console console) throws IOException {
        if (out != null) {
            NewFile.requireAbsent(out);
        }
        StoredRun run = StoredRun.at(folder);
        EstimateTable table = Prediction.of(run, data, console::note);
        if (out != null) {
            NewFile.create(out, table::write);
        }
        console.print(table.text());
        if (!run.record().reliable()) {
            console.report(Finding.fault(run.folder() + " is unreliable, and so are these estimates."));
        }
        return run.record().reliable() ? Main.DONE : Main.UNRELIABLE;
    }
}
