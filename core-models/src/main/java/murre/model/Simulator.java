package murre.model;

import java.util.ArrayList;
import java.util.List;
import murre.data.InputException;
import murre.data.Units;
import murre.data.Words;
import murre.formula.Cell;
import murre.formula.Predictor;
import murre.formula.design.Design;
import murre.formula.design.Term;
import murre.math.Doubles;
import murre.math.RandomStream;
import murre.parameter.Parameter;
import murre.parameter.Parameters;
import murre.parameter.RandomEffects;

/**
 * Simulates data from a model at stated values.
 *
 * @param surveyed for each occasion, whether live animals are looked for
 */
public record Simulator(Model model, double[] values, boolean[] surveyed) {
    /**
     * The values of all parameters: those that are fixed, with the other levels of random effects drawn.
     *
     * @throws InputException if any other parameter has no value
     */
    public static double[] values(Parameters parameters, RandomStream random) {
        double[] values = new double[parameters.size()];
        parameters.fixed().forEach((i, value) -> values[i] = value);
        List<String> missing = new ArrayList<>();
        for (int i : parameters.free()) {
            if (!(parameters.all().get(i).role() instanceof Parameter.RandomEffectLevel)) {
                missing.add(parameters.name(i));
            }
        }
        if (!missing.isEmpty()) {
            throw new InputException("simulate.values has no value for " + Words.list(missing) + ".");
        }
        RandomEffects effects = new RandomEffects(parameters);
        effects.apply(Doubles.tabulate(effects.count(), level -> random.normal()), values);
        return values;
    }

    /** The history of a new animal with the covariates and the occasion of marking of a row. */
    public String history(Units units, int row, RandomStream random) {
        double[] effects = new double[model.designs().size()];
        double[] drawn = model.heterogeneity().draw(values, random);
        for (int d = 0; d < drawn.length; d++) {
            effects[model.heterogeneity().predictor(d)] = drawn[d];
        }
        return model.family().simulate(units.histories()[row], surveyed, naturalValues(units, row, effects), random);
    }

    /** The value of each predictor in each slot, for a row with a given individual effect on each predictor. */
    public double[][] naturalValues(Units units, int row, double[] effects) {
        Cell cell = new Cell(units);
        double[][] natural = new double[effects.length][];
        for (int k = 0; k < natural.length; k++) {
            Design design = model.designs().get(k);
            List<Predictor.Slot> slots = design.predictor().slots();
            natural[k] = new double[slots.size()];
            List<Term> conditions = design.conditions();
            for (int slot = 0; slot < slots.size(); slot++) {
                if (slots.get(slot).step() < units.histories()[row].first()) {
                    continue;
                }
                cell.moveTo(row, slots.get(slot));
                Term fixed = Term.holding(conditions, cell);
                double eta = fixed == null ? effects[k] : 0;
                for (Term term : fixed == null ? design.terms() : List.of(fixed)) {
                    int column = term.column(cell);
                    eta += column < 0 ? 0 : term.value(cell) * values[model.columnParameters()[k][column]];
                }
                natural[k][slot] = StrictMath.pow(
                        design.predictor().link().inverse(eta), slots.get(slot).exposure());
            }
        }
        return natural;
    }
}
