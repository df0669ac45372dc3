package murre.spatial.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Words;
import murre.math.Doubles;
import murre.math.Indices;
import murre.settings.DataLocation;
import murre.spatial.habitat.AsciiGrid;
import murre.spatial.habitat.DbaseTable;
import murre.spatial.habitat.GeoJson;
import murre.spatial.habitat.HabitatMap;
import murre.spatial.habitat.PointMask;
import murre.spatial.habitat.Projection;
import murre.spatial.habitat.Shapefile;
import murre.table.ReadingLog;
import murre.table.SmallTable;
import murre.table.Table;
import murre.text.TextFile;
import org.locationtech.jts.geom.Envelope;

/**
 * A file that maps the habitat or one of its covariates, in whichever format its contents show.
 *
 * @param session the one that it is for, or empty for all
 * @param system that which it declares
 */
record HabitatFile(String session, HabitatMap map, Optional<Projection> system) {
    private static final Pattern GRID = Pattern.compile("(?i)\\s*+(ncols|nrows|[xy]ll\\w+|cellsize|nodata_value)\\b");

    /** The one map in a file, or that of each session in a mask with a column of sessions. */
    static List<HabitatFile> read(DataLocation named, String session, ColumnKeys keys, ReadingLog log) {
        if (named.fileName().matches("(?i).*\\.(shx|dbf|prj|zip|gpkg|kml|kmz|tiff?)")) {
            throw named.path()
                    .mistake(named.fileName() + " is not a habitat that Murre reads. Give the .shp file of an unpacked"
                            + " shapefile, GeoJSON, an ESRI ASCII grid, or a table of points.");
        }
        byte[] bytes = named.bytes();
        if (Shapefile.recognises(bytes)) {
            HabitatMap map =
                    Shapefile.read(named.name(), bytes, beside(named, "dbf").map(file -> DbaseTable.read(file, log)));
            return List.of(withPrj(session, map, named, log));
        }
        TrappingSheets sheets = new TrappingSheets(keys);
        DataLocation file = session.isEmpty()
                ? sheets.mask().find(named, log)
                : sheets.mask().find(named, session, log);
        String text = file.text(log);
        if (text.stripLeading().startsWith("{")) {
            GeoJson json = new GeoJson(file.name(), text);
            return List.of(declaring(session, json.map(), json::system, log));
        }
        if (GRID.matcher(text).lookingAt() || file.fileName().matches("(?i).*\\.asc")) {
            return List.of(withPrj(session, AsciiGrid.parse(file.name(), text), file, log));
        }
        return masks(mask(file, SmallTable.lines(text), keys, log), session, keys);
    }

    /** The raster of a covariate. */
    static HabitatFile grid(LocatedText path, ReadingLog log) {
        DataLocation file = DataLocation.of(path);
        return withPrj("", AsciiGrid.parse(file.name(), file.text(log)), file, log);
    }

    private static Optional<DataLocation> beside(DataLocation file, String ending) {
        String stem = file.path().text().replaceFirst("\\.[^./]*$", "") + ".";
        return Stream.of(stem + ending, stem + ending.toUpperCase(Locale.ROOT))
                .filter(TextFile::exists)
                .findFirst()
                .map(file::at);
    }

    private static HabitatFile withPrj(String session, HabitatMap map, DataLocation file, ReadingLog log) {
        return declaring(
                session,
                map,
                () -> beside(file, "prj")
                        .flatMap(prj -> new LocatedText(prj.text(log), prj.name()).read(Projection::ofPrj)),
                log);
    }

    /** A system that cannot be read, or cannot be true, counts as none, since files in one system need no conversion. */
    private static HabitatFile declaring(
            String session, HabitatMap map, Supplier<Optional<Projection>> system, ReadingLog log) {
        String fault;
        try {
            HabitatFile read = new HabitatFile(session, map, system.get());
            if (read.system.filter(Projection::inDegrees).isEmpty() || read.couldBeDegrees()) {
                return read;
            }
            fault = "It is said to be in degrees, which its coordinates cannot be.";
        } catch (InputException unread) {
            fault = unread.getMessage();
        }
        log.warn(map.source() + " is read as if it did not state its coordinate system. " + fault);
        return new HabitatFile(session, map, Optional.empty());
    }

    /** A table with a header or, as secr may write it, x and y and then unnamed covariates. */
    private static SmallTable mask(DataLocation file, List<String> lines, ColumnKeys keys, ReadingLog log) {
        return SmallTable.withHeader(file.name(), lines, keys.names("x"), file.missing(), log)
                .map(SmallTable::filled)
                .orElseGet(() -> {
                    SmallTable bare = SmallTable.bare(file.name(), lines, file.missing(), log);
                    if (bare.size() == 0
                            || bare.rows().get(0).size() < 2
                            || Double.isNaN(Words.parse(bare.cell(0, 0)))) {
                        throw new InputException(
                                file.name()
                                        + " is not a shapefile, GeoJSON, an ESRI ASCII grid with ncols and nrows at the top, or a table of points with the columns x and y.");
                    }
                    List<String> names = new ArrayList<>(List.of("x", "y"));
                    IntStream.range(1, bare.rows().get(0).size() - 1).forEach(number -> names.add("V" + number));
                    return bare.named(names, bare.rows());
                });
    }

    private static List<HabitatFile> masks(SmallTable written, String session, ColumnKeys keys) {
        // A grid of detectors lies on a lattice too.
        int detector = Table.position(written.names(), keys.names("detector"));
        if (detector >= 0) {
            throw new InputException(written.source() + " has a column "
                    + Words.quote(written.names().get(detector))
                    + ", so it lists detectors, and is not a mask. For a habitat round the detectors, set scr.buffer.");
        }
        int column = keys.position(written, "session");
        SmallTable table = written.joined(column, session.isEmpty() ? List.of() : List.of(session));
        Coordinates places = Coordinates.read(table, keys);
        int flag = table.position("habitat");
        if (flag >= 0
                && table.rows().stream().allMatch(row -> row.get(flag).matches("(?i)[01]|true|false"))
                && table.rows().stream().anyMatch(row -> row.get(flag).matches("(?i)0|false"))) {
            table.log()
                    .warn(table.source() + ": every row of a mask is habitat, whatever its column "
                            + table.names().get(flag) + " says. Take out any rows that are not.");
        }
        List<String> labels = column < 0
                ? List.of(session)
                : table.texts(column).stream().distinct().toList();
        if (!session.isEmpty() && !labels.equals(List.of(session))) {
            throw new InputException(table.source() + " has the sessions " + Words.list(labels)
                    + ", but data.habitat gives it for " + Words.quote(session) + ".");
        }
        return labels.stream()
                .map(label -> {
                    int[] rows = Indices.which(
                            table.size(),
                            row -> column < 0 || table.text(row, column).equals(label));
                    HabitatMap map = new PointMask(
                            table.select(rows),
                            Doubles.map(rows, row -> places.x()[row]),
                            Doubles.map(rows, row -> places.y()[row]));
                    return new HabitatFile(
                            label, map, Optional.of(Projection.DEGREES).filter(own -> places.degrees()));
                })
                .toList();
    }

    /** Whether its coordinates are within the range of longitude and latitude. */
    boolean couldBeDegrees() {
        return new Envelope(-181, 181, -91, 91).contains(map.extent());
    }
}
