package murre.spatial.habitat;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Indices;
import murre.table.SmallTable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;

/** The polygons in the .shp file of an ESRI shapefile. Any heights and measures are passed over. */
public final class Shapefile {
    private static final int FILE_CODE = 9994;
    private static final int HEADER_BYTES = 100;
    private static final int LENGTH_AT = 24;

    /** A record's type and its bounding box come before its rings. */
    private static final int RINGS_AT = 36;

    /** Polygon, PolygonZ and PolygonM. */
    private static final List<Integer> POLYGONS = List.of(5, 15, 25);

    private static final GeometryFactory FACTORY = new GeometryFactory();

    private Shapefile() {}

    public static boolean recognises(byte[] bytes) {
        return bytes.length >= 4 && ByteBuffer.wrap(bytes).getInt() == FILE_CODE;
    }

    /** {@code attributes} is the table in the .dbf file, in which a record may be marked as deleted. */
    public static HabitatMap read(String source, byte[] bytes, Optional<DbaseTable> attributes) {
        ByteBuffer file = ByteBuffer.wrap(bytes);
        if (bytes.length < HEADER_BYTES || 2L * file.getInt(LENGTH_AT) > bytes.length) {
            throw new InputException(source + " is cut short. Copy or export it again.");
        }
        List<Geometry> shapes = new ArrayList<>();
        try {
            file.limit(2 * file.getInt(LENGTH_AT)).position(HEADER_BYTES);
            while (file.hasRemaining()) {
                int length = 2 * file.getInt(file.position() + 4);
                ByteBuffer record = file.slice(file.position() + 8, length).order(ByteOrder.LITTLE_ENDIAN);
                file.position(file.position() + 8 + length);
                shapes.add(shape(record, source + " record " + (shapes.size() + 1)));
            }
        } catch (IndexOutOfBoundsException | IllegalArgumentException | BufferUnderflowException e) {
            throw new InputException(source + " is damaged at record " + (shapes.size() + 1) + ". Export it again.");
        }
        Optional<SmallTable> table = attributes.map(DbaseTable::table);
        if (table.isPresent() && table.get().size() != shapes.size()) {
            throw new InputException(source + " has " + Words.count(shapes.size()) + " records, but "
                    + table.get().source() + " has " + Words.count(table.get().size()) + ". Export both again.");
        }
        attributes.ifPresent(own -> own.deleted().forEach(row -> shapes.set(row, FACTORY.createPolygon())));
        if (shapes.stream().allMatch(Geometry::isEmpty)) {
            throw new InputException(source + " has no polygon.");
        }
        return new HabitatPolygons(source, shapes, table);
    }

    private static Geometry shape(ByteBuffer record, String where) {
        int type = record.getInt();
        if (type == 0) {
            return FACTORY.createPolygon();
        }
        if (!POLYGONS.contains(type)) {
            String kind = type % 10 == 3 ? "a line" : type % 10 == 1 || type % 10 == 8 ? "a point" : "of type " + type;
            throw new InputException(where + " is " + kind + ", but a habitat is made of polygons.");
        }
        int rings = record.position(RINGS_AT).getInt();
        int points = record.getInt();
        if (rings < 0 || points < 0 || 4L * rings + 16L * points > record.remaining()) {
            throw new BufferUnderflowException();
        }
        List<Integer> starts = new ArrayList<>(Indices.list(rings, ring -> record.getInt()));
        starts.add(points);
        List<Coordinate> all = Indices.list(points, point -> new Coordinate(record.getDouble(), record.getDouble()));
        Polygon[] parts = new Polygon[rings];
        for (int ring = 0; ring < rings; ring++) {
            List<Coordinate> own = all.subList(starts.get(ring), starts.get(ring + 1));
            if (own.size() < 4
                    || !own.stream().allMatch(Coordinate::isValid)
                    || !own.get(0).equals2D(own.get(own.size() - 1))) {
                throw new InputException(where + ": ring " + (ring + 1)
                        + " needs four or more points, the last equal to the first. Repair it in a GIS.");
            }
            parts[ring] = FACTORY.createPolygon(own.toArray(Coordinate[]::new));
        }
        return FACTORY.createMultiPolygon(parts);
    }
}
