package murre.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import murre.cluster.Cluster;
import murre.data.InputException;
import murre.inference.Finding;
import murre.output.NewFile;
import murre.runs.StoredRun;
import murre.runs.compare.Comparison;
import murre.runs.compare.ModelAverage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code murre compare}. */
@Command(
        name = "compare",
        sortOptions = false,
        description =
                "Ranks fits to the same data: by AICc for ml, and by leave-one-out cross-validation for Bayesian ones.")
final class CompareCommand implements Subcommand {
    @Parameters(paramLabel = "RUN", arity = "2..*", description = "The folders of the runs.")
    private List<String> folders = new ArrayList<>();

    @Option(
            names = "--c-hat",
            paramLabel = "C",
            description = "The overdispersion, for QAICc. murre check estimates it.")
    private double overdispersion = 1;

    @Option(names = "--out", paramLabel = "FILE", description = "A CSV file for the table. It must not exist.")
    private @Nullable Path out;

    @Option(
            names = "--average",
            paramLabel = "FILE",
            description = "A CSV file for the model-averaged estimates. It must not exist.")
    private @Nullable Path average;

    @Option(
            names = "--data",
            paramLabel = "PATH",
            description = "Where the data of Bayesian runs are now, if they have moved.")
    private @Nullable String data;

    @Option(names = "--master", paramLabel = "URL", description = "The Spark master, for large data.")
    private @Nullable String master;

    @Mixin
    private HelpOptions help = new HelpOptions();

    @Override
    public int run(Console console) throws IOException {
        if (!(overdispersion >= 1 && overdispersion < 1e6)) {
            throw new InputException("--c-hat should be 1 or more. Where its estimate is below 1, leave it out.");
        }
        Stream.of(out, average).filter(Objects::nonNull).forEach(NewFile::requireAbsent);
        if (out != null && out.equals(average)) {
            throw new InputException("--out and --average name the same file.");
        }
        List<StoredRun> runs = folders.stream().map(StoredRun::at).toList();
        try (Cluster cluster = Cluster.open(master, help.verbose(), console)) {
            Comparison comparison =
                    Comparison.of(runs, overdispersion, source -> source.withData(data), cluster, console);
            if (average != null) {
                NewFile.create(average, ModelAverage.of(comparison, overdispersion, console::note)::write);
            }
            if (out != null) {
                NewFile.create(out, comparison::write);
            }
            console.print(comparison.text());
            comparison.findings().forEach(console::report);
            return Finding.reliable(comparison.findings()) ? Main.DONE : Main.UNRELIABLE;
        }
    }
}
