package murre.scr.closed;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Column;
import murre.data.History;
import murre.data.Occasions;
import murre.data.Schema;
import murre.data.Units;
import murre.formula.Cell;
import murre.formula.Design;
import murre.formula.Variables;
import murre.math.Elementary;
import murre.math.Kernels;
import murre.model.ParameterList;
import murre.parameter.Link;
import murre.parameter.Quantity;
import murre.scr.Animal;
import murre.scr.CrossTable;
import murre.scr.DetectionFunction;
import murre.scr.DetectorType;
import murre.scr.Detectors;
import murre.scr.Session;

/**
 * The parameters of detection at every detector and occasion, for every class of animal. Combinations that have the same
 * row in every design share a <em>regime</em>, so most models have only a few.
 */
final class DetectionModel implements Serializable {
    /** The animal has not been detected before. */
    static final int NAIVE = 0;

    /** It has, but not at this detector. */
    static final int MET = 1;

    /** It has been detected at this very detector. */
    static final int MET_HERE = 2;

    private static final long serialVersionUID = 1L;
    private static final int ANIMALS_FOR_PILOT = 50;

    private final DetectorType type;
    private final DetectionFunction function;
    private final int classes;
    private final CrossAxes axes;
    private final int[][] table;
    private final Quantity[][] regimes;

    /** How states and detectors map to the rows of the table. */
    private record CrossAxes(int[] states, int stateCount, int[] detectors, int detectorCount)
            implements Serializable {}

    /** Ties the formulas to the study, and adds their parameters. */
    DetectionModel(SpatialSpecification specification, SpatialData data, ParameterList parameters) {
        type = specification.detector();
        function = specification.function();
        List<Map<String, String>> combinations = data.classes();
        classes = combinations.size();
        Set<String> wanted = specification.detectionVariables();
        Map<String, List<Column>> traits = new TreeMap<>();
        data.traits()
                .keySet()
                .forEach(name -> traits.put(
                        name,
                        labels(combinations.stream().map(one -> one.get(name)).toArray(String[]::new))));
        CrossTable.Axis states =
                CrossTable.Axis.of(3, Map.of("b", labels("0", "1", "1"), "bk", labels("0", "0", "1")), wanted, true);
        Detectors detectors = data.detectors();
        CrossTable.Axis places = CrossTable.places(detectors.x(), detectors.y(), detectors.covariates(), wanted);
        axes = new CrossAxes(states.numbers(), states.size(), places.numbers(), places.size());
        int occasions =
                data.sessions().stream().mapToInt(Session::occasions).max().orElseThrow();
        List<String> known = Stream.concat(Stream.of("session", "b", "bk", "x", "y"), data.unread().stream())
                .filter(name -> !Variables.BUILT_IN.contains(name))
                .toList();
        CrossTable cross = CrossTable.of(
                List.of(
                        CrossTable.sessions(data, data.occasionCovariates(), wanted),
                        CrossTable.Axis.of(classes, traits, wanted, false),
                        states,
                        places),
                new Schema(
                        detectors.source(),
                        Occasions.numbered(occasions),
                        Map.of(),
                        known,
                        SpatialModel.levels(specification, data),
                        Schema.AgeAtMarking.ZERO),
                position -> new History(
                        "",
                        true,
                        position[2] == NAIVE ? 0 : 1,
                        data.sessions().get(position[0]).occasions()),
                detectors.lines());
        List<String> names = SpatialSpecification.predictorNames(type, function);
        double[] starts = {pilotBaseline(data), data.pilotSigma(), 4};
        List<Function<Cell, Quantity>> rows = new ArrayList<>();
        for (int k = 1; k < names.size(); k++) {
            Link link = k == 1 && type != DetectorType.COUNT ? Link.LOGIT : Link.LOG;
            Design design = cross.design(
                    names.get(k),
                    link,
                    starts[k - 1],
                    requireNonNull(specification.formulas().get(names.get(k))),
                    List.of("time", "Time"));
            int first = parameters.addDesign(design);

            rows.add(cell -> design.at(cell, first));
        }
        table = new int[cross.units().size()][occasions];
        regimes = tabulate(cross.units(), rows);
    }

    private static List<Column> labels(String... values) {
        return List.of(new Column.Labels(values));
    }

    private Quantity[][] tabulate(Units units, List<Function<Cell, Quantity>> rows) {
        List<Quantity[]> found = new ArrayList<>();
        Map<List<Object>, Integer> numbers = new HashMap<>();
        Cell cell = new Cell(units);
        for (int row = 0; row < table.length; row++) {
            for (int k = units.histories()[row].first(); k < units.histories()[row].last(); k++) {
                cell.moveTo(row, k);
                Quantity[] regime =
                        rows.stream().map(design -> design.apply(cell)).toArray(Quantity[]::new);
                List<Object> key = Arrays.stream(regime)
                        .<Object>flatMap(
                                one -> Stream.of(IntBuffer.wrap(one.parameters()), DoubleBuffer.wrap(one.weights())))
                        .toList();
                table[row][k] = numbers.computeIfAbsent(key, unseen -> found.add(regime) ? found.size() - 1 : -1);
            }
        }
        return found.toArray(Quantity[][]::new);
    }

    /** Detections per unit of effort about the animals' mean positions. */
    private static double pilotBaseline(SpatialData data) {
        Detectors detectors = data.detectors();
        double captures = 0.1;
        double exposure = 1;
        for (Animal animal : data.animals()
                .subList(0, Math.min(ANIMALS_FOR_PILOT, data.animals().size()))) {
            double x = animal.centroid(detectors.x());
            double y = animal.centroid(detectors.y());
            double[] kernel = IntStream.range(0, detectors.count())
                    .mapToDouble(j -> detectors.squaredDistance(j, x, y))
                    .toArray();
            Kernels.BEST.exp(kernel, -0.5 / (data.pilotSigma() * data.pilotSigma()), kernel, kernel.length);
            for (double[] effort : data.sessions().get(animal.session()).effort()) {
                exposure += Kernels.BEST.dot(kernel, effort, kernel.length);
            }
            captures +=
                    animal.captures().stream().mapToInt(Animal.Capture::count).sum() - 0.5;
        }
        return Math.min(0.7, captures / exposure);
    }

    DetectorType type() {
        return type;
    }

    DetectionFunction function() {
        return function;
    }

    int regime(int session, int animalClass, int state, int detector, int occasion) {
        return table[
                ((session * classes + animalClass) * axes.stateCount + axes.states[state]) * axes.detectorCount
                        + axes.detectors[detector]][
                occasion];
    }

    /** A row for each regime, with room for its linear predictors: the baseline, log σ and log z. */
    double[][] newRows() {
        return new double[regimes.length][3];
    }

    /** Writes the linear predictors of every regime. */
    void evaluate(double[] values, double[][] out) {
        for (int regime = 0; regime < regimes.length; regime++) {
            for (int k = 0; k < regimes[regime].length; k++) {
                out[regime][k] = regimes[regime][k].predictor(values);
            }
        }
    }

    /** Carries derivatives by those predictors back to the parameters. */
    void addGradient(double[][] byRegime, double[] gradient) {
        for (int regime = 0; regime < regimes.length; regime++) {
            for (int k = 0; k < regimes[regime].length; k++) {
                regimes[regime][k].addGradient(byRegime[regime][k], gradient);
            }
        }
    }

    /** The distance beyond which a regime's detectors are ignored. */
    double radius(double[] predictors) {
        return Elementary.exp(predictors[1]) * function.reach(Elementary.exp(predictors[2]));
    }
}
