package murre.spatial.habitat;

import java.util.List;
import java.util.Optional;
import murre.scr.Habitat;
import murre.table.SmallTable;
import org.locationtech.jts.geom.Envelope;

/** Where a file says that there is habitat, in its own coordinates. */
public interface HabitatMap {
    /** The file's name. */
    String source();

    Envelope extent();

    /** Its cells, unless it is made of polygons. */
    Optional<Habitat.Raster> cells();

    boolean contains(double x, double y);

    /** The table that describes its parts, if it has one. */
    default Optional<SmallTable> attributes() {
        return Optional.empty();
    }

    /** The rows of that table whose parts hold a point. */
    default List<Integer> rowsAt(double x, double y) {
        return List.of();
    }

    /** The outer edges of a raster. */
    static Envelope extent(Habitat.Raster raster) {
        return new Envelope(
                raster.west(),
                raster.west() + raster.columns() * raster.cellSize(),
                raster.south(),
                raster.south() + raster.rows() * raster.cellSize());
    }
}
