package murre.scr.open;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import murre.data.History;
import murre.data.Numbering;
import murre.data.Occasions;
import murre.data.Schema;
import murre.diagnostics.Sample;
import murre.formula.Cell;
import murre.formula.Predictor;
import murre.formula.design.Design;
import murre.formula.syntax.Formula;
import murre.model.ParameterList;
import murre.parameter.Link;
import murre.parameter.Quantity;
import murre.scr.CrossTable;
import murre.scr.Session;
import murre.scr.SpatialData;
import murre.scr.detection.Survey;

/** The formulas for survival, recruitment and dispersal, for each class of animal and each interval between sessions. */
final class Demography implements Serializable {
    private static final double START_SURVIVAL = 0.7;

    /** Survival must start below any growth that is fixed. */
    private static final double START_BELOW_GROWTH = 0.3;

    final double[] intervals;
    final boolean growth;

    /** By class and interval. */
    final Quantity[][] survival;

    /** Recruitment per animal, or growth. */
    final Quantity[][] gain;

    /** By class and interval, the number of its distance; 0 where centres stay. */
    final int[][] moves;

    /** The distinct mean distances; none where centres stay. */
    final List<Quantity> distances;

    /** Adds the parameters. A study of one session has none. */
    Demography(
            OpenSpecification specification,
            Survey survey,
            double[] intervals,
            double pilotDistance,
            ParameterList parameters) {
        this.intervals = intervals;
        growth = specification.growth();
        int classes = survey.classes().count();
        List<String> names = OpenSpecification.predictorNames(growth, specification.moving());
        Quantity[][][] rows = new Quantity[3][classes][intervals.length];
        if (intervals.length > 0) {
            SpatialData data = survey.data();
            List<Formula> formulas =
                    names.stream().map(specification.shared()::formula).toList();
            Occasions sessions = Session.inTime(data.sessions(), intervals, data.occasionCovariates(), formulas);
            List<String> wanted = formulas.stream()
                    .flatMap(formula -> formula.names().stream())
                    .toList();
            Schema blank = data.schema(
                    "the captures",
                    sessions,
                    List.copyOf(data.traits().levels().keySet()),
                    specification.shared().levels());
            History whole = new History("", true, 0, intervals.length);
            CrossTable table =
                    CrossTable.of(List.of(survey.classes().axis(wanted)), blank, entries -> whole, new long[0]);
            // A search starts from a population that holds steady.
            double[] starts = {
                growth ? START_BELOW_GROWTH : START_SURVIVAL,
                growth ? 1 : 1 - StrictMath.pow(START_SURVIVAL, 1 / Sample.mean(intervals)),
                pilotDistance
            };
            for (int k = 0; k < names.size(); k++) {
                List<Predictor.Slot> slots = k == 0
                        ? Predictor.perUnitOfTime(sessions, intervals.length)
                        : Predictor.atOccasions(0, intervals.length);
                Predictor predictor = new Predictor(
                        names.get(k),
                        k == 0 ? specification.survivalLink() : Link.LOG,
                        slots,
                        CrossTable.WITHIN_SPAN,
                        starts[k]);
                Design design = table.design(predictor, formulas.get(k), List.of("time", "Time"));
                int[] numbers = parameters.addDesign(design);
                Cell cell = new Cell(table.units());
                for (int c = 0; c < classes; c++) {
                    for (int t = 0; t < intervals.length; t++) {
                        rows[k][c][t] = design.at(cell.moveTo(c, t), numbers);
                    }
                }
            }
        }
        survival = rows[0];
        gain = rows[1];
        Numbering<Quantity> distinct = new Numbering<>();
        moves = Arrays.stream(rows[2])
                .map(own -> Arrays.stream(own)
                        .mapToInt(row -> specification.moving() ? distinct.of(row.key(), row) : 0)
                        .toArray())
                .toArray(int[][]::new);
        distances = distinct.values();
    }
}
