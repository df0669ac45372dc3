package murre.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import murre.analysis.Analysis;
import murre.analysis.AnalysisSource;
import murre.cluster.Cluster;
import murre.data.InputException;
import murre.data.Words;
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
import picocli.CommandLine.Parameters;

/** {@code murre fit}. */
@Command(
        name = "fit",
        sortOptions = false,
        description = "Fits a model, prints the estimates and writes a folder of results.")
final class FitCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "ANALYSIS.conf|DATA",
            description = "An analysis file, or a file of histories for a quick CJS fit.")
    private String target = "";

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results. Default: a new one under runs/.")
    private @Nullable String out;

    @Option(names = "--data", paramLabel = "PATH", description = "Replaces data.path.")
    private @Nullable String data;

    @Option(names = "--phi", paramLabel = "FORMULA", description = "The formula for survival, such as '~ time'.")
    private @Nullable String survival;

    @Option(names = "--p", paramLabel = "FORMULA", description = "The formula for recapture.")
    private @Nullable String capture;

    @Option(
            names = "--groups",
            paramLabel = "NAME=A,B",
            description =
                    "A factor and its levels, for the count columns of a MARK file. May be repeated; the first varies fastest.")
    private List<String> groups = new ArrayList<>();

    @Option(
            names = "--covariates",
            paramLabel = "A,B",
            description = "The names of the covariate columns of a MARK file.")
    private @Nullable String covariates;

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
            RunFolder folder = out != null
                    ? RunFolder.at(Path.of(out), record)
                    : RunFolder.fresh(target.replaceAll(".*/|\\.[^./]*$", ""), record);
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
        AnalysisSource source = target.toLowerCase(Locale.ROOT).matches(".*\\.(conf|hocon)(\\.txt)?")
                ? AnalysisSource.read(Path.of(target), console::note)
                : AnalysisSource.empty().with("data.path", target, "--data");
        source = fitting.apply(common.apply(source));
        source = data == null ? source : source.with("data.path", data, "--data");

        source = survival == null ? source : source.with("formulas.phi", survival, "--phi");
        source = capture == null ? source : source.with("formulas.p", capture, "--p");
        source = covariates == null
                ? source
                : source.with("data.covariates", List.of(covariates.split(",", -1)), "--covariates");
        return groups.isEmpty()
                ? source
                : source.with(
                        "data.groups", groups.stream().map(FitCommand::factor).toList(), "--groups");
    }

    private static Map<String, List<String>> factor(String declaration) {
        String[] parts = declaration.split("=", 2);
        if (parts.length < 2 || parts[0].isBlank()) {
            throw new InputException("--groups " + Words.quote(declaration)
                    + " should name a factor and its levels, as in --groups sex=male,female.");
        }
        return Map.of(parts[0].strip(), List.of(parts[1].split(",", -1)));
    }
}
