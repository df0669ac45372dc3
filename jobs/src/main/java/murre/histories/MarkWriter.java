package murre.histories;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.History;
import murre.data.InputException;
import murre.data.Units;
import murre.data.Words;
import murre.family.HistoryFields;
import murre.histories.read.RawHistories;
import murre.histories.settings.DataSettings;
import murre.output.NewFile;
import murre.report.Captions;

/** Writes histories for MARK: a count for each group under data.groups, then the numbers under data.covariates. */
public final class MarkWriter {

    private final RawHistories data;
    private final Map<String, List<String>> factors;
    private final List<String> covariates;
    private final Map<String, Integer> positions = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final int groups;

    /** Throws {@link InputException} if the format cannot hold what is asked for. */
    public MarkWriter(RawHistories data, DataSettings settings) {
        this.data = data;
        factors = settings.groups();
        covariates = settings.covariates();
        List<String> names =
                data.columns().stream().map(RawHistories.ColumnSummary::name).toList();
        IntStream.range(0, names.size()).forEach(column -> positions.put(names.get(column), column));
        for (String name : written().toList()) {
            if (!positions.containsKey(name)) {
                throw new InputException(
                        "the data have no column " + Words.quote(name) + ". " + Words.suggest(name, names));
            }
            if (covariates.contains(name) && !data.columns().get(position(name)).numeric()) {
                throw new InputException("a MARK covariate is a number, and " + Words.quote(name)
                        + " is not. Make it a factor, with --groups.");
            }
        }
        double combinations = factors.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
        if (combinations > DataSettings.MOST_GROUPS || !settings.groupsOrdered()) {
            throw new InputException("a MARK file needs data.groups as a list of factors in order, with at most "
                    + Words.count(DataSettings.MOST_GROUPS) + " groups in all.");
        }
        groups = (int) combinations;
    }

    private Stream<String> written() {
        return Stream.concat(factors.keySet().stream(), covariates.stream());
    }

    private int position(String name) {
        return Objects.requireNonNull(positions.get(name));
    }

    /** The columns that the file will lack. */
    public List<String> omitted() {
        return data.columns().stream()
                .map(RawHistories.ColumnSummary::name)
                .filter(name -> written().noneMatch(name::equalsIgnoreCase))
                .toList();
    }

    public void write(Path file) throws IOException {
        String legend = "Occasions: " + String.join(" ", data.occasions().labels())
                + ". Groups, the first varying fastest: " + factors + ". Covariates: " + covariates + ".";
        NewFile.create(file, out -> {
            line(out, "/* " + legend.replaceAll("[*;]", " ") + " */");
            HistoryFields fields = data.family().fields().orElse(null);
            for (int part = 0; part < (fields == null ? 1 : groups); part++) {
                int own = part;
                if (fields != null) {
                    line(out, Captions.capital(fields.heading()) + " group=" + (part + 1) + ";");
                }
                data.blocks()
                        .forEach(units -> IntStream.range(0, units.size())
                                .filter(row -> fields == null || group(units, row) == own)
                                .forEach(row -> line(out, record(units, row))));
            }
        });
    }

    private static void line(Writer out, String text) {
        try {
            out.append(text).append('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String record(Units units, int row) {
        History history = units.histories()[row];
        if (data.family().holdsCounts() && history.code().chars().anyMatch(symbol -> symbol > '9')) {
            throw new InputException(
                    "a MARK file has one digit for each visit, and some counts are above 9. Write CSV or Parquet.");
        }
        int group = group(units, row);
        String count = " " + Words.plain(history.released() ? units.counts()[row] : -units.counts()[row]);
        return data.family()
                        .fields()
                        .map(fields -> String.join(" ", fields.fields(history.code())) + count)
                        .orElse(history.code() + " 0".repeat(group) + count + " 0".repeat(groups - group - 1))
                + covariates.stream()
                        .map(name -> RawHistories.value(units, row, position(name)))
                        .map(value -> value.isEmpty() ? " ." : " " + value)
                        .collect(Collectors.joining())
                + ";";
    }

    private int group(Units units, int row) {
        int group = 0;
        int stride = 1;
        for (Map.Entry<String, List<String>> factor : factors.entrySet()) {
            String level = RawHistories.value(units, row, position(factor.getKey()));
            if (!factor.getValue().contains(level)) {
                throw new InputException(data.origin().at(units.lines()[row]) + ", column " + factor.getKey() + ": "
                        + Words.quote(level) + " is not among the declared levels, which are "
                        + Words.list(factor.getValue()) + ".");
            }
            group += stride * factor.getValue().indexOf(level);
            stride *= factor.getValue().size();
        }
        return group;
    }
}
