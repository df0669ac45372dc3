package murre.scr.survival;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import murre.data.Numbering;
import murre.formula.Cell;
import murre.formula.Predictor;
import murre.formula.design.Design;
import murre.formula.syntax.Expression;
import murre.formula.syntax.Formula;
import murre.model.ParameterList;
import murre.parameter.Link;
import murre.parameter.Parameters;
import murre.parameter.Quantity;

/**
 * The formulas tied to a study. Every distinct linear predictor is a numbered <em>row</em>, evaluated once however many
 * animals share it. An animal has a centre in each session in which it may be alive, and centres are numbered animal
 * after animal.
 *
 * @param occasions by centre and secondary occasion
 * @param arrivals by centre, the number of the passage that leads to it; −1 for an animal's first
 * @param firstOfDispersal the number of the first parameter that is not one of detection
 */
public record SurvivalDesign(
        Parameters parameters,
        List<Quantity> rows,
        List<Shape> shapes,
        List<Passage> passages,
        Occasion[][] occasions,
        int[] arrivals,
        int firstOfDispersal,
        int firstOfSurvival)
        implements Serializable {
    /** Searches start between the exponential kernel, κ = 1, and the half-normal, κ = 2. */
    private static final double START_KAPPA = 1.5;

    private static final double START_SURVIVAL = 0.7;

    /** The sd of the default prior on log κ. With the usual 2.5, κ would range from a spike with endless tails to a flat disc. */
    private static final double KAPPA_SD = 0.6;

    /** At the starting κ, σ is about this many times the sd of the captures about their centre. */
    private static final double SIGMA_PER_SD = 1.1;

    /** The rows of log σ and log κ. */
    public record Shape(int sigma, int kappa) implements Serializable {}

    /** The row of log λ₀, and the number of the kernel's shape. */
    public record Occasion(int rate, int shape) implements Serializable {}

    /** The rows for one interval between sessions; −1 where the model has none. */
    public record Passage(int distance, int shape, int survival, double interval) implements Serializable {}

    /** Ties the formulas to the study, and adds their parameters to a list. */
    static SurvivalDesign of(SurvivalSpecification specification, SurvivalData data, ParameterList list) {
        Builder builder = new Builder(specification, list);
        SurvivalTables tables = new SurvivalTables(specification, data);
        SurvivalTables.Rows detection = tables.detection();
        List<Predictor.Slot> secondary =
                Predictor.atOccasions(0, detection.schema().occasions().count());
        Stream.of("lambda0", "sigma", "kappa").map(builder::formula).forEach(SurvivalDesign::requireTimeless);
        double sigma = SIGMA_PER_SD * data.pilotSigma();
        Lookup rate =
                builder.add(detection, "lambda0", pilotRate(data, sigma), ParameterList.COEFFICIENT_SD, secondary);
        Lookup width = builder.add(detection, "sigma", sigma, ParameterList.COEFFICIENT_SD, secondary);
        Lookup kappa = builder.add(detection, "kappa", START_KAPPA, KAPPA_SD, secondary);
        int firstOfDispersal = list.size();

        List<String> names = SurvivalSpecification.predictorNames(specification.dispersal());
        SurvivalTables.Rows passage =
                tables.passage(names.stream().skip(3).map(builder::formula).toList());
        int steps = data.intervals().length;
        List<Predictor.Slot> primary = Predictor.atOccasions(0, steps);
        Lookup distance = builder.add(passage, "dispersal", data.pilotSigma(), ParameterList.COEFFICIENT_SD, primary);
        Lookup shape = builder.add(passage, "shape", 1, KAPPA_SD, primary);
        int firstOfSurvival = list.size();
        List<Predictor.Slot> intervals =
                Predictor.perUnitOfTime(passage.schema().occasions(), steps);
        Lookup survival = builder.add(passage, "phi", START_SURVIVAL, ParameterList.COEFFICIENT_SD, intervals);

        Numbering<Shape> shapes = new Numbering<>();
        Numbering<Passage> passages = new Numbering<>();
        Occasion[][] occasions = new Occasion[detection.units().size()][];
        int[] arrivals = new int[occasions.length];
        int centre = 0;
        for (int i = 0; i < data.animals().size(); i++) {
            SurvivalData.Marked animal = data.animals().get(i);
            for (int k = animal.first(); k < data.end(animal); k++) {
                int row = centre++;
                occasions[row] = new Occasion[data.sessions().get(k).occasions()];
                Arrays.setAll(
                        occasions[row],
                        j -> new Occasion(rate.at(row, j), shapes.of(new Shape(width.at(row, j), kappa.at(row, j)))));
                int t = k - 1;
                arrivals[row] = k == animal.first()
                        ? -1
                        : passages.of(
                                new Passage(distance.at(i, t), shape.at(i, t), survival.at(i, t), data.intervals()[t]));
            }
        }
        return new SurvivalDesign(
                list.build().withPriors(specification.priors()).withFixed(specification.fixed()),
                builder.rows.values(),
                shapes.values(),
                passages.values(),
                occasions,
                arrivals,
                firstOfDispersal,
                firstOfSurvival);
    }

    private static void requireTimeless(Formula formula) {
        for (String text : formula.expressions().map(Expression::text).toList()) {
            if (text.matches("age|Age|cohort|Cohort|ageclass\\(.*")) {
                throw formula.mistake(text + " can be used for phi and dispersal, but not for detection.");
            }
        }
    }

    /** The λ₀ under which an animal among the traps is caught on about half the occasions. */
    private static double pilotRate(SurvivalData data, double sigma) {
        // Roughly, the kernel's volume is 3.7 σ², and a hazard of 0.7 catches half.
        double spacing = data.detectors().spacing();
        double traps = Math.min(data.detectors().count(), Math.max(1, 3.7 * sigma * sigma / (spacing * spacing)));
        double effort = data.sessions().stream()
                .flatMap(session -> Arrays.stream(session.effort()))
                .flatMapToDouble(Arrays::stream)
                .filter(value -> value > 0)
                .average()
                .orElse(1);
        return 0.7 / (traps * effort);
    }

    /** Gives the row of a predictor in a cell of its table. */
    private interface Lookup {
        int at(int row, int occasion);
    }

    private static final class Builder {
        private final SurvivalSpecification specification;
        private final ParameterList list;
        private final Numbering<Quantity> rows = new Numbering<>();

        Builder(SurvivalSpecification specification, ParameterList list) {
            this.specification = specification;
            this.list = list;
        }

        Formula formula(String name) {
            return requireNonNull(specification.formulas().get(name));
        }

        Lookup add(SurvivalTables.Rows table, String name, double start, double priorSd, List<Predictor.Slot> slots) {
            if (!SurvivalSpecification.predictorNames(specification.dispersal()).contains(name)) {
                return (row, occasion) -> -1;
            }
            Link link = name.equals("phi") ? specification.survivalLink() : Link.LOG;
            Design design = table.design(name, link, start, formula(name), slots);
            int[] numbers = list.addDesign(design, priorSd);

            Cell cell = new Cell(table.units());
            return (row, occasion) -> {
                Quantity at = design.at(cell.moveTo(row, occasion), numbers);
                return rows.of(List.of(name, at.key()), at);
            };
        }
    }
}
