package murre.inference.assess;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import murre.data.History;
import murre.data.Units;
import murre.family.HistoryCodes;
import murre.family.Notation;
import murre.formula.Cell;
import murre.formula.Predictor;
import murre.formula.design.Design;
import murre.formula.design.Term;
import murre.likelihood.PointwiseLikelihood;
import murre.math.RandomStream;
import murre.model.Model;
import murre.model.Simulator;
import murre.model.UnknownFactor;

/** Simulates the informative rows of a block again, one after another, with their own marking, covariates and gaps. */
final class Replicator {
    private final Model model;
    private final Units units;

    /** With an {@link UnknownFactor}: the level that each row was given, or −1 where it was known. */
    private final int[] guessed;

    /** Where the likelihood is given capture: for each of the points, the share of each row's level among the animals caught. */
    private final IdentityHashMap<double[], double[]> amongCaught = new IdentityHashMap<>();

    private final double[] removal;
    private final Cell cell;
    private final boolean[] surveyed;

    /** By predictor, term and slot: the present row's parameter, or −1, and what it multiplies. */
    private final int[][][] parameters;

    private final double[][][] multipliers;
    private final double[][] linear;

    /** By predictor and slot, whether a condition fixes the value. */
    private final boolean[][] fixed;

    private final double[][] natural;
    private final boolean[] varying;
    private int row = -1;
    private boolean begun;

    /** {@code removal} has for each occasion the share of the recaptured animals that were not released, and then the same of those first caught. {@code points} are the values that it will be given. */
    Replicator(Model model, Units rows, double[] removal, double[][] points) {
        this.model = model;
        UnknownFactor factor = model.unknownFactor();
        UnknownFactor.Expansion all = factor == null ? null : factor.expand(rows);
        units = all == null ? rows : all.units();
        guessed = factor == null || all == null
                ? new int[0]
                : IntStream.range(0, units.size())
                        .map(i -> factor.level(rows, all.rows()[i]) < 0 ? all.levels()[i] : -1)
                        .toArray();
        this.removal = removal;
        double[][] caught = factor == null || model.family().population().isEmpty()
                ? new double[0][]
                : PointwiseLikelihood.levelsAmongCaught(model, rows, points);
        IntStream.range(0, caught.length).forEach(k -> amongCaught.put(points[k], caught[k]));
        cell = new Cell(units);
        surveyed = new boolean[model.schema().occasions().count()];
        varying = model.varying();
        List<Design> designs = model.designs();
        parameters = designs.stream()
                .map(design -> new int[design.terms().size()][slots(design)])
                .toArray(int[][][]::new);
        multipliers = designs.stream()
                .map(design -> new double[design.terms().size()][slots(design)])
                .toArray(double[][][]::new);
        linear = designs.stream().map(design -> new double[slots(design)]).toArray(double[][]::new);
        fixed = designs.stream().map(design -> new boolean[slots(design)]).toArray(boolean[][]::new);
        natural = designs.stream().map(design -> new double[slots(design)]).toArray(double[][]::new);
    }

    private static int slots(Design design) {
        return design.predictor().slots().size();
    }

    Model model() {
        return model;
    }

    /** Moves to the next row, if there is one. */
    boolean nextRow() {
        do {
            row++;
        } while (row < units.size() && !model.family().informative(units.histories()[row]));
        if (row == units.size()) {
            return false;
        }
        for (int t = 0; t < surveyed.length; t++) {
            surveyed[t] = units.histories()[row]
                            .code()
                            .charAt(model.family().notation().livePosition(t))
                    >= '0';
        }
        for (int k = 0; k < parameters.length; k++) {
            for (int t = 0; t < parameters[k].length; t++) {
                if (!begun || model.designs().get(k).terms().get(t).sources().ofUnits()) {
                    read(k, t);
                }
            }
        }
        begun = true;
        return true;
    }

    private void read(int k, int t) {
        Design design = model.designs().get(k);
        Term term = design.terms().get(t);
        for (int slot = 0; slot < slots(design); slot++) {
            if (slot == 0 || term.sources().bySlot()) {
                int column =
                        term.column(cell.moveTo(row, design.predictor().slots().get(slot)));
                parameters[k][t][slot] = column < 0 ? -1 : model.columnParameters()[k][column];
                multipliers[k][t][slot] = term.value(cell);
            } else {
                parameters[k][t][slot] = parameters[k][t][0];
                multipliers[k][t][slot] = multipliers[k][t][0];
            }
        }
    }

