package murre.cli;

import java.util.ArrayList;
import java.util.List;
import murre.cluster.Cluster;
import murre.data.InputException;
import murre.fit.Analysis;
import murre.fit.Job;
import murre.inference.Finding;
import murre.inference.Progress;
import murre.runs.ModelKinds;
import murre.settings.AnalysisSource;
import murre.source.open.Sources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code murre check}. */
@Command(
        name = "check",
        sortOptions = false,
        description = "Shows what Murre understands of the data, without fitting.")
final class CheckCommand implements Subcommand {

    /** The share of the rows that may be bad before another model is tried. */
    private static final double MOST_SLIPS = 0.1;

    @Mixin
    private SourceOptions input = new SourceOptions();

    @Mixin
    private CommonOptions common = new CommonOptions();

    @Override
    public int run(Console console) {
        AnalysisSource source = input.source(common, console);
        Analysis analysis = ModelKinds.analysis(source);
        try (Cluster cluster = Cluster.open(null, common.verbose(), console)) {
            Analysis.DataCheck inspection;
            try {
                inspection = analysis.check(Sources.single(cluster, console::note), console::note);
            } catch (InputException mistake) {
                if (input.isAnalysis()
                        || source.config().hasPath("model")
                        || String.valueOf(mistake.getMessage()).contains("data.groups,")
                        || mostlyValid(source, cluster)) {
                    throw mistake;
                }
                inspection = guess(source, cluster, console, mistake);
            }
            console.print(inspection.text());
            inspection.findings().forEach(console::report);
            return Finding.reliable(inspection.findings()) ? Main.DONE : Main.UNRELIABLE;
        }
    }

    /** Whether the default model can read all but a few rows, which are then slips and no sign of another model. */
    private static boolean mostlyValid(AnalysisSource source, Cluster cluster) {
        try {
            Job job = ModelKinds.analysis(source.with("data.bad-rows", "reject", "--set"))
                    .read(Sources.single(cluster, note -> {}), Progress.SILENT);
            return job.identity()
                    .ledger()
                    .filter(ledger -> ledger.rejections().size() <= Math.max(1, MOST_SLIPS * (double) ledger.read()))
                    .isPresent();
        } catch (InputException invalid) {
            return false;
        }
    }

    private Analysis.DataCheck guess(AnalysisSource source, Cluster cluster, Console console, InputException mistake) {
        for (String model : ModelKinds.GUESSES) {
            List<String> notes = new ArrayList<>();
            try {
                Analysis analysis = ModelKinds.analysis(source.with("model", model, "--set"));
                Analysis.DataCheck inspection = analysis.check(Sources.single(cluster, notes::add), notes::add);
                notes.forEach(console::note);
                console.report(Finding.warning("The file is shown as model = " + model
                        + ", because it is not valid for " + ModelKinds.DEFAULT + ": "
                        + String.valueOf(mistake.getMessage())
                                .lines()
                                .findFirst()
                                .orElse("")));
                return inspection;
            } catch (InputException other) {
                mistake.addSuppressed(other);
            }
        }
        throw mistake;
    }
}
