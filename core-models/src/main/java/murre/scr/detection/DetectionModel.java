package murre.scr.detection;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import murre.data.Column;
import murre.data.History;
import murre.data.InputException;
import murre.data.Numbering;
import murre.data.Occasions;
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
import murre.scr.AnimalClasses;
import murre.scr.CrossTable;
import murre.scr.DetectionFunction;
import murre.scr.DetectorType;
import murre.scr.Detectors;
import murre.scr.Session;
import murre.scr.SpatialData;
import murre.scr.SpatialSpecification;
import murre.scr.Traits;

/**
 * The parameters of detection at every detector and occasion, for every class of animal. Combinations that have the same
 * row in every design share a <em>regime</em>, so most models have only a few.
 */
public final class DetectionModel implements Serializable {
    /** The animal has not been detected before. */
    static final int NAIVE = 0;

    /** The animal has been detected, but not at this detector. */
    static final int MET = 1;

    /** The animal has been detected at this detector. */
    static final int MET_HERE = 2;

    // The places of a regime's linear predictors: that of p0 or lambda0, log σ, and the hazard rate's log z.
    static final int BASELINE = 0;
    public static final int LOG_SIGMA = 1;
    static final int LOG_SHAPE = 2;

    private static final int ANIMALS_FOR_PILOT = 50;

    /** The hazard rate's z from which searches start. */
    private static final double START_SHAPE = 4;

    public final DetectorType type;
    public final DetectionFunction function;
    private final int classes;
    private final CrossAxes axes;
    private final int[][] table;
    private final Quantity[][] regimes;

    /** How states and detectors map to the rows of the table. */
    private record CrossAxes(int[] states, int stateCount, int[] detectors, int detectorCount)
            implements Serializable {}

    /** Ties the formulas to the study, and adds their parameters. */
    DetectionModel(
            SpatialSpecification specification,
            SpatialData data,
            AnimalClasses animalClasses,
            ParameterList parameters) {
        type = specification.detector();
        function = specification.function();
        classes = animalClasses.count();
        Set<String> wanted = specification.detectionVariables();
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
        CrossTable.Axis animals = animalClasses.axis(wanted);
        Schema blank = data.schema(detectors.source(), Occasions.numbered(occasions), known, specification.levels());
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
            Link link = k == 1 && !function.ofHazard(type) ? Link.LOGIT : Link.LOG;
            Formula formula = specification.formula(names.get(k));
            Design design = cross.design(names.get(k), link, starts[k - 1], formula, List.of("time", "Time"));
            int[] numbers = parameters.addDesign(design);

            rows.add(cell -> design.at(cell, numbers));
        }
        if (data.traits().mixture()) {
            orderMixture(names.subList(1, names.size()), parameters);
        }
        table = new int[cross.units().size()][occasions];
        regimes = tabulate(cross.units(), rows);
    }

    /** The two classes could swap places, so the second is the one in which the first predictor that has them is greater. */
    private static void orderMixture(List<String> predictors, ParameterList parameters) {
        for (String predictor : predictors) {
            if (parameters.keepPositive(predictor + "." + Traits.MIXTURE + "[2]")) {
                return;
            }
        }
        throw new InputException("a mixture needs " + Traits.MIXTURE
                + " as a term of its own beside an intercept, in a formula of detection such as sigma = \"~ h2\".");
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
    public double[][] newRows() {
        return new double[regimes.length][3];
    }

    /** Writes the linear predictors of every regime. */
    public void evaluate(double[] values, double[][] out) {
        for (int regime = 0; regime < regimes.length; regime++) {
            for (int k = 0; k < regimes[regime].length; k++) {
                out[regime][k] = regimes[regime][k].predictor(values);
            }
        }
    }

    /** Carries derivatives by each regime's linear predictors back to the parameters. */
    public void addGradient(double[][] byRegime, double[] gradient) {
        for (int regime = 0; regime < regimes.length; regime++) {
            for (int k = 0; k < regimes[regime].length; k++) {
                regimes[regime][k].addGradient(byRegime[regime][k], gradient);
            }
        }
    }

    /** The distance beyond which a regime's detectors are ignored. */
    public double radius(double[] predictors) {
        return Elementary.exp(predictors[LOG_SIGMA]) * function.reach(Elementary.exp(predictors[LOG_SHAPE]));
    }

    /** The greatest detection radius of any regime. */
    public double radius(double[][] predictors) {
        double radius = 0;
        for (double[] regime : predictors) {
            radius = Math.max(radius, radius(regime));
        }
        return radius;
    }

    double[][] predictors(double[] values) {
        double[][] predictors = newRows();
        evaluate(values, predictors);
        return predictors;
    }

    /** The σ of every regime, at given values. */
    public double[] sigmas(double[] values) {
        return Doubles.map(predictors(values), regime -> Elementary.exp(regime[LOG_SIGMA]));
    }

    /** The greatest share, over the regimes, of an animal's detections that would fall beyond a distance. */
    public double shareBeyond(double distance, double[] values) {
        return Doubles.max(Doubles.map(
                predictors(values),
                regime -> function.shareBeyond(
                        distance * Elementary.exp(-regime[LOG_SIGMA]), Elementary.exp(regime[LOG_SHAPE]))));
    }
}
