package murre.histories;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import murre.data.InputException;
import murre.data.Occasions;
import murre.data.Words;
import murre.histories.read.DataSet;
import murre.histories.read.RawHistories;
import murre.histories.settings.DataSettings;
import murre.histories.settings.Days;
import murre.inference.Finding;
import murre.math.Indices;
import murre.output.NewFile;
import murre.output.RejectedRows;

/** Writes histories in another format, and says what the new file lacks. */
final class Conversion {
    private Conversion() {}

    /** Writes a new file, in the format that its ending names: .csv, .parquet or .inp. Returns any warnings. */
    static List<Finding> write(RawHistories data, DataSettings settings, Path file, Consumer<String> notes)
            throws IOException {
        if (data.releases()) {
            throw new InputException(
                    data.origin().name() + " is an m-array, which does not hold the animals' histories.");
        }
        notes.accept(data.ledger().sentence());
        String name = file.toString();
        Optional<Consumer<Writer>> rejected = RejectedRows.of(data.ledger());
        Path beside = Path.of(name.substring(0, name.lastIndexOf('.') + 1) + RejectedRows.FILE);
        rejected.ifPresent(table -> NewFile.requireAbsent(beside));
        boolean labelled = false;
        if (name.toLowerCase(Locale.ROOT).endsWith(".inp")) {
            MarkWriter writer = new MarkWriter(data, settings);
            writer.write(file);
            if (!writer.omitted().isEmpty()) {
                notes.accept("Left out: " + Words.list(writer.omitted())
                        + ". --groups and --covariates choose what a MARK file holds.");
            }
        } else {
            HistoryTableWriter writer = new HistoryTableWriter(data);
            writer.write(file);
            labelled = writer.labelled();
        }
        List<String> labels = data.occasions().labels();
        if (!labelled
                && !labels.stream()
                        .distinct()
                        .toList()
                        .equals(Occasions.numbered(new HashSet<>(labels).size()).labels())) {
            notes.accept("The histories do not carry the names of their occasions, " + labels.get(0) + " to "
                    + labels.get(labels.size() - 1) + ". Give them under data.occasions when you fit this file.");
        }
        double[] times = Arrays.stream(data.occasions().times()).distinct().toArray();
        List<String> intervals = Indices.list(times.length - 1, t -> Words.rounded(times[t + 1] - times[t], 6));
        if (settings.encounters().periods(data.family()) instanceof Days
                && settings.intervals().length == 0
                && intervals.stream().anyMatch(length -> !length.equals("1"))) {
            notes.accept("Nor do they carry the time between the occasions: data.intervals = ["
                    + String.join(", ", intervals) + "].");
        }
        if (rejected.isPresent()) {
            NewFile.create(beside, rejected.get());
            notes.accept("The rejected rows are listed in " + beside);
        }
        notes.accept("The histories are in " + file);
        String warning =
                "Nearly every bird was met again, so the data probably lack those that were not. Give the numbers ringed under data.totals.";
        List<Finding> findings = new ArrayList<>(data.findings());
        if (data.lone() <= DataSet.FEWEST_LONE && !data.family().hasDailyOccasions()) {
            findings.add(Finding.warning(warning));
        }
        return findings;
    }
}
