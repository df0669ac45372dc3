package murre.model.scr;

import java.util.Arrays;
import murre.math.Elementary;

/**
 * The grid on which activity centres are integrated: every {@code stride}-th cell centre of the habitat raster, each way.
 *
 * <p>Each habitat cell shares its area among the four nodes around it, by the weights of bilinear interpolation. Inside the
 * habitat all nodes then weigh the same, and such a rule converges exponentially for a smooth integrand; at its edges the
 * error is of second order. With a stride of 1 the sum is over the habitat cells themselves.
 */
final class Mesh {
    final double west;
    final double south;
    final double spacing;
    final int columns;
    final int rows;

    /** The area that each node stands for, in km². */
    final double[] areas;

    private final int stride;
    private final int[] corners;
    private final byte[] across;
    private final byte[] up;

    Mesh(SpatialData data, int stride) {
        this.stride = stride;
        Habitat habitat = data.habitat();
        Habitat.Raster raster = habitat.raster();
        int[] cells = habitat.cells();
        int firstColumn =
                Arrays.stream(cells).map(cell -> cell % raster.columns()).min().orElseThrow();
        int lastColumn =
                Arrays.stream(cells).map(cell -> cell % raster.columns()).max().orElseThrow();
        int firstRow = cells[0] / raster.columns();
        west = raster.x(firstColumn);
        south = raster.y(cells[0]);
        spacing = stride * raster.cellSize();
        columns = (lastColumn - firstColumn) / stride + 2;
        rows = (cells[cells.length - 1] / raster.columns() - firstRow) / stride + 2;
        corners = new int[cells.length];
        across = new byte[cells.length];
        up = new byte[cells.length];
        areas = new double[columns * rows];
        for (int position = 0; position < cells.length; position++) {
            int column = cells[position] % raster.columns() - firstColumn;
            int row = cells[position] / raster.columns() - firstRow;
            corners[position] = row / stride * columns + column / stride;
            across[position] = (byte) (column % stride);
            up[position] = (byte) (row % stride);
            spread(position, habitat.cover()[position] * data.cellArea(), areas);
        }
    }

    /** The stride for a level of accuracy: a spacing of 0.7 σ at level 0, and a fifth less with each level. */
    static int stride(SpatialData data, int level) {
        double spacing = 0.7 * data.pilotSigma() * Elementary.exp(level * Elementary.log(0.8));
        return (int) Math.max(
                1, Math.min(Byte.MAX_VALUE, spacing / data.habitat().raster().cellSize()));
    }

    /** Shares an amount in a habitat cell among its nodes. */
    void spread(int position, double amount, double[] nodes) {
        int corner = corners[position];
        double east = (double) across[position] / stride;
        double north = (double) up[position] / stride;
        nodes[corner] += amount * (1 - east) * (1 - north);
        nodes[corner + 1] += amount * east * (1 - north);
        nodes[corner + columns] += amount * (1 - east) * north;
        nodes[corner + columns + 1] += amount * east * north;
    }

    /** The value in a habitat cell, from those at its nodes. */
    double interpolate(int position, double[] nodes) {
        int corner = corners[position];
        double east = (double) across[position] / stride;
        double north = (double) up[position] / stride;
        return (1 - north) * ((1 - east) * nodes[corner] + east * nodes[corner + 1])
                + north * ((1 - east) * nodes[corner + columns] + east * nodes[corner + columns + 1]);
    }
}
