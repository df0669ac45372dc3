package murre.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.analysis.SpatialAnalysis;
import murre.data.Column;
import murre.data.History;
import murre.data.InputException;
import murre.data.Stated;
import murre.data.Words;
import murre.model.scr.Animal;
import murre.model.scr.Detectors;
import murre.model.scr.Habitat;
import murre.model.scr.Session;
import murre.model.scr.SpatialData;

/** Puts the files of a spatial study together, and checks them against each other. */
public final class SpatialReader {
    /** No animal that is trapped moves less than this in km, or has a range wider than the other. */
    private static final double LEAST_SIGMA = 0.00025;

    private static final double GREATEST_SIGMA = 150;

    /** A capture this many σ from any habitat cannot be explained. */
    private static final double FURTHEST_FROM_HABITAT = 5;

    private final SpatialAnalysis analysis;
    private final Consumer<String> notes;
    private final DetectorFile detectors;
    private final Optional<Sheet> calendar;

    /** Reads the detectors and the occasions. */
    public SpatialReader(SpatialAnalysis analysis, Consumer<String> notes) {
        this.analysis = analysis;
        this.notes = notes;
        detectors = DetectorFile.read(analysis, this::type, notes);
        calendar = analysis.files()
                .occasions()
                .map(path -> Sheet.withHeader(
                                Sheet.source(path), Sheet.lines(Sheet.text(path, notes)), List.of("occasion"), notes)
                        .orElseThrow(() ->
                                new InputException(Sheet.source(path) + " has no header with a column \"occasion\".")));
    }

    private ColumnType type(String name) {
        return new ColumnType(
                name,
                analysis.specification().levels().getOrDefault(name, List.of()),
                analysis.specification().formulas().values().stream()
                        .anyMatch(formula -> formula.factorNames().contains(name)));
    }

    /** The study, with the captures in the file that the analysis names. */
    public SpatialData read() {
        Stated path = analysis.files()
                .captures()
                .orElseThrow(() -> new InputException("the analysis has no captures. Set data.path, or give --data."));
        return read(Sheet.source(path), Sheet.text(path, notes));
    }

    /** The study, with these captures. */
    public SpatialData read(String source, String text) {
        CaptureFile captures = new CaptureFile(source, text, analysis, detectors, notes);
        List<Session> sessions = sessions(captures.lastOccasions());
        Map<String, List<String>> traits =
                captures.traits(analysis.specification(), name -> type(name).factor());
        List<Animal> animals =
                captures.animals(sessions, traits, analysis.specification().detector(), notes);
        double sigma = Animal.pooledSpread(animals, detectors.detectors());
        if (sigma == 0
                && analysis.specification().fixed().isEmpty()
                && analysis.specification().priors().isEmpty()) {
            throw new InputException(
                    source
                            + " has no animal that was detected in two places, so the data say nothing of sigma. Give sigma a prior or a fixed value.");
        }
        // Captures that mostly repeat at one detector understate the range.
        sigma = Math.max(sigma, detectors.detectors().spacing() / (sigma > 0 ? 4 : 2));
        requireSensible(sigma, source);
        Habitat habitat = HabitatReader.read(analysis, detectors.detectors(), sigma, notes);
        requireHabitat(animals, habitat, sigma, captures);
        List<String> unread = Stream.concat(captures.sheet().names().stream(), otherColumns())
                .distinct()
                .toList();
        return new SpatialData(
                detectors.detectors(),
                sessions,
                animals,
                habitat,
                traits,
                occasionCovariates(sessions),
                unread,
                analysis.unitsPerKm(),
                sigma);
    }

    /** The study before any animal is caught, for simulation. */
    public SpatialData design() {
        boolean named = calendar.isPresent() || !detectors.sessions().get(0).isEmpty();
        Map<String, Integer> last = new LinkedHashMap<>();
        IntStream.rangeClosed(1, named ? 0 : analysis.scenario().sessions())
                .forEach(session -> last.put(Integer.toString(session), 0));
        List<Session> sessions = sessions(last);
        double spacing = detectors.detectors().spacing();
        double sigma = spacing > 0 ? spacing : Math.max(analysis.settings().buffer() / 4, analysis.cellSize());
        return new SpatialData(
                detectors.detectors(),
                sessions,
                List.of(),
                HabitatReader.read(analysis, detectors.detectors(), sigma, notes),
                analysis.scenario().traits(),
                occasionCovariates(sessions),
                otherColumns().toList(),
                analysis.unitsPerKm(),
                sigma);
    }

    private Stream<String> otherColumns() {
        return Stream.concat(
                detectors.sheet().names().stream(), calendar.stream().flatMap(sheet -> sheet.names().stream()));
    }

    /** Every session that any file names. Its occasions come from the first of these that says: the table, the key, the effort, the captures. */
    private List<Session> sessions(Map<String, Integer> lastCaptures) {
        Set<String> labels =
                new TreeSet<>(Comparator.comparingDouble(Words::parse).thenComparing(Comparator.naturalOrder()));
        labels.addAll(lastCaptures.keySet());
        detectors.sessions().stream().filter(label -> !label.isEmpty()).forEach(labels::add);
        calendar.filter(sheet -> sheet.position("session") >= 0)
                .ifPresent(sheet -> IntStream.range(0, sheet.size())
                        .forEach(row -> labels.add(sheet.text(row, sheet.position("session")))));
        if (labels.size() > SpatialAnalysis.MOST_SESSIONS) {
            throw new InputException("there are " + Words.count(labels.size()) + " sessions, and the limit is "
                    + SpatialAnalysis.MOST_SESSIONS + ".");
        }
        List<Session> sessions = new ArrayList<>();
        for (String label : labels.isEmpty() ? Set.of("1") : labels) {
            int stated = calendar.map(sheet -> rows(sheet, label).length).orElse(analysis.occasions());
            int count = stated > 0
                    ? stated
                    : detectors.numbered() ? detectors.effort().length : lastCaptures.getOrDefault(label, 0);
            if (count == 0 || (detectors.numbered() && count > detectors.effort().length)) {
                throw new InputException(
                        count == 0
                                ? "nothing says how many occasions session " + Words.quote(label)
                                        + " has. Set scr.occasions."
                                : detectors.sheet().source() + " has effort for " + detectors.effort().length
                                        + " occasions, but session " + Words.quote(label) + " has " + count + ".");
            }
            if (stated == 0 && !detectors.numbered() && count > 1) {
                notes.accept("Session " + Words.quote(label) + " is taken to end with its last capture, on occasion "
                        + count + ". If it went on, set scr.occasions.");
            }
            sessions.add(detectors.session(label, count));
        }
        return sessions;
    }

