package murre.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import murre.cluster.Cluster;
import murre.data.InputException;
import murre.data.Words;
import murre.runs.batch.Batch;
import murre.runs.batch.BatchIndex;
import murre.settings.AnalysisSource;
import murre.store.Folder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code murre batch}. */
@Command(
        name = "batch",
        sortOptions = false,
        description = "Fits many analyses, or one for each species, and skips what has not changed.")
final class BatchCommand implements Subcommand {
    @Parameters(paramLabel = "ANALYSIS.conf", arity = "1..*", description = "The analysis files.")
    private List<String> files = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "The batch's folder or URL. Give the same one each time.")
    private String out = "";

    @Option(
            names = "--by",
            paramLabel = "COLUMN",
            description = "Fits each analysis to each value of this column, such as species.")
    private String column = "";

    @Option(names = "--data", paramLabel = "PATH", description = "Replaces data.path.")
    private @Nullable String data;

    @Mixin
    private FittingOptions fitting = new FittingOptions();

    @Mixin
    private CommonOptions common = new CommonOptions();

    @Override
    public int run(Console console) {
        Map<String, Supplier<AnalysisSource>> analyses = new LinkedHashMap<>();
        for (String file : files) {
            String name = SourceOptions.stem(file);
            if (analyses.keySet().stream().anyMatch(name::equalsIgnoreCase)) {
                throw new InputException("two analyses are named " + Words.quote(name)
                        + ", and each needs a folder of its own. Rename one.");
            }
            analyses.put(name, () -> {
                AnalysisSource source = fitting.apply(common.apply(AnalysisSource.read(file, console::note)));
                return source.withData(data);
            });
        }
        try (Cluster cluster = fitting.cluster(common, console)) {
            BatchIndex index = new Batch(Folder.at(out), column, cluster, console).run(analyses);
            console.print(index.text());
            return switch (index.status()) {
                case OK -> Main.DONE;
                case UNRELIABLE -> Main.UNRELIABLE;
                case FAILED -> Main.FAILED;
            };
        }
    }
}
