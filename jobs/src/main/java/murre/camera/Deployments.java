package murre.camera;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.History;
import murre.data.InputException;
import murre.data.Origin;
import murre.data.Words;
import murre.math.Doubles;
import murre.math.Indices;
import murre.table.Dates;
import murre.table.Identity;
import murre.table.ReadingLog;
import murre.table.SmallTable;
import murre.table.Table;

/** The table of deployments: where cameras stood, and for how many days of each occasion they worked. */
public final class Deployments {
    static final List<String> STARTS = List.of("Setup_date", "deploymentStart", "setup", "start_date", "start");
    static final String ID = "deploymentID";

    private static final List<String> ENDS = List.of("Retrieval_date", "deploymentEnd", "retrieval", "end_date", "end");
    private static final Pattern PROBLEM = Pattern.compile("(?i)problem[._ ]?(\\d{0,9})[._ ]?(from|to)");

    private final CameraSettings settings;
    private final SmallTable table;
    private final List<Deployment> deployments;
    private final List<Station> stations = new ArrayList<>();

    /** {@code sessions} are those that the analysis names. */
    public Deployments(CameraSettings settings, List<String> sessions, ReadingLog log) {
        this.settings = settings;
        SmallTable written = DeploymentGroups.spread(
                SmallTable.read(settings.deployments(log), STARTS, "with a column Setup_date or deploymentStart.", log)
                        .filled());
        if (!settings.sessionColumns().isEmpty() && Table.position(written.names(), settings.sessionColumns()) < 0) {
            Table.required("data.session", settings.sessionColumns().get(0), written.names(), written.source());
        }
        int session = written.as(
                "session",
                written.position(Stream.concat(settings.sessionColumns().stream(), Stream.of("session"))
                        .toArray(String[]::new)));
        int station = written.as("station", stationColumn(written));
        table = written.joined(session, sessions).joined(station, List.of());
        table.spellings(station).reviewNames(table.names().get(station), Origin.of(table.source()), log);
        deployments = dated();
        Map<String, List<Deployment>> bySession = deployments.stream()
                .collect(Collectors.groupingBy(
                        own -> session < 0 ? "" : table.text(own.row(), session),
                        LinkedHashMap::new,
                        Collectors.toList()));
        bySession.forEach((label, own) -> addSession(label, own, station));
        stations.sort(Comparator.comparingInt(own -> own.rows()[0]));
        int issues = table.as("doubt of the clock", table.position("timestampIssues"));
        List<Long> doubtful = Arrays.stream(Indices.which(
                        table.size(), row -> table.cell(row, issues).matches("(?i)true|1")))
                .mapToObj(row -> table.lines()[row])
                .toList();
        if (!doubtful.isEmpty()) {
            log.warn(
                    Origin.of(table.source()).at(doubtful)
                            + ": timestampIssues is true, so records may fall on the wrong occasions. They are used as they are.");
        }
    }

    /** Camtrap DP may leave its columns of locations empty, and then each deployment is a station. */
    private int stationColumn(SmallTable written) {
        return Stream.concat(settings.stations().stream(), Stream.of(ID))
                .mapToInt(written::position)
                .filter(position -> position >= 0
                        && written.rows().stream()
                                .anyMatch(row -> !row.get(position).isEmpty()))
                .findFirst()
                .orElseThrow(() -> new InputException(written.source()
                        + " has no column Station or locationID. Its columns are " + Words.list(written.names())
                        + ". Name the right one under data.detector, or for occupancy under data.site."));
    }

    private List<Deployment> dated() {
        int start = table.as("start", table.required(STARTS.toArray(String[]::new)));
        int end = table.as("end", table.required(ENDS.toArray(String[]::new)));
        Map<String, int[]> problems = problemColumns();
        Dates dates = Moment.dates(
                settings.order(),
                table,
                IntStream.concat(
                                IntStream.of(start, end),
                                problems.values().stream().flatMapToInt(Arrays::stream))
                        .toArray());
        return Indices.list(table.size(), row -> {
            Moment from = Moment.at(table, row, start, "", dates);
            Moment to = Moment.at(table, row, end, "", dates).byClockOf(from);
            if (to.end() < from.second() + (to.timed() ? 0 : 1)) {
                throw table.mistake(row, backwards(row, start, end));
            }
            List<Deployment.Span> spans = new ArrayList<>();
            for (int[] pair : problems.values()) {
                if (!table.cell(row, pair[0]).isEmpty()
                        || !table.cell(row, pair[1]).isEmpty()) {
                    long first = Moment.at(table, row, pair[0], "", dates)
                            .byClockOf(from)
                            .second();
                    long last = Moment.at(table, row, pair[1], "", dates)
                            .byClockOf(from)
                            .end();
                    if (last <= first || last < from.second() || first > to.end()) {
                        throw table.mistake(
                                row,
                                last <= first
                                        ? backwards(row, pair[0], pair[1])
                                        : "the problem from " + table.text(row, pair[0]) + " to "
                                                + table.text(row, pair[1]) + " lies outside the deployment.");
                    }
                    spans.add(new Deployment.Span(first, last));
                }
            }
            return new Deployment(row, from, to, spans);
        });
    }

    private String backwards(int row, int start, int end) {
        return table.names().get(end) + " " + table.text(row, end) + " is not after "
                + table.names().get(start) + " " + table.text(row, start) + ".";
    }

