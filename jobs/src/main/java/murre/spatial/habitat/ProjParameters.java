package murre.spatial.habitat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import murre.data.Words;

/**
 * A coordinate system in the terms that Proj4J takes, in metres or degrees.
 *
 * @param projection its parameters, or none if Murre cannot compute it
 * @param datum the parameters of its ellipsoid, and of any shift to WGS 84
 * @param tied whether that shift is known
 */
record ProjParameters(List<String> projection, List<String> datum, boolean tied) {
    static final List<String> DEGREES = List.of("+proj=longlat");

    private static final String OF_DATUM = "\\+(datum|towgs84|ellps|a|b|rf)=.*";

    /** By ESRI's and GDAL's names. */
    private static final Map<String, String> PROJECTIONS = Map.of(
            "transversemercator|gausskruger", "etmerc",
            "lambertconformalconic([12]sp)?", "lcc",
            "albers(conicequalarea)?", "aea",
            "lambertazimuthalequalarea", "laea",
            "newzealandmapgrid", "nzmg",
            "(double|oblique)stereographic", "sterea",
            "hotineobliquemercatorazimuthcenter", "somerc",
            "mercatorauxiliarysphere", "merc");

    private static final Map<String, String> PARAMETERS = Map.of(
            "falseeasting", "x_0",
            "falsenorthing", "y_0",
            "centralmeridian|longitudeof(origin|center)", "lon_0",
            "latitudeof(origin|center)", "lat_0",
            "standardparallel1", "lat_1",
            "standardparallel2", "lat_2",
            "scalefactor", "k_0");

    /** The projections that Proj4J computes as PROJ does. */
    private static final String TRUSTED = "\\+proj=(longlat|utm|tmerc|lcc|aea|laea|nzmg|sterea|somerc|stere)";

    /** From an entry of the EPSG Dataset. */
    static ProjParameters of(List<String> entry, Wkt system) {
        List<String> projection = entry.stream()
                .filter(word -> !word.matches(OF_DATUM + "|\\+(units|to_meter|vunits)=.*|\\+(no_defs|wktext)"))
                .map(word -> word.replace("=tmerc", "=etmerc"))
                .toList();
        if (entry.contains("+nadgrids=@null")) {
            return onSphere(projection.stream()
                    .filter(word -> !word.startsWith("+nadgrids"))
                    .toList());
        }
        boolean trusted = entry.get(0).matches(TRUSTED) && entry.stream().noneMatch(word -> word.startsWith("+axis"));
        return withDatum(trusted ? projection : List.of(), Optional.of(entry), geographic(system));
    }

    /** From a .prj file. */
    static ProjParameters of(Wkt system) {
        Wkt base = geographic(system);
        boolean usual = base.required("PRIMEM").number(1) == 0
                && Math.abs(base.required("UNIT").number(1) / Math.toRadians(1) - 1) < 1e-6;
        List<String> projection = !usual ? List.of() : system.equals(base) ? DEGREES : projection(system);
        return projection.contains("+proj=merc")
                ? onSphere(projection)
                : withDatum(projection, Epsg.ofDatum(base.required("DATUM").name()), base);
    }

    static Wkt geographic(Wkt system) {
        return system.keyword().equals("GEOGCS") ? system : system.required("GEOGCS");
    }

    /** The Mercator of web maps takes the angles of WGS 84 as they are, and puts them on a sphere. */
    private static ProjParameters onSphere(List<String> projection) {
        return new ProjParameters(projection, List.of("+a=6378137", "+b=6378137", "+nadgrids=@null"), true);
    }

    private static ProjParameters withDatum(List<String> projection, Optional<List<String>> entry, Wkt base) {
        List<String> listed = entry.orElse(List.of()).stream()
                .filter(word -> word.matches(OF_DATUM))
                .toList();
        // NAD27 is shifted by grids, which Proj4J lacks.
        if (listed.stream().anyMatch(word -> word.matches("\\+towgs84=.*|\\+datum=(?!NAD27).*"))) {
            return new ProjParameters(projection, listed, true);
        }
        Wkt spheroid = base.required("DATUM").required("SPHEROID");
        double radius = spheroid.number(1);
        double flattening = spheroid.number(2) == 0 ? 0 : 1 / spheroid.number(2);
        // The datums on GRS 80 that have no listed shift are recent, and within a few metres of WGS 84.
        if (radius == 6_378_137 && Math.abs(spheroid.number(2) - 298.2572) < 1e-3) {
            return new ProjParameters(projection, List.of("+datum=WGS84"), true);
        }
        return new ProjParameters(
                projection,
                List.of("+a=" + Words.plain(radius), "+b=" + Words.plain(radius * (1 - flattening))),
                false);
    }

    private static List<String> projection(Wkt system) {
        String kind = find(PROJECTIONS, system.required("PROJECTION").plainName());
        double metres = system.required("UNIT").number(1);
        Map<String, Double> values = new TreeMap<>();
        for (Wkt parameter : system.all("PARAMETER").toList()) {
            String key = find(PARAMETERS, parameter.plainName());
            boolean implied = parameter.plainName().matches("azimuth|rectifiedgridangle")
                    ? parameter.number(1) == 90
                    : parameter.number(1) == 0;
            if (!key.isEmpty()) {
                values.put(key, parameter.number(1) * (key.matches("[xy]_0") ? metres : 1));
            } else if (!implied) {
                return List.of();
            }
        }
        if (kind.equals("lcc")) {
            values.putIfAbsent("lat_1", values.getOrDefault("lat_0", 0.0));
            values.putIfAbsent("lat_2", values.getOrDefault("lat_1", 0.0));
        }
        List<String> words = new ArrayList<>(List.of("+proj=" + kind));
        values.forEach((key, value) -> words.add("+" + key + "=" + Words.plain(value)));
        return kind.isEmpty() ? List.of() : words;
    }

    private static String find(Map<String, String> byPattern, String name) {
        return byPattern.entrySet().stream()
                .filter(entry -> name.matches(entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("");
    }

    /** Whether its datum is within a few metres of WGS 84. */
    boolean modern() {
        return datum.stream()
                .anyMatch(word -> word.matches("\\+datum=(WGS84|NAD83)|\\+towgs84=[0,]*|\\+nadgrids=@null"));
    }

    String text() {
        return String.join(" ", projection) + " " + String.join(" ", datum);
    }
}