    /** Gives a history for each unit of the present row, with a weight that is 1 unless its count is fractional or its level unknown. */
    void simulate(double[] values, RandomStream random, ObjDoubleConsumer<String> out) {
        load(values);
        History history = history();
        Supplier<String> animal = () -> {
            double[] drawn = model.heterogeneity().draw(values, random);
            for (int d = 0; d < drawn.length; d++) {
                evaluate(model.heterogeneity().predictor(d), drawn[d]);
            }
            return model.family().simulate(history, surveyed, natural, random);
        };
        double weight = weight(values);
        long copies = (long) Math.ceil(count());
        for (long copy = 0; copy < copies; copy++) {
            out.accept(
                    censored(Simulator.given(model.family(), history, animal), history, random),
                    weight * count() / (double) copies);
        }
    }

    History history() {
        return units.histories()[row];
    }

    double count() {
        return units.counts()[row];
    }

    /** After {@link #load}: a predictor's natural values under an individual effect, in a buffer that the next call overwrites. */
    double[] natural(int predictor, double effect) {
        evaluate(predictor, effect);
        return natural[predictor];
    }

    /** Evaluates the present row's formulas. */
    void load(double[] values) {
        for (int k = 0; k < linear.length; k++) {
            Arrays.fill(linear[k], 0);
            Arrays.fill(fixed[k], false);
            for (int t = 0; t < parameters[k].length; t++) {
                // The conditions come last.
                boolean condition = model.designs().get(k).terms().get(t).kind() == Term.Kind.CONDITION;
                for (int slot = 0; slot < linear[k].length; slot++) {
                    int parameter = parameters[k][t][slot];
                    if (!condition) {
                        linear[k][slot] += parameter < 0 ? 0 : multipliers[k][t][slot] * values[parameter];
                    } else if (multipliers[k][t][slot] > 0) {
                        linear[k][slot] = values[parameter];
                        fixed[k][slot] = true;
                    }
                }
            }
            if (!varying[k]) {
                evaluate(k, 0);
            }
        }
    }

    /** A row that was given a level counts by that level's share, in place of an equal part. */
    double weight(double[] values) {
        UnknownFactor factor = model.unknownFactor();
        if (factor == null || guessed[row] < 0) {
            return 1;
        }
        double[] shares = new double[factor.levels().size()];
        factor.shares(values, shares);
        double[] caught = amongCaught.get(values);
        return shares.length * (caught == null ? shares[guessed[row]] : caught[row]);
    }

    private void evaluate(int k, double effect) {
        Predictor predictor = model.designs().get(k).predictor();
        int first = model.firstStep(units.histories()[row]);
        for (int slot = 0; slot < natural[k].length; slot++) {
            Predictor.Slot own = predictor.slots().get(slot);
            if (own.step() >= first - 1) {
                // A covariate can be missing only where the real history had no need of it.
                double value = predictor
                        .link()
                        .inverse((Double.isNaN(linear[k][slot]) ? 0 : linear[k][slot]) + (fixed[k][slot] ? 0 : effect));
                natural[k][slot] = own.exposure() == 1 ? value : StrictMath.pow(value, own.exposure());
            }
        }
    }

    /** A simulated history with the real one's gaps, and with losses on capture as often as in the data. */
    private String censored(String code, History real, RandomStream random) {
        Notation notation = model.family().notation();
        char[] symbols = code.toCharArray();
        boolean removed = false;
        int first = notation.occasionAt(HistoryCodes.nextEncounter(code, 0));
        for (int at = 0; at < symbols.length; at++) {
            symbols[at] = real.code().charAt(at) < '0' ? '.' : removed ? '0' : symbols[at];
            int t = notation.occasionAt(at);
            double share = symbols[at] > '0' && at == notation.livePosition(t)
                    ? removal[t > first ? t : surveyed.length + t]
                    : 0;
            removed |= share > 0 && random.uniform() < share;
        }
        return new String(symbols);
    }
}
