package murre.inference.marginal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import murre.data.Blocks;
import murre.data.InputException;
import murre.data.Words;
import murre.inference.Curvature;
import murre.inference.Finding;
import murre.inference.FullLikelihood;
import murre.inference.StepCache;
import murre.math.Doubles;
import murre.math.Kernels;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.math.linear.EliminationTree;
import murre.math.linear.Quadratic;
import murre.model.ExpansionRequest;
import murre.model.Likelihood;
import murre.parameter.ParameterSpace;
import murre.parameter.RandomEffects;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * The likelihood of the fixed coefficients, sds and correlations, with the levels of the random effects integrated out by the
 * Laplace approximation: ℓ − |z|² / 2 − log det A / 2 at the most probable scores z, where A is minus the Hessian by them.
 *
 * <p>It needs only the gradient of ℓ, so it serves every model. Differences of that gradient give A, and second differences give the
 * derivative of the determinant. Each takes two gradients for each depth of the levels' {@link EliminationTree}: for (1 + x | site)
 * there are two depths, however many sites there are.
 */
public final class MarginalLikelihood implements Likelihood {
    /** The step of a second difference, in conditional sds, or on the scale of a linear predictor if that is shorter. */
    private static final double STEP = 0.01;

    /** A stored fit holds the square of this many numbers. */
    private static final int MOST_LEVELS = 3000;

    private final transient FullLikelihood<?> joint;
    private final transient RandomEffects effects;
    private final transient EliminationTree tree;
    private final double work;

    /** Finds which levels meet in the data, or throws {@link InputException} if they are too many. */
    public MarginalLikelihood(FullLikelihood<?> full) {
        // The passes are many and short, so they are not worth keeping.
        joint = full.withCache(StepCache.NONE);
        effects = new RandomEffects(full.parameters());
        if (effects.count() > MOST_LEVELS) {
            throw new InputException(
                    "the random effects have " + Words.count(effects.count()) + " levels, and the limit is "
                            + Words.count(MOST_LEVELS) + ". For an effect of each unit, use (1 | id).");
        }
        tree = new EliminationTree(neighbours());
        work = full.work() * (4 * tree.height() + 8);
    }

    /** The scores that have a mixed derivative. Levels that depend on each other count as one, whatever their correlation is now. */
    private BitSet[] neighbours() {
        int count = effects.count();
        int[] leaders = new int[count];
        BitSet[] kin = new BitSet[count];
        for (int j = 0; j < count; j++) {
            leaders[j] = effects.earlier(j).length == 0 ? j : leaders[effects.earlier(j)[0]];
            kin[j] = leaders[j] == j ? new BitSet() : kin[leaders[j]];
            kin[j].set(j);
        }
        // At a point with no symmetry, a mixed derivative is zero only if it is so everywhere.
        ParameterSpace space = new ParameterSpace(joint.parameters(), ParameterSpace.Purpose.LIKELIHOOD);
        RandomStream random = RandomStream.of(0, "neighbours");
        Optional<Quadratic> expansion = joint.expansion(new ExpansionRequest(
                space.values(Doubles.tabulate(space.dimension(), i -> 0.2 * random.normal())), 0, true));
        BitSet[] joined = Arrays.stream(kin).map(BitSet::clone).toArray(BitSet[]::new);
        for (int j = 0; j < count; j++) {
            int own = effects.parameter(j);
            BitSet met = expansion.map(known -> known.hessian().joined(own)).orElse(null);
            for (int other = 0; other < count; other++) {
                if (met == null || met.get(effects.parameter(other))) {
                    joined[leaders[j]].or(kin[other]);
                }
            }
        }
        return Arrays.stream(leaders).mapToObj(leader -> joined[leader].clone()).toArray(BitSet[]::new);
    }

    /** This likelihood, of parameters among which the levels are not free. */
    public FullLikelihood<MarginalLikelihood> asFull() {
        Map<Integer, Double> levels = new TreeMap<>();
        Arrays.stream(joint.parameters().randomEffectLevels()).forEach(i -> levels.put(i, 0.0));
        return new FullLikelihood<>(
                joint.parameters().fixing(levels),
                Blocks.local(List.of(this)),
                joint.units(),
                joint.integrated(),
                joint.multimodal(),
                StepCache.NONE);
    }

    @Override
    public double work() {
        return work;
    }

    private LevelModes modes(int level) {
        return new LevelModes(joint.parameters(), effects, tree, joint.likelihood(level));
    }

    @Override
    public LogDensity evaluator(int level) {
        LevelModes modes = modes(level);
        // Climbs from several starts run side by side, but passes over distributed data take turns.
        Object turn = joint.blocks().onDriver().isPresent() ? modes : joint;
        return (others, gradient) -> {
            synchronized (turn) {
                return modes.at(others).map(mode -> at(modes, mode, gradient)).orElse(Double.NaN);
            }
        };
    }

