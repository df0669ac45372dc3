package murre.spatial.habitat;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import murre.table.Fields;
import murre.table.QuotedLines;

/** Look-ups in the tables of the EPSG Dataset that come with Proj4J. */
final class Epsg {
    private static final String POLAR = "Polar Stereographic (variant B)";

    private Epsg() {}

    /** The well-known text of a system, with the names for its projection that a GIS knows. */
    static Optional<String> wkt(String code) {
        return entry("wkt/epsg.properties", code + "=")
                .map(text -> text.contains(POLAR)
                        ? text.replace(POLAR, "Polar_Stereographic")
                                .replaceFirst("(?i)standard_parallel_1", "latitude_of_origin")
                        : text.replace("\"Oblique_Mercator\"", "\"Hotine_Oblique_Mercator_Azimuth_Center\""));
    }

    /** The PROJ parameters of a system. */
    static Optional<List<String>> parameters(String code) {
        return entry("nad/epsg", "<" + code + ">")
                .map(line -> Stream.of(line.split(" "))
                        .filter(word -> word.startsWith("+"))
                        .toList());
    }

    /** The PROJ parameters of longitude and latitude on a datum, by EPSG's or ESRI's name for it. */
    static Optional<List<String>> ofDatum(String name) {
        String plain = Wkt.plain(name);
        return rows("gdal_datum.csv")
                .filter(row -> row.size() > 2
                        && Stream.of(row.get(1), row.get(row.size() - 1))
                                .map(Wkt::plain)
                                .anyMatch(own -> own.equals(plain) || own.equals("d" + plain)))
                .findFirst()
                .flatMap(datum -> rows("gcs.csv")
                        .filter(row -> row.size() > 2 && row.get(2).equals(datum.get(0)))
                        .flatMap(row -> parameters(row.get(0)).stream())
                        .findFirst());
    }

    private static Optional<String> entry(String file, String start) {
        return text(file)
                .lines()
                .filter(line -> line.startsWith(start))
                .findFirst()
                .map(line -> line.substring(start.length()));
    }

    private static Stream<List<String>> rows(String file) {
        return QuotedLines.of(text(file)).map(new Fields(',')::split);
    }

    private static String text(String file) {
        try (InputStream in = requireNonNull(Epsg.class.getResourceAsStream("/proj4/" + file))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
