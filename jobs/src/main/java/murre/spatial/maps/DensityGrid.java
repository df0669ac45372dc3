package murre.spatial.maps;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import murre.data.Words;
import murre.output.Csv;
import murre.scr.Habitat;
import murre.scr.Session;
import murre.scr.mesh.DensityMap;
import murre.scr.mesh.DensitySurface;

/** The density maps of a spatial run. */
public final class DensityGrid {
    /** A session's label goes into a file's name only if it is this plain. */
    private static final String PLAIN = "[A-Za-z0-9_-]{1,60}";

    private static final String NO_DATA = "-9999";
    private static final int DIGITS = 5;

    /** Up to here a power of ten is exact, so dividing by it gives the nearest double to the decimal. */
    private static final double[] TENS =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    private DensityGrid() {}

    /** Whether a run may have a map, or a map's projection, of this name. */
    public static boolean writes(String name) {
        return name.matches("density(-" + PLAIN + ")?\\.(asc|prj)");
    }

    /** The mean map and, with several sessions, a map for each. Beside each is its projection, if that is known. */
    public static Map<String, Consumer<Writer>> files(DensitySurface surface, Optional<String> projection) {
        Map<String, DensityMap> maps = new TreeMap<>();
        surface.mean().ifPresent(mean -> maps.put("density", mean));
        List<String> labels = Session.labels(surface.data().sessions());
        boolean plain = labels.stream()
                        .filter(label -> label.matches(PLAIN))
                        .map(label -> label.toLowerCase(Locale.ROOT))
                        .distinct()
                        .count()
                == labels.size();
        for (int session = 0; session < labels.size() && labels.size() > 1; session++) {
            maps.put("density-" + (plain ? labels.get(session) : session + 1), surface.map(session));
        }
        Map<String, Consumer<Writer>> files = new TreeMap<>();
        maps.forEach((name, map) -> {
            files.put(name + ".asc", out -> write(map, out));
            projection.ifPresent(text -> files.put(name + ".prj", out -> put(text, out)));
        });
        return files;
    }

    private static void put(String text, Writer writer) {
        try {
            writer.write(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** An ESRI ASCII grid on the habitat's own raster, with the northern row first. */
    private static void write(DensityMap map, Writer writer) {
        Habitat.Raster raster = map.raster();
        String[] values = new String[raster.columns() * raster.rows()];
        Arrays.fill(values, NO_DATA);
        for (int position = 0; position < map.cells().length; position++) {
            values[map.cells()[position]] = Csv.exact(rounded(map.values()[position]));
        }
        put(
                "ncols " + raster.columns() + "\nnrows " + raster.rows() + "\nxllcorner "
                        + Words.plain(raster.west()) + "\nyllcorner " + Words.plain(raster.south()) + "\ncellsize "
                        + Words.plain(raster.cellSize()) + "\nNODATA_value " + NO_DATA + "\n",
                writer);
        for (int row = raster.rows() - 1; row >= 0; row--) {
            put(
                    String.join(
                                    " ",
                                    Arrays.asList(values).subList(row * raster.columns(), (row + 1) * raster.columns()))
                            + "\n",
                    writer);
        }
    }

    private static double rounded(double value) {
        int shift = value > 0 ? DIGITS - 1 - (int) Math.floor(StrictMath.log10(value)) : 0;
        return shift >= 0 && shift < TENS.length
                ? Math.rint(value * TENS[shift]) / TENS[shift]
                : new BigDecimal(value, new MathContext(DIGITS)).doubleValue();
    }
}
