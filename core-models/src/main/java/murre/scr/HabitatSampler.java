package murre.scr;

import java.util.Arrays;
import murre.math.RandomStream;

/** Draws points in the habitat. */
public final class HabitatSampler {
    private final Habitat habitat;
    private final double[] cumulative;

    /** {@code weights} gives each habitat cell's relative probability. */
    public HabitatSampler(Habitat habitat, double[] weights) {
        this.habitat = habitat;
        cumulative = weights.clone();
        for (int position = 1; position < cumulative.length; position++) {
            cumulative[position] += cumulative[position - 1];
        }
    }

    /** Writes x and y, and returns the position of their habitat cell. */
    public int draw(RandomStream random, double[] point) {
        int found = Arrays.binarySearch(cumulative, random.uniform() * cumulative[cumulative.length - 1]);
        int position = found >= 0 ? found : -found - 1;
        Habitat.Raster raster = habitat.raster();
        point[0] = raster.x(habitat.cells()[position]) + (random.uniform() - 0.5) * raster.cellSize();
        point[1] = raster.y(habitat.cells()[position]) + (random.uniform() - 0.5) * raster.cellSize();
        return position;
    }

    /**
     * Draws a point in proportion to cover within a square about (x, y), which must hold some habitat. Returns its cell's
     * position.
     */
    public int draw(double x, double y, double width, RandomStream random, double[] point) {
        while (true) {
            point[0] = x + (random.uniform() - 0.5) * width;
            point[1] = y + (random.uniform() - 0.5) * width;
            int position = habitat.at(point[0], point[1]);
            if (position >= 0 && random.uniform() < habitat.cover()[position]) {
                return position;
            }
        }
    }
}
