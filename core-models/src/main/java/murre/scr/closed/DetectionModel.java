package murre.scr.closed;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import murre.data.Column;
import murre.data.History;
import murre.data.Numbering;
import murre.data.Schema;
import murre.data.Units;
import murre.formula.Cell;
import murre.formula.Variables;
import murre.formula.design.Design;
import murre.formula.syntax.Formula;
import murre.math.Doubles;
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

    /** The animal has been detected, but not at this detector. */
    static final int MET = 1;

    /** The animal has been detected at this detector. */
    static final int MET_HERE = 2;

    // The places of a regime's linear predictors: that of p0 or lambda0, log σ, and the hazard rate's log z.
    static final int BASELINE = 0;
    static final int LOG_SIGMA = 1;
    static final int LOG_SHAPE = 2;

    private static final int ANIMALS_FOR_PILOT = 50;

    /** The hazard rate's z from which searches start. */
    private static final double START_SHAPE = 4;

    final DetectorType type;
    final DetectionFunction function;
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
        for (String name : data.traits().keySet()) {
            traits.put(
                    name, labels(combinations.stream().map(one -> one.get(name)).toArray(String[]::new)));
        }
        CrossTable.Axis states =
                CrossTable.Axis.of(3, Map.of("b", labels("0", "1", "1"), "bk", labels("0", "0", "1")), wanted, true);
        Detectors detectors = data.detectors();
        CrossTable.Axis places = CrossTable.places(detectors.x(), detectors.y(), detectors.covariates(), wanted);
        axes = new CrossAxes(states.numbers(), states.size(), places.numbers(), places.size());
        int occasions = Session.mostOccasions(data.sessions());
        List<String> known = Stream.concat(Stream.of("session", "b", "bk", "x", "y"), data.unread().stream())
                .filter(name -> !Variables.BUILT_IN.contains(name))
                .toList();
        CrossTable.Axis sessions = CrossTable.sessions(data.sessions(), data.occasionCovariates(), wanted);
        CrossTable.Axis animals = CrossTable.Axis.of(classes, traits, wanted, false);
        Schema blank = SpatialModel.schema(detectors.source(), occasions, known, specification, data);
        // No animal has been met before the first occasion. Entry 0 is that of the session, and 2 that of the state.
        Function<int[], History> span = entries -> {
            Session session = data.sessions().get(entries[0]);
            return new History("", true, entries[2] == NAIVE ? 0 : 1, session.occasions());
        };
        CrossTable cross = CrossTable.of(List.of(sessions, animals, states, places), blank, span, detectors.lines());
        List<String> names = SpatialSpecification.predictorNames(type, function);
        double[] starts = {pilotBaseline(data), data.pilotSigma(), START_SHAPE};
        List<Function<Cell, Quantity>> rows = new ArrayList<>();
        for (int k = 1; k < names.size(); k++) {
            Link link = k == 1 && type != DetectorType.COUNT ? Link.LOGIT : Link.LOG;
            Formula formula = requireNonNull(specification.formulas().get(names.get(k)));
            Design design = cross.design(names.get(k), link, starts[k - 1], formula, List.of("time", "Time"));
            int[] numbers = parameters.addDesign(design);

            rows.add(cell -> design.at(cell, numbers));
        }
        table = new int[cross.units().size()][occasions];
        regimes = tabulate(cross.units(), rows);
    }

    private static List<Column> labels(String... values) {
        return List.of(new Column.Labels(values));
    }

    private Quantity[][] tabulate(Units units, List<Function<Cell, Quantity>> rows) {
        Numbering<Quantity[]> found = new Numbering<>();
        Cell cell = new Cell(units);
        for (int row = 0; row < table.length; row++) {
            for (int k = units.histories()[row].first(); k < units.histories()[row].last(); k++) {
                cell.moveTo(row, k);
                Quantity[] regime =
                        rows.stream().map(design -> design.apply(cell)).toArray(Quantity[]::new);
                table[row][k] =
                        found.of(Arrays.stream(regime).map(Quantity::key).toList(), regime);
            }
        }
        return found.values().toArray(Quantity[][]::new);
    }

    /**
     * A starting value for p0 or lambda0: detections per unit of effort about the animals' mean positions. Its small
     * constants are rules of thumb that keep it away from 0 and 1.
     */
    private static double pilotBaseline(SpatialData data) {
        Detectors detectors = data.detectors();
        double captures = 0.1;
        double exposure = 1;
        for (Animal animal : data.animals()
                .subList(0, Math.min(ANIMALS_FOR_PILOT, data.animals().size()))) {
            double x = animal.centroid(detectors.x());
            double y = animal.centroid(detectors.y());
            double[] kernel = Doubles.tabulate(detectors.count(), j -> detectors.squaredDistance(j, x, y));
            Kernels.BEST.exp(kernel, -0.5 / (data.pilotSigma() * data.pilotSigma()), kernel, kernel.length);
            for (double[] effort : data.sessions().get(animal.session()).effort()) {
                exposure += Kernels.BEST.dot(kernel, effort, kernel.length);
            }
            captures +=
                    animal.captures().stream().mapToInt(Animal.Capture::count).sum() - 0.5;
        }
        return Math.min(0.7, captures / exposure);
    }

    int regime(int session, int animalClass, int state, int detector, int occasion) {
        int row = (session * classes + animalClass) * axes.stateCount + axes.states[state];
        return table[row * axes.detectorCount + axes.detectors[detector]][occasion];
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

    /** Carries derivatives by each regime's linear predictors back to the parameters. */
    void addGradient(double[][] byRegime, double[] gradient) {
        for (int regime = 0; regime < regimes.length; regime++) {
            for (int k = 0; k < regimes[regime].length; k++) {
                regimes[regime][k].addGradient(byRegime[regime][k], gradient);
            }
        }
    }

    /** The distance beyond which a regime's detectors are ignored. */
    double radius(double[] predictors) {
        return Elementary.exp(predictors[LOG_SIGMA]) * function.reach(Elementary.exp(predictors[LOG_SHAPE]));
    }
}
