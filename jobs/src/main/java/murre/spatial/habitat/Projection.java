package murre.spatial.habitat;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import murre.data.InputException;
import murre.data.Words;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.proj4j.BasicCoordinateTransform;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.geodesic.Geodesic;

/** A coordinate system: a map projection with its unit of length, or longitude and latitude in degrees. */
public final class Projection {
    private static final String WGS_84 = "GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\",SPHEROID[\"WGS_1984\",6378137.0,"
            + "298.257223563]],PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]]";

    /** Longitude and latitude on WGS 84. */
    public static final Projection DEGREES = onWgs84("WGS 84", WGS_84, ProjParameters.DEGREES);

    /** Within this arc of a zone's meridian, in degrees, UTM's lengths are true to 0.3%. */
    private static final double WIDEST_FOR_UTM = 4.5;

    private static final double MOST_LENGTH_ERROR = 0.05;
    private static final double MOST_AREA_ERROR = 0.02;

    private final String name;
    private final Wkt wkt;
    private final ProjParameters parameters;

    /** The metres in one unit of the coordinates; 1 for degrees. */
    private final double unit;

    private Projection(String name, Wkt wkt, ProjParameters parameters, double unit) {
        this.name = name;
        this.wkt = wkt;
        this.parameters = parameters;
        this.unit = unit;
    }

    private static Projection of(String name, Wkt wkt, ProjParameters parameters) {
        double unit = wkt.keyword().equals("PROJCS") ? wkt.required("UNIT").number(1) : 1;
        if (unit <= 0) {
            throw new InputException("the unit of " + Words.quote(name) + " has no length.");
        }
        return new Projection(name, wkt, parameters, unit);
    }

    private static Projection onWgs84(String name, String wkt, List<String> projection) {
        return of(name, Wkt.parse(wkt), new ProjParameters(projection, List.of("+datum=WGS84"), true));
    }

    /** The system with a code of the EPSG Dataset, such as 32633. */
    public static Projection ofCode(String code) {
        Wkt wkt = Epsg.wkt(code)
                .map(Wkt::parse)
                .filter(own -> own.keyword().matches("PROJCS|GEOGCS"))
                .orElseThrow(() -> new InputException(
                        "EPSG:" + code + " is no map projection or system of degrees that Murre knows."));
        // The listed shifts to WGS 84 are not all the usual ones, and a GIS has its own.
        return of(
                wkt.name() + " (EPSG:" + code + ")",
                wkt.without(List.of("TOWGS84", "AXIS")),
                Epsg.parameters(code)
                        .map(entry -> ProjParameters.of(entry, wkt))
                        .orElseGet(() -> ProjParameters.of(wkt)));
    }

    /** The system in the text of a .prj file, unless that says that it has none. */
    public static Optional<Projection> ofPrj(String text) {
        if (text.isBlank() || text.strip().startsWith("LOCAL_CS")) {
            return Optional.empty();
        }
        Wkt whole = Wkt.parse(text);
        Wkt wkt = whole.keyword().equals("COMPD_CS")
                ? whole.child("PROJCS").orElseGet(() -> whole.required("GEOGCS"))
                : whole;
        if (!wkt.keyword().matches("PROJCS|GEOGCS")) {
            throw new InputException("this starts with " + Words.quote(wkt.keyword())
                    + ", but Murre reads ESRI's form, which starts with PROJCS or GEOGCS.");
        }
        return Optional.of(of(wkt.name().replace('_', ' '), wkt, ProjParameters.of(wkt)));
    }

