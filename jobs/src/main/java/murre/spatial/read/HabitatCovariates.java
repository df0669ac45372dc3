package murre.spatial.read;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Column;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Doubles;
import murre.math.Indices;
import murre.scr.Habitat;
import murre.spatial.habitat.AsciiGrid;
import murre.spatial.habitat.HabitatMap;
import murre.spatial.habitat.PlacedMap;
import murre.table.ReadingLog;
import murre.table.SmallTable;
import murre.table.StackedColumn;
import murre.table.Table;
import org.locationtech.jts.geom.Coordinate;

/** The covariates of density in space: rasters of their own, and the columns of a mask or of a shapefile's attributes. */
final class HabitatCovariates {
    private final TrappingSettings analysis;
    private final Map<String, PlacedMap> rasters;

    /** Each column's values for all the maps, one after another. */
    private final Map<String, Column> columns = new TreeMap<>();

    private final Map<HabitatMap, Integer> starts = new HashMap<>();

    HabitatCovariates(
            TrappingSettings analysis, List<HabitatFile> files, Map<String, PlacedMap> rasters, ReadingLog log) {
        this.analysis = analysis;
        this.rasters = rasters;
        int start = 0;
        for (HabitatFile file : files) {
            starts.put(file.map(), start);
            start += file.map().attributes().map(SmallTable::size).orElse(0);
        }
        for (String name : analysis.densityVariables()) {
            List<HabitatMap> lacking = files.stream()
                    .map(HabitatFile::map)
                    .filter(map -> map.attributes()
                            .filter(table -> Table.position(table.names(), name) >= 0)
                            .isEmpty())
                    .toList();
            if (lacking.size() < files.size()) {
                if (!lacking.isEmpty()) {
                    throw new InputException(lacking.get(0).source() + " has no column " + Words.quote(name)
                            + ", which the habitats of other sessions have.");
                }
                StackedColumn stack = new StackedColumn();
                files.stream()
                        .map(file -> file.map().attributes().orElseThrow())
                        .forEach(table -> stack.add(table, table.as("covariate", Table.position(table.names(), name))));
                columns.put(name, stack.typed(analysis.columnType(name), log));
            }
        }
    }

    /** The same habitat, with its covariates. */
    Habitat added(Habitat habitat, Optional<PlacedMap> map) {
        Map<String, Column> covariates = new TreeMap<>();
        rasters.forEach((name, grid) -> covariates.put(name, sampled(name, grid, habitat)));
        if (!columns.isEmpty()) {
            Habitat.Raster raster = habitat.raster();
            PlacedMap own = map.orElseThrow();
            List<List<Integer>> rows = IntStream.of(habitat.cells())
                    .mapToObj(cell -> own.rows(raster.x(cell), raster.y(cell), raster.cellSize()))
                    .toList();
            columns.forEach((name, column) -> covariates.put(name, looked(name, column, own.map(), rows)));
        }
        return new Habitat(habitat.raster(), habitat.cells(), habitat.cover(), covariates);
    }

    /** A column's value in each cell, given the rows of the map's parts that lie there. */
    private Column looked(String name, Column column, HabitatMap map, List<List<Integer>> rows) {
        int start = starts.getOrDefault(map, 0);
        SmallTable table = map.attributes().orElseThrow();
        for (List<Integer> own : rows) {
            for (int row : own) {
                if (column.value(start + row) == null) {
                    throw table.mistake(row, name + " is missing. Fill it in, or leave that part out of the habitat.");
                }
                if (!Objects.equals(column.value(start + row), column.value(start + own.get(0)))) {
                    throw new InputException(
                            "the polygons " + (own.get(0) + 1) + " and " + (row + 1) + " of " + map.source()
                                    + " overlap, and differ in " + name + ". Cut one out of the other in a GIS.");
                }
            }
        }
        return column.select(rows.stream().mapToInt(own -> start + own.get(0)).toArray());
    }

    private Column sampled(String name, PlacedMap placed, Habitat habitat) {
        AsciiGrid grid = (AsciiGrid) placed.map();
        Habitat.Raster raster = habitat.raster();
        int[] cells = habitat.cells();
        double[] values = Doubles.map(cells, cell -> {
            Coordinate point = placed.back().apply(new Coordinate(raster.x(cell), raster.y(cell)));
            return grid.at(point.x, point.y);
        });
        int[] gaps = Indices.which(cells.length, position -> Double.isNaN(values[position]));
        if (gaps.length > 0
                && Stream.ofNullable(analysis.formulas().get("density"))
                        .anyMatch(formula -> formula.names().contains(name))) {
            throw new InputException(grid.source() + " has no value in " + Words.count(gaps.length)
                    + " habitat cells, the first at (" + Words.plain(raster.x(cells[gaps[0]])) + ", "
                    + Words.plain(raster.y(cells[gaps[0]])) + "). Fill them in, or leave them out of the habitat.");
        }
        return new Column.Numbers(values);
    }
}
