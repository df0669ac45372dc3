package murre.spatial.habitat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Doubles;
import murre.scr.Habitat;
import murre.table.SmallTable;
import org.locationtech.jts.geom.Envelope;

/** A habitat as secr's masks and oSCR's state spaces have it: a row for the centre of each square cell. */
public final class PointMask implements HabitatMap {
    /** How far rounding may move a point, as a share of the spacing. */
    private static final double TOLERANCE = 0.1;

    private final SmallTable table;
    private final Habitat.Raster raster;
    private final Map<Integer, Integer> rowOfCell = new HashMap<>();

    /** The distance from a point to the next in its row or column. */
    private record Gap(int row, double length) {}

    /** {@code x} and {@code y} are the coordinates of the table's rows. */
    public PointMask(SmallTable table, double[] x, double[] y) {
        this.table = table;
        List<Gap> gaps = new ArrayList<>(gaps(x, y));
        gaps.addAll(gaps(y, x));
        if (gaps.isEmpty()) {
            throw table.mistake(
                    0,
                    (table.size() == 1
                                    ? "this is the only point of its session or file"
                                    : "no two points of this mask share a row or a column")
                            + ", so it has no spacing. A mask needs the centres of equal square cells. Give an outline as a shapefile or GeoJSON.");
        }
        gaps.sort(Comparator.comparingDouble(Gap::length));
        // A low quantile is the spacing even in a mask with many holes, or with a stray point.
        Gap usual = gaps.get(gaps.size() / 4);
        double mean = gaps.stream()
                .mapToDouble(Gap::length)
                .filter(length -> Math.abs(length / usual.length - 1) < 2 * TOLERANCE)
                .average()
                .orElseThrow();
        double spacing = Double.parseDouble(Words.rounded(mean, 9));
        double[] columns = Doubles.tabulate(x.length, row -> (x[row] - x[usual.row]) / spacing);
        double[] rows = Doubles.tabulate(x.length, row -> (y[row] - y[usual.row]) / spacing);
        Envelope box = new Envelope();
        for (int row = 0; row < x.length; row++) {
            if (Math.abs(columns[row] - Math.rint(columns[row])) > TOLERANCE
                    || Math.abs(rows[row] - Math.rint(rows[row])) > TOLERANCE) {
                throw table.mistake(
                        row,
                        "the point (" + Words.plain(x[row]) + ", " + Words.plain(y[row])
                                + ") is off the square lattice of spacing " + Words.rounded(spacing, 6)
                                + " through the point on line " + table.lines()[usual.row]
                                + ". A mask needs the centres of equal square cells. Give an outline as a shapefile or GeoJSON.");
            }
            box.expandToInclude(Math.rint(columns[row]), Math.rint(rows[row]));
        }
        if ((box.getWidth() + 1) * (box.getHeight() + 1) > Habitat.Raster.MOST_CELLS) {
            throw new InputException(table.source() + " spans more than " + Words.count(Habitat.Raster.MOST_CELLS)
                    + " cells of " + Words.rounded(spacing, 6) + ", which is the limit.");
        }
        raster = new Habitat.Raster(
                x[usual.row] + (box.getMinX() - 0.5) * spacing,
                y[usual.row] + (box.getMinY() - 0.5) * spacing,
                spacing,
                (int) box.getWidth() + 1,
                (int) box.getHeight() + 1);
        index(x, y);
    }

    private void index(double[] x, double[] y) {
        for (int row = 0; row < x.length; row++) {
            Integer earlier = rowOfCell.put(raster.cellAt(x[row], y[row]), row);
            if (earlier != null) {
                throw table.mistake(
                        row,
                        "this point is already on line " + table.lines()[earlier]
                                + ". If the file has the masks of several sessions, give it a column \"session\".");
            }
        }
        // Cells that are twice as high as wide lie on the lattice too, but would give half the area.
        boolean across = rowOfCell.keySet().stream()
                .anyMatch(cell -> rowOfCell.containsKey(cell + 1) && (cell + 1) % raster.columns() > 0);
        boolean up = rowOfCell.keySet().stream().anyMatch(cell -> rowOfCell.containsKey(cell + raster.columns()));
        if ((!across && raster.columns() > 1) || (!up && raster.rows() > 1)) {
            throw new InputException(table.source()
                    + " has its points further apart one way than the other, but a mask needs square cells.");
        }
    }

    private static List<Gap> gaps(double[] along, double[] across) {
        Integer[] order = IntStream.range(0, along.length).boxed().toArray(Integer[]::new);
        Arrays.sort(
                order, Comparator.comparingDouble((Integer row) -> across[row]).thenComparingDouble(row -> along[row]));
        return IntStream.range(1, order.length)
                .filter(i -> across[order[i]] == across[order[i - 1]] && along[order[i]] > along[order[i - 1]])
                .mapToObj(i -> new Gap(order[i], along[order[i]] - along[order[i - 1]]))
                .toList();
    }

    @Override
    public String source() {
        return table.source();
    }

    @Override
    public Envelope extent() {
        return HabitatMap.extent(raster);
    }

    @Override
    public Optional<Habitat.Raster> cells() {
        return Optional.of(raster);
    }

    @Override
    public boolean contains(double x, double y) {
        return rowOfCell.containsKey(raster.cellAt(x, y));
    }

    @Override
    public Optional<SmallTable> attributes() {
        return Optional.of(table);
    }

    @Override
    public List<Integer> rowsAt(double x, double y) {
        Integer row = rowOfCell.get(raster.cellAt(x, y));
        return row == null ? List.of() : List.of(row);
    }
}