    /** The UTM zone of some longitudes and latitudes or, if they are too far apart for one, an equal-area projection about their centre. */
    public static Projection suiting(List<Coordinate> degrees) {
        // Longitudes are taken from the first point's, so that a study may straddle the 180th meridian.
        double start = degrees.get(0).x;
        Envelope box = new Envelope();
        degrees.forEach(point -> box.expandToInclude(start + Math.IEEEremainder(point.x - start, 360), point.y));
        double longitude = Math.IEEEremainder(box.centre().x, 360);
        double latitude = box.centre().y;
        int zone = Math.min(60, (int) ((longitude + 180) / 6) + 1);
        int meridian = 6 * zone - 183;
        if (degrees.stream()
                .allMatch(point -> Math.abs(point.y) <= 84
                        && Math.abs(Math.IEEEremainder(point.x - meridian, 360))
                                        * StrictMath.cos(Math.toRadians(point.y))
                                <= WIDEST_FOR_UTM)) {
            String label = zone + (latitude < 0 ? "S" : "N");
            int north = latitude < 0 ? 10_000_000 : 0;
            return made(
                    "UTM zone " + label + " (EPSG:" + ((latitude < 0 ? 32_700 : 32_600) + zone) + ")",
                    "WGS_1984_UTM_Zone_" + label,
                    "Transverse_Mercator",
                    new double[] {500_000, north, meridian, 0, 0.9996});
        }
        long east = Math.round(longitude);
        long north = Math.round(latitude);
        return made(
                "Lambert's azimuthal equal-area projection about longitude " + east + " and latitude " + north,
                "Study_Area_Equal_Area",
                "Lambert_Azimuthal_Equal_Area",
                new double[] {0, 0, east, north});
    }

    private static Projection made(String name, String title, String method, double[] values) {
        List<String> names =
                List.of("False_Easting", "False_Northing", "Central_Meridian", "Latitude_Of_Origin", "Scale_Factor");
        StringBuilder text =
                new StringBuilder("PROJCS[\"" + title + "\"," + WGS_84 + ",PROJECTION[\"" + method + "\"]");
        for (int i = 0; i < values.length; i++) {
            text.append(",PARAMETER[\"" + names.get(i) + "\"," + Words.plain(values[i]) + "]");
        }
        Wkt wkt = Wkt.parse(text + ",UNIT[\"Meter\",1.0]]");
        return of(name, wkt, ProjParameters.of(wkt));
    }

    public String name() {
        return name;
    }

    public boolean inDegrees() {
        return wkt.keyword().equals("GEOGCS");
    }

    /** Whether some points are places on the earth: each comes back from its longitude and latitude. */
    public boolean hasPlaces(List<Coordinate> points) {
        UnaryOperator<Coordinate> forth = to(DEGREES);
        UnaryOperator<Coordinate> back = DEGREES.to(this);
        return points.stream().allMatch(point -> back.apply(forth.apply(point)).distance(point) * unit < 1);
    }

    /** The metres in one unit of a projected system's coordinates. */
    public double unit() {
        return unit;
    }

    /** The same projection, with coordinates in units of 1 or 1,000 metres. */
    public Projection inUnitsOf(double metres) {
        return new Projection(name, wkt, parameters, metres);
    }

    /** The text of a .prj file for coordinates in this system and its unit. */
    public String esriWkt() {
        double factor = inDegrees() ? 1 : wkt.required("UNIT").number(1) / unit;
        if (factor == 1) {
            return wkt.text();
        }
        // A GIS trusts a known name or code over the definition, so neither may stay.
        String title = wkt.name() + (unit == 1 ? "_m" : "_km");
        List<Wkt> children = wkt.without(List.of("EXTENSION")).children().stream()
                .filter(child -> !child.keyword().equals("AUTHORITY"))
                .map(child -> rescaled(child, factor))
                .toList();
        return new Wkt("PROJCS", List.of('"' + title + '"'), children).text();
    }

    private Wkt rescaled(Wkt node, double factor) {
        if (node.keyword().equals("UNIT")) {
            return new Wkt("UNIT", List.of(unit == 1 ? "\"Meter\"" : "\"Kilometer\"", Words.plain(unit)), List.of());
        }
        return node.keyword().equals("PARAMETER") && node.plainName().matches(".*(easting|northing).*")
                ? new Wkt("PARAMETER", List.of(node.values().get(0), Words.plain(node.number(1) * factor)), List.of())
                : node;
    }

