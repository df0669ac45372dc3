package murre.scr.survival;

import java.util.Arrays;
import java.util.stream.IntStream;
import murre.diagnostics.Sample;
import murre.math.Doubles;
import murre.math.PowerSums;
import murre.scr.DetectorIndex;
import murre.scr.Detectors;

/**
 * The traps near any point, as the start of a list that can be read in vector lanes. Each square of a grid keeps its
 * traps in order of their distance from its middle, as far out as has been asked for.
 */
final class Neighbourhoods {
    private static final int MOST_SQUARES_EACH_WAY = 300;
    private static final int RINGS_PER_SIDE = 8;
    private static final int WIDTH = PowerSums.WIDTH;
    private static final Patch EMPTY =
            new Patch(new int[0], new int[0], new PowerSums.Points(new float[0], new float[0]), new float[0]);

    /** A square's side, in units of σ or of the trap spacing, whichever is larger. A rule of thumb. */
    private static final double SIDE = 1.5;

    /** The list that the last search chose, and the point in its coordinates. */
    Patch patch = EMPTY;

    float east;
    float north;

    private final Detectors detectors;
    private final DetectorIndex index;
    private final double west;
    private final double south;
    private final double width;
    private final double height;
    private final double side;
    private final double perSide;
    private final int columns;
    private final int rows;
    private final int lastRing;
    private final Patch[] patches;

    /**
     * Traps, with coordinates from a square's middle. The lists are padded to whole vectors.
     *
     * @param lengths for each ring, the whole vectors that hold all traps out to it
     * @param real 1 for a trap and 0 for padding
     */
    record Patch(int[] lengths, int[] numbers, PowerSums.Points points, float[] real) {}

    Neighbourhoods(Detectors detectors, double sigma) {
        this.detectors = detectors;
        index = new DetectorIndex(detectors, sigma);
        west = Doubles.min(detectors.x());
        south = Doubles.min(detectors.y());
        width = Doubles.max(detectors.x()) - west;
        height = Doubles.max(detectors.y()) - south;
        side = Math.max(SIDE * Math.max(sigma, detectors.spacing()), Math.max(width, height) / MOST_SQUARES_EACH_WAY);
        perSide = 1 / side;
        columns = (int) (width / side) + 1;
        rows = (int) (height / side) + 1;
        lastRing = RINGS_PER_SIDE * (columns + rows);
        patches = new Patch[columns * rows];
        Arrays.fill(patches, EMPTY);
    }

    /** Chooses a list, and returns how much of it is needed to include all traps within a radius. */
    int search(double pointX, double pointY, double radius) {
        double x = pointX - west;
        double y = pointY - south;
        if (!(x > -radius && x < width + radius && y > -radius && y < height + radius)) {
            return 0;
        }
        int column = Math.max(0, Math.min(columns - 1, (int) (x * perSide)));
        int row = Math.max(0, Math.min(rows - 1, (int) (y * perSide)));
        east = (float) (x - (column + 0.5) * side);
        north = (float) (y - (row + 0.5) * side);
        int ring = Math.min(
                lastRing, (int) ((radius + Math.sqrt(east * east + north * north)) * perSide * RINGS_PER_SIDE));
        patch = patches[row * columns + column];
        for (int rings = ring; patch.lengths.length <= ring; ) {
            rings += rings / 2 + RINGS_PER_SIDE;
            patch = gather(west + (column + 0.5) * side, south + (row + 0.5) * side, rings);
            patches[row * columns + column] = patch;
        }
        return patch.lengths[ring];
    }

    /**
     * Lists the traps out to some rings. A ring is offered only if its last vector is as it would be in any longer list, so
     * that no sum depends on what came before.
     */
    private Patch gather(double x, double y, int rings) {
        int count = index.search(x, y, rings * side / RINGS_PER_SIDE);
        int[] order = Sample.order(Arrays.copyOf(index.squares, count));
        int padded = (count + WIDTH - 1) & -WIDTH;
        IntStream.Builder lengths = IntStream.builder();
        int inside = 0;
        for (int ring = 0; ring <= lastRing; ring++) {
            while (inside < count && Math.sqrt(index.squares[order[inside]]) * perSide * RINGS_PER_SIDE <= ring + 1) {
                inside++;
            }
            int length = (inside + WIDTH - 1) & -WIDTH;
            if (count < detectors.count() && (ring + 1 >= rings || length > count)) {
                break;
            }
            lengths.add(length);
        }
        PowerSums.Points points = new PowerSums.Points(new float[padded], new float[padded]);
        Patch made = new Patch(lengths.build().toArray(), new int[padded], points, new float[padded]);
        for (int i = 0; i < count; i++) {
            made.numbers[i] = index.found[order[i]];
            made.points.x()[i] = (float) (detectors.x()[made.numbers[i]] - x);
            made.points.y()[i] = (float) (detectors.y()[made.numbers[i]] - y);
            made.real[i] = 1;
        }
        return made;
    }
}
