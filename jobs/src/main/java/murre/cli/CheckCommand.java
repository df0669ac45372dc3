package murre.cli;

import java.util.ArrayList;
import java.util.List;
import murre.cluster.Cluster;
import murre.data.InputException;
import murre.fit.Analysis;
import murre.inference.Finding;
import murre.runs.ModelKinds;
import murre.settings.AnalysisSource;
import murre.source.Sources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code murre check}. */
@Command(
        name = "check",
        sortOptions = false,
        description = "Shows what Murre understands of the data, without fitting.")
final class CheckCommand implements Subcommand {

    @Mixin
    private SourceOptions input = new SourceOptions();

    @Mixin
    private CommonOptions common = new CommonOptions();

    @Override
    public int run(Console console) {
        AnalysisSource source = input.source(common, console);
        Analysis analysis = ModelKinds.analysis(source);
        try (Cluster cluster = new Cluster(null, common.verbose(), console)) {
            Analysis.DataCheck inspection;
            try {
                inspection = analysis.check(Sources.single(cluster, console::note), console::note);
            } catch (InputException mistake) {
                if (input.isAnalysis()
                        || source.config().hasPath("model")
                        || String.valueOf(mistake.getMessage()).contains("data.groups,")) {
                    throw mistake;
                }
                inspection = guess(source, cluster, console, mistake);
            }
            console.print(inspection.text());
            inspection.findings().forEach(console::report);
            return Finding.reliable(inspection.findings()) ? Main.DONE : Main.UNRELIABLE;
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
