package murre.spatial.read;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import murre.data.Column;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Words;
import murre.math.Doubles;
import murre.math.Indices;
import murre.scr.Detectors;
import murre.scr.Habitat;
import murre.settings.DataLocation;
import org.locationtech.jts.geom.Envelope;

/** Makes the habitat from a raster, a polygon or a buffer round the detectors. A buffer also cuts the other two. */
public final class HabitatReader {
    private HabitatReader() {}

    /** {@code sigma} is a first estimate, which sets the size of cells where neither a raster nor the user does. */
    public static Habitat read(TrappingSettings analysis, Detectors detectors, double sigma, Consumer<String> notes) {
        double buffer = analysis.buffer();
        double size = analysis.cellSize() > 0 ? analysis.cellSize() : cellSize(detectors.spacing(), sigma);
        LocatedText path = analysis.files().habitat().orElse(null);
        String text = path == null ? "" : DataLocation.of(path).text(notes);
        Habitat.Raster raster;
        IntToDoubleFunction cover;
        if (path == null) {
            DoubleSummaryStatistics x = Arrays.stream(detectors.x()).summaryStatistics();
            DoubleSummaryStatistics y = Arrays.stream(detectors.y()).summaryStatistics();
            double west = x.getMin() - buffer - size;
            double south = y.getMin() - buffer - size;
            raster = covering(west, south, x.getMax() + buffer + size, y.getMax() + buffer + size, size);
            cover = cell -> 1;
        } else if (text.stripLeading().startsWith("{")) {
            HabitatPolygons outline = new HabitatPolygons(DataLocation.of(path).name(), text);
            Envelope extent = outline.extent();
            Habitat.Raster own = covering(extent.getMinX(), extent.getMinY(), extent.getMaxX(), extent.getMaxY(), size);
            raster = own;
            cover = cell -> outline.cover(own.x(cell), own.y(cell), size);
        } else {
            AsciiGrid grid = AsciiGrid.parse(DataLocation.of(path).name(), text);
            Habitat.Raster given = grid.raster();
            double east = given.west() + given.columns() * given.cellSize();
            double north = given.south() + given.rows() * given.cellSize();
            Habitat.Raster own =
                    analysis.cellSize() == 0 ? given : covering(given.west(), given.south(), east, north, size);
            raster = own;
            cover = cell -> Math.abs(grid.at(own.x(cell), own.y(cell))) > 0 ? 1 : 0;
        }
        float[] shares =
                buffer > 0 ? withinBuffer(raster, detectors, buffer) : new float[raster.columns() * raster.rows()];
        for (int cell = 0; cell < shares.length; cell++) {
            shares[cell] = buffer > 0 && shares[cell] == 0
                    ? 0
                    : (float) ((buffer > 0 ? shares[cell] : 1) * cover.applyAsDouble(cell));
        }
        int[] cells = Indices.which(shares.length, cell -> shares[cell] > 0);
        if (cells.length == 0) {
            throw new InputException(
                    "the habitat is empty. It must be in the coordinates of the detectors, and a raster marks habitat by any value but 0 and NODATA.");
        }
        double[] covers = Doubles.map(cells, cell -> shares[cell]);
        return new Habitat(raster, cells, covers, covariates(analysis, raster, cells, notes));
    }

    /** At most a quarter of σ, and the detectors' spacing times a power of 2, so that those of a regular array can share their work. */
    private static double cellSize(double spacing, double sigma) {
        return spacing > 0
                ? Math.scalb(Double.parseDouble(Words.rounded(spacing, 6)), Math.getExponent(sigma / 4 / spacing))
                : sigma / 4;
    }

    private static Habitat.Raster covering(double west, double south, double east, double north, double size) {
        double columns = Math.max(1, Math.ceil((east - west) / size - 1e-9));
        double rows = Math.max(1, Math.ceil((north - south) / size - 1e-9));
        if (columns * rows > Habitat.Raster.MOST_CELLS) {
            throw new InputException(
                    "cells of " + Words.rounded(size, 3) + " would give the habitat more than "
                            + Words.count(Habitat.Raster.MOST_CELLS)
                            + " of them, which is the limit. Check that the buffer and the habitat are in the units of the detectors, or raise scr.cell-size.");
        }
        return new Habitat.Raster(west, south, size, (int) columns, (int) rows);
    }

    /** The share of each cell that is within the buffer of some detector, taking the edge to be straight across a cell. */
    private static float[] withinBuffer(Habitat.Raster raster, Detectors detectors, double buffer) {
        float[] shares = new float[raster.columns() * raster.rows()];
        double size = raster.cellSize();
        for (int j = 0; j < detectors.count(); j++) {
            int fromColumn = (int) Math.max(0, (detectors.x()[j] - buffer - raster.west()) / size - 1);
            int toColumn = (int) Math.min(raster.columns(), (detectors.x()[j] + buffer - raster.west()) / size + 2);
            int toRow = (int) Math.min(raster.rows(), (detectors.y()[j] + buffer - raster.south()) / size + 2);
            for (int row = (int) Math.max(0, (detectors.y()[j] - buffer - raster.south()) / size - 1);
                    row < toRow;
                    row++) {
                for (int cell = row * raster.columns() + fromColumn; cell < row * raster.columns() + toColumn; cell++) {
                    if (shares[cell] < 1) {
                        double inside = 0.5
                                + (buffer - Math.sqrt(detectors.squaredDistance(j, raster.x(cell), raster.y(cell))))
                                        / size;
                        shares[cell] = (float) Math.max(shares[cell], Math.min(1, inside));
                    }
                }
            }
        }
        return shares;
    }

    private static Map<String, Column> covariates(
            TrappingSettings analysis, Habitat.Raster raster, int[] cells, Consumer<String> notes) {
        Map<String, Column> covariates = new TreeMap<>();
        analysis.files().rasters().forEach((name, path) -> {
            AsciiGrid grid = AsciiGrid.parse(
                    DataLocation.of(path).name(), DataLocation.of(path).text(notes));
            double[] values = Doubles.map(cells, cell -> grid.at(raster.x(cell), raster.y(cell)));
            int[] gaps = Indices.which(cells.length, position -> Double.isNaN(values[position]));
            if (gaps.length > 0
                    && requireNonNull(analysis.formulas().get("density"))
                            .names()
                            .contains(name)) {
                throw new InputException(grid.source() + " has no value in " + Words.count(gaps.length)
                        + " habitat cells, the first at (" + Words.plain(raster.x(cells[gaps[0]])) + ", "
                        + Words.plain(raster.y(cells[gaps[0]])) + "). Fill them in, or leave them out of the habitat.");
            }
            covariates.put(name, new Column.Numbers(values));
        });
        return covariates;
    }
}
