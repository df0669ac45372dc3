package murre.input;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.analysis.DataSettings;
import murre.analysis.HistoryAnalysis;
import murre.data.Column;
import murre.data.InputException;
import murre.data.Occasions;
import murre.data.Stated;
import murre.data.Words;
import murre.diagnostics.Sample;

/** Works out a study's occasions from the data's own labels, the table of occasions and the intervals. */
public final class Timeline {
    private Timeline() {}

    /**
     * The occasions.
     *
     * @param own the labels in the data file, or none
     */
    public static Occasions of(int count, List<String> own, HistoryAnalysis analysis, Consumer<String> notes) {
        DataSettings settings = analysis.data();
        int intervals = analysis.specification().family().intervals(count);

        Map<String, Column> covariates = new LinkedHashMap<>();
        List<String> labels = settings.occasions()
                .map(path -> readTable(path, count, own, analysis, covariates, notes))
                .orElse(own);
        double[] lengths = settings.intervals();
        if (lengths.length == 0) {
            lengths = gaps(labels, intervals, notes);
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

    /** Labels that are years give the intervals. Any others leave them all at 1. */
    static double[] gaps(List<String> labels, int intervals, Consumer<String> notes) {
        double[] years = labels.stream().mapToDouble(Words::parse).toArray();
        boolean dated = years.length > 0
                && IntStream.range(0, years.length)
                        .allMatch(t -> years[t] >= 1800 && years[t] < 2200 && (t == 0 || years[t] > years[t - 1]));
        double[] gaps = IntStream.range(0, intervals)
                .mapToDouble(t -> dated && t + 1 < years.length ? years[t + 1] - years[t] : 1)
                .toArray();
        if (Arrays.stream(gaps).anyMatch(gap -> gap != 1)) {
            notes.accept(
                    "The years of the occasions are not consecutive, so the intervals are taken from them and survival is per year. data.intervals overrides that.");
        }
        return gaps;
    }

    /** Fills in the covariates that the analysis uses, and returns the labels. */
    private static List<String> readTable(
            Stated path,
            int count,
            List<String> own,
            HistoryAnalysis analysis,
            Map<String, Column> covariates,
            Consumer<String> notes) {
        String source = Sheet.source(path);
        Set<String> wanted = analysis.covariates();
        Sheet sheet = Sheet.withHeader(
                        source,
                        Sheet.lines(Sheet.text(path, notes)),
                        Stream.concat(Stream.of("occasion"), wanted.stream()).toList(),
                        notes)
                .orElseThrow(() -> new InputException(
                        source + " has no header that names a column \"occasion\" or a covariate of the formulas."));
        if (sheet.size() != count) {
            throw new InputException(source + " has " + sheet.size() + " rows, but there are " + count
                    + " occasions. Give each a row; a value that is not needed may be NA.");
        }
        int position = sheet.position("occasion", "year");
        List<String> written = position < 0
                ? own
                : sheet.rows().stream().map(row -> row.get(position)).toList();
        // Numbers put the rows in order of time. Any other labels leave them as they stand.
        int[] order = written.isEmpty()
                        || position < 0
                        || written.stream().anyMatch(label -> Double.isNaN(Words.parse(label)))
                ? IntStream.range(0, count).toArray()
                : Sample.order(written.stream().mapToDouble(Words::parse).toArray());
        List<String> labels = written.isEmpty()
                ? written
                : Arrays.stream(order).mapToObj(written::get).toList();
        sheet.covariates(wanted, name -> ColumnType.of(name, analysis))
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
        for (Stated label : settings.unsurveyed()) {
            if (!occasions.labels().contains(label.text())) {
                throw label.mistake("data.unsurveyed names " + Words.quote(label.text()) + ", but the occasions are "
                        + Words.list(occasions.labels()) + ".");
            }
            surveyed[occasions.labels().indexOf(label.text())] = false;
        }
        return surveyed;
    }
}
