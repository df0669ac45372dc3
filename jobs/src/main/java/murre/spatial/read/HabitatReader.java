package murre.spatial.read;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;
import murre.scr.Detectors;
import murre.scr.Habitat;
import murre.settings.DataLocation;
import murre.spatial.habitat.PlacedMap;
import murre.table.ReadingLog;
import murre.table.SmallTable;
import murre.text.Digest;

/** Reads the habitat files, and makes the habitat of each session from its file, a buffer round its detectors, or both. */
final class HabitatReader {
    /** A session's detectors say nothing of the animals beyond this many σ. */
    private static final double REACH = 4;

    private static final int SAMPLED = 200;

    private final TrappingSettings analysis;
    private final ReadingLog log;
    private final List<HabitatFile> maps = new ArrayList<>();
    private final Map<String, HabitatFile> grids = new TreeMap<>();
    private final Map<HabitatFile, PlacedMap> placed = new HashMap<>();

    HabitatReader(TrappingSettings analysis, ReadingLog log) {
        this.analysis = analysis;
        this.log = log;
        ColumnKeys keys = analysis.files().columns();
        PerSession<DataLocation> named = analysis.files().habitat();
        named.shared().ifPresent(file -> maps.addAll(HabitatFile.read(file, "", keys, log)));
        named.own().forEach((label, file) -> maps.addAll(HabitatFile.read(file, label, keys, log)));
        analysis.files().rasters().forEach((name, path) -> grids.put(name, HabitatFile.grid(path, log)));
    }

    /** The habitats, and then the rasters of their covariates. */
    List<HabitatFile> files() {
        return Stream.concat(maps.stream(), grids.values().stream()).toList();
    }

    /** The sessions that have a habitat of their own. */
    List<String> sessions() {
        return maps.stream()
                .map(HabitatFile::session)
                .filter(label -> !label.isEmpty())
                .toList();
    }

    Stream<SmallTable> tables() {
        return maps.stream().flatMap(file -> file.map().attributes().stream());
    }

    Stream<String> columns() {
        return tables().flatMap(table -> table.names().stream());
    }

    /** One habitat for all sessions. */
    Habitat shared(Frame frame, Detectors detectors, double sigma) {
        if (!sessions().isEmpty()) {
            throw new InputException("data.habitat has a habitat for each session, but in an open population the"
                    + " animals live on from one session to the next. Give one habitat for all.");
        }
        return bySession(frame, detectors, Map.of("", detectors), sigma).get(0);
    }

    /** The habitats of some sessions, given the detectors of each by its label. Equal habitats are one instance. */
    List<Habitat> bySession(Frame frame, Detectors all, Map<String, Detectors> sessions, double sigma) {
        Map<String, HabitatFile> own = new LinkedHashMap<>();
        maps.stream().filter(file -> !file.session().isEmpty()).forEach(file -> own.put(file.session(), file));
        PerSession<HabitatFile> files = new PerSession<>(
                "data.habitat",
                maps.stream().filter(file -> file.session().isEmpty()).findFirst(),
                own);
        files.requireAmong(sessions.keySet());
        boolean apart = sessions.values().stream()
                        .map(HabitatReader::positions)
                        .distinct()
                        .count()
                > 1;
        HabitatCells cells = new HabitatCells(analysis, all, sigma);
        Map<String, PlacedMap> rasters = new TreeMap<>();
        grids.forEach((name, file) -> rasters.put(name, placed.computeIfAbsent(file, frame::place)));
        HabitatCovariates covariates = new HabitatCovariates(analysis, maps, rasters, log);
        Map<List<Object>, Habitat> made = new HashMap<>();
        List<Habitat> habitats = new ArrayList<>();
        sessions.forEach((label, detectors) -> {
            Optional<PlacedMap> map = files.of(label).map(file -> placed.computeIfAbsent(file, frame::place));
            if (map.isEmpty() && files.isPresent()) {
                throw new InputException("data.habitat has no habitat for session " + Words.quote(label) + ".");
            }
            String name = sessions.size() == 1 ? "the habitat" : "the habitat of session " + Words.quote(label);
            Habitat habitat = made.computeIfAbsent(
                    List.of(own.isEmpty() ? "" : label, analysis.buffer() > 0 ? positions(detectors) : Set.of()),
                    unseen -> covariates.added(cells.of(map, detectors, apart, name), map));
            habitats.add(habitats.stream()
                    .filter(earlier -> equal(earlier, habitat))
                    .findFirst()
                    .orElse(habitat));
        });
        if (apart && analysis.buffer() == 0) {
            warnOfShared(List.copyOf(sessions.entrySet()), habitats, sigma);
        }
        return habitats;
    }

    private static Set<List<Double>> positions(Detectors detectors) {
        return IntStream.range(0, detectors.count())
                .mapToObj(j -> List.of(detectors.x()[j], detectors.y()[j]))
                .collect(Collectors.toSet());
    }

    private static boolean equal(Habitat one, Habitat other) {
        return one.raster().equals(other.raster())
                && Arrays.equals(one.cells(), other.cells())
                && Arrays.equals(one.cover(), other.cover())
                && one.covariates().entrySet().stream()
                        .allMatch(own -> Digest.spelled(own.getValue())
                                .equals(Digest.spelled(
                                        requireNonNull(other.covariates().get(own.getKey())))));
    }

    /** Warns of two sessions with one habitat, where most detectors of one are out of the other's reach. */
    private void warnOfShared(List<Map.Entry<String, Detectors>> sessions, List<Habitat> habitats, double sigma) {
        for (int s = 0; s < sessions.size(); s++) {
            for (int t = 0; t < sessions.size(); t++) {
                if (s != t
                        && equal(habitats.get(s), habitats.get(t))
                        && mostlyBeyond(
                                sessions.get(s).getValue(), sessions.get(t).getValue(), REACH * sigma)) {
                    log.warn(
                            "The sessions " + Words.quote(sessions.get(s).getKey()) + " and "
                                    + Words.quote(sessions.get(t).getKey())
                                    + " have their detectors at different places, but share one habitat, so each N covers all of its "
                                    + Words.rounded(
                                            habitats.get(s).area() / (analysis.unitsPerKm() * analysis.unitsPerKm()), 3)
                                    + " km². For the number at each place, set scr.buffer, or give data.habitat a file for each session.");
                    return;
                }
            }
        }
    }

    private static boolean mostlyBeyond(Detectors some, Detectors others, double reach) {
        int stride = Math.max(1, some.count() / SAMPLED);
        int count = some.count() / stride;
        long beyond = IntStream.range(0, count)
                .map(i -> i * stride)
                .filter(i -> IntStream.range(0, others.count())
                        .allMatch(j -> others.squaredDistance(j, some.x()[i], some.y()[i]) > reach * reach))
                .count();
        return 2 * beyond >= count;
    }
}
