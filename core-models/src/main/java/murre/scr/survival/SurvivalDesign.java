package murre.scr.survival;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.formula.Cell;
import murre.formula.Design;
import murre.formula.Predictor;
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
    private static final double START_KAPPA = 1.5;

    /** With the usual sd of 2.5, κ would range from a spike with endless tails to a flat disc. */
    private static final double KAPPA_SD = 0.6;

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
        double sigma = 1.1 * data.pilotSigma();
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
        Lookup survival = builder.add(
                passage,
                "phi",
                0.7,
                ParameterList.COEFFICIENT_SD,
                Predictor.perUnitOfTime(passage.schema().occasions(), steps));

        Numbering<Shape> shapes = new Numbering<>();
        Numbering<Passage> passages = new Numbering<>();
        Occasion[][] occasions = new Occasion[detection.units().size()][];
        int[] arrivals = new int[occasions.length];
        int centre = 0;
        for (int i = 0; i < data.animals().size(); i++) {
            SurvivalData.Marked animal = data.animals().get(i);
            for (int k = animal.first(); k < data.end(animal); k++) {
                int row = centre++;
                occasions[row] = IntStream.range(0, data.sessions().get(k).occasions())
                        .mapToObj(j ->
                                new Occasion(rate.at(row, j), shapes.of(new Shape(width.at(row, j), kappa.at(row, j)))))
                        .toArray(Occasion[]::new);
                arrivals[row] = k == animal.first()
                        ? -1
                        : passages.of(new Passage(
                                distance.at(i, k - 1),
                                shape.at(i, k - 1),
                                survival.at(i, k - 1),
                                data.intervals()[k - 1]));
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
        formula.expressions()
                .map(Expression::text)
                .filter(text -> text.matches("age|Age|cohort|Cohort|ageclass\\(.*"))
                .findFirst()
                .ifPresent(text -> {
                    throw formula.source().mistake(text + " can be used for phi and dispersal, but not for detection.");
                });
    }

    /** The λ₀ under which an animal among the traps is caught on about half the occasions. */
    private static double pilotRate(SurvivalData data, double sigma) {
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
            int first = list.addDesign(design, priorSd);

            Cell cell = new Cell(table.units());
            return (row, occasion) -> {
                Quantity at = design.at(cell.moveTo(row, occasion), first);
                return rows.of(List.of(name, IntBuffer.wrap(at.parameters()), DoubleBuffer.wrap(at.weights())), at);
            };
        }
    }
}
