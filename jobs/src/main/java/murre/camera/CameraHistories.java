package murre.camera;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import murre.data.InputException;
import murre.data.Origin;
import murre.data.Words;
import murre.settings.DataLocation;
import murre.source.Input;
import murre.source.Lines;
import murre.source.LocalInput;
import murre.table.ReadingLog;
import murre.table.SmallTable;
import murre.text.TextFile;

/** The detection histories of a species at camera stations, as a table of sites in unmarked's wide format. */
public final class CameraHistories implements Input {
    /** Columns that a table of sites would read as something else than a covariate. */
    private static final Pattern RESERVED =
            Pattern.compile("(?i)site|sitename|id|ch|freq|session|(?:y|effort)[._ -]?\\d*");

    private final List<String> notes = new ArrayList<>();
    private final ReadingLog log = new ReadingLog(notes::add);
    private final LocalInput text;

    /** {@code used} are the covariates of the analysis, and {@code sessions} any that it names. */
    public CameraHistories(CameraSettings settings, Set<String> used, List<String> sessions) {
        Deployments deployments = new Deployments(settings, sessions, log);
        DataLocation file = settings.records(log);
        CameraRecords records = new CameraRecords(
                CameraRecords.table(file.name(), file.text(log), settings, file.missing(), log)
                        .orElseThrow(() -> CameraRecords.undated(file.name())),
                deployments,
                List.of());
        log.noteUnused(file.name());
        text = new LocalInput(
                Origin.of(deployments.table().source()),
                "made from the records of camera traps",
                List.of(sites(deployments, records, covariates(deployments, used))));
    }

    /** The positions of the columns that describe the stations. */
    private int[] covariates(Deployments deployments, Set<String> used) {
        SmallTable table = deployments.table();
        List<String> free = log.unused(table.source());
        List<Integer> kept = new ArrayList<>();
        List<String> left = new ArrayList<>();
        for (String name : free) {
            int position = table.names().indexOf(name);
            boolean wanted = used.stream().anyMatch(name::equalsIgnoreCase);
            InputException complaint = RESERVED.matcher(name).matches()
                    ? new InputException(table.source() + " has a column " + Words.quote(name)
                            + ", a name that the histories need for themselves. Rename it.")
                    : deployments.disagreement(position).orElse(null);
            if (complaint == null) {
                kept.add(position);
            } else if (wanted) {
                throw complaint;
            } else {
                left.add(name);
            }
        }
        if (!left.isEmpty()) {
            log.accept(table.source() + ": These are no covariates of the sites, since they differ between a station's"
                    + " rows or have a name that the histories need: " + Words.list(left) + ".");
        }
        return kept.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Each site stands on the line of its first deployment, so that any message about it names that line. */
    private static String sites(Deployments deployments, CameraRecords records, int[] covariates) {
        SmallTable table = deployments.byStation();
        List<Station> stations = deployments.stations();
        int occasions =
                stations.stream().mapToInt(own -> own.effort().length).max().orElseThrow();
        boolean sessions = !stations.get(0).session().isEmpty();
        Set<List<Object>> detected = new HashSet<>();
        records.detections().forEach(own -> detected.add(List.of(own.station().rows()[0], own.occasion())));
        List<String> header = new ArrayList<>(sessions ? List.of("site", "session") : List.of("site"));
        IntStream.rangeClosed(1, occasions).forEach(k -> header.add("y." + k));
        IntStream.rangeClosed(1, occasions).forEach(k -> header.add("effort." + k));
        IntStream.of(covariates).forEach(position -> header.add(table.names().get(position)));
        StringBuilder text = new StringBuilder(TextFile.line(header));
        long line = 1;
        for (int row = 0; row < table.size(); row++) {
            Station station = stations.get(row);
            List<String> fields = new ArrayList<>(
                    sessions
                            ? List.of(station.name() + " in " + station.session(), station.session())
                            : List.of(station.name()));
            List<String> effort = new ArrayList<>();
            for (int k = 0; k < occasions; k++) {
                boolean worked = k < station.effort().length && station.effort()[k] > 0;
                fields.add(!worked ? "NA" : detected.contains(List.of(station.rows()[0], k)) ? "1" : "0");
                effort.add(worked ? Words.rounded(station.effort()[k], 6) : "NA");
            }
            fields.addAll(effort);
            for (int position : covariates) {
                fields.add(table.cell(row, position));
            }
            text.append("\n".repeat((int) (table.lines()[row] - line))).append(TextFile.line(fields));
            line = table.lines()[row];
        }
        return text.toString();
    }

    @Override
    public void explain(ReadingLog reading) {
        notes.forEach(reading);
        log.findings().forEach(reading::add);
    }

    @Override
    public Origin origin() {
        return text.origin();
    }

    @Override
    public String encoding() {
        return text.encoding();
    }

    @Override
    public List<String> sample(int file) {
        return text.sample(file);
    }

    @Override
    public String whole(int file) {
        return text.whole(file);
    }

    @Override
    public Lines lines(long[] skipped) {
        return text.lines(skipped);
    }
}
