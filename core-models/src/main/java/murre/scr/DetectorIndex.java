package murre.scr;

import java.util.Arrays;
import murre.diagnostics.Sample;
import murre.math.Doubles;

/** Finds the detectors near a point, through a grid of buckets. Each row of buckets is one run in its arrays. */
public final class DetectorIndex {
    /** The detectors that the last search found, and their squared distances. */
    public final int[] found;

    public final double[] squares;

    private final double west;
    private final double south;
    private final double side;
    private final int columns;
    private final int rows;
    private final int[] starts;
    private final int[] numbers;
    private final double[] x;
    private final double[] y;

    /** {@code sigma} sets the size of the buckets. */
    public DetectorIndex(Detectors detectors, double sigma) {
        west = Doubles.min(detectors.x());
        south = Doubles.min(detectors.y());
        double width = Doubles.max(detectors.x()) - west;
        double height = Doubles.max(detectors.y()) - south;
        side = Math.max(sigma, Math.max(width, height) / 1000);
        columns = (int) (width / side) + 1;
        rows = (int) (height / side) + 1;
        double[] column = Doubles.map(detectors.x(), value -> Math.floor((value - west) / side));
        double[] row = Doubles.map(detectors.y(), value -> Math.floor((value - south) / side));
        double[] buckets = Doubles.tabulate(row.length, j -> row[j] * columns + column[j]);
        numbers = Sample.order(buckets);
        x = Doubles.map(numbers, j -> detectors.x()[j]);
        y = Doubles.map(numbers, j -> detectors.y()[j]);
        starts = new int[columns * rows + 1];
        for (double bucket : buckets) {
            starts[(int) bucket + 1]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        found = new int[x.length + 1];
        squares = new double[x.length + 1];
    }

    /** Finds the detectors within a radius, and returns their number. */
    public int search(double pointX, double pointY, double radius) {
        int fromColumn = (int) Math.max(0, Math.min(columns, (pointX - radius - west) / side));
        int toColumn = (int) Math.max(0, Math.min(columns, (pointX + radius - west) / side + 1));
        int toRow = (int) Math.min(rows, (pointY + radius - south) / side + 1);
        int count = 0;
        for (int row = (int) Math.max(0, (pointY - radius - south) / side); row < toRow; row++) {
            int end = starts[row * columns + toColumn];
            for (int at = starts[row * columns + fromColumn]; at < end; at++) {
                double square = (x[at] - pointX) * (x[at] - pointX) + (y[at] - pointY) * (y[at] - pointY);
                found[count] = numbers[at];
                squares[count] = square;
                count += square <= radius * radius ? 1 : 0;
            }
        }
        return count;
    }
}
