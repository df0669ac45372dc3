package murre.spatial.read;

import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Doubles;
import murre.math.Indices;
import murre.scr.Detectors;
import murre.scr.Habitat;
import murre.spatial.habitat.PlacedMap;
import org.locationtech.jts.geom.Envelope;

/** Lays habitats out in cells, from a map, a buffer round some of the detectors, or both. Those from one map share a lattice. */
final class HabitatCells {
    private final TrappingSettings analysis;
    private final Detectors all;
    private final double size;

    /** {@code sigma} is a first estimate, which sets the size of cells where neither a raster nor the user does. */
    HabitatCells(TrappingSettings analysis, Detectors all, double sigma) {
        this.analysis = analysis;
        this.all = all;
        size = analysis.cellSize() > 0 ? analysis.cellSize() : cellSize(all.spacing(), sigma);
    }

    /** A habitat without covariates. If it is {@code cropped}, its raster ends with the buffer round its {@code own} detectors. */
    Habitat of(Optional<PlacedMap> map, Detectors own, boolean cropped, String name) {
        double buffer = analysis.buffer();
        Habitat.Raster raster = raster(map, own, cropped);
        float[] shares = buffer > 0 ? withinBuffer(raster, own, buffer) : new float[raster.columns() * raster.rows()];
        for (int cell = 0; cell < shares.length; cell++) {
            if (map.isPresent() && (buffer == 0 || shares[cell] > 0)) {
                shares[cell] = (float) ((buffer > 0 ? shares[cell] : 1)
                        * map.get().cover(raster.x(cell), raster.y(cell), raster.cellSize()));
            }
        }
        int[] cells = Indices.which(shares.length, cell -> shares[cell] > 0);
        if (cells.length == 0) {
            throw new InputException(
                    name
                            + " is empty. It must be in the coordinates of the detectors, or both must say what system they are in. A raster marks habitat by any value but 0 and NODATA.");
        }
        return new Habitat(raster, cells, Doubles.map(cells, cell -> shares[cell]), Map.of());
    }

    private Habitat.Raster raster(Optional<PlacedMap> map, Detectors own, boolean cropped) {
        double buffer = analysis.buffer();
        Optional<Habitat.Raster> given = map.flatMap(PlacedMap::cells).filter(cells -> analysis.cellSize() == 0);
        double side = given.map(Habitat.Raster::cellSize).orElse(size);
        Envelope whole = map.filter(one -> buffer == 0 || !one.reprojected())
                .map(PlacedMap::extent)
                .orElseGet(() -> round(all, side));
        double columns = given.map(cells -> (double) cells.columns()).orElse(count(whole.getWidth(), side));
        double rows = given.map(cells -> (double) cells.rows()).orElse(count(whole.getHeight(), side));
        double fromColumn = 0;
        double fromRow = 0;
        if (buffer > 0 && (cropped || columns * rows > Habitat.Raster.MOST_CELLS)) {
            Envelope part = round(own, side);
            fromColumn = Math.max(0, Math.floor((part.getMinX() - whole.getMinX()) / side + 1e-9));
            fromRow = Math.max(0, Math.floor((part.getMinY() - whole.getMinY()) / side + 1e-9));
            columns = Math.min(columns, count(part.getMaxX() - whole.getMinX(), side)) - fromColumn;
            rows = Math.min(rows, count(part.getMaxY() - whole.getMinY(), side)) - fromRow;
        }
        if (Math.max(0, columns) * Math.max(0, rows) > Habitat.Raster.MOST_CELLS) {
            throw new InputException(
                    "cells of " + Words.rounded(side, 3) + " would give the habitat more than "
                            + Words.count(Habitat.Raster.MOST_CELLS)
                            + " of them, which is the limit. Check that the buffer and the habitat are in the units of the detectors, or raise scr.cell-size.");
        }
        return new Habitat.Raster(
                whole.getMinX() + fromColumn * side,
                whole.getMinY() + fromRow * side,
                side,
                (int) Math.max(0, columns),
                (int) Math.max(0, rows));
    }

    private static double count(double length, double side) {
        return Math.max(1, Math.ceil(length / side - 1e-9));
    }

    /** The bounds of the buffer round some detectors, and one cell more. */
    private Envelope round(Detectors detectors, double side) {
        Envelope box = new Envelope();
        IntStream.range(0, detectors.count())
                .forEach(j -> box.expandToInclude(detectors.x()[j], detectors.y()[j]));
        box.expandBy(analysis.buffer());
        box.expandBy(side);
        return box;
    }

    /** At most a quarter of σ, and the detectors' spacing times a power of 2, so that those of a regular array can share their work. */
    private static double cellSize(double spacing, double sigma) {
        return spacing > 0
                ? Math.scalb(Double.parseDouble(Words.rounded(spacing, 6)), Math.getExponent(sigma / 4 / spacing))
                : sigma / 4;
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
}
