package murre.spatial.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.camera.CameraRecords;
import murre.camera.Deployments;
import murre.camera.Station;
import murre.data.Column;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Indices;
import murre.scr.Animal;
import murre.scr.Detectors;
import murre.scr.Habitat;
import murre.scr.Session;
import murre.settings.DataLocation;
import murre.spatial.habitat.Projection;
import murre.table.Identity;
import murre.table.ReadingLog;
import murre.table.SheetFinder;
import murre.table.SmallTable;
import org.jspecify.annotations.Nullable;

/** The detectors and the occasions of a spatial study, and the checks of its captures against them. */
public final class TrappingReader {
    /** No animal that is trapped moves less than this in km, or has a range wider than the other. */
    private static final double LEAST_SIGMA = 0.00025;

    private static final double GREATEST_SIGMA = 150;

    /** A capture this many σ from any habitat cannot be explained. */
    private static final double FURTHEST_FROM_HABITAT = 5;

    private final TrappingSettings analysis;
    private final ReadingLog log;
    private final Optional<Deployments> cameras;
    private final SessionTables tables;
    private final DetectorCovariates covariates;
    private final Frame frame;
    private final HabitatReader habitats;

    /** The columns of any camera traps' records, which the table of their captures does not keep. */
    private final List<String> recordColumns = new ArrayList<>();

    private DetectorFiles files;
    private Detectors detectors;
    private @Nullable DataLocation captureFile;

    public TrappingReader(TrappingSettings analysis, ReadingLog log) {
        this.analysis = analysis;
        this.log = log;
        cameras = analysis.files().cameras().map(own -> new Deployments(own, analysis.declaredSessions(), log));
        files = new DetectorFiles(cameras.map(own -> List.of(DetectorTable.of(own, analysis)))
                        .orElseGet(this::detectorTables))
                .ofOneOccasion(label -> analysis.occasions().of(label).orElse(0) == 1);
        covariates = new DetectorCovariates(files, analysis, log);
        tables = new SessionTables(
                analysis,
                Stream.concat(analysis.declaredSessions().stream(), files.sessions().stream())
                        .distinct()
                        .toList(),
                log);
        habitats = new HabitatReader(analysis, log);
        frame = new Frame(analysis, files, habitats.files(), log);
        detectors = detectors(covariates.unchecked());
    }

    private List<DetectorTable> detectorTables() {
        PerSession<DataLocation> named = analysis.files().detectors();
        SheetFinder finder = new TrappingSheets(keys()).detectors();
        List<DetectorTable> read = new ArrayList<>();
        named.shared().ifPresent(file -> read.add(DetectorTable.read(finder.find(file, log), "", analysis, log)));
        named.own().forEach((key, file) -> {
            String label = analysis.declaredSessions().stream()
                    .filter(own -> Identity.key(own).equals(Identity.key(key)))
                    .findFirst()
                    .orElse(key);
            read.add(DetectorTable.read(finder.find(file, label, log), label, analysis, log));
        });
        return read;
    }

    private Detectors detectors(Map<String, List<Column>> columns) {
        return new Detectors(
                files.source(),
                files.names(),
                frame.points().stream().mapToDouble(point -> point.x).toArray(),
                frame.points().stream().mapToDouble(point -> point.y).toArray(),
                IntStream.range(0, files.count()).mapToLong(files::line).toArray(),
                columns);
    }

    private ColumnKeys keys() {
        return analysis.files().columns();
    }

    /** The detectors of all sessions. Their covariates are by occasion, and without gaps, once the sessions have been made. */
    public Detectors detectors() {
        return detectors;
    }

    /** The system of the detectors' coordinates and of the habitats, in the unit of the analysis, if it is known. */
    public Optional<Projection> projection() {
        return frame.projection();
    }

    public DataLocation captures() {
        if (captureFile == null) {
            DataLocation named = analysis.files()
                    .captures()
                    .orElseThrow(
                            () -> new InputException("the analysis has no captures. Set data.path, or give --data."));
            captureFile = analysis.files()
                    .cameras()
                    .map(own -> own.records(log))
                    .orElseGet(() -> new TrappingSheets(keys()).captures().find(named, log));
        }
        return captureFile;
    }

    public CaptureFile captures(String source, String text) {
        List<String> listed = tables.withOccasions();
        List<String> known = Stream.of(analysis.declaredSessions(), files.sessions(), listed, tables.described())
                .flatMap(List::stream)
                .distinct()
                .toList();
        SmallTable table = cameras.flatMap(own -> dated(source, text, own))
                .orElseGet(() -> CaptureTables.read(source, text, analysis, files, log));
        CaptureFile captures = new CaptureFile(table, analysis, files, known, log);
        files = captures.detectors();
        if (!listed.isEmpty()) {
            captures.requireSessions(listed, tables.calendar().orElseThrow().source());
        }
        return captures;
    }

    /** The captures in dated records. Captures by occasion, as a simulation writes them, may go with deployments too. */
    private Optional<SmallTable> dated(String source, String text, Deployments deployments) {
        Optional<SmallTable> records = CameraRecords.table(
                source,
                text,
                analysis.files().cameras().orElseThrow(),
                analysis.files().missing(),
                log);
        if (records.isEmpty()
                && SmallTable.withHeader(source, SmallTable.lines(text), keys().names("occasion"), List.of(), log)
                        .isEmpty()) {
            throw CameraRecords.undated(source);
        }
        records.ifPresent(table -> recordColumns.addAll(table.names()));
        return records.map(table -> CaptureTables.of(table, deployments, analysis));
    }

