package murre.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import murre.cluster.Cluster;
import murre.data.InputException;
import murre.fit.Analysis;
import murre.fit.Job;
import murre.histories.Inspection;
import murre.histories.InspectionText;
import murre.histories.settings.HistorySettings;
import murre.inference.Finding;
import murre.inference.Progress;
import murre.settings.AnalysisSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code murre check}. */
@Command(
        name = "check",
        sortOptions = false,
        description = "Shows what Murre understands of the data, without fitting.")
final class CheckCommand implements Callable<Integer> {
    /** For a bare file that cannot be CJS histories. */
    private static final List<String> GUESSES = List.of("multistate", "recovery", "occupancy", "n-mixture");

    @Mixin
    private SourceOptions input = new SourceOptions();

    @Mixin
    private CommonOptions common = new CommonOptions();

    private final Console console;
    private final PrintWriter stdout;

    CheckCommand(Console console, PrintWriter stdout) {
        this.console = console;
        this.stdout = stdout;
    }

    @Override
    public Integer call() {
        AnalysisSource source = input.source(common, console);
        Analysis analysis = Analysis.of(source);
        try (Cluster cluster = new Cluster(null, common.verbose(), console)) {
            if (!(analysis instanceof HistorySettings histories)) {
                Job.read(analysis, cluster, new Progress() {
                    @Override
                    public void stage(String label) {
                        console.stage(label);
                    }

                    @Override
                    public void note(String message) {
                        stdout.println(message);
                    }
                });
                return Main.DONE;
            }
            Inspection inspection;
            try {
                inspection = Inspection.of(histories, cluster, console::note);
            } catch (InputException mistake) {
                if (input.isAnalysis()
                        || source.config().hasPath("model")
                        || String.valueOf(mistake.getMessage()).contains("data.groups,")) {
                    throw mistake;
                }
                inspection = guess(source, cluster, mistake);
            }
            stdout.print(InspectionText.of(inspection));
            stdout.flush();
            inspection.findings().forEach(console::report);
            return Finding.reliable(inspection.findings()) ? Main.DONE : Main.UNRELIABLE;
        }
    }

    private Inspection guess(AnalysisSource source, Cluster cluster, InputException mistake) {
        for (String model : GUESSES) {
            List<String> notes = new ArrayList<>();
            try {
                Inspection inspection = Inspection.of(
                        (HistorySettings) Analysis.of(source.with("model", model, "--set")), cluster, notes::add);
                notes.forEach(console::note);
                console.report(
                        Finding.warning("The file is shown as model = " + model + ", because it is not valid for cjs: "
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