    /** Whether two systems are defined alike, apart from their units. */
    public boolean sameAs(Projection other) {
        return wkt.equals(other.wkt) || (!parameters.projection().isEmpty() && parameters.equals(other.parameters));
    }

    /** Whether the way to another system leads to or from an old datum, and so is approximate. */
    public boolean shiftsDatumTo(Projection other) {
        return !parameters.datum().equals(other.parameters.datum())
                && !(parameters.modern() && other.parameters.modern());
    }

    /** Takes coordinates to another system. A point that has no place there becomes NaN. */
    public UnaryOperator<Coordinate> to(Projection other) {
        if (sameAs(other)) {
            return point -> new Coordinate(point.x * unit / other.unit, point.y * unit / other.unit);
        }
        boolean oneDatum = parameters.datum().equals(other.parameters.datum());
        for (Projection own : List.of(this, other)) {
            boolean computed = !own.parameters.projection().isEmpty();
            if (!computed || !(own.parameters.tied() || oneDatum)) {
                throw new InputException(
                        "Murre cannot convert between " + name + " and " + other.name
                                + ", since it does not know the " + (computed ? "datum" : "projection") + " of "
                                + own.name
                                + ". Put the detectors and the habitat in one projected system with a GIS, and leave out data.crs.");
            }
        }
        return transform(other.parameters, other.unit);
    }

    private UnaryOperator<Coordinate> transform(ProjParameters target, double targetUnit) {
        CoordinateTransform transform = new BasicCoordinateTransform(system(parameters), system(target));
        return point -> {
            try {
                ProjCoordinate moved =
                        transform.transform(new ProjCoordinate(point.x * unit, point.y * unit), new ProjCoordinate());
                return new Coordinate(moved.x / targetUnit, moved.y / targetUnit);
            } catch (Proj4jException | IllegalStateException outside) {
                return new Coordinate(Double.NaN, Double.NaN);
            }
        };
    }

    private CoordinateReferenceSystem system(ProjParameters own) {
        try {
            return new CRSFactory().createFromParameters(name, own.text());
        } catch (Proj4jException e) {
            throw new InputException(name + " is not a valid projection: " + e.getMessage() + ".");
        }
    }

    /** How this projection misstates lengths or areas at some of its points, in words; or nothing if it does not, or that is not known. */
    public Optional<String> distortion(List<Coordinate> points) {
        if (parameters.projection().isEmpty()) {
            return Optional.empty();
        }
        UnaryOperator<Coordinate> angles =
                transform(new ProjParameters(ProjParameters.DEGREES, parameters.datum(), true), 1);
        double step = 100 / unit;
        for (Coordinate point : points) {
            Coordinate here = angles.apply(point);
            Coordinate east = angles.apply(new Coordinate(point.x + step, point.y));
            Coordinate north = angles.apply(new Coordinate(point.x, point.y + step));
            double a = metres(here, east) / 100;
            double b = metres(here, north) / 100;
            double c = metres(east, north) / 100;
            // Heron's formula, for the true area of a unit square of the map.
            double area = Math.sqrt((a + b + c) * (b + c - a) * (a + c - b) * (a + b - c)) / 2;
            if (Double.isNaN(area)) {
                return Optional.of("does not reach the detectors");
            }
            if (Math.abs(area - 1) > MOST_AREA_ERROR) {
                return Optional.of(String.format(
                        Locale.ROOT, "makes areas at the detectors %.2f times their true size", 1 / area));
            }
            if (Math.max(Math.abs(a - 1), Math.abs(b - 1)) > MOST_LENGTH_ERROR) {
                return Optional.of("is more than 5% out in lengths at the detectors");
            }
        }
        return Optional.empty();
    }

    private static double metres(Coordinate from, Coordinate to) {
        return Geodesic.WGS84.Inverse(from.y, from.x, to.y, to.x).s12;
    }
}
