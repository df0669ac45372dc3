package murre.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import murre.data.Units;
import murre.family.Kernel;
import murre.family.KernelBuffers;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.math.Indices;
import murre.math.Kernels;
import murre.math.LogDensity;
import murre.model.Model;
import murre.model.QuadratureNodes;
import murre.model.UnknownFactor;
import org.jspecify.annotations.Nullable;

/**
 * What an {@link UnknownFactor} adds to a block's log likelihood: the share of each known level, and for each unit without one the
 * sum over the levels of share × probability.
 *
 * @param known the number of units with each level
 * @param byLevel the other units, as if they had each level. The blocks have the same lanes
 */
record SummedLevels(UnknownFactor factor, double[] known, List<BlockLikelihood> byLevel) {
    static SummedLevels of(Model model, UnknownFactor factor, Units units) {
        double[] known = new double[factor.levels().size()];
        for (int row = 0; row < units.size(); row++) {
            int level = factor.level(units, row);
            if (level >= 0 && UnknownFactor.counts(model.family(), units.histories()[row])) {
                known[level] += units.counts()[row];
            }
        }
        Units unknown = units.select(Indices.which(units.size(), row -> factor.level(units, row) < 0));
        return of(model, factor, known, unknown, model.family().kernel());
    }

    /** The shares are those of the population, so every unit is divided by the sum over the levels of share × chance of being caught. */
    static SummedLevels denominator(Model model, UnknownFactor factor, Units units, Kernel kernel) {
        Units negative = new Units(
                units.histories(), Doubles.map(units.counts(), count -> -count), units.lines(), units.columns());
        return of(model, factor, new double[factor.levels().size()], negative, kernel);
    }

    private static SummedLevels of(Model model, UnknownFactor factor, double[] known, Units unknown, Kernel kernel) {
        return new SummedLevels(
                factor,
                known,
                Indices.list(
                        known.length, level -> BlockLikelihood.part(model, factor.withLevel(unknown, level), kernel)));
    }

    /** The tiles that hold the same lanes, one for each level. */
    List<List<Tile>> tiles() {
        return Indices.list(
                byLevel.get(0).cases().length,
                tile -> byLevel.stream().map(block -> block.cases()[tile]).toList());
    }

    LogDensity open(BiConsumer<double[], QuadratureNodes> rule, @Nullable LaneGradients laneGradients) {
        return new Evaluator(rule, laneGradients);
    }

    private final class Evaluator implements LogDensity {
        private final IntegratedLikelihood[] integrals;
        private final double[] shares = new double[known.length];
        private final double[] expected = new double[known.length];
        private final double[][] logs = new double[known.length][];
        private final double[][] weights = new double[known.length][KernelBuffers.LANES];
        private final double[] highest = new double[KernelBuffers.LANES];
        private final double[] total = new double[KernelBuffers.LANES];

        Evaluator(BiConsumer<double[], QuadratureNodes> rule, @Nullable LaneGradients laneGradients) {
            integrals = byLevel.stream()
                    .map(block -> new IntegratedLikelihood(block, rule, laneGradients))
                    .toArray(IntegratedLikelihood[]::new);
        }

        @Override
        public double at(double[] values, double @Nullable [] gradient) {
            if (gradient != null) {
                Arrays.fill(gradient, 0);
            }
            factor.shares(values, shares);
            double sum = 0;
            for (int level = 0; level < known.length; level++) {
                integrals[level].placeNodes(values);
                expected[level] = known[level];
                sum += known[level] * Elementary.log(shares[level] + Kernels.TINY);
            }
            for (int tile = 0; tile < byLevel.get(0).cases().length; tile++) {
                sum += score(tile, values, gradient);
            }
            double units = 0;
            for (double count : expected) {
                units += count;
            }
            for (int level = 1; gradient != null && level < known.length; level++) {
                gradient[factor.firstShare() + level - 1] += expected[level] - shares[level] * units;
            }
            return sum;
        }

        /** The gradient is that of each level's own likelihood, for the number of units that are expected to have the level. */
        private double score(int number, double[] values, double @Nullable [] gradient) {
            Tile first = byLevel.get(0).cases()[number];
            int n = first.lanes();
            Arrays.fill(highest, Double.NEGATIVE_INFINITY);
            Arrays.fill(total, 0);
            for (int level = 0; level < known.length; level++) {
                logs[level] = integrals[level].logs(byLevel.get(level).cases()[number], values, gradient != null);
                for (int i = 0; i < n; i++) {
                    highest[i] = Math.max(highest[i], logs[level][i]);
                }
            }
            for (int level = 0; level < known.length; level++) {
                Kernels.BEST.addScaled(-1, highest, logs[level], n);
                Kernels.BEST.exp(logs[level], 1, weights[level], n);
                Kernels.BEST.addScaled(shares[level], weights[level], total, n);
            }
            for (int level = 0; gradient != null && level < known.length; level++) {
                for (int i = 0; i < n; i++) {
                    weights[level][i] *= first.counts()[i] * shares[level] / total[i];
                    expected[level] += weights[level][i];
                }
                integrals[level].addGradient(byLevel.get(level).cases()[number], weights[level], gradient);
            }
            Kernels.BEST.log(total, total, n);
            return Kernels.BEST.dot(first.counts(), total, n) + Kernels.BEST.dot(first.counts(), highest, n);
        }
    }
}
