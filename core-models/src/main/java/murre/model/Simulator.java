package murre.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import murre.data.History;
import murre.data.InputException;
import murre.data.Units;
import murre.data.Words;
import murre.family.Family;
import murre.family.Population;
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
    private static final int MOST_ATTEMPTS = 100_000;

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

    /** The history of a new animal with the covariates and the occasion of marking of a row, given what the likelihood takes as given. */
    public String history(Units units, int row, RandomStream random) {
        History entry = units.histories()[row];
        return given(
                model.family(),
                entry,
                () -> model.family().simulate(entry, surveyed, drawValues(units, row, random), random));
    }

    /** Simulates until a code meets the condition under which the likelihood takes a history. */
    public static String given(Family family, History real, Supplier<String> simulate) {
        Population population = family.population().orElse(null);
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            String code = simulate.get();
            if (population == null || population.meetsCondition(real, code)) {
                return code;
            }
        }
        throw new InputException("some animals are caught too rarely to be simulated.");
    }

    /** The history of a member of a population, which may have no capture. {@code totals} is told each total that it belongs to. */
    public String member(Units units, int row, RandomStream random, IntConsumer totals) {
        return model.family()
                .population()
                .orElseThrow()
                .simulate(units.histories()[row], surveyed, drawValues(units, row, random), random, totals);
    }

    private double[][] drawValues(Units units, int row, RandomStream random) {
        double[] effects = new double[model.designs().size()];
        double[] drawn = model.heterogeneity().draw(values, random);
        for (int d = 0; d < drawn.length; d++) {
            effects[model.heterogeneity().predictor(d)] = drawn[d];
        }
        return naturalValues(units, row, effects);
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
                if (slots.get(slot).step() < model.firstStep(units.histories()[row])) {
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
