package murre.histories.rows;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Column;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Occasions;
import murre.data.Words;
import murre.diagnostics.Sample;
import murre.histories.settings.DataSettings;
import murre.histories.settings.HistorySettings;
import murre.math.Doubles;
import murre.settings.DataLocation;
import murre.table.Dates;
import murre.table.ReadingLog;
import murre.table.SmallTable;
import murre.table.TimeLabels;

/** Works out a study's occasions from the data's own labels, the table of occasions and the intervals. */
public final class Timeline {
    private static final String GAPS_IGNORED =
            "The years are not consecutive. This model takes one step from each to the next, however long the gap: add the missing years as NA if that is not meant.";

    private Timeline() {}

    /**
     * The occasions.
     *
     * @param own the labels in the data file, or none
     */
    public static Occasions of(int count, List<String> own, HistorySettings analysis, ReadingLog log) {
        int[] seasons = analysis.family().seasons(count);
        int last = seasons[seasons.length - 1];
        Optional<SmallTable> table = analysis.data().occasions().map(path -> table(path, analysis, log));
        if (last == 0 || last == count - 1) {
            return plain(count, own, table, analysis, log);
        }
        // Visits carry the label and the time of their season. The table has a row for each season, or for each visit.
        boolean byVisit = table.filter(sheet -> sheet.size() == count).isPresent();
        Occasions whole = plain(last + 1, List.of(), table.filter(sheet -> !byVisit), analysis, log);
        Map<String, Column> covariates = new LinkedHashMap<>();
        whole.covariates().forEach((name, column) -> covariates.put(name, column.select(seasons)));
        table.filter(sheet -> byVisit).ifPresent(sheet -> readTable(sheet, count, own, analysis, covariates));
        List<String> labels =
                Arrays.stream(seasons).mapToObj(whole.labels()::get).toList();
        return new Occasions(labels, Doubles.map(seasons, s -> whole.times()[s]), covariates);
    }

    private static Occasions plain(
            int count, List<String> own, Optional<SmallTable> table, HistorySettings analysis, ReadingLog log) {
        DataSettings settings = analysis.data();
        int intervals = analysis.family().intervals(count);

        Map<String, Column> covariates = new LinkedHashMap<>();
        List<String> labels = table.map(sheet -> readTable(sheet, count, own, analysis, covariates))
                .orElse(own);
        double[] lengths = settings.intervals();
        if (lengths.length == 0) {
            Consumer<String> warn = note -> log.accept(analysis.family().hasSurvivalRate() ? note : GAPS_IGNORED);
            lengths = Dates.intervals(labels, intervals, warn);
        } else if (lengths.length != intervals) {
            throw new InputException("data.intervals has " + lengths.length + " values, but this model needs "
                    + intervals + " for " + count + " occasions.");
        }
        double[] times = new double[intervals + 1];
        for (int t = 0; t < intervals; t++) {
            times[t + 1] = times[t] + lengths[t];
        }
        return new Occasions(labels.isEmpty() ? Occasions.numbered(count).labels() : labels, times, covariates);
    }

    private static SmallTable table(DataLocation path, HistorySettings analysis, ReadingLog log) {
        return SmallTable.read(
                path,
                Stream.concat(Stream.of("occasion", "year"), analysis.covariates().stream())
                        .toList(),
                "that names a column \"occasion\" or a covariate of the formulas.",
                log);
    }

    /** Fills in the covariates that the analysis uses, and returns the labels. */
    private static List<String> readTable(
            SmallTable sheet, int count, List<String> own, HistorySettings analysis, Map<String, Column> covariates) {
        String source = sheet.source();
        Set<String> wanted = analysis.covariates();
        if (sheet.size() != count) {
            throw new InputException(source + " has " + sheet.size() + " rows, but there are " + count
                    + " occasions. Give each a row; a value that is not needed may be NA.");
        }
        int position = sheet.as("occasion", sheet.position("occasion", "year"));
        List<String> written = position < 0
                ? own
                : sheet.rows().stream().map(row -> row.get(position)).toList();
        if (position >= 0 && own.isEmpty()) {
            new LocatedText("", source).read(none -> TimeLabels.unwrapped(written, true, "Write the years in full."));
        }
        // Numbers put the rows in order of time. Any other labels leave them as they stand.
        int[] order = written.isEmpty()
                        || position < 0
                        || written.stream().anyMatch(label -> Double.isNaN(Words.parse(label)))
                ? IntStream.range(0, count).toArray()
                : Sample.order(written.stream().mapToDouble(Words::parse).toArray());
        List<String> labels = written.isEmpty()
                ? written
                : Arrays.stream(order).mapToObj(written::get).toList();
        sheet.covariates(wanted, analysis::columnType)
                .forEach((name, column) -> covariates.put(name, column.select(order)));
        boolean counted = labels.equals(Occasions.numbered(count).labels());
        if (new HashSet<>(labels).size() < labels.size()
                || labels.contains("")
                || !(own.isEmpty() || counted || labels.equals(own))) {
            throw new InputException(source + " has the occasions " + Words.list(labels)
                    + (own.isEmpty()
                            ? ", but each needs a name of its own."
                            : ", but the histories have " + Words.list(own) + "."));
        }
        return own.isEmpty() ? labels : own;
    }

    /** For each occasion, whether there was a survey. */
    public static boolean[] surveyed(Occasions occasions, DataSettings settings) {
        boolean[] surveyed = new boolean[occasions.count()];
        Arrays.fill(surveyed, true);
        for (LocatedText label : settings.unsurveyed()) {
            if (!occasions.labels().contains(label.text())) {
                throw label.mistake("data.unsurveyed names " + Words.quote(label.text()) + ", but the occasions are "
                        + Words.list(occasions.labels()) + ".");
            }
            IntStream.range(0, surveyed.length)
                    .forEach(t -> surveyed[t] &= !occasions.labels().get(t).equals(label.text()));
        }
        return surveyed;
    }
}
