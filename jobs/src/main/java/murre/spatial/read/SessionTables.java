package murre.spatial.read;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Column;
import murre.data.History;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Indices;
import murre.scr.Session;
import murre.table.ReadingLog;
import murre.table.SmallTable;
import murre.table.TimeLabels;

/** The table of the occasions and that of the sessions, either of which may be absent, and the covariates that they give. */
final class SessionTables {
    private final TrappingSettings analysis;
    private final ColumnKeys keys;
    private final ReadingLog log;
    private final Optional<SmallTable> calendar;
    private final Optional<SmallTable> described;

    /** {@code known} are the sessions that the analysis and the detectors name. */
    SessionTables(TrappingSettings analysis, List<String> known, ReadingLog log) {
        this.analysis = analysis;
        this.log = log;
        keys = analysis.files().columns();
        TrappingSheets sheets = new TrappingSheets(keys);
        calendar = analysis.files()
                .occasions()
                .map(file -> SmallTable.read(
                        sheets.occasions().find(file, log), keys.names("occasion"), "with a column \"occasion\".", log))
                .map(table -> table.joined(keys.position(table, "session"), known));
        List<String> more =
                Stream.concat(known.stream(), labels(calendar).stream()).toList();
        described = analysis.files()
                .sessions()
                .map(file -> SmallTable.read(
                        sheets.sessions().find(file, log), keys.names("session"), "with a column \"session\".", log))
                .map(table -> table.filled().joined(keys.required(table, "session"), more));
    }

    private List<String> labels(Optional<SmallTable> own) {
        return own.filter(table -> keys.position(table, "session") >= 0).stream()
                .flatMap(table -> table.texts(keys.position(table, "session")).stream())
                .distinct()
                .toList();
    }

    /** The sessions in the table of occasions, in its order. */
    List<String> withOccasions() {
        return labels(calendar);
    }

    /** The sessions in the table of sessions, in its order. */
    List<String> described() {
        return labels(described);
    }

    /** The sessions in the order of the table of sessions, else of that of occasions. */
    List<String> listed() {
        return described.isPresent() ? described() : withOccasions();
    }

    Optional<SmallTable> calendar() {
        return calendar;
    }

    Stream<SmallTable> tables() {
        return Stream.concat(calendar.stream(), described.stream());
    }

    /** The number of a session's rows in any table of occasions. */
    Optional<Integer> occasions(String label) {
        return calendar.map(table -> rows(table, label).length);
    }

    /** The rows of the table of occasions for a session, in order. */
    private int[] rows(SmallTable table, String label) {
        int session = keys.position(table, "session");
        int occasion = keys.required(table, "occasion");
        String expected = "a number up to " + History.MOST_OCCASIONS;
        int[] rows = IntStream.range(0, table.size())
                .filter(row -> session < 0 || table.text(row, session).equals(label))
                .boxed()
                .sorted(Comparator.comparingDouble(
                        row -> table.number(row, occasion, k -> k <= History.MOST_OCCASIONS, expected)))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int k = 0; k < rows.length; k++) {
            if (Words.parse(table.text(rows[k], occasion)) != k + 1) {
                throw table.mistake(
                        rows[k],
                        "the occasions of a session should be 1, 2, 3 and so on, each once, but this is "
                                + table.text(rows[k], occasion) + ".");
            }
        }
        if (rows.length == 0) {
            throw new InputException(table.source() + " has no occasions for session " + Words.quote(label) + ".");
        }
        return rows;
    }

    /** For each name, a column for each occasion with a value for each session. */
    Map<String, List<Column>> covariates(List<Session> sessions) {
        int most = Session.mostOccasions(sessions);
        List<String> labels = Session.labels(sessions);
        Set<String> wanted = analysis.sessionVariables();
        Map<String, List<Column>> covariates = new TreeMap<>();
        calendar.ifPresent(table -> {
            List<int[]> rows = labels.stream().map(label -> rows(table, label)).toList();
            columns(table, wanted)
                    .forEach((name, column) -> covariates.put(
                            name,
                            Indices.list(
                                    most,
                                    k -> column.select(rows.stream()
                                            .mapToInt(own -> own[Math.min(k, own.length - 1)])
                                            .toArray()))));
        });
        described.ifPresent(table -> columns(inOrder(table, labels), wanted).forEach((name, column) -> {
            if (covariates.put(name, Indices.list(most, k -> column)) != null) {
                throw new InputException(
                        table.source() + " and " + calendar.orElseThrow().source() + " both have a column "
                                + Words.quote(name) + ". Rename one.");
            }
        }));
        if (analysis.usesTrend()) {
            List<String> order = order(labels);
            Column trend = new Column.Numbers(
                    labels.stream().mapToDouble(order::indexOf).toArray());
            covariates.put(TrappingSettings.TREND, Indices.list(most, k -> trend));
            log.accept("The trend Session counts 0, 1, 2 and so on through the sessions " + Words.list(order) + ".");
        }
        return covariates;
    }

    private Map<String, Column> columns(SmallTable table, Set<String> wanted) {
        Map<String, Column> columns = table.covariates(wanted, analysis::columnType);
        // Refuses a missing value.
        columns.keySet().forEach(name -> table.texts(table.position(name)));
        return columns;
    }

    /** The table of sessions, with just a row for each of these. */
    private SmallTable inOrder(SmallTable table, List<String> labels) {
        int session = keys.required(table, "session");
        Map<String, Integer> rows = new HashMap<>();
        for (int row = 0; row < table.size(); row++) {
            Integer earlier = rows.put(table.text(row, session), row);
            if (earlier != null) {
                throw table.mistake(
                        row,
                        "the session " + Words.quote(table.text(row, session)) + " is already on line "
                                + table.lines()[earlier] + ".");
            }
        }
        List<String> spare =
                described().stream().filter(label -> !labels.contains(label)).toList();
        if (!spare.isEmpty()) {
            log.warn(table.source() + " has rows for sessions that no other file has, which are left out: "
                    + Words.list(spare)
                    + ". If one was surveyed without a capture, give it a row with the animal NONE.");
        }
        return table.select(labels.stream()
                .mapToInt(label -> Optional.ofNullable(rows.get(label))
                        .orElseThrow(() -> new InputException(
                                table.source() + " has no row for session " + Words.quote(label) + ".")))
                .toArray());
    }

    /** The sessions in order of time: by their numbers, else as the analysis lists them, else as a table does. */
    private List<String> order(List<String> labels) {
        String remedy = "List the sessions in order, as in data.groups { session = [spring, autumn] }.";
        List<String> declared = analysis.declaredSessions();
        if (labels.stream().noneMatch(label -> Double.isNaN(Words.parse(label)))) {
            List<String> rising = labels.stream()
                    .sorted(Comparator.comparingDouble(Words::parse))
                    .toList();
            try {
                TimeLabels.unwrapped(rising, false, remedy);
                return rising;
            } catch (InputException acrossACentury) {
                if (declared.isEmpty()) {
                    throw acrossACentury;
                }
            }
        }
        List<String> order = (declared.isEmpty() ? listed() : declared)
                .stream().filter(labels::contains).toList();
        if (order.size() < labels.size() && labels.size() > 1) {
            throw new InputException(
                    "the trend Session needs the order in time of the sessions " + Words.list(labels) + ". " + remedy);
        }
        return labels.size() > 1 ? order : labels;
    }
}
