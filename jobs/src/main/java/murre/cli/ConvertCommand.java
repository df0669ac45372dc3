package murre.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import murre.cluster.Cluster;
import murre.data.InputException;
import murre.data.Occasions;
import murre.data.Words;
import murre.fit.Analysis;
import murre.fit.ResultTable;
import murre.histories.HistoryTableWriter;
import murre.histories.MarkWriter;
import murre.histories.read.DataSet;
import murre.histories.read.RawHistories;
import murre.histories.settings.HistorySettings;
import murre.inference.Finding;
import murre.output.NewFile;
import murre.settings.AnalysisSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code murre convert}. */
@Command(name = "convert", sortOptions = false, description = "Writes the histories as CSV, Parquet or a MARK file.")
final class ConvertCommand implements Callable<Integer> {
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

    private final Console console;

    ConvertCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        String ending = ENDINGS.stream()
                .filter(out.toLowerCase(Locale.ROOT)::endsWith)
                .filter(known -> !AnalysisSource.isUrl(out))
                .findFirst()
                .orElseThrow(
                        () -> new InputException("--out should be a local file that ends in .csv, .parquet or .inp."));
        if (!(Analysis.of(input.source(common, console)) instanceof HistorySettings analysis)) {
            throw new InputException("convert writes histories, which cannot hold the places of spatial captures.");
        }
        Path file = Path.of(out);
        NewFile.requireAbsent(file);
        try (Cluster cluster = new Cluster(null, common.verbose(), console)) {
            RawHistories data = RawHistories.read(analysis, cluster, console::note);
            console.note(data.ledger().sentence());
            if (data.lone() <= DataSet.FEWEST_LONE) {
                console.report(
                        Finding.warning(
                                "Nearly every bird was met again, so the data probably lack those that were not. Give the numbers ringed under data.totals."));
            }
            Optional<ResultTable> rejected = ResultTable.rejected(data.ledger());
            Path beside = Path.of(out.substring(0, out.length() - ending.length()) + ".rejected.csv");
            rejected.ifPresent(listing -> NewFile.requireAbsent(beside));
            boolean labelled = write(data, analysis, ending, file);
            List<String> labels = data.occasions().labels();
            if (!labelled && !labels.equals(Occasions.numbered(labels.size()).labels())) {
                console.note("The histories do not carry the names of their occasions, " + labels.get(0) + " to "
                        + labels.get(labels.size() - 1) + ". Give them under data.occasions when you fit this file.");
            }
            if (rejected.isPresent()) {
                NewFile.create(beside, rejected.get());
                console.note("The rejected rows are listed in " + beside);
            }
            console.note("The histories are in " + file);
            return Main.DONE;
        }
    }

    /** Returns whether the file names its occasions. */
    private boolean write(RawHistories data, HistorySettings analysis, String ending, Path file) throws IOException {
        if (ending.equals(".inp")) {
            MarkWriter writer = new MarkWriter(data, analysis.data());
            writer.write(file);
            if (!writer.omitted().isEmpty()) {
                console.note("Left out: " + Words.list(writer.omitted())
                        + ". --groups and --covariates choose what a MARK file holds.");
            }
            return false;
        }
        HistoryTableWriter sheet = new HistoryTableWriter(data);
        if (ending.equals(".csv")) {
            sheet.csv(file);
        } else {
            sheet.parquet(file);
        }
        return sheet.labelled();
    }
}