    /** Says which columns were not used, once all have their roles. */
    public void reviewColumns(CaptureFile captures) {
        if (captureFile != null && captureFile.name().equals(captures.table().source())) {
            keys().requireFound(Stream.of(captures.table().names().stream(), columns(), habitats.columns())
                    .flatMap(names -> names)
                    .distinct()
                    .toList());
        }
        Stream.of(Stream.of(captures.table()), files.tables().stream(), tables.tables(), habitats.tables())
                .flatMap(own -> own.map(SmallTable::source))
                .distinct()
                .forEach(log::noteUnused);
        log.warnOfShadowed(analysis.builtInUsed());
    }

    /** The sessions in the order of the table of sessions, else of that of occasions; or none. */
    public List<String> listedSessions() {
        return tables.listed();
    }

    /** The sessions before any animal is caught: those that the files or the analysis name, else so many. */
    public List<Session> sessions(int count) {
        List<String> named =
                !tables.withOccasions().isEmpty() || !files.sessions().isEmpty()
                        ? List.of()
                        : Stream.of(
                                        tables.described(),
                                        habitats.sessions(),
                                        List.copyOf(analysis.occasions().own().keySet()))
                                .filter(labels -> !labels.isEmpty())
                                .findFirst()
                                .orElse(Indices.list(count, session -> Integer.toString(session + 1)));
        return sessions(named.stream().collect(Collectors.toMap(label -> label, label -> 0)));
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

    /** The names of the columns of the detectors, the occasions and the sessions. */
    public Stream<String> columns() {
        return Stream.concat(
                Stream.concat(files.tables().stream(), tables.tables()).flatMap(table -> table.names().stream()),
                recordColumns.stream());
    }

    /** Every session that the captures, the detectors or the occasions name. */
    public List<Session> sessions(Map<String, Integer> lastCaptures) {
        Set<String> labels =
                new TreeSet<>(Comparator.comparingDouble(Words::parse).thenComparing(Comparator.naturalOrder()));
        labels.addAll(lastCaptures.keySet());
        labels.addAll(files.sessions());
        labels.addAll(tables.withOccasions());
        if (labels.size() > TrappingSettings.MOST_SESSIONS) {
            throw new InputException("there are " + Words.count(labels.size()) + " sessions, and the limit is "
                    + TrappingSettings.MOST_SESSIONS + ".");
        }
        if (labels.isEmpty()) {
            labels.add("1");
        }
        analysis.occasions().requireAmong(labels);
        List<Session> sessions = labels.stream()
                .map(label -> files.session(label, occasions(label, lastCaptures.getOrDefault(label, 0))))
                .collect(Collectors.toCollection(ArrayList::new));
        detectors = detectors(covariates.filled(sessions));
        return sessions;
    }

    /** A session's occasions come from the first of these that says: the table, the key, the effort, the captures. */
    private int occasions(String label, int lastCapture) {
        int stated =
                tables.occasions(label).or(() -> analysis.occasions().of(label)).orElse(0);
        int worked = files.occasions(label);
        int count = stated > 0 ? stated : worked > 0 ? worked : lastCapture;
        String source = files.of(label).table().source();
        if (count == 0) {
            throw new InputException(
                    "nothing says how many occasions session " + Words.quote(label) + " has. Set scr.occasions.");
        }
        if (worked > 0 && count > worked) {
            throw new InputException(source + " has effort for " + worked + " occasions, but session "
                    + Words.quote(label) + " has " + count + ".");
        }
        if (worked > count) {
            log.accept("Session " + Words.quote(label) + " has " + count + " occasions, so the effort that " + source
                    + " gives for later ones is not used.");
        }
        if (stated == 0 && worked == 0 && count > 1) {
            log.accept("Session " + Words.quote(label) + " is taken to end with its last capture, on occasion " + count
                    + ". If it went on, set scr.occasions.");
        }
        return count;
    }

    /** The covariates of the occasions and of the sessions, with the trend {@code Session}: a column for each occasion, by session. */
    public Map<String, List<Column>> occasionCovariates(List<Session> sessions) {
        return tables.covariates(sessions);
    }

    private void requireSensible(double sigma, String source) {
        double km = sigma / analysis.unitsPerKm();
        if (km < LEAST_SIGMA || km > GREATEST_SIGMA) {
            throw files.tables()
                    .get(0)
                    .mistake(
                            0,
                            "with scr.units = " + analysis.unit()
                                    + ", these coordinates and the captures in " + source + " put sigma near "
                                    + Words.rounded(sigma, 2) + " " + analysis.unit()
                                    + ", which is absurd. Check scr.units, and that the coordinates are projected.");
        }
    }

    public void requireHabitat(List<Animal> animals, Habitat habitat, double sigma, CaptureFile captures) {
        Detectors all = detectors;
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
        return habitats.shared(frame, detectors, sigma);
    }

    /** The habitat of each session, in which any buffer lies round its own detectors. Equal habitats are one instance. */
    public List<Habitat> habitats(List<Session> sessions, double sigma) {
        Map<String, Detectors> own = new LinkedHashMap<>();
        Session.labels(sessions)
                .forEach(label ->
                        own.put(label, detectors.select(Indices.which(files.count(), j -> files.serves(j, label)))));
        return habitats.bySession(frame, detectors, own, sigma);
    }

    /** For camera traps, the day on which each session began, counted from 1970; else nothing. */
    public Map<String, Long> firstDays() {
        return cameras.stream()
                .flatMap(own -> own.stations().stream())
                .collect(Collectors.toMap(Station::session, Station::firstDay, Math::min));
    }
}
