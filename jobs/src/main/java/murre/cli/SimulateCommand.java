package murre.cli;

import java.io.IOException;
import java.nio.file.Path;
import murre.data.Words;
import murre.fit.Analysis;
import murre.fit.Simulation;
import murre.output.Csv;
import murre.output.NewFile;
import murre.runs.ModelKinds;
import murre.settings.AnalysisSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code murre simulate}. */
@Command(name = "simulate", sortOptions = false, description = "Simulates data from a model at stated values.")
final class SimulateCommand implements Subcommand {
    @Parameters(paramLabel = "ANALYSIS.conf", description = "An analysis file with a simulate block.")
    private String file = "";

    @Option(
            names = "--out",
            paramLabel = "FILE",
            required = true,
            description = "The CSV file to write. It must not exist.")
    private Path out = Path.of("");

    @Mixin
    private CommonOptions common = new CommonOptions();

    @Override
    public int run(Console console) throws IOException {
        Analysis analysis = ModelKinds.analysis(common.apply(AnalysisSource.read(file, console::note)));
        NewFile.requireAbsent(out);
        Simulation simulation = analysis.simulation(console::note);
        NewFile.create(
                out,
                writer -> console.note("Simulated " + Words.count((double) simulation.run(new Csv(writer)::row))
                        + " " + analysis.model().units().plural() + " into "
                        + out));
        return Main.DONE;
    }
}