    /** The positions of ProblemN_from and ProblemN_to, by N. */
    private Map<String, int[]> problemColumns() {
        Map<String, int[]> pairs = new TreeMap<>();
        for (int position = 0; position < table.names().size(); position++) {
            Matcher name = PROBLEM.matcher(table.names().get(position));
            if (name.matches()) {
                int[] pair = pairs.computeIfAbsent(name.group(1), unseen -> new int[] {-1, -1});
                int side = name.group(2).equalsIgnoreCase("from") ? 0 : 1;
                if (pair[side] >= 0) {
                    throw new InputException(table.source() + " has two columns " + name.group() + ".");
                }
                pair[side] = table.as("problem", position);
            }
        }
        pairs.forEach((number, pair) -> {
            if (Math.min(pair[0], pair[1]) < 0) {
                throw new InputException(table.source() + " needs both Problem" + number + "_from and Problem" + number
                        + "_to, but has only one.");
            }
        });
        return pairs;
    }

    /** A session's occasions start at midnight before its first camera was set up, and run until the last was retrieved. */
    private void addSession(String label, List<Deployment> own, int station) {
        Deployment first = own.stream()
                .min(Comparator.comparingLong(one -> one.start().second()))
                .orElseThrow();
        Deployment last = own.stream()
                .max(Comparator.comparingLong(one -> one.end().middle()))
                .orElseThrow();
        long firstDay = Math.floorDiv(first.start().second(), Moment.DAY);
        long length = settings.occasionDays() * Moment.DAY;
        long occasions = Math.max(1, (last.end().middle() - firstDay * Moment.DAY + length - 1) / length);
        String span = (label.isEmpty() ? "The cameras" : "The cameras of session " + Words.quote(label)) + " ran from "
                + LocalDate.ofEpochDay(firstDay) + " to "
                + LocalDate.ofEpochDay(Math.floorDiv(last.end().second(), Moment.DAY)) + ", which gives "
                + Words.count(occasions) + (occasions == 1 ? " occasion of " : " occasions of ")
                + settings.occasionDays() + (settings.occasionDays() == 1 ? " day" : " days");
        if (occasions > History.MOST_OCCASIONS) {
            throw new InputException(span + ", and the limit is " + History.MOST_OCCASIONS + ". Check " + table.source()
                    + " lines " + table.lines()[first.row()] + " and " + table.lines()[last.row()]
                    + ", raise data.occasion-days, or give that table a column \"session\".");
        }
        Map<String, List<Deployment>> byStation =
                own.stream().collect(Collectors.groupingBy(one -> table.text(one.row(), station)));
        List<Station> made = byStation.entrySet().stream()
                .map(cameras -> new Station(
                        label,
                        cameras.getKey(),
                        cameras.getValue().stream().mapToInt(Deployment::row).toArray(),
                        firstDay,
                        effort(cameras.getValue(), firstDay * Moment.DAY, length, (int) occasions)))
                .toList();
        stations.addAll(made);
        double days = made.stream()
                .flatMapToDouble(one -> Arrays.stream(one.effort()))
                .sum();
        table.log()
                .accept(span + ". Stations: " + Words.count(made.size()) + ", with " + Words.rounded(days, 6)
                        + " days of effort in all.");
    }

    /** Cameras at one station watch the same animals, so time that they share counts once. */
    private static double[] effort(List<Deployment> cameras, long origin, long length, int occasions) {
        long[] seconds = new long[occasions];
        long covered = origin;
        for (Deployment.Span span : cameras.stream()
                .flatMap(camera -> camera.working().stream())
                .sorted(Comparator.comparingLong(Deployment.Span::from))
                .toList()) {
            covered = Math.max(covered, span.from());
            while (covered < span.to()) {
                int occasion = (int) ((covered - origin) / length);
                long until = Math.min(span.to(), origin + (occasion + 1) * length);
                seconds[occasion] += until - covered;
                covered = until;
            }
        }
        return Doubles.tabulate(occasions, occasion -> (double) seconds[occasion] / Moment.DAY);
    }

    CameraSettings settings() {
        return settings;
    }

    Deployment at(int row) {
        return deployments.get(row);
    }

    public SmallTable table() {
        return table;
    }

    /** In the order of their first rows. */
    public List<Station> stations() {
        return stations;
    }

    /** The complaint, if the rows of some station differ in a column. A row may leave it blank. */
    public Optional<InputException> disagreement(int position) {
        for (Station station : stations) {
            int first = filledRow(station, position);
            for (int row : station.rows()) {
                String value = table.cell(row, position);
                if (!value.isEmpty() && !Identity.value(value).equals(Identity.value(table.cell(first, position)))) {
                    return Optional.of(table.mistake(
                            row,
                            "the station " + Words.quote(station.name()) + " has "
                                    + table.names().get(position) + " "
                                    + Words.quote(value) + " here, but " + Words.quote(table.cell(first, position))
                                    + " on line " + table.lines()[first]
                                    + ". A covariate needs one value for a station in a session."));
                }
            }
        }
        return Optional.empty();
    }

    private int filledRow(Station station, int position) {
        return Arrays.stream(station.rows())
                .filter(row -> !table.cell(row, position).isEmpty())
                .findFirst()
                .orElse(station.rows()[0]);
    }

    /** The table with a row for each station, which has the first value that the station has in each column. */
    public SmallTable byStation() {
        return new SmallTable(
                table.source(),
                table.names(),
                stations.stream()
                        .map(station -> Indices.list(
                                table.names().size(), position -> table.cell(filledRow(station, position), position)))
                        .toList(),
                stations.stream()
                        .mapToLong(station -> table.lines()[station.rows()[0]])
                        .toArray(),
                table.log());
    }
}
