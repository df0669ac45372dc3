package murre.inference.assess;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import murre.data.Blocks;
import murre.data.History;
import murre.data.Units;
import murre.diagnostics.Recaptures;
import murre.formula.Cell;
import murre.formula.Predictor;
import murre.inference.Draws;
import murre.math.RandomStream;
import murre.model.Family;
import murre.model.Heterogeneity;
import murre.model.Model;
import murre.model.SiteFamily;
import murre.parameter.Quantity;

/** Posterior predictive checks for models of independent units, on a random sample of them where they are many. */
public final class HistoryChecks {
    /** The most units, and the most values of their predictors, in each simulation. */
    private static final double MOST_UNITS = 3000;

    private static final double MOST_VALUES = 60_000;

    private final Model model;
    private final Family family;
    private final int width;
    private final Units sample;
    private final double[] removal;

    /** By row, predictor and slot. Rows with equal predictors share one, so it is evaluated once for each draw. */
    private final int[][][] predictors;

    private final List<Quantity> distinct = new ArrayList<>();

    private HistoryChecks(Model model, Units sample) {
        this.model = model;
        this.sample = sample;
        family = model.family();
        width = family.width();
        Recaptures released = Recaptures.empty(model.schema().occasions().count());
        removal = new double[model.schema().occasions().count()];
        predictors = new int[sample.size()][][];
        Map<List<Object>, Integer> numbers = new HashMap<>();
        Cell cell = new Cell(sample);
        for (int row = 0; row < sample.size(); row++) {
            History history = sample.histories()[row];
            released.add(history, width, sample.counts()[row]);
            removal[Math.min(history.last(), removal.length - 1)] += history.released() ? 0 : sample.counts()[row];
            int own = row;
            predictors[row] = IntStream.range(0, model.designs().size())
                    .mapToObj(k -> model.designs().get(k).predictor().slots().stream()
                            .map(slot -> model.designs().get(k).at(cell.moveTo(own, slot), model.firstParameters()[k]))
                            .mapToInt(at -> numbers.computeIfAbsent(
                                    List.of(IntBuffer.wrap(at.parameters()), DoubleBuffer.wrap(at.weights())),
                                    key -> distinct.add(at) ? distinct.size() - 1 : -1))
                            .toArray())
                    .toArray(int[][]::new);
        }
        double[][] array = released.array();
        Arrays.setAll(
                removal,
                t -> removal[t] == 0
                        ? 0
                        : removal[t] / (removal[t] + Arrays.stream(array[t]).sum()));
    }

    /** The checks that suit a family. {@code units} is the number of informative ones in the data. */
    public static List<PredictiveCheck> of(Model model, Blocks<Units> data, double units, Draws draws, long seed) {
        int slots = model.designs().stream()
                .mapToInt(design -> design.predictor().slots().size())
                .sum();
        double share = Math.min(MOST_UNITS, Math.max(MOST_UNITS / 10, MOST_VALUES / slots)) / units;
        Family family = model.family();
        Units sample = Units.join(data.each(block -> {
            RandomStream random = RandomStream.of(seed, "checked", block.size(), Arrays.hashCode(block.histories()));
            double[] counts = new double[block.size()];
            Arrays.setAll(counts, row -> {
                double whole = family.informative(block.histories()[row])
                        ? Math.floor(block.counts()[row] + random.uniform())
                        : 0;
                return share < 1 ? random.binomial(whole, share) : whole;
            });
            return block.withCounts(counts);
        }));
        HistoryChecks checks = new HistoryChecks(model, sample);
        double[][] points = draws.thinned(PredictiveCheck.SIMULATIONS);
        List<String> observed = IntStream.range(0, sample.size())
                .boxed()
                .flatMap(
                        row -> Collections.nCopies((int) sample.counts()[row], sample.histories()[row].code()).stream())
                .toList();
        return PredictiveCheck.of(
                family instanceof SiteFamily sites
                        ? HistoryFeatures.ofSites(
                                sites, model.schema().occasions().count())
                        : HistoryFeatures.ofAnimals(family),
                observed,
                number -> checks.simulate(points[number % points.length], RandomStream.of(seed, "predictive", number)));
    }

    private List<String> simulate(double[] values, RandomStream random) {
        // A covariate can be missing only where the real history had no need of it.
        double[] linear = distinct.stream()
                .mapToDouble(one -> one.predictor(values))
                .map(eta -> Double.isNaN(eta) ? 0 : eta)
                .toArray();
        double[][] natural = model.designs().stream()
                .map(design -> new double[design.predictor().slots().size()])
                .toArray(double[][]::new);
        Heterogeneity effects = model.heterogeneity();
        List<String> codes = new ArrayList<>();
        boolean[] surveyed = new boolean[removal.length];
        for (int row = 0; row < sample.size(); row++) {
            History history = sample.histories()[row];
            for (int t = 0; t < surveyed.length; t++) {
                surveyed[t] = history.code().charAt(t * width) >= '0';
            }
            for (int k = 0; k < natural.length; k++) {
                evaluate(k, row, linear, 0, natural[k]);
            }
            for (int copy = 0; copy < sample.counts()[row]; copy++) {
                double[] drawn = effects.draw(values, random);
                for (int d = 0; d < drawn.length; d++) {
                    evaluate(effects.predictor(d), row, linear, drawn[d], natural[effects.predictor(d)]);
                }
                codes.add(censored(family.simulate(history, surveyed, natural, random), history, random));
            }
        }
        return codes;
    }

    private void evaluate(int k, int row, double[] linear, double effect, double[] out) {
        Predictor predictor = model.designs().get(k).predictor();
        for (int slot = 0; slot < out.length; slot++) {
            Predictor.Slot own = predictor.slots().get(slot);
            if (own.step() >= sample.histories()[row].first() - 1) {
                double value = predictor.link().inverse(linear[predictors[row][k][slot]] + effect);
                out[slot] = own.exposure() == 1 ? value : StrictMath.pow(value, own.exposure());
            }
        }
    }

    /** With the gaps of the real history, and with animals removed at a recapture as often as they were in the data. */
    private String censored(String code, History real, RandomStream random) {
        char[] symbols = code.toCharArray();
        boolean removed = false;
        for (int at = 0; at < symbols.length; at++) {
            symbols[at] = real.code().charAt(at) < '0' ? '.' : removed ? '0' : symbols[at];
            removed |= at % width == 0
                    && at / width > real.first()
                    && symbols[at] > '0'
                    && removal[at / width] > 0
                    && random.uniform() < removal[at / width];
        }
        return new String(symbols);
    }
}
