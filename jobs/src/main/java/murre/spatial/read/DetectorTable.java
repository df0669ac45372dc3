package murre.spatial.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import murre.camera.Deployments;
import murre.camera.Station;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Doubles;
import murre.settings.DataLocation;
import murre.table.Identity;
import murre.table.ReadingLog;
import murre.table.SmallTable;
import murre.table.Table;

/**
 * One file of detectors: a table with a header, secr's format, or the stations of camera traps.
 *
 * @param sessions for each detector, the one session that it belongs to, or empty for all
 */
record DetectorTable(SmallTable table, List<String> names, List<String> sessions, Coordinates places, Usage usage) {
    /** The cameras of one station may stand this many metres apart. */
    private static final double WIDEST_STATION = 100;

    private static final double METRES_PER_DEGREE = 111_000;

    /** {@code label} is the session that the whole file is for, or empty. */
    static DetectorTable read(DataLocation file, String label, TrappingSettings analysis, ReadingLog log) {
        ColumnKeys keys = analysis.files().columns();
        String source = file.name();
        List<String> lines = SmallTable.lines(file.text(log));
        Optional<SmallTable> headed =
                SmallTable.withHeader(source, lines, keys.names("x", "detector"), file.missing(), log);
        SmallTable written = headed.orElseGet(() -> fromSecr(
                SmallTable.bare(source, lines, file.missing(), log),
                analysis.files().detectorColumns()));
        int session = keys.position(written, "session");
        SmallTable table = written.joined(session, analysis.declaredSessions());
        if (table.size() == 0) {
            throw new InputException(source + " has no detectors.");
        }
        List<String> names = table.texts(keys.required(table, "detector", "id", "name"));
        for (int row = 0; session >= 0 && !label.isEmpty() && row < table.size(); row++) {
            if (!Identity.key(table.text(row, session)).equals(Identity.key(label))) {
                throw table.mistake(
                        row,
                        "the session is " + Words.quote(table.text(row, session))
                                + ", but data.detectors gives this file for " + Words.quote(label) + ".");
            }
        }
        List<String> sessions =
                session < 0 || !label.isEmpty() ? Collections.nCopies(table.size(), label) : table.texts(session);
        Coordinates places = Coordinates.read(table, keys);
        DetectorCovariates.claim(table, analysis);
        return new DetectorTable(table, names, sessions, places, Usage.read(table, sessions, headed.isEmpty()));
    }

    /** A detector for each station, at its first camera, with its days of work as effort. */
    static DetectorTable of(Deployments deployments, TrappingSettings analysis) {
        List<Station> stations = deployments.stations();
        Coordinates all = Coordinates.read(deployments.table(), analysis.files().columns());
        boolean degrees = all.degrees()
                || analysis.files().crs().filter(own -> own.inDegrees()).isPresent();
        double metres = degrees ? METRES_PER_DEGREE : 1000 / analysis.unitsPerKm();
        for (Station station : stations) {
            int first = station.rows()[0];
            double shrink = degrees ? StrictMath.cos(Math.toRadians(all.y()[first])) : 1;
            for (int row : station.rows()) {
                double gap = metres
                        * StrictMath.hypot(shrink * (all.x()[row] - all.x()[first]), all.y()[row] - all.y()[first]);
                if (gap > WIDEST_STATION) {
                    throw all.table()
                            .mistake(
                                    row,
                                    "this camera of the station " + Words.quote(station.name()) + " is "
                                            + Words.count(gap)
                                            + " m from that on line "
                                            + all.table().lines()[first] + ", and the limit is "
                                            + Words.count(WIDEST_STATION)
                                            + " m. Give a camera that was moved a station of its own.");
                }
            }
        }
        SmallTable table = deployments.byStation();
        for (String name : DetectorCovariates.wanted(analysis)) {
            deployments.disagreement(Table.position(table.names(), name)).ifPresent(complaint -> {
                throw complaint;
            });
        }
        DetectorCovariates.claim(table, analysis);
        double[][] effort = IntStream.range(
                        0,
                        stations.stream()
                                .mapToInt(own -> own.effort().length)
                                .max()
                                .orElseThrow())
                .mapToObj(k -> Doubles.tabulate(
                        stations.size(),
                        j -> k < stations.get(j).effort().length
                                ? stations.get(j).effort()[k]
                                : Double.NaN))
                .toArray(double[][]::new);
        Coordinates places = Coordinates.read(table, analysis.files().columns());
        return new DetectorTable(
                table,
                stations.stream().map(Station::name).toList(),
                stations.stream().map(Station::session).toList(),
                places,
                new Usage(effort, true, new double[0]));
    }

    /** Name, x and y; then usage as one word with a digit for each occasion, or a number for each occasion; then a slash and covariates. */
    private static SmallTable fromSecr(SmallTable bare, List<String> covariates) {
        if (bare.size() > 0
                && bare.rows().get(0).stream().skip(1).limit(2).allMatch(field -> Double.isNaN(Words.parse(field)))) {
            throw bare.mistake(
                    0,
                    "this is neither a header with the columns detector, x and y, nor a detector's name and position. If it is a header, name its columns under data.detector, data.x and data.y.");
        }
        // Words of 0 and 1 that differ in length are split too, so that the odd one is refused.
        boolean uneven = bare.rows().stream()
                                .filter(row -> row.size() > 3)
                                .map(row -> row.get(3).length())
                                .distinct()
                                .count()
                        > 1
                && bare.rows().stream()
                        .allMatch(row -> row.size() < 4 || row.get(3).matches("[01]+"));
        List<List<String>> rows = new ArrayList<>();
        List<String> names = new ArrayList<>(List.of("detector", "x", "y"));
        for (List<String> fields : bare.rows()) {
            int slash = fields.contains("/") ? fields.indexOf("/") : fields.size();
            List<String> row = new ArrayList<>(fields.subList(0, slash));
            if (row.size() == 4 && uneven) {
                row.addAll(row.remove(3).chars().mapToObj(Character::toString).toList());
            }
            List<String> rest = fields.subList(Math.min(slash + 1, fields.size()), fields.size());
            if (rows.isEmpty()) {
                IntStream.rangeClosed(1, row.size() - 3).forEach(occasion -> names.add("effort." + occasion));
                names.addAll(covariates);
                IntStream.rangeClosed(1, covariates.isEmpty() ? rest.size() : 0)
                        .forEach(number -> names.add("T" + number));
            }
            row.addAll(rest);
            rows.add(row);
        }
        return bare.named(names, rows);
    }

    /** The same detectors, in a study with one occasion. */
    DetectorTable ofOneOccasion() {
        return new DetectorTable(table, names, sessions, places, usage.ofOneOccasion());
    }

    boolean serves(int row, String session) {
        return sessions.get(row).isEmpty() || sessions.get(row).equals(session);
    }
}
