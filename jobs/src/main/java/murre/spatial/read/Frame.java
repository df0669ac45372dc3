package murre.spatial.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Indices;
import murre.spatial.habitat.PlacedMap;
import murre.spatial.habitat.Projection;
import murre.table.ReadingLog;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** The coordinate system in which a study is fitted, and the way into it from the system of each file. */
final class Frame {
    private static final String STATE = "Give the EPSG code of the detectors' system under data.crs";

    /** Distortion is measured at about this many detectors. */
    private static final int SAMPLED = 50;

    private final TrappingSettings analysis;
    private final ReadingLog log;
    private final double metres;

    /** The system in which the detectors are written, where the analysis or their columns say. */
    private final Optional<Projection> written;

    private final Optional<Projection> working;
    private final List<Coordinate> detectors = new ArrayList<>();
    private final List<Coordinate> points;

    Frame(TrappingSettings analysis, DetectorFiles files, List<HabitatFile> maps, ReadingLog log) {
        this.analysis = analysis;
        this.log = log;
        metres = 1000 / analysis.unitsPerKm();
        List<Coordinates> places =
                files.parts().stream().map(DetectorTable::places).toList();
        boolean degrees = places.get(0).degrees();
        if (places.stream().anyMatch(own -> own.degrees() != degrees)) {
            throw new InputException("of the files " + files.source()
                    + ", some have longitude and latitude and some have x and y. Give all the same.");
        }
        written = degrees ? Optional.of(stated().filter(Projection::inDegrees).orElse(Projection.DEGREES)) : stated();
        boolean angles = written.filter(Projection::inDegrees).isPresent();
        places.forEach(angles ? Coordinates::requireDegrees : Coordinates::requireProjected);
        places.forEach(own -> detectors.addAll(own.points()));
        working = written.isPresent() ? Optional.of(chosen(written.get(), maps)) : borrowed(maps);
        points = written.isEmpty()
                ? detectors
                : detectors.stream()
                        .map(written.get().to(working.orElseThrow()))
                        .toList();
        for (int j = 0; j < points.size(); j++) {
            if (!points.get(j).isValid()) {
                throw new InputException("this detector lies outside "
                                + working.orElseThrow().name() + ".")
                        .at(files.where(j));
            }
        }
        if (written.isPresent()) {
            Projection target = working.orElseThrow();
            log.accept(files.source() + ": the coordinates are "
                    + (angles ? "longitude and latitude on " : "in ")
                    + written.get().name()
                    + (target.sameAs(written.get()) ? "." : ", and are projected to " + target.name() + ".")
                    + " Lengths and maps are in " + analysis.unit() + ".");
        }
    }

    /** Coordinates in a stated system are in the unit of the analysis, unless that system has another than the metre. */
    private Optional<Projection> stated() {
        return analysis.files().crs().map(own -> own.inDegrees() || own.unit() != 1 ? own : own.inUnitsOf(metres));
    }

    private static List<Coordinate> sample(List<Coordinate> all) {
        int stride = Math.max(1, all.size() / SAMPLED);
        return Indices.list(all.size() / stride, i -> all.get(i * stride));
    }

    /** The first projection that is true at the detectors: the stated one, that of a habitat, or one that is made for them. */
    private Projection chosen(Projection source, List<HabitatFile> maps) {
        List<Coordinate> some = sample(detectors);
        for (Projection own : Stream.concat(stated().stream(), maps.stream().flatMap(map -> map.system().stream()))
                .filter(own -> !own.inDegrees())
                .toList()) {
            Optional<String> fault =
                    own.distortion(some.stream().map(source.to(own)).toList());
            if (fault.isEmpty()) {
                return own.inUnitsOf(metres);
            }
            if (own.sameAs(source) && !own.hasPlaces(some)) {
                throw new InputException("data.crs is " + own.name() + ", which " + fault.get()
                        + ". Check that code, and that the coordinates are in " + analysis.unit()
                        + ", as scr.units says.");
            }
            log.accept(own.name() + " " + fault.get() + ", so the study is not fitted in it.");
        }
        List<Coordinate> angles =
                detectors.stream().map(source.to(Projection.DEGREES)).toList();
        Projection made = Projection.suiting(angles);
        if (made.distortion(
                        sample(angles).stream().map(Projection.DEGREES.to(made)).toList())
                .isPresent()) {
            throw new InputException(
                    "the detectors are too far apart for one flat map. Look for a longitude or latitude with the wrong sign.");
        }
        return made.inUnitsOf(metres);
    }

