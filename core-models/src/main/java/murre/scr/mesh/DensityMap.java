package murre.scr.mesh;

import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import murre.math.Doubles;
import murre.math.Indices;
import murre.scr.Habitat;

/**
 * Animals per km² in some cells of a raster.
 *
 * @param cells their numbers, rising
 */
public record DensityMap(Habitat.Raster raster, int[] cells, double[] values) {
    /** Rasters whose edges agree to this share of a cell lie on one lattice. */
    private static final double ALIGNED = 1e-4;

    /** In each cell, the mean of the maps that have it; or nothing if they lie on no one lattice, or too far apart. */
    static Optional<DensityMap> mean(List<DensityMap> maps) {
        List<Habitat.Raster> rasters = maps.stream().map(DensityMap::raster).toList();
        double size = rasters.get(0).cellSize();
        double west = rasters.stream().mapToDouble(Habitat.Raster::west).min().orElseThrow();
        double south = rasters.stream().mapToDouble(Habitat.Raster::south).min().orElseThrow();
        double columns = Math.rint(rasters.stream()
                .mapToDouble(own -> (own.west() - west) / size + own.columns())
                .max()
                .orElseThrow());
        double rows = Math.rint(rasters.stream()
                .mapToDouble(own -> (own.south() - south) / size + own.rows())
                .max()
                .orElseThrow());
        DoublePredicate whole = length -> Math.abs(length / size - Math.rint(length / size)) < ALIGNED;
        if (columns * rows > Habitat.Raster.MOST_CELLS
                || !rasters.stream()
                        .allMatch(own -> own.cellSize() == size
                                && whole.test(own.west() - west)
                                && whole.test(own.south() - south))) {
            return Optional.empty();
        }
        Habitat.Raster all = new Habitat.Raster(west, south, size, (int) columns, (int) rows);
        double[] sums = new double[all.columns() * all.rows()];
        int[] counts = new int[sums.length];
        for (DensityMap map : maps) {
            for (int position = 0; position < map.cells.length; position++) {
                int cell = all.cellAt(map.raster.x(map.cells[position]), map.raster.y(map.cells[position]));
                sums[cell] += map.values[position];
                counts[cell]++;
            }
        }
        int[] cells = Indices.which(counts.length, cell -> counts[cell] > 0);
        return Optional.of(new DensityMap(all, cells, Doubles.map(cells, cell -> sums[cell] / counts[cell])));
    }
}
