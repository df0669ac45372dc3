package murre.cli;

import java.util.Optional;
import murre.cluster.Cluster;
import murre.fit.Analysis;
import murre.fit.Job;
import murre.math.KernelChoice;
import murre.output.NaturalScaleText;
import murre.output.SummaryText;
import murre.runs.ModelKinds;
import murre.runs.Run;
import murre.settings.AnalysisSource;
import murre.source.open.Sources;
import murre.store.Folder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code murre fit}. */
@Command(
        name = "fit",
        sortOptions = false,
        description = "Fits a model, prints the estimates and writes a folder of results.")
final class FitCommand implements Subcommand {
    @Mixin
    private SourceOptions input = new SourceOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder or URL for the results. Default: a new one under runs/.")
    private @Nullable String out;

    @Option(names = "--phi", paramLabel = "FORMULA", description = "The formula for survival, such as '~ time'.")
    private @Nullable String survival;

    @Option(names = "--p", paramLabel = "FORMULA", description = "The formula for recapture.")
    private @Nullable String capture;

    @Mixin
    private FittingOptions fitting = new FittingOptions();

    @Mixin
    private CommonOptions common = new CommonOptions();

    @Override
    public int run(Console console) {
        Analysis analysis = ModelKinds.analysis(source(console));
        try (Cluster cluster = fitting.cluster(common, console)) {
            Folder folder = Folder.at(out == null ? "runs" : out);
            Job job = analysis.read(Sources.single(cluster, console::note), console);
            if (job.brief()) {
                KernelChoice.preferScalar();
            }
            Run run = new Run(analysis, job, cluster, console, console::seconds);
            Run.Finished finished = out == null ? run.under(folder, input.stem()) : run.into(folder, Optional.empty());
            console.print(SummaryText.of(finished.result(), finished.summary()));
            if (Console.atTerminal()) {
                console.print(NaturalScaleText.of(finished.result(), finished.estimates()));
            }
            finished.result().findings().forEach(console::report);
            return finished.result().reliable() ? Main.DONE : Main.UNRELIABLE;
        }
    }

    private AnalysisSource source(Console console) {
        AnalysisSource source = fitting.apply(input.source(common, console));
        source = survival == null ? source : source.with("formulas.phi", survival, "--phi");
        return capture == null ? source : source.with("formulas.p", capture, "--p");
    }
}
