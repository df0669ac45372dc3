package murre.scr.mesh;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.scr.Habitat;
import murre.scr.SpatialData;

/**
 * The grid on which activity centres are integrated: every {@code stride}-th cell centre of the habitat raster, each way.
 *
 * <p>The sum over the habitat cells is taken of the integrand's cubic interpolant, so each cell shares its area among the
 * sixteen nodes around it. Inside the habitat all nodes then weigh the same, and such a rule converges exponentially for a
 * smooth integrand. At the edges the error is of fourth order, and a few nodes weigh less than nothing. With a stride of 1
 * the sum is over the habitat cells themselves.
 */
public final class Mesh {
    /** A level of accuracy at which every cell of the habitat is a node. */
    public static final int EVERY_CELL = 100;

    /** The nodes each way that a cubic passes through. */
    private static final int REACH = 4;

    final double west;
    final double south;
    public final double spacing;
    public final int columns;
    public final int rows;

    /** The area that each node stands for, in km². */
    public final double[] areas;

    /** Whether any habitat cell gives a node a share. */
    final boolean[] used;

    /** For each node that is used, how many such nodes come before it. */
    final int[] ranks;

    private final double[][] lagrange;
    private final int[] corners;
    private final byte[] across;
    private final byte[] up;

    Mesh(SpatialData data, int session, int stride) {
        Habitat habitat = data.habitat(session);
        Habitat.Raster raster = habitat.raster();
        int[] cells = habitat.cells();
        IntSummaryStatistics occupied =
                Arrays.stream(cells).map(cell -> cell % raster.columns()).summaryStatistics();
        int firstColumn = occupied.getMin();
        int firstRow = cells[0] / raster.columns();
        spacing = stride * raster.cellSize();
        west = raster.x(firstColumn) - spacing;
        south = raster.y(cells[0]) - spacing;
        columns = (occupied.getMax() - firstColumn) / stride + REACH;
        rows = (cells[cells.length - 1] / raster.columns() - firstRow) / stride + REACH;
        lagrange = Doubles.rows(stride, step -> lagrange((double) step / stride));
        corners = new int[cells.length];
        across = new byte[cells.length];
        up = new byte[cells.length];
        areas = new double[columns * rows];
        used = new boolean[areas.length];
        for (int position = 0; position < cells.length; position++) {
            int column = cells[position] % raster.columns() - firstColumn;
            int row = cells[position] / raster.columns() - firstRow;
            corners[position] = row / stride * columns + column / stride;
            across[position] = (byte) (column % stride);
            up[position] = (byte) (row % stride);
            spread(position, habitat.cover()[position] * data.cellArea(session), areas);
            for (int node = 0; node < REACH * REACH; node++) {
                used[corners[position] + node / REACH * columns + node % REACH] |=
                        lagrange[up[position]][node / REACH] * lagrange[across[position]][node % REACH] != 0;
            }
        }
        ranks = new int[used.length];
        for (int node = 1; node < used.length; node++) {
            ranks[node] = ranks[node - 1] + (used[node - 1] ? 1 : 0);
        }
    }

    /** The weights of the nodes at −1, 0, 1 and 2 in the cubic through them, at t. */
    private static double[] lagrange(double t) {
        return new double[] {
            -t * (t - 1) * (t - 2) / 6,
            (t + 1) * (t - 1) * (t - 2) / 2,
            -(t + 1) * t * (t - 2) / 2,
            (t + 1) * t * (t - 1) / 6
        };
    }

    /** The stride for a level of accuracy: a spacing of 0.8 σ at level 0, and a fifth less with each level. */
    static int stride(SpatialData data, int session, int level) {
        double spacing = data.pilotSigma() * Elementary.exp((level + 1) * Elementary.log(0.8));
        return (int) Math.max(
                1,
                Math.min(
                        Byte.MAX_VALUE, spacing / data.habitat(session).raster().cellSize()));
    }

    /** Shares an amount in a habitat cell among its nodes. */
    void spread(int position, double amount, double[] nodes) {
        double[] east = lagrange[across[position]];
        double[] north = lagrange[up[position]];
        for (int row = 0; row < REACH; row++) {
            int start = corners[position] + row * columns;
            for (int column = 0; column < REACH; column++) {
                nodes[start + column] += amount * north[row] * east[column];
            }
        }
    }

    /** The value in a habitat cell, from those at its nodes. */
    double interpolate(int position, double[] nodes) {
        double[] east = lagrange[across[position]];
        double[] north = lagrange[up[position]];
        double sum = 0;
        for (int row = 0; row < REACH; row++) {
            int start = corners[position] + row * columns;
            sum += north[row]
                    * (east[0] * nodes[start]
                            + east[1] * nodes[start + 1]
                            + east[2] * nodes[start + 2]
                            + east[3] * nodes[start + 3]);
        }
        return sum;
    }
}
