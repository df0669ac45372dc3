package murre.scr;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Column;
import murre.data.History;
import murre.data.InputException;
import murre.data.Occasions;
import murre.data.Schema;
import murre.data.Words;
import murre.formula.Cell;
import murre.formula.design.Design;
import murre.formula.syntax.Formula;
import murre.math.Doubles;
import murre.math.Kernels;
import murre.model.ParameterList;
import murre.parameter.Link;
import murre.parameter.Quantity;

/** The density of activity centres, in animals per km². Cells of a habitat that have the same covariates are of one <em>kind</em>. */
public final class DensityModel implements Serializable {
    private final int[][] kinds;
    private final double[][] areas;
    private final Quantity[][] logDensities;

    /** Ties the formula to the habitats of the first so many sessions, and adds its parameters. */
    public DensityModel(SpatialSpecification specification, SpatialData data, int sessions, ParameterList parameters) {
        Formula formula = specification.density();
        List<CrossTable.Axis> cells = new ArrayList<>();
        kinds = new int[sessions][];
        areas = new double[sessions][];
        for (int session = 0; session < sessions; session++) {
            int first = data.firstWithHabitat(session);
            cells.add(first < session ? cells.get(first) : cells(data.habitat(session), formula.names()));
            kinds[session] = cells.get(session).numbers();
            areas[session] = first < session ? areas[first] : areas(data, session, cells.get(session));
        }
        Map<String, Column> ofSessions =
                Session.covariates(data.sessions(), data.occasionCovariates(), List.of(formula), "density");
        List<String> known = Stream.of(
                        List.of("x", "y"),
                        ofSessions.keySet(),
                        data.habitat(0).covariates().keySet())
                .flatMap(Collection::stream)
                .toList();
        ofSessions.keySet().retainAll(formula.names());
        History once = new History("", true, 0, 1);
        Schema blank = data.schema("the habitat", Occasions.numbered(1), known, specification.levels());
        CrossTable table = CrossTable.of(List.of(joined(cells, ofSessions)), blank, position -> once, new long[0]);
        // The search starts from the guess that half the animals were detected.
        double pilot = 2.0
                * Math.max(1, data.animals().size())
                / data.sessions().size()
                / IntStream.range(0, sessions).mapToDouble(data::area).average().orElseThrow();
        Design design = table.design("density", Link.LOG, pilot, formula, List.of());
        int[] numbers = parameters.addDesign(design);
        Cell cell = new Cell(table.units());
        logDensities = new Quantity[sessions][];
        int row = 0;
        for (int session = 0; session < sessions; session++) {
            logDensities[session] = new Quantity[areas[session].length];
            for (int kind = 0; kind < areas[session].length; kind++) {
                logDensities[session][kind] = design.at(cell.moveTo(row++, 0), numbers);
            }
        }
    }

    private static CrossTable.Axis cells(Habitat habitat, List<String> wanted) {
        double[] x = Doubles.map(habitat.cells(), habitat.raster()::x);
        double[] y = Doubles.map(habitat.cells(), habitat.raster()::y);
        return CrossTable.places(x, y, CrossTable.steady(habitat.covariates()), wanted);
    }

    private static double[] areas(SpatialData data, int session, CrossTable.Axis cells) {
        double[] areas = new double[cells.size()];
        double[] cover = data.habitat(session).cover();
        for (int position = 0; position < cover.length; position++) {
            areas[cells.numbers()[position]] += cover[position] * data.cellArea(session);
        }
        return areas;
    }

    /** The kinds of each session in turn, with the covariates of their cells and of their session. */
    private static CrossTable.Axis joined(List<CrossTable.Axis> cells, Map<String, Column> ofSessions) {
        Map<String, Column> columns = new TreeMap<>();
        for (String name : cells.stream()
                .flatMap(axis -> axis.covariates().keySet().stream())
                .distinct()
                .toList()) {
            List<Column> parts = cells.stream()
                    .filter(axis -> axis.covariates().containsKey(name))
                    .map(axis ->
                            requireNonNull(axis.covariates().get(name)).get(0).select(axis.examples()))
                    .toList();
            if (parts.size() < cells.size()
                    || parts.stream().map(Object::getClass).distinct().count() > 1) {
                throw new InputException("the covariate " + Words.quote(name)
                        + " must be in the habitat of every session, and be numeric in all or in none.");
            }
            columns.put(name, Column.join(parts));
        }
        int[] sessions = IntStream.range(0, cells.size())
                .flatMap(session -> Arrays.stream(cells.get(session).examples()).map(kind -> session))
                .toArray();
        ofSessions.forEach((name, column) -> {
            if (columns.put(name, column.select(sessions)) != null) {
                throw new InputException(
                        Words.quote(name) + " is a covariate of both the habitat and the sessions. Rename one.");
            }
        });
        return CrossTable.Axis.weighted(
                cells.stream()
                        .flatMapToDouble(axis -> Arrays.stream(axis.weights()))
                        .toArray(),
                CrossTable.steady(columns));
    }

    /** The kind of each cell in a session's habitat. */
    public int[] kinds(int session) {
        return kinds[session];
    }

    /** The area of each kind, in km². */
    public double[] areas(int session) {
        return areas[session];
    }

    /** Room for a value for each kind of any session. */
    public double[] newRow() {
        return new double[Arrays.stream(areas).mapToInt(own -> own.length).max().orElseThrow()];
    }

    /** Writes the density of each kind of cell in a session, and returns the expected number of animals. */
    public double evaluate(int session, double[] values, double[] out) {
        int count = areas[session].length;
        for (int kind = 0; kind < count; kind++) {
            out[kind] = logDensities[session][kind].predictor(values);
        }
        Kernels.BEST.exp(out, 1, out, count);
        return Kernels.BEST.dot(out, areas[session], count);
    }

    /** Carries a derivative by the log density of one kind back to the parameters. */
    public void addGradient(int session, int kind, double slope, double[] gradient) {
        logDensities[session][kind].addGradient(slope, gradient);
    }

    /** Draws centres in a session's habitat, given the density of each kind of cell. */
    public HabitatSampler sampler(int session, Habitat habitat, double[] densities) {
        return new HabitatSampler(
                habitat,
                Doubles.tabulate(
                        kinds[session].length, cell -> habitat.cover()[cell] * densities[kinds[session][cell]]));
    }
}
