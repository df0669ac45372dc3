package murre.spatial.habitat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import murre.scr.Habitat;
import murre.table.SmallTable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.strtree.STRtree;

/** The union of some shapes. A point is in a shape if it is within an odd number of its rings, whichever way they run. */
final class HabitatPolygons implements HabitatMap {
    private final String source;
    private final Optional<SmallTable> attributes;
    private final Envelope extent = new Envelope();
    private final STRtree index = new STRtree();

    private record Shape(int row, IndexedPointInAreaLocator locator) {}

    /** Any table of attributes has a row for each shape. */
    HabitatPolygons(String source, List<Geometry> shapes, Optional<SmallTable> attributes) {
        this.source = source;
        this.attributes = attributes;
        for (int row = 0; row < shapes.size(); row++) {
            Geometry shape = shapes.get(row);
            extent.expandToInclude(shape.getEnvelopeInternal());
            index.insert(shape.getEnvelopeInternal(), new Shape(row, new IndexedPointInAreaLocator(shape)));
        }
    }

    @Override
    public String source() {
        return source;
    }

    @Override
    public Envelope extent() {
        return extent;
    }

    @Override
    public Optional<Habitat.Raster> cells() {
        return Optional.empty();
    }

    @Override
    public boolean contains(double x, double y) {
        return !rowsAt(x, y).isEmpty();
    }

    @Override
    public Optional<SmallTable> attributes() {
        return attributes;
    }

    /** A point on a border belongs to just one of the shapes that meet there. */
    @Override
    public List<Integer> rowsAt(double x, double y) {
        Coordinate point = new Coordinate(x, y);
        List<Integer> inside = new ArrayList<>();
        List<Integer> touching = new ArrayList<>();
        index.query(new Envelope(point), item -> {
            Shape shape = (Shape) item;
            int place = shape.locator.locate(point);
            if (place != Location.EXTERIOR) {
                (place == Location.INTERIOR ? inside : touching).add(shape.row);
            }
        });
        return inside.isEmpty() && touching.size() > 1 ? touching.subList(0, 1) : inside.isEmpty() ? touching : inside;
    }
}
