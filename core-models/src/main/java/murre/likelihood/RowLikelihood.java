package murre.likelihood;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import murre.data.Units;
import murre.family.Kernel;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.math.Kernels;
import murre.model.Model;
import murre.model.QuadratureNodes;
import murre.model.UnknownFactor;
import org.jspecify.annotations.Nullable;

/** What a model says of one unit of each row, with its individual effects and any unknown level summed out. It is for one thread. */
final class RowLikelihood {
    private final @Nullable UnknownFactor factor;
    private final int size;

    /** For each row with its level filled in: the row that it came from, that level, and its lane or −1. */
    private final int[] rows;

    private final int[] levels;
    private final int[] lanes;

    /** Those of them that do not count towards the shares. */
    private final BitSet ignored;

    private final IntegratedLikelihood integral;
    private final double[] byLane;

    /** With an unknown factor, the sum over its levels that each row is divided by, if there is one. */
    private final @Nullable RowLikelihood denominator;

    /** {@code laidOut} is the same units as a block, if there is one already. */
    RowLikelihood(
            Model model,
            Units units,
            @Nullable BlockLikelihood laidOut,
            Function<BlockLikelihood, BiConsumer<double[], QuadratureNodes>> rule) {
        this(model, units, laidOut, model.family().kernel(), rule);
    }

    /** The same for one of the family's kernels. */
    RowLikelihood(
            Model model,
            Units units,
            @Nullable BlockLikelihood laidOut,
            Kernel kernel,
            Function<BlockLikelihood, BiConsumer<double[], QuadratureNodes>> rule) {
        factor = model.unknownFactor();
        denominator = factor == null || kernel.denominator().isEmpty()
                ? null
                : new RowLikelihood(
                        model,
                        factor.withoutLevels(units),
                        null,
                        kernel.denominator().get(),
                        rule);
        size = units.size();
        UnknownFactor.Expansion all = factor == null
                ? new UnknownFactor.Expansion(units, IntStream.range(0, size).toArray(), new int[0])
                : factor.expand(units);
        rows = all.rows();
        levels = all.levels();
        ignored = new BitSet();
        for (int i = 0; i < levels.length; i++) {
            ignored.set(i, !UnknownFactor.counts(model.family(), all.units().histories()[i]));
        }
        BlockLikelihood whole = laidOut != null && laidOut.unsplit()
                ? laidOut
                : factor == null
                        ? BlockLikelihood.unsplit(model, units)
                        : BlockLikelihood.part(model, all.units(), kernel);
        lanes = Lane.positions(whole.kernel(), model, all.units());
        integral = new IntegratedLikelihood(whole, rule.apply(whole));
        byLane = new double[Arrays.stream(whole.cases()).mapToInt(Tile::lanes).sum()];
    }

    /** The log likelihood of each row. */
    double[] logs(double[] values) {
        double[] logs = summed(joint(values));
        if (denominator != null) {
            Kernels.BEST.addScaled(-1, denominator.logs(values), logs, size);
        }
        return logs;
    }

    /** For each row with its level filled in, the probability of that level. */
    double[] levelProbabilities(double[] values) {
        double[] joint = joint(values);
        double[] logs = summed(joint);
        return Doubles.tabulate(joint.length, i -> Elementary.exp(joint[i] - logs[rows[i]]));
    }

    private double[] joint(double[] values) {
        integral.each(values, byLane);
        double[] joint = new double[lanes.length];
        double[] shares = new double[factor == null ? 0 : factor.levels().size()];
        if (factor != null) {
            factor.shares(values, shares);
        }
        for (int i = 0; i < joint.length; i++) {
            joint[i] = (lanes[i] < 0 ? 0 : byLane[lanes[i]]) + (factor == null ? 0 : Elementary.log(shares[levels[i]]));
        }
        return joint;
    }

    private double[] summed(double[] joint) {
        if (factor == null) {
            return joint;
        }
        double[] logs = new double[size];
        for (int i = 0; i < joint.length; i++) {
            double before = logs[rows[i]];
            logs[rows[i]] = i == 0 || rows[i - 1] != rows[i]
                    ? joint[i]
                    : Math.max(before, joint[i]) + Elementary.softplus(-Math.abs(before - joint[i]));
        }
        ignored.stream().forEach(i -> logs[rows[i]] = 0);
        return logs;
    }

    /** The mean and the mean square of each row's hidden number given its history, by season and row. */
    record Hidden(double[][] means, double[][] squares) {}

    Hidden hidden(double[] values, int seasons) {
        double[][] first = new double[seasons][byLane.length];
        double[][] second = new double[seasons][byLane.length];
        integral.hiddenMoments(values, first, second);
        double[] joint = factor == null ? new double[0] : joint(values);
        double[] logs = summed(joint);
        Hidden hidden = new Hidden(new double[seasons][size], new double[seasons][size]);
        for (int i = 0; i < lanes.length; i++) {
            double share = factor == null ? 1 : Elementary.exp(joint[i] - logs[rows[i]]);
            for (int s = 0; s < seasons && lanes[i] >= 0; s++) {
                hidden.means[s][rows[i]] += share * first[s][lanes[i]];
                hidden.squares[s][rows[i]] += share * second[s][lanes[i]];
            }
        }
        return hidden;
    }
}
