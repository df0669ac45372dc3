package murre.spatial.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Column;
import murre.data.History;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Indices;
import murre.scr.Animal;
import murre.scr.Detectors;
import murre.scr.Habitat;
import murre.scr.Session;
import murre.settings.DataLocation;
import murre.table.ReadingLog;
import murre.table.SmallTable;

/** The detectors and the occasions of a spatial study, and the checks of its captures against them. */
public final class TrappingReader {
    /** No animal that is trapped moves less than this in km, or has a range wider than the other. */
    private static final double LEAST_SIGMA = 0.00025;

    private static final double GREATEST_SIGMA = 150;

    /** A capture this many σ from any habitat cannot be explained. */
    private static final double FURTHEST_FROM_HABITAT = 5;

    private final TrappingSettings analysis;
    private final ReadingLog log;
    private DetectorFile detectors;
    private final Optional<SmallTable> calendar;

    public TrappingReader(TrappingSettings analysis, ReadingLog log) {
        this.analysis = analysis;
        this.log = log;
        detectors = DetectorFile.read(analysis, log);
        calendar = analysis.files()
                .occasions()
                .map(file -> SmallTable.read(file, keys().names("occasion"), "with a column \"occasion\".", log))
                .map(table -> table.joined(
                        keys().position(table, "session"),
                        Stream.concat(declaredSessions().stream(), detectors.sessions().stream())
                                .distinct()
                                .toList()));
    }

    private ColumnKeys keys() {
        return analysis.files().columns();
    }

    private List<String> declaredSessions() {
        return analysis.levels().getOrDefault("session", List.of());
    }

    public Detectors detectors() {
        return detectors.detectors();
    }

    public DataLocation captures() {
        return analysis.files()
                .captures()
                .orElseThrow(() -> new InputException("the analysis has no captures. Set data.path, or give --data."));
    }

    public CaptureFile captures(String source, String text) {
        List<String> listed = listedSessions();
        List<String> known = Stream.of(declaredSessions(), detectors.sessions(), listed)
                .flatMap(List::stream)
                .filter(label -> !label.isEmpty())
                .distinct()
                .toList();
        CaptureFile captures = new CaptureFile(source, text, analysis, detectors, known, log);
        detectors = captures.detectors();
        if (!listed.isEmpty()) {
            captures.requireSessions(listed, calendar.orElseThrow().source());
        }
        return captures;
    }

    /** Says which columns were not used, once all have their roles. */
    public void reviewColumns(CaptureFile captures) {
        if (analysis.files()
                .captures()
                .filter(file -> file.name().equals(captures.table().source()))
                .isPresent()) {
            keys().requireFound(Stream.concat(captures.table().names().stream(), columns())
                    .distinct()
                    .toList());
        }
        Stream.concat(Stream.of(captures.table(), detectors.table()), calendar.stream())
                .map(SmallTable::source)
                .filter(file -> !log.unused(file).isEmpty())
                .forEach(file -> log.accept(file + ": Not used: " + Words.list(log.unused(file)) + "."));
        log.warnOfShadowed(analysis.builtInUsed());
    }

    /** The sessions in the table of occasions, in its order. */
    public List<String> listedSessions() {
        return calendar.filter(table -> keys().position(table, "session") >= 0).stream()
                .flatMap(table -> table.texts(keys().position(table, "session")).stream())
                .distinct()
                .toList();
    }

    /** The sessions before any animal is caught: those that the files name, else so many. */
    public List<Session> sessions(int count) {
        boolean named =
                !listedSessions().isEmpty() || !detectors.sessions().get(0).isEmpty();
        Map<String, Integer> last = new LinkedHashMap<>();
        IntStream.rangeClosed(1, named ? 0 : count).forEach(session -> last.put(Integer.toString(session), 0));
        return sessions(last);
    }

    /** A scale for the grids, before any animal is caught. */
    public double pilotSigma() {
        double spacing = detectors().spacing();
        return spacing > 0 ? spacing : Math.max(analysis.buffer() / 4, analysis.cellSize());
    }

    /** A first estimate of σ. {@code informed} is whether the analysis has any prior or fixed value. */
    public double pilotSigma(List<Animal> animals, boolean informed, String source) {
        double sigma = Animal.pooledSpread(animals, detectors());
        if (sigma == 0 && !informed) {
            throw new InputException(
                    source + " has no animal that was detected in two places in one session, so the data say nothing of"
                            + " sigma. Give sigma a prior or a fixed value.");
        }
        // Captures that mostly repeat at one detector understate the range.
        sigma = Math.max(sigma, detectors().spacing() / (sigma > 0 ? 4 : 2));
        requireSensible(sigma, source);
        return sigma;
    }

    /** The names of the columns of the detectors and of the occasions. */
    public Stream<String> columns() {
        return Stream.concat(
                detectors.table().names().stream(), calendar.stream().flatMap(table -> table.names().stream()));
    }

