package murre.spatial.read;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Doubles;
import murre.math.Indices;
import murre.table.SmallTable;
import murre.table.Table;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * The positions of a table's rows, as they are written.
 *
 * @param degrees whether the names of the columns say that they are longitude and latitude
 */
record Coordinates(SmallTable table, double[] x, double[] y, boolean degrees) {
    static final List<String> LONGITUDE =
            List.of("longitude", "long", "lon", "lng", "decimalLongitude", "longitude_dd", "long_dd", "lon_dd");
    static final List<String> LATITUDE = List.of("latitude", "lat", "decimalLatitude", "latitude_dd", "lat_dd");

    static Coordinates read(SmallTable table, ColumnKeys keys) {
        int east = keys.required(table, "x");
        int north = keys.required(table, "y");
        List<String> names = Stream.of(east, north).map(table.names()::get).toList();
        Coordinates read = new Coordinates(table, numbers(table, east), numbers(table, north), false);
        // Columns are often named so though they hold metres.
        if (Indices.which(table.size(), read::couldBeDegrees).length == 0
                && Math.abs(read.x[0]) + Math.abs(read.y[0]) > 1000) {
            return read;
        }
        boolean longitude = Table.position(names.subList(0, 1), LONGITUDE) == 0;
        if (longitude != (Table.position(names.subList(1, 2), LATITUDE) == 0)
                || Table.position(names.subList(0, 1), LATITUDE) == 0) {
            throw new InputException(
                    table.source() + " would have x in " + names.get(0) + " and y in " + names.get(1)
                            + ", but x goes with y, and longitude with latitude. Name the right columns under data.x and data.y.");
        }
        return new Coordinates(table, read.x, read.y, longitude);
    }

    private static double[] numbers(SmallTable table, int position) {
        return Doubles.tabulate(
                table.size(), row -> table.number(row, position, value -> Math.abs(value) < 1e9, "a coordinate"));
    }

    private boolean couldBeDegrees(int row) {
        return Math.abs(x[row]) <= 180 && Math.abs(y[row]) <= 90;
    }

    List<Coordinate> points() {
        return Indices.list(x.length, row -> new Coordinate(x[row], y[row]));
    }

    private String at(int row) {
        return "(" + Words.plain(x[row]) + ", " + Words.plain(y[row]) + ")";
    }

    void requireDegrees() {
        for (int row = 0; row < x.length; row++) {
            if (!couldBeDegrees(row)) {
                throw table.mistake(
                        row,
                        at(row)
                                + " is not a longitude from -180 to 180 and a latitude from -90 to 90, in decimal degrees.");
            }
        }
    }

    /** Refuses coordinates that look like degrees. */
    void requireProjected() {
        Envelope box = new Envelope();
        points().forEach(box::expandToInclude);
        double extent = Math.max(box.getWidth(), box.getHeight());
        double east = Math.abs(Arrays.stream(x).average().orElseThrow());
        double north = Math.abs(Arrays.stream(y).average().orElseThrow());
        double offset = Math.max(east, north);
        // A small, finely measured patch far from the origin, within the range of longitude and latitude.
        boolean fine = Indices.which(x.length, row -> Math.abs(x[row] * 10 - Math.rint(x[row] * 10)) > 1e-6).length > 0;
        if (offset + extent / 2 <= 180 && Math.min(east, north) <= 90 && fine && offset > 2 * extent) {
            throw table.mistake(
                    0,
                    "the coordinates " + at(0)
                            + " look like degrees. If they are, name the columns longitude and latitude, or set data.crs = \"EPSG:4326\"."
                            + " If they are metres or km already, shift them so that they start near 0.");
        }
    }
}
