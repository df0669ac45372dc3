package murre.spatial.read;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.List;
import murre.data.InputException;
import murre.data.Words;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.operation.union.UnaryUnionOp;

/** The union of the polygons in a GeoJSON file, in the coordinates of the detectors. */
final class HabitatPolygons {
    private static final int SAMPLES_EACH_WAY = 4;

    private final GeometryFactory factory = new GeometryFactory();
    private final String source;
    private final Envelope extent;
    private final IndexedPointInAreaLocator locator;

    HabitatPolygons(String source, String text) {
        this.source = source;
        List<Geometry> polygons = new ArrayList<>();
        try {
            collect(new ObjectMapper().readTree(text), polygons);
        } catch (JsonProcessingException e) {
            throw new InputException(source
                    + (e.getLocation() == null ? "" : " line " + e.getLocation().getLineNr())
                    + ": this is not valid JSON: " + e.getOriginalMessage());
        }
        if (polygons.isEmpty()) {
            throw new InputException(source + " has no Polygon or MultiPolygon.");
        }
        Geometry union = UnaryUnionOp.union(polygons);
        extent = union.getEnvelopeInternal();
        locator = new IndexedPointInAreaLocator(union);
    }

    private void collect(JsonNode node, List<Geometry> polygons) {
        String type = node.path("type").asText();
        switch (type) {
            case "FeatureCollection" -> node.path("features").forEach(feature -> collect(feature, polygons));
            case "GeometryCollection" -> node.path("geometries").forEach(geometry -> collect(geometry, polygons));
            case "Feature" -> collect(node.path("geometry"), polygons);
            case "Polygon" -> polygons.add(polygon(node.path("coordinates"), polygons.size() + 1));
            case "MultiPolygon" ->
                node.path("coordinates").forEach(rings -> polygons.add(polygon(rings, polygons.size() + 1)));
            default ->
                throw new InputException(source + " holds a geometry of type " + Words.quote(type)
                        + ", but a habitat is made of polygons.");
        }
    }

    private Geometry polygon(JsonNode rings, int number) {
        List<LinearRing> parsed = new ArrayList<>();
        for (JsonNode ring : rings) {
            List<Coordinate> points = new ArrayList<>();
            ring.forEach(point -> points.add(new Coordinate(
                    point.path(0).asDouble(Double.NaN), point.path(1).asDouble(Double.NaN))));
            if (points.size() < 4
                    || !points.stream().allMatch(Coordinate::isValid)
                    || !points.get(0).equals2D(points.get(points.size() - 1))) {
                throw new InputException(source + ": a ring of polygon " + number
                        + " needs four or more pairs of numbers, the last equal to the first.");
            }
            parsed.add(factory.createLinearRing(points.toArray(Coordinate[]::new)));
        }
        Geometry polygon = parsed.isEmpty()
                ? factory.createPolygon()
                : factory.createPolygon(parsed.get(0), parsed.stream().skip(1).toArray(LinearRing[]::new));
        if (polygon.isEmpty() || !polygon.isValid()) {
            throw new InputException(
                    source + ": polygon " + number + " is empty or crosses itself. Repair it in a GIS.");
        }
        return polygon;
    }

    Envelope extent() {
        return extent;
    }

    /** The share of a cell that lies inside, sampled finely only if its corners disagree. */
    double cover(double x, double y, double size) {
        double corners = share(x, y, 0.999 * size, 2);
        return corners == 0 || corners == 1 ? corners : share(x, y, size / SAMPLES_EACH_WAY, SAMPLES_EACH_WAY);
    }

    private double share(double x, double y, double step, int count) {
        int inside = 0;
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                Coordinate point =
                        new Coordinate(x + (i - (count - 1) / 2.0) * step, y + (j - (count - 1) / 2.0) * step);
                inside += locator.locate(point) == Location.EXTERIOR ? 0 : 1;
            }
        }
        return (double) inside / (count * count);
    }
}
