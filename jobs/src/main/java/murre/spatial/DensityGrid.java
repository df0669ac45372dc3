package murre.spatial;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import murre.data.Words;
import murre.output.Csv;
import murre.scr.Habitat;
import murre.scr.closed.DensitySurface;

/** The density map of a spatial run. */
public final class DensityGrid {
    static final String FILE = "density.asc";

    private static final String NO_DATA = "-9999";
    private static final int DIGITS = 5;

    /** Up to here a power of ten is exact, so dividing by it gives the nearest double to the decimal. */
    private static final double[] TENS =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    private DensityGrid() {}

    /** An ESRI ASCII grid on the habitat's own raster, with the northern row first. */
    public static void write(DensitySurface surface, Writer writer) {
        Habitat habitat = surface.data().habitat();
        Habitat.Raster raster = habitat.raster();
        String[] values = new String[raster.columns() * raster.rows()];
        Arrays.fill(values, NO_DATA);
        for (int position = 0; position < habitat.cells().length; position++) {
            values[habitat.cells()[position]] = Csv.exact(rounded(surface.density(position)));
        }
        try {
            writer.write("ncols " + raster.columns() + "\nnrows " + raster.rows() + "\nxllcorner "
                    + Words.plain(raster.west()) + "\nyllcorner " + Words.plain(raster.south()) + "\ncellsize "
                    + Words.plain(raster.cellSize()) + "\nNODATA_value " + NO_DATA + "\n");
            for (int row = raster.rows() - 1; row >= 0; row--) {
                writer.write(String.join(
                                " ",
                                Arrays.asList(values).subList(row * raster.columns(), (row + 1) * raster.columns()))
                        + "\n");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static double rounded(double value) {
        int shift = value > 0 ? DIGITS - 1 - (int) Math.floor(StrictMath.log10(value)) : 0;
        return shift >= 0 && shift < TENS.length
                ? Math.rint(value * TENS[shift]) / TENS[shift]
                : new BigDecimal(value, new MathContext(DIGITS)).doubleValue();
    }
}
