package murre.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import murre.analysis.Analysis;
import murre.analysis.AnalysisSource;
import murre.cluster.Cluster;
import murre.data.InputException;
import murre.math.Kernels;
import murre.output.ResultTable;
import murre.output.RunFolder;
import murre.output.RunRecord;
import murre.output.Summary;
import murre.pipeline.Job;
import murre.pipeline.Outcome;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code murre fit}. */
@Command(
        name = "fit",
        sortOptions = false,
        description = "Fits a model, prints the estimates and writes a folder of results.")
final class FitCommand implements Callable<Integer> {
    @Mixin
    private SourceOptions input = new SourceOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results. Default: a new one under runs/.")
    private @Nullable String out;

    @Option(names = "--phi", paramLabel = "FORMULA", description = "The formula for survival, such as '~ time'.")
    private @Nullable String survival;

    @Option(names = "--p", paramLabel = "FORMULA", description = "The formula for recapture.")
    private @Nullable String capture;

    @Mixin
    private FittingOptions fitting = new FittingOptions();

    @Mixin
    private CommonOptions common = new CommonOptions();

    private final Console console;
    private final PrintWriter stdout;

    FitCommand(Console console, PrintWriter stdout) {
        this.console = console;
        this.stdout = stdout;
    }

    @Override
    public Integer call() throws IOException {
        Analysis analysis = Analysis.of(source());
        if (out != null && AnalysisSource.isUrl(out)) {
            throw new InputException("--out must be a folder on the driver's own file system, not a URL.");
        }
        try (Cluster cluster = fitting.cluster(common, console)) {
            Job job = Job.read(analysis, cluster, console);
            RunRecord record = new RunRecord(analysis, job.fingerprint(), job.ledger());
            RunFolder folder = out != null ? RunFolder.at(Path.of(out), record) : RunFolder.fresh(input.stem(), record);
            if (!Kernels.BEST.vectorised()) {
                console.note(
                        "This JVM lacks --add-modules=jdk.incubator.vector, so the scalar kernels run: same results, more time.");
            }
            Outcome outcome = job.run(cluster);
            Summary summary = Summary.of(outcome);
            Path written = folder.write(outcome, summary, console::seconds);
            console.note("Results are in " + written);
            stdout.print(ResultTable.of(outcome, summary));
            stdout.flush();
            outcome.findings().forEach(console::report);
            return outcome.reliable() ? Main.DONE : Main.UNRELIABLE;
        }
    }

    private AnalysisSource source() {
        AnalysisSource source = fitting.apply(input.source(common, console));
        source = survival == null ? source : source.with("formulas.phi", survival, "--phi");
        return capture == null ? source : source.with("formulas.p", capture, "--p");
    }
}
