package murre.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import murre.cluster.Cluster;
import murre.data.InputException;
import murre.fit.Analysis;
import murre.output.NewFile;
import murre.runs.ModelKinds;
import murre.settings.AnalysisSource;
import murre.source.open.Sources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code murre convert}. */
@Command(name = "convert", sortOptions = false, description = "Writes the histories as CSV, Parquet or a MARK file.")
final class ConvertCommand implements Subcommand {
    private static final List<String> ENDINGS = List.of(".csv", ".parquet", ".inp");

    @Mixin
    private SourceOptions input = new SourceOptions();

    @Option(
            names = "--out",
            paramLabel = "FILE",
            required = true,
            description = "A local file that does not exist. Its ending gives the format: .csv, .parquet or .inp.")
    private String out = "";

    @Mixin
    private CommonOptions common = new CommonOptions();

    @Override
    public int run(Console console) throws IOException {
        if (AnalysisSource.isUrl(out) || ENDINGS.stream().noneMatch(out.toLowerCase(Locale.ROOT)::endsWith)) {
            throw new InputException("--out should be a local file that ends in .csv, .parquet or .inp.");
        }
        Analysis analysis = ModelKinds.analysis(input.source(common, console));
        NewFile.requireAbsent(Path.of(out));
        try (Cluster cluster = Cluster.open(null, common.verbose(), console)) {
            analysis.convert(Sources.single(cluster, console::note), Path.of(out), console::note)
                    .forEach(console::report);
            return Main.DONE;
        }
    }
}
