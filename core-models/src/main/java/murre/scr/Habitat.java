package murre.scr;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import murre.data.Column;

/**
 * The cells of a raster in which an activity centre may lie.
 *
 * @param cells the number of each habitat cell in the raster, rising
 * @param cover the share of each that is habitat
 * @param covariates a value for each habitat cell
 */
public record Habitat(Raster raster, int[] cells, double[] cover, Map<String, Column> covariates)
        implements Serializable {
    /**
     * A grid of square cells, numbered by rows from the south-west corner.
     *
     * @param west the x of its outer edge
     */
    public record Raster(double west, double south, double cellSize, int columns, int rows) implements Serializable {
        public static final int MOST_CELLS = 16_000_000;

        /** The number of the cell that holds a point, or −1. */
        public int cellAt(double x, double y) {
            double column = (x - west) / cellSize;
            double row = (y - south) / cellSize;
            return column >= 0 && column < columns && row >= 0 && row < rows
                    ? ((int) row) * columns + (int) column
                    : -1;
        }

        /** The x of a cell's centre. */
        public double x(int cell) {
            return west + (cell % columns + 0.5) * cellSize;
        }

        /** The y of a cell's centre. */
        public double y(int cell) {
            int row = cell / columns;
            return south + (row + 0.5) * cellSize;
        }
    }

    /** The position among the habitat cells of the one that holds a point; negative outside the habitat. */
    public int at(double x, double y) {
        return Arrays.binarySearch(cells, raster.cellAt(x, y));
    }

    /** The area, in the square of the coordinates' unit. */
    public double area() {
        return Arrays.stream(cover).sum() * raster.cellSize * raster.cellSize;
    }

    /** The positions of the habitat cells whose centres lie in a square. */
    public IntStream inSquare(double x, double y, double halfWidth) {
        int fromColumn = index(x - halfWidth - raster.west, raster.columns);
        int toColumn = index(x + halfWidth - raster.west, raster.columns);
        int fromRow = index(y - halfWidth - raster.south, raster.rows);
        int toRow = index(y + halfWidth - raster.south, raster.rows);
        return IntStream.range(fromRow, toRow)
                .map(row -> row * raster.columns)
                .flatMap(first -> IntStream.range(firstFrom(first + fromColumn), firstFrom(first + toColumn)));
    }

    private int index(double offset, int count) {
        return (int) Math.max(0, Math.min(count, Math.ceil(offset / raster.cellSize - 0.5)));
    }

    private int firstFrom(int cell) {
        int found = Arrays.binarySearch(cells, cell);
        return found >= 0 ? found : -found - 1;
    }

    /** The distance from a point to the centre of a habitat cell. */
    public double distance(int position, double x, double y) {
        return StrictMath.hypot(raster.x(cells[position]) - x, raster.y(cells[position]) - y);
    }

    /** The position of a habitat cell that is the nearest to a point, or nearly so. */
    public int nearest(double x, double y) {
        for (double halfWidth = raster.cellSize; ; halfWidth *= 2) {
            Optional<Integer> found = inSquare(x, y, halfWidth)
                    .boxed()
                    .min(Comparator.comparingDouble(position -> distance(position, x, y)));
            if (found.isPresent()) {
                return found.get();
            }
        }
    }
}
