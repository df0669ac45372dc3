package murre.cli;

import java.io.IOException;
import java.nio.file.Path;
import murre.cluster.Cluster;
import murre.data.InputException;
import murre.data.Words;
import murre.output.Csv;
import murre.output.NewFile;
import murre.runs.Study;
import murre.runs.StudyTable;
import murre.settings.AnalysisSource;
import murre.store.Location;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code murre study}. */
@Command(
        name = "study",
        sortOptions = false,
        description = "Simulates and fits repeatedly, and reports bias, CV and coverage.")
final class StudyCommand implements Subcommand {
    private static final int MOST_REPLICATES = 100_000;

    @Parameters(paramLabel = "ANALYSIS.conf", description = "An analysis file with a simulate block.")
    private String file = "";

    @Option(names = "--replicates", paramLabel = "N", description = "The number of data sets. Default: 100.")
    private int replicates = 100;

    @Option(names = "--out", paramLabel = "FILE", description = "A CSV file for the table. It must not exist.")
    private @Nullable Path out;

    @Mixin
    private FittingOptions fitting = new FittingOptions();

    @Mixin
    private CommonOptions common = new CommonOptions();

    @Override
    public int run(Console console) throws IOException {
        if (replicates < 2 || replicates > MOST_REPLICATES) {
            throw new InputException("--replicates should be from 2 to " + Words.count(MOST_REPLICATES) + ".");
        }
        if (out != null) {
            NewFile.requireAbsent(out);
        }
        try (Cluster cluster = fitting.cluster(common, console)) {
            String absolute = Location.absolute(file);
            AnalysisSource source = fitting.apply(common.apply(AnalysisSource.read(absolute, console::note)));
            Study.Performance result = Study.run(source, replicates, cluster, console);
            console.print(StudyTable.text(result.rows()));
            if (out != null) {
                NewFile.create(out, writer -> StudyTable.write(result.rows(), new Csv(writer)));
            }
            result.findings().forEach(console::report);
            return Main.DONE;
        }
    }
}