    private double at(LevelModes modes, LevelModes.Mode mode, double @Nullable [] gradient) {
        LevelModes.Point top = mode.point();
        if (gradient != null) {
            Arrays.fill(gradient, 0);
            double[] ofDeterminant = addDeterminant(modes, mode, gradient);
            // As the mode moves, the determinant changes. The little that the search left of the gradient is made up in
            // the same step.
            double[] shift =
                    mode.root().solved(MathArrays.ebeAdd(modes.byScore(top.values(), ofDeterminant), top.byScore()));
            double[] total = MathArrays.ebeAdd(
                    MathArrays.ebeAdd(top.byValue(), ofDeterminant),
                    modes.bends(top.values(), new double[][] {shift})[0]);
            Kernels.BEST.addScaled(1, total, gradient, gradient.length);
            addBySpreads(top.values(), top.scores(), total, gradient);
            addBySpreads(top.values(), shift, top.byValue(), gradient);
        }
        return top.density() - mode.root().logDeterminant();
    }

    /**
     * Returns the gradient of −log det A / 2 through the likelihood's Hessian, and adds that through the sds and correlations. A⁻¹ is a
     * sum of squares of directions, one for each score, and those at one depth touch different units.
     */
    private double[] addDeterminant(LevelModes modes, LevelModes.Mode mode, double[] gradient) {
        double[] values = mode.point().values();
        double[] slopes = mode.point().byValue();
        double[][] directions = Doubles.rows(tree.height(), depth -> mode.root().spread(tree.atDepth(depth)));
        double[][] moves = Doubles.rows(directions.length, depth -> modes.levels(values, directions[depth]));
        double[] steps = Doubles.map(moves, move -> STEP / Math.max(1, modes.reach(move)));
        double[][] around = modes.gradientsAround(values, moves, steps);
        double[] sum = new double[values.length];
        for (int depth = 0; depth < steps.length; depth++) {
            double[] ahead = around[2 * depth];
            double[] behind = around[2 * depth + 1];
            double step = steps[depth];
            Arrays.setAll(sum, i -> sum[i] + (ahead[i] - 2 * slopes[i] + behind[i]) / (2 * step * step));
            addBySpreads(
                    values,
                    directions[depth],
                    Doubles.tabulate(sum.length, i -> (ahead[i] - behind[i]) / (2 * step)),
                    gradient);
        }
        return sum;
    }

    /** Adds the derivatives, by the sds and correlations, of the levels at some scores times some weights. */
    private void addBySpreads(double[] others, double[] scores, double[] weights, double[] gradient) {
        double[] values = others.clone();
        effects.apply(scores, values);
        double[] byValue = new double[values.length];
        for (int j = 0; j < scores.length; j++) {
            byValue[effects.parameter(j)] = weights[effects.parameter(j)];
        }
        effects.pullBack(scores, values, byValue, new double[scores.length]);
        Kernels.BEST.addScaled(1, byValue, gradient, gradient.length);
    }

    /**
     * A maximum with its levels.
     *
     * @param curvature gives a level the error that it has given the other parameters, and that which theirs add
     */
    public record Completed(Curvature curvature, List<Finding> findings) {}

    /** Adds the most probable levels to a maximum of this likelihood. {@code level} is that of any numerical integration. */
    public Completed complete(Curvature maximum, int level) {
        LevelModes modes = modes(level);
        Supplier<InputException> failure = () -> new InputException(
                "the levels of the random effects have no single most probable values, which ml and map need. Use method = mcmc.");
        LevelModes.Mode mode = modes.at(maximum.values()).orElseThrow(failure);
        double[] values = mode.point().values();
        int outer = maximum.directions().length;
        double[][] directions = Doubles.rows(outer + effects.count(), k -> {
            if (k >= outer) {
                return modes.levels(
                        values, mode.root().spread(Doubles.tabulate(effects.count(), j -> j == k - outer ? 1 : 0)));
            }
            double step = STEP / Math.sqrt(Math.max(1, maximum.precisions()[k]));
            DoubleFunction<double[]> moved = length -> modes.at(Doubles.moved(values, length, maximum.directions()[k]))
                    .orElseThrow(failure)
                    .point()
                    .values();
            double[] change = MathArrays.ebeSubtract(moved.apply(step), moved.apply(-step));
            double[] direction = maximum.directions()[k].clone();
            IntStream.range(0, effects.count())
                    .map(effects::parameter)
                    .forEach(i -> direction[i] = change[i] / (2 * step));
            return direction;
        });
        return new Completed(
                new Curvature(
                        values,
                        directions,
                        Doubles.tabulate(directions.length, k -> k < outer ? maximum.precisions()[k] : 1)),
                MarginalChecks.findings(joint, effects, values, diagonal(mode)));
    }

    private double[] diagonal(LevelModes.Mode mode) {
        double[] diagonal = new double[effects.count()];
        for (int depth = 0; depth < tree.height(); depth++) {
            Kernels.BEST.multiplyAdd(tree.atDepth(depth), mode.products()[depth], diagonal, diagonal, diagonal.length);
        }
        return diagonal;
    }
}
