package murre.spatial.habitat;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringTokenizer;
import murre.data.InputException;
import murre.data.Words;
import murre.scr.Habitat;
import org.locationtech.jts.geom.Envelope;

/**
 * An ESRI ASCII grid.
 *
 * @param values by the raster's cell numbers, which start in the south; NaN where there are no data
 */
public record AsciiGrid(String source, Habitat.Raster raster, float[] values) implements HabitatMap {
    private static final List<String> KEYS =
            List.of("ncols", "nrows", "xllcorner", "yllcorner", "xllcenter", "yllcenter", "cellsize", "nodata_value");

    public static AsciiGrid parse(String source, String text) {
        List<String> lines = text.lines().toList();
        Map<String, Double> header = new HashMap<>();
        int line = 0;
        for (;
                line < lines.size()
                        && (lines.get(line).isBlank()
                                || Character.isLetter(lines.get(line).strip().charAt(0)));
                line++) {
            String[] parts = lines.get(line).strip().toLowerCase(Locale.ROOT).split("\\s+", -1);
            if (parts[0].equals("nan")) {
                break;
            }
            if (!parts[0].isEmpty() && (parts.length != 2 || !KEYS.contains(parts[0]))) {
                throw new InputException(source + " line " + (line + 1) + ": " + Words.quote(lines.get(line))
                        + " is not a line of an ESRI ASCII grid's header, whose keys are " + Words.list(KEYS) + ".");
            }
            header.put(parts[0], Words.parse(parts[parts.length - 1]));
        }
        Habitat.Raster raster = raster(source, header);
        double missing = header.getOrDefault("nodata_value", -9999.0);
        if (raster.columns() * raster.rows() > text.length()) {
            throw new InputException(source + " is cut short: its header promises "
                    + Words.count((double) raster.columns() * raster.rows()) + " values.");
        }
        float[] values = new float[raster.columns() * raster.rows()];
        int count = 0;
        for (; line < lines.size(); line++) {
            for (StringTokenizer tokens = new StringTokenizer(lines.get(line)); tokens.hasMoreTokens(); count++) {
                String token = tokens.nextToken();
                double value = token.equals("0") ? 0 : token.equals("1") ? 1 : Words.parse(token);
                if (count == values.length || (Double.isNaN(value) && !token.equalsIgnoreCase("nan"))) {
                    throw new InputException(source + " line " + (line + 1) + ": "
                            + (count == values.length
                                    ? "there are more values than ncols times nrows."
                                    : Words.quote(token) + " is not a number."));
                }
                values[(raster.rows() - 1 - count / raster.columns()) * raster.columns() + count % raster.columns()] =
                        value == missing ? Float.NaN : (float) value;
            }
        }
        if (count < values.length) {
            throw new InputException(source + " ends after " + Words.count(count) + " values, but its header promises "
                    + Words.count(values.length) + ".");
        }
        return new AsciiGrid(source, raster, values);
    }

    private static Habitat.Raster raster(String source, Map<String, Double> header) {
        double size = header.getOrDefault("cellsize", Double.NaN);
        double columns = header.getOrDefault("ncols", Double.NaN);
        double rows = header.getOrDefault("nrows", Double.NaN);
        double west = header.getOrDefault("xllcorner", header.getOrDefault("xllcenter", Double.NaN) - size / 2);
        double south = header.getOrDefault("yllcorner", header.getOrDefault("yllcenter", Double.NaN) - size / 2);
        if (!(size > 0 && columns >= 1 && rows >= 1 && columns % 1 + rows % 1 == 0) || Double.isNaN(west + south)) {
            throw new InputException(
                    source
                            + " is not an ESRI ASCII grid: it needs ncols, nrows, xllcorner, yllcorner and cellsize at the top.");
        }
        if (columns * rows > Habitat.Raster.MOST_CELLS) {
            throw new InputException(source + " has more than " + Words.count(Habitat.Raster.MOST_CELLS)
                    + " cells, which is the limit. Crop it, or make it coarser.");
        }
        return new Habitat.Raster(west, south, size, (int) columns, (int) rows);
    }

    /** The value at a point; NaN outside the grid. */
    public double at(double x, double y) {
        int cell = raster.cellAt(x, y);
        return cell < 0 ? Double.NaN : values[cell];
    }

    @Override
    public Envelope extent() {
        return HabitatMap.extent(raster);
    }

    @Override
    public Optional<Habitat.Raster> cells() {
        return Optional.of(raster);
    }

    @Override
    public boolean contains(double x, double y) {
        return Math.abs(at(x, y)) > 0;
    }
}