    /** Detectors that say nothing of their system are taken to be in that of the habitat. */
    private Optional<Projection> borrowed(List<HabitatFile> maps) {
        Optional<Projection> found = Optional.empty();
        for (HabitatFile map :
                maps.stream().filter(own -> own.system().isPresent()).toList()) {
            Projection own = map.system().orElseThrow();
            String source = map.map().source();
            if (own.inDegrees() || found.filter(first -> !first.sameAs(own)).isPresent()) {
                throw new InputException(source + " is in "
                        + (own.inDegrees()
                                ? "degrees"
                                : own.name() + ", another map is in "
                                        + found.orElseThrow().name())
                        + ", and nothing says what system the detectors are in. " + STATE + ".");
            }
            if (found.isEmpty()) {
                found = Optional.of(own.inUnitsOf(metres));
                found.get().distortion(sample(detectors)).ifPresent(fault -> {
                    throw new InputException(source + " is in " + own.name() + ", which " + fault + ". " + STATE
                            + ", so that Murre can project both anew.");
                });
                log.accept("The detectors are taken to be in " + own.name() + ", as " + source + " is, and in "
                        + analysis.unit() + ". If they are in another system, set data.crs.");
            }
        }
        return found;
    }

    Optional<Projection> projection() {
        return working;
    }

    /** The detectors in the study's system. */
    List<Coordinate> points() {
        return points;
    }

    /** A map in the study's system. */
    PlacedMap place(HabitatFile file) {
        Optional<Projection> system = file.system().or(() -> assumed(file));
        if (system.isPresent() && written.filter(system.get()::shiftsDatumTo).isPresent()) {
            log.accept(
                    file.map().source() + " is on another datum than the detectors. The shift between them is an"
                            + " average for a whole region, and may be tens of metres out. If that matters, convert one with a GIS.");
        }
        if (system.isEmpty() || working.isEmpty() || alreadyInKm(file)) {
            return new PlacedMap(file.map(), UnaryOperator.identity(), UnaryOperator.identity(), 1);
        }
        Projection own = system.get();
        Projection target = working.get();
        UnaryOperator<Coordinate> back = target.to(own);
        double scale = own.unit() / target.unit();
        // One system may be defined in two ways, as by a code and by a .prj file.
        boolean same = !own.inDegrees()
                && sample(points).stream().allMatch(point -> {
                    Coordinate there = back.apply(point);
                    return StrictMath.hypot(there.x * scale - point.x, there.y * scale - point.y) * metres < 0.01;
                });
        if (!same) {
            log.accept(file.map().source() + " is in " + (own.inDegrees() ? "longitude and latitude on " : "")
                    + own.name() + ", and is projected to " + target.name() + ".");
            return new PlacedMap(file.map(), own.to(target), back, Double.NaN);
        }
        return new PlacedMap(
                file.map(),
                point -> new Coordinate(point.x * scale, point.y * scale),
                point -> new Coordinate(point.x / scale, point.y / scale),
                scale);
    }

    /** Whether a map has been scaled to km with the detectors, though its stated system is still in metres. */
    private boolean alreadyInKm(HabitatFile file) {
        Envelope extent = file.map().extent();
        boolean scaled = written.isEmpty()
                && metres != 1
                && file.system().filter(own -> own.unit() == 1).isPresent()
                && points.stream().anyMatch(extent::contains)
                && points.stream().noneMatch(point -> extent.contains(point.x * metres, point.y * metres));
        if (scaled) {
            log.accept(file.map().source()
                    + " is taken to be in km, as the detectors are, though its system is in metres.");
        }
        return scaled;
    }

    /** The system of a map that declares none. */
    private Optional<Projection> assumed(HabitatFile file) {
        Envelope extent = file.map().extent();
        String source = file.map().source();
        boolean amongDetectors = detectors.stream().anyMatch(extent::contains);
        if (written.isEmpty()) {
            if (file.couldBeDegrees()
                    && !amongDetectors
                    && Math.max(extent.getWidth(), extent.getHeight()) * metres < 100) {
                throw new InputException(
                        source + " has no detector within its bounds, and its coordinates look like degrees, such as ("
                                + Words.rounded(extent.getMinX(), 6) + ", " + Words.rounded(extent.getMinY(), 6) + "). "
                                + STATE + ".");
            }
            return Optional.empty();
        }
        boolean angles = written.get().inDegrees();
        if (file.couldBeDegrees() && (angles || !amongDetectors)) {
            return angles ? written : Optional.of(Projection.DEGREES);
        }
        Projection own = stated().filter(one -> !one.inDegrees())
                .orElseThrow(() -> new InputException(source
                        + " is not in degrees, as the detectors are, and does not say what system it is in. Put its .prj"
                        + " file beside it, or give its EPSG code under data.crs."));
        log.accept(source + " does not say what system it is in, and is taken to be in that of data.crs.");
        return Optional.of(own);
    }
}
