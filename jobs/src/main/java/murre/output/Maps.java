package murre.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import murre.data.Words;
import murre.model.scr.Atlas;
import murre.model.scr.Habitat;

/** The density map of a spatial run. */
final class Maps {
    private static final String NO_DATA = "-9999";
    private static final MathContext DIGITS = new MathContext(5);

    private Maps() {}

    /** An ESRI ASCII grid on the habitat's own raster, with the northern row first. */
    static void density(Atlas atlas, Writer writer) {
        Habitat habitat = atlas.data().habitat();
        Habitat.Raster raster = habitat.raster();
        String[] values = new String[raster.columns() * raster.rows()];
        Arrays.fill(values, NO_DATA);
        for (int position = 0; position < habitat.cells().length; position++) {
            values[habitat.cells()[position]] = Csv.exact(
                    BigDecimal.valueOf(atlas.density(position)).round(DIGITS).doubleValue());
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
}
