package murre.model.scr.robust;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import murre.diagnostics.Sample;
import murre.model.scr.DetectorIndex;
import murre.model.scr.Detectors;

/**
 * The traps near any point, as the start of a list that can be read in vector lanes. Each square of a grid keeps its
 * traps in order of their distance from its middle, as far out as has been asked for.
 */
final class Neighbourhoods {
    private static final int MOST_SQUARES_EACH_WAY = 300;
    private static final Patch EMPTY = new Patch(-1, new double[0], new int[0], new double[0], new double[0]);

    /** The list that the last search chose. */
    Patch patch = EMPTY;

    private final Detectors detectors;
    private final DetectorIndex index;
    private final DoubleSummaryStatistics across;
    private final DoubleSummaryStatistics up;
    private final double side;
    private final int columns;
    private final int rows;
    private final Patch[] patches;

    /** The traps within {@code reach} of a square's middle. The coordinates are padded to whole vectors. */
    record Patch(double reach, double[] distances, int[] numbers, double[] x, double[] y) {}

    Neighbourhoods(Detectors detectors, double sigma) {
        this.detectors = detectors;
        index = new DetectorIndex(detectors, sigma);
        across = Arrays.stream(detectors.x()).summaryStatistics();
        up = Arrays.stream(detectors.y()).summaryStatistics();
        double width = across.getMax() - across.getMin();
        double height = up.getMax() - up.getMin();
        side = Math.max(2 * Math.max(sigma, detectors.spacing()), Math.max(width, height) / MOST_SQUARES_EACH_WAY);
        columns = (int) (width / side) + 1;
        rows = (int) (height / side) + 1;
        patches = new Patch[columns * rows];
        Arrays.fill(patches, EMPTY);
    }

    /** Chooses a list, and returns how many of its first traps are needed to include all within a radius. */
    int search(double x, double y, double radius) {
        double outsideX = Math.max(0, Math.max(across.getMin() - x, x - across.getMax()));
        double outsideY = Math.max(0, Math.max(up.getMin() - y, y - up.getMax()));
        if (!(outsideX * outsideX + outsideY * outsideY <= radius * radius)) {
            return 0;
        }
        int column = Math.max(0, Math.min(columns - 1, (int) ((x - across.getMin()) / side)));
        int row = Math.max(0, Math.min(rows - 1, (int) ((y - up.getMin()) / side)));
        double middleX = across.getMin() + (column + 0.5) * side;
        double middleY = up.getMin() + (row + 0.5) * side;
        double reach = radius + Math.sqrt((x - middleX) * (x - middleX) + (y - middleY) * (y - middleY));
        if (patches[row * columns + column].reach < reach) {
            patches[row * columns + column] = gather(middleX, middleY, Math.min(1.3 * reach, Double.MAX_VALUE));
        }
        patch = patches[row * columns + column];
        int low = 0;
        for (int length = patch.distances.length; length > 1; length -= length / 2) {
            low += patch.distances[low + length / 2] <= reach ? length / 2 : 0;
        }
        return patch.distances.length > 0 && patch.distances[low] <= reach ? low + 1 : 0;
    }

    private Patch gather(double x, double y, double reach) {
        int count = index.search(x, y, reach);
        int[] order = Sample.order(Arrays.copyOf(index.squares, count));
        int[] numbers = Arrays.stream(order).map(i -> index.found[i]).toArray();
        int padded = (count + 7) & -8;
        return new Patch(
                count == detectors.count() ? Double.POSITIVE_INFINITY : reach,
                Arrays.stream(order).mapToDouble(i -> Math.sqrt(index.squares[i])).toArray(),
                numbers,
                Arrays.copyOf(Arrays.stream(numbers).mapToDouble(j -> detectors.x()[j]).toArray(), padded),
                Arrays.copyOf(Arrays.stream(numbers).mapToDouble(j -> detectors.y()[j]).toArray(), padded));
    }
}
