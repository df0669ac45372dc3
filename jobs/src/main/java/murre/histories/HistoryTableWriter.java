package murre.histories;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import murre.data.History;
import murre.data.InputException;
import murre.data.Occasions;
import murre.data.Words;
import murre.family.HistoryFields;
import murre.histories.read.RawHistories;
import murre.output.Csv;
import murre.output.NewFile;
import murre.output.ParquetFile;

/** Histories as a plain table that Murre reads back, written as CSV or Parquet. */
public final class HistoryTableWriter {
    private final RawHistories data;
    private final boolean wide;
    private final List<String> header = new ArrayList<>();
    private final int frequency;

    /** Sites, and occasions with names of their own, get a column for each occasion. */
    public HistoryTableWriter(RawHistories data) {
        this.data = data;
        List<String> labels = data.occasions().labels();
        List<String> numbers = Occasions.numbered(labels.size()).labels();
        boolean named = !labels.equals(numbers)
                && labels.stream().allMatch(label -> label.matches("\\d{1,9}"))
                && IntStream.range(1, labels.size())
                        .allMatch(t -> Integer.parseInt(labels.get(t)) > Integer.parseInt(labels.get(t - 1)));
        boolean sites = !data.family().units().marked();
        wide = sites
                || (named
                        && data.family().fields().isEmpty()
                        && !data.family().notation().holdsRecoveries());
        header.addAll(
                !wide
                        ? data.family().fields().map(HistoryFields::names).orElse(List.of("ch"))
                        : named ? labels : numbers);
        header.replaceAll(label -> sites ? "y." + label : label);
        frequency = header.size();
        header.add("freq");
        for (RawHistories.ColumnSummary column : data.columns()) {
            if (header.stream().limit(frequency + 1L).anyMatch(column.name()::equalsIgnoreCase)) {
                throw new InputException("the data have a column " + Words.quote(column.name())
                        + ", a name that the converted file needs for itself. Rename it.");
            }
            header.add(column.name());
        }
    }

    /** Whether the file carries the names of the occasions. */
    public boolean labelled() {
        return wide;
    }

    /** Writes a file that must not exist: Parquet if its name ends so, else CSV. */
    void write(Path file) throws IOException {
        if (file.toString().toLowerCase(Locale.ROOT).endsWith(".parquet")) {
            parquet(file);
            return;
        }
        NewFile.create(file, out -> {
            Csv csv = new Csv(out);
            csv.row(header);
            forEach(row -> csv.row(
                    row.stream().map(value -> value.isEmpty() ? "NA" : value).toList()));
        });
    }

    private void parquet(Path file) throws IOException {
        boolean[] numeric = new boolean[header.size()];
        for (int column = frequency; column < numeric.length; column++) {
            numeric[column] = column == frequency
                    || data.columns().get(column - frequency - 1).numeric();
        }
        NewFile.make(file, part -> ParquetFile.write(part, header, numeric, this::forEach));
    }

    private void forEach(Consumer<List<String>> action) {
        data.blocks().forEach(units -> {
            for (int row = 0; row < units.size(); row++) {
                History history = units.histories()[row];
                List<String> fields = new ArrayList<>(
                        wide
                                ? history.code()
                                        .chars()
                                        .mapToObj(data.family()::cell)
                                        .toList()
                                : data.family()
                                        .fields()
                                        .map(own -> own.fields(history.code()))
                                        .orElse(List.of(history.code())));
                fields.add(Words.plain(history.released() ? units.counts()[row] : -units.counts()[row]));
                for (int column = 0; column < data.columns().size(); column++) {
                    fields.add(RawHistories.value(units, row, column));
                }
                action.accept(fields);
            }
        });
    }
}
