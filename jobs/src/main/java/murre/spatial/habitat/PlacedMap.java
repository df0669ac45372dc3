package murre.spatial.habitat;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import murre.scr.Habitat;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * A map, seen in the coordinates of a study. Points are taken back to the map, so that its edges keep their true course.
 *
 * @param forth takes a point of the map to the study
 * @param back takes a point of the study to the map
 * @param scale the study's units in one of the map's, where nothing else differs; else NaN
 */
public record PlacedMap(HabitatMap map, UnaryOperator<Coordinate> forth, UnaryOperator<Coordinate> back, double scale) {
    private static final int SAMPLES_EACH_WAY = 4;
    private static final int STEPS_ALONG_EDGE = 64;

    /** Whether the map is in another projection than the study. */
    public boolean reprojected() {
        return Double.isNaN(scale);
    }

    public Envelope extent() {
        Envelope own = map.extent();
        Envelope extent = new Envelope();
        int steps = reprojected() ? STEPS_ALONG_EDGE : 1;
        for (int i = 0; i <= steps; i++) {
            for (int j = 0; j <= steps; j++) {
                Coordinate point = forth.apply(new Coordinate(
                        i == steps ? own.getMaxX() : own.getMinX() + own.getWidth() * i / steps,
                        j == steps ? own.getMaxY() : own.getMinY() + own.getHeight() * j / steps));
                if (point.isValid()) {
                    extent.expandToInclude(point);
                }
            }
        }
        return extent;
    }

    /** The map's own cells, if they are squares in the study too. */
    public Optional<Habitat.Raster> cells() {
        return map.cells()
                .filter(own -> !reprojected())
                .map(own -> new Habitat.Raster(
                        own.west() * scale, own.south() * scale, own.cellSize() * scale, own.columns(), own.rows()));
    }

    /** The share of a cell that is habitat. A raster is read at its centre, and polygons finely only if its corners disagree. */
    public double cover(double x, double y, double size) {
        if (map.cells().isPresent()) {
            return share(x, y, 0, 1);
        }
        double corners = share(x, y, 0.999 * size, 2);
        return corners == 0 || corners == 1 ? corners : share(x, y, size / SAMPLES_EACH_WAY, SAMPLES_EACH_WAY);
    }

    private double share(double x, double y, double step, int count) {
        int inside = 0;
        for (int sample = 0; sample < count * count; sample++) {
            Coordinate point = sample(x, y, step, count, sample);
            inside += point.isValid() && map.contains(point.x, point.y) ? 1 : 0;
        }
        return (double) inside / (count * count);
    }

    private Coordinate sample(double x, double y, double step, int count, int number) {
        int column = number / count;
        double middle = (count - 1) / 2.0;
        return back.apply(new Coordinate(x + (column - middle) * step, y + (number % count - middle) * step));
    }

    /** The rows of the map's attributes at a cell's centre or, if that is not habitat, at another of the points that gave its cover. */
    public List<Integer> rows(double x, double y, double size) {
        for (int count : new int[] {1, SAMPLES_EACH_WAY, 2}) {
            for (int sample = 0; sample < count * count; sample++) {
                Coordinate point = sample(x, y, count == 2 ? 0.999 * size : size / count, count, sample);
                List<Integer> rows = map.rowsAt(point.x, point.y);
                if (!rows.isEmpty()) {
                    return rows;
                }
            }
        }
        return List.of();
    }
}
