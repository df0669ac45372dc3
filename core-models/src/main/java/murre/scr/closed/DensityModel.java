package murre.scr.closed;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import murre.data.History;
import murre.data.Schema;
import murre.formula.Cell;
import murre.formula.design.Design;
import murre.math.Doubles;
import murre.math.Kernels;
import murre.model.ParameterList;
import murre.parameter.Link;
import murre.parameter.Quantity;
import murre.scr.CrossTable;
import murre.scr.Habitat;

/**
 * The density of activity centres, in animals per km².
 *
 * @param kinds for each habitat cell, its kind: cells of one kind have the same covariates
 * @param logDensities the linear predictor, by session and kind
 * @param areas the area of each kind, in km²
 */
record DensityModel(int[] kinds, Quantity[][] logDensities, double[] areas) implements Serializable {
    /** Ties the formula to the habitat, and adds its parameters. */
    static DensityModel of(SpatialSpecification specification, SpatialData data, ParameterList parameters) {
        Habitat habitat = data.habitat();
        List<String> wanted = specification.density().names();
        double[] x = Doubles.map(habitat.cells(), habitat.raster()::x);
        double[] y = Doubles.map(habitat.cells(), habitat.raster()::y);
        CrossTable.Axis cells = CrossTable.places(x, y, CrossTable.steady(habitat.covariates()), wanted);
        List<String> known = Stream.concat(Stream.of("session", "x", "y"), habitat.covariates().keySet().stream())
                .toList();
        History once = new History("", true, 0, 1);
        Schema blank = SpatialModel.schema("the habitat", 1, known, specification, data);
        CrossTable.Axis sessions = CrossTable.sessions(data.sessions(), Map.of(), wanted);
        CrossTable table = CrossTable.of(List.of(sessions, cells), blank, position -> once, new long[0]);
        // The search starts from the guess that half the animals were detected.
        double pilot =
                2.0 * Math.max(1, data.animals().size()) / data.sessions().size() / data.area();
        Design design = table.design("density", Link.LOG, pilot, specification.density(), List.of());
        int[] numbers = parameters.addDesign(design);

        Cell cell = new Cell(table.units());
        Quantity[][] logDensities = new Quantity[data.sessions().size()][cells.size()];
        for (int row = 0; row < table.units().size(); row++) {
            logDensities[row / cells.size()][row % cells.size()] = design.at(cell.moveTo(row, 0), numbers);
        }
        double[] areas = new double[cells.size()];
        for (int position = 0; position < habitat.cells().length; position++) {
            areas[cells.numbers()[position]] += habitat.cover()[position] * data.cellArea();
        }
        return new DensityModel(cells.numbers(), logDensities, areas);
    }

    /** Writes the density of each kind of cell in a session, and returns the expected number of animals. */
    double evaluate(int session, double[] values, double[] out) {
        for (int kind = 0; kind < areas.length; kind++) {
            out[kind] = logDensities[session][kind].predictor(values);
        }
        Kernels.BEST.exp(out, 1, out, areas.length);
        return Kernels.BEST.dot(out, areas, areas.length);
    }
}
