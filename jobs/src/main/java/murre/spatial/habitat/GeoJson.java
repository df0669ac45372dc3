package murre.spatial.habitat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Words;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;

/** The polygons in a GeoJSON file. */
public final class GeoJson {
    private static final Pattern CODE = Pattern.compile("(?i).*EPSG[:/].*?(\\d{1,9})");

    private final GeometryFactory factory = new GeometryFactory();
    private final String source;
    private final JsonNode root;

    public GeoJson(String source, String text) {
        this.source = source;
        try {
            root = new ObjectMapper().readTree(text);
        } catch (JsonProcessingException e) {
            throw new InputException(source
                    + (e.getLocation() == null ? "" : " line " + e.getLocation().getLineNr())
                    + ": this is not valid JSON: " + e.getOriginalMessage());
        }
    }

    public HabitatMap map() {
        List<Geometry> polygons = new ArrayList<>();
        collect(root, polygons);
        if (polygons.isEmpty()) {
            throw new InputException(source + " has no Polygon or MultiPolygon.");
        }
        return new HabitatPolygons(source, polygons, Optional.empty());
    }

    /** The system that its member {@code crs} names, as a GIS writes it for projected coordinates. */
    public Optional<Projection> system() {
        String name = root.path("crs").path("properties").path("name").asText();
        Matcher code = CODE.matcher(name);
        if (code.matches()) {
            return Optional.of(new LocatedText(code.group(1), source).read(Projection::ofCode));
        }
        if (!name.isEmpty() && !name.endsWith("CRS84")) {
            throw new InputException(source + " is in the system " + Words.quote(name) + ", which is no EPSG code.");
        }
        return name.isEmpty() ? Optional.empty() : Optional.of(Projection.DEGREES);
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
}