    /** The rows of the table of occasions for a session, in order. */
    private static int[] rows(Sheet sheet, String label) {
        int session = sheet.position("session");
        int occasion = sheet.required("occasion");
        int[] rows = IntStream.range(0, sheet.size())
                .filter(row -> session < 0 || sheet.text(row, session).equals(label))
                .boxed()
                .sorted(Comparator.comparingDouble(row -> sheet.number(
                        row,
                        occasion,
                        number -> number <= History.MOST_OCCASIONS,
                        "a number up to " + History.MOST_OCCASIONS)))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int k = 0; k < rows.length; k++) {
            if (Words.parse(sheet.text(rows[k], occasion)) != k + 1) {
                throw sheet.mistake(
                        rows[k],
                        "the occasions of a session should be 1, 2, 3 and so on, each once, but this is "
                                + sheet.text(rows[k], occasion) + ".");
            }
        }
        if (rows.length == 0) {
            throw new InputException(sheet.source() + " has no occasions for session " + Words.quote(label) + ".");
        }
        return rows;
    }

    private Map<String, List<Column>> occasionCovariates(List<Session> sessions) {
        Map<String, List<Column>> covariates = new TreeMap<>();
        calendar.ifPresent(sheet -> {
            List<int[]> rows = sessions.stream()
                    .map(session -> rows(sheet, session.label()))
                    .toList();
            int most = sessions.stream().mapToInt(Session::occasions).max().orElseThrow();
            Set<String> wanted = analysis.specification().detectionVariables();
            wanted.remove("session");
            sheet.covariates(wanted, this::type).forEach((name, column) -> {
                for (int row = 0; row < sheet.size(); row++) {
                    sheet.text(row, sheet.position(name));
                }
                covariates.put(
                        name,
                        IntStream.range(0, most)
                                .mapToObj(k -> column.select(rows.stream()
                                        .mapToInt(own -> own[Math.min(k, own.length - 1)])
                                        .toArray()))
                                .toList());
            });
        });
        return covariates;
    }

    private void requireSensible(double sigma, String source) {
        double km = sigma / analysis.unitsPerKm();
        if (km < LEAST_SIGMA || km > GREATEST_SIGMA) {
            throw detectors
                    .sheet()
                    .mistake(
                            0,
                            "with scr.units = " + (analysis.unitsPerKm() == 1 ? "km" : "m")
                                    + ", these coordinates and the captures in " + source + " put sigma near "
                                    + Words.rounded(sigma, 2) + (analysis.unitsPerKm() == 1 ? " km" : " m")
                                    + ", which is absurd. Check scr.units, and that the coordinates are projected.");
        }
    }

    private void requireHabitat(List<Animal> animals, Habitat habitat, double sigma, CaptureFile captures) {
        Detectors all = detectors.detectors();
        for (Animal animal : animals) {
            for (Animal.Capture capture : animal.captures()) {
                int j = capture.detector();
                if (habitat.inSquare(
                                all.x()[j],
                                all.y()[j],
                                FURTHEST_FROM_HABITAT * sigma + habitat.raster().cellSize())
                        .findAny()
                        .isEmpty()) {
                    throw captures.sheet()
                            .mistake(
                                    captures.rowOf(j),
                                    "there is no habitat within " + Words.rounded(FURTHEST_FROM_HABITAT * sigma, 2)
                                            + " of the detector "
                                            + Words.quote(all.names().get(j)) + " at (" + Words.rounded(all.x()[j], 8)
                                            + ", " + Words.rounded(all.y()[j], 8)
                                            + "). Check that the habitat is in the coordinates of the detectors, and not upside down.");
                }
            }
        }
    }

    /** A digest of all that a fit uses of a study. */
    public static String fingerprint(SpatialData data) {
        StringBuilder text =
                new StringBuilder().append(data.animals()).append(data.habitat().raster());
        Stream<double[]> numbers = Stream.concat(
                Stream.of(
                        data.detectors().x(),
                        data.detectors().y(),
                        data.habitat().cover(),
                        Arrays.stream(data.habitat().cells()).asDoubleStream().toArray()),
                data.sessions().stream().flatMap(session -> Arrays.stream(session.effort())));
        numbers.forEach(row -> Arrays.stream(row)
                .forEach(value -> text.append(Long.toHexString(Long.reverse(Double.doubleToLongBits(value))))
                        .append(',')));
        Stream.of(
                        data.detectors().covariates().values().stream(),
                        data.habitat().covariates().values().stream(),
                        data.occasionCovariates().values().stream().flatMap(List::stream))
                .flatMap(columns -> columns)
                .forEach(column -> text.append(
                        column instanceof Column.Numbers own
                                ? Arrays.toString(own.values())
                                : Arrays.toString(((Column.Labels) column).values())));
        return Census.digest(text.toString());
    }
}
