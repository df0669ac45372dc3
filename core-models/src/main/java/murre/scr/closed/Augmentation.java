package murre.scr.closed;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import murre.scr.Habitat;

/**
 * The places that data augmentation offers to animals that were never detected.
 *
 * @param extra for each session, the number of augmented animals or, with windows, of layers of them
 * @param centreWindow the width of the square to which LESS confines each centre, or 0 for no windows
 * @param detectorWindow the width of the square, about the same middle, in which detectors count
 */
public record Augmentation(int[] extra, double centreWindow, double detectorWindow) implements Serializable {
    /** The most animals, real and augmented. */
    public static final int MOST_ANIMALS = 2_000_000;

    /**
     * A square with the share of it that is habitat.
     *
     * @param x its middle
     */
    public record Window(double x, double y, double habitat) {}

    /** Whether this is the local evaluation of the state space of Milleret et al. (2019). */
    public boolean windowed() {
        return centreWindow > 0;
    }

    /** How many undetected animals one unit of {@code extra} makes room for. */
    public double room(Habitat habitat) {
        return windowed() ? habitat.area() / (centreWindow * centreWindow) : 1;
    }

    Window window(Habitat habitat, double x, double y) {
        Habitat.Raster raster = habitat.raster();
        double cell = raster.cellSize();
        IntToDoubleFunction share = position -> habitat.cover()[position]
                * overlap(raster.x(habitat.cells()[position]) - x, cell)
                * overlap(raster.y(habitat.cells()[position]) - y, cell);
        IntStream near = habitat.inSquare(x, y, centreWindow / 2 + cell);
        return new Window(x, y, near.mapToDouble(share).sum());
    }

    /** The share of a window's side that a cell covers, given how far apart their middles are. */
    private double overlap(double apart, double cell) {
        return Math.max(0, Math.min(apart + cell / 2, centreWindow / 2) - Math.max(apart - cell / 2, -centreWindow / 2))
                / centreWindow;
    }

    /** One layer: windows side by side over the habitat, without those that hold next to none of it. */
    List<Window> layer(Habitat habitat) {
        if (!windowed()) {
            return List.of(new Window(0, 0, 1));
        }
        Habitat.Raster raster = habitat.raster();
        List<Window> layer = new ArrayList<>();
        for (int row = 0; row * centreWindow < raster.rows() * raster.cellSize(); row++) {
            for (int column = 0; column * centreWindow < raster.columns() * raster.cellSize(); column++) {
                double x = raster.west() + (column + 0.5) * centreWindow;
                layer.add(window(habitat, x, raster.south() + (row + 0.5) * centreWindow));
            }
        }
        return layer.stream().filter(window -> window.habitat > 1e-4).toList();
    }
}