    /** Every session that any file names. Its occasions come from the first of these that says: the table, the key, the effort, the captures. */
    public List<Session> sessions(Map<String, Integer> lastCaptures) {
        Set<String> labels =
                new TreeSet<>(Comparator.comparingDouble(Words::parse).thenComparing(Comparator.naturalOrder()));
        labels.addAll(lastCaptures.keySet());
        detectors.sessions().stream().filter(label -> !label.isEmpty()).forEach(labels::add);
        labels.addAll(listedSessions());
        if (labels.size() > TrappingSettings.MOST_SESSIONS) {
            throw new InputException("there are " + Words.count(labels.size()) + " sessions, and the limit is "
                    + TrappingSettings.MOST_SESSIONS + ".");
        }
        List<Session> sessions = new ArrayList<>();
        for (String label : labels.isEmpty() ? Set.of("1") : labels) {
            int stated = calendar.map(table -> rows(table, label).length).orElse(analysis.occasions());
            int count = stated > 0
                    ? stated
                    : detectors.usage().numbered()
                            ? detectors.usage().effort().length
                            : lastCaptures.getOrDefault(label, 0);
            if (count == 0
                    || (detectors.usage().numbered()
                            && count > detectors.usage().effort().length)) {
                throw new InputException(
                        count == 0
                                ? "nothing says how many occasions session " + Words.quote(label)
                                        + " has. Set scr.occasions."
                                : detectors.table().source() + " has effort for "
                                        + detectors.usage().effort().length + " occasions, but session "
                                        + Words.quote(label) + " has " + count + ".");
            }
            if (stated == 0 && !detectors.usage().numbered() && count > 1) {
                log.accept("Session " + Words.quote(label) + " is taken to end with its last capture, on occasion "
                        + count + ". If it went on, set scr.occasions.");
            }
            sessions.add(detectors.session(label, count));
        }
        return sessions;
    }

    /** The rows of the table of occasions for a session, in order. */
    private int[] rows(SmallTable table, String label) {
        int session = keys().position(table, "session");
        int occasion = keys().required(table, "occasion");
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

    public Map<String, List<Column>> occasionCovariates(List<Session> sessions) {
        Map<String, List<Column>> covariates = new TreeMap<>();
        calendar.ifPresent(table -> {
            List<int[]> rows = sessions.stream()
                    .map(session -> rows(table, session.label()))
                    .toList();
            int most = sessions.stream().mapToInt(Session::occasions).max().orElseThrow();
            Set<String> wanted = analysis.variables();
            wanted.remove("session");
            table.covariates(wanted, analysis::columnType).forEach((name, column) -> {
                // Refuses a missing value.
                table.texts(table.position(name));
                covariates.put(
                        name,
                        Indices.list(
                                most,
                                k -> column.select(rows.stream()
                                        .mapToInt(own -> own[Math.min(k, own.length - 1)])
                                        .toArray())));
            });
        });
        return covariates;
    }

    private void requireSensible(double sigma, String source) {
        double km = sigma / analysis.unitsPerKm();
        if (km < LEAST_SIGMA || km > GREATEST_SIGMA) {
            throw detectors
                    .table()
                    .mistake(
                            0,
                            "with scr.units = " + analysis.unit()
                                    + ", these coordinates and the captures in " + source + " put sigma near "
                                    + Words.rounded(sigma, 2) + " " + analysis.unit()
                                    + ", which is absurd. Check scr.units, and that the coordinates are projected.");
        }
    }

    public void requireHabitat(List<Animal> animals, Habitat habitat, double sigma, CaptureFile captures) {
        Detectors all = detectors.detectors();
        double reach = FURTHEST_FROM_HABITAT * sigma;
        for (Animal.Capture capture :
                animals.stream().flatMap(animal -> animal.captures().stream()).toList()) {
            double x = all.x()[capture.detector()];
            double y = all.y()[capture.detector()];
            if (habitat.inSquare(x, y, reach + habitat.raster().cellSize())
                    .findAny()
                    .isEmpty()) {
                String cause = "there is no habitat within " + Words.rounded(reach, 2) + " of the detector "
                        + Words.quote(all.names().get(capture.detector())) + " at (" + Words.rounded(x, 8) + ", "
                        + Words.rounded(y, 8)
                        + "). Check that the habitat is in the coordinates of the detectors, and not upside down.";
                throw captures.table().mistake(captures.rowOf(capture.detector()), cause);
            }
        }
    }

    /** One habitat for the whole study, in which any buffer lies round the detectors of all sessions. */
    public Habitat habitat(double sigma) {
        return HabitatReader.read(analysis, detectors(), sigma, log);
    }

    /** The habitat of each session, in which any buffer lies round its own detectors. Equal habitats are one instance. */
    public List<Habitat> habitats(List<Session> sessions, double sigma) {
        Map<Set<List<Double>>, Habitat> made = new HashMap<>();
        return sessions.stream()
                .map(session -> {
                    Detectors own = detectors()
                            .select(Indices.which(
                                    detectors().count(),
                                    j -> analysis.buffer() == 0 || detectors.serves(j, session.label())));
                    Set<List<Double>> positions = IntStream.range(0, own.count())
                            .mapToObj(j -> List.of(own.x()[j], own.y()[j]))
                            .collect(Collectors.toSet());
                    return made.computeIfAbsent(positions, unseen -> HabitatReader.read(analysis, own, sigma, log));
                })
                .toList();
    }
}
