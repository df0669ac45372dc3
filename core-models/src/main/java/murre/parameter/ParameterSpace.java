package murre.parameter;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import murre.math.Doubles;
import murre.math.linear.Cholesky;
import murre.math.linear.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Unconstrained coordinates for a model's free parameters, in which samplers and optimisers work. The origin is the
 * starting point. The coefficients of each formula are rotated so that their columns are uncorrelated and of unit size,
 * which makes the user's choice of units and origins for covariates irrelevant.
 */
public final class ParameterSpace implements Serializable {

    /** What is added to the log likelihood. */
    public enum Purpose {
        /** Nothing, for maximum likelihood. */
        LIKELIHOOD,
        /** Each prior's density on the scale on which it is stated. */
        MODE,
        /** The prior density of the coordinates, Jacobians included. */
        POSTERIOR
    }

    private record Rotation(int[] members, Cholesky root) implements Serializable {}

    private record Bounded(int parameter, Bounds bounds, double origin) implements Serializable {}

    private final Parameters parameters;
    private final Purpose purpose;
    private final double[] starts;
    private final Prior[] priors;
    private final Rotation[] rotations;
    private final Bounded[] bounded;
    private final Bounded[] walls;
    private final LevelCoordinates randomEffects;
    private final int dimension;

    /** Coordinates with non-centred random effects. */
    public ParameterSpace(Parameters parameters, Purpose purpose) {
        this(parameters, purpose, new double[parameters.size()], new double[parameters.size()]);
    }

    /**
     * Coordinates in which each level of a random effect is centred as far as the data on it warrant.
     *
     * @param precision the data's precision for each level, by parameter number
     * @param pull for each level, the data's precision times their own estimate of it
     */
    public ParameterSpace(Parameters parameters, Purpose purpose, double[] precision, double[] pull) {
        this(parameters, purpose, precision, pull, i -> false);
    }

    private ParameterSpace(
            Parameters parameters, Purpose purpose, double[] precision, double[] pull, IntPredicate walled) {
        this.parameters = parameters;
        this.purpose = purpose;
        starts = parameters.all().stream().mapToDouble(Parameter::start).toArray();
        parameters.fixed().forEach((i, value) -> starts[i] = value);
        List<Prior> active = new ArrayList<>();
        List<Bounded> limited = new ArrayList<>();
        List<Bounded> hard = new ArrayList<>();
        Set<Integer> open = new TreeSet<>();

        for (int i : parameters.free()) {
            Parameter parameter = parameters.all().get(i);
            Prior prior =
                    purpose == Purpose.LIKELIHOOD ? null : parameters.priors().get(i);
            Bounds bounds =
                    prior == null ? parameter.bounds() : parameter.bounds().intersect(prior.bounds());
            bounds = purpose == Purpose.POSTERIOR
                    ? bounds
                    : new Bounds(
                            bounds.low(),
                            bounds.high(),
                            parameter.role() instanceof Parameter.Scale ? 1 / parameter.columnScale() : 1);
            if (prior != null) {
                active.add(prior);
            }
            if (parameter.role() instanceof Parameter.RandomEffectLevel) {
                continue;
            }
            if (bounds.unbounded()) {
                open.add(i);
            } else if (walled.test(i) && parameter.bounds().unbounded()) {
                open.add(i);
                starts[i] = bounds.inside(starts[i]);
                hard.add(new Bounded(i, bounds, 0));
            } else {
                limited.add(new Bounded(i, bounds, bounds.unconstrain(bounds.inside(starts[i]))));
            }
        }
        priors = active.toArray(Prior[]::new);
        bounded = limited.toArray(Bounded[]::new);
        walls = hard.toArray(Bounded[]::new);
        rotations = rotations(parameters.groups(), open);
        int[] members = parameters.randomEffectLevels();
        randomEffects = new RandomEffectTransform(
                new RandomEffects(parameters),
                Doubles.map(members, i -> precision[i]),
                Doubles.map(members, i -> pull[i]));
        dimension = parameters.free().length;
    }

    private ParameterSpace(ParameterSpace same, LevelCoordinates randomEffects) {
        this.randomEffects = randomEffects;
        parameters = same.parameters;
        purpose = same.purpose;
        starts = same.starts;
        priors = same.priors;
        rotations = same.rotations;
        bounded = same.bounded;
        walls = same.walls;
        dimension = same.dimension;
    }

    /**
     * The same coordinates for all but the levels of random effects. Those become nearly independent standard normals, whatever the other
     * parameters are, and are 0 at the mode. It needs some levels, and none whose prior depends on another.
     *
     * @param hessian minus the Hessian of the log posterior at the mode
     */
    public Optional<ParameterSpace> withConditionalLevels(double[] mode, SparseMatrix hessian) {
        RandomEffects prior = randomEffects.prior();
        int from = dimension - prior.count();
        double[] values = values(mode);
        double[] moved = values(Doubles.tabulate(dimension, i -> i < from ? mode[i] : mode[i] + 1));
        double[] units = Doubles.tabulate(prior.count(), j -> moved[prior.parameter(j)] - values[prior.parameter(j)]);
        if (units.length == 0
                || !IntStream.range(0, units.length).allMatch(j -> prior.independent(j) && units[j] > 0)) {
            return Optional.empty();
        }
        Set<Integer> sds = parameters.randomEffectSpreads(values).keySet();
        boolean[] spread = new boolean[from];
        for (int b = 0; b < bounded.length; b++) {
            spread[from - bounded.length + b] = sds.contains(bounded[b].parameter);
        }
        return Optional.of(
                new ParameterSpace(this, new ConditionalLevels(prior, mode, values, units, hessian, spread)));
    }

    /** Posterior coordinates in which some coefficients stay linear whatever their priors. A sampler must ask {@link #allows}. */
    public static ParameterSpace walled(Parameters parameters, IntPredicate which) {
        double[] none = new double[parameters.size()];
        return new ParameterSpace(parameters, Purpose.POSTERIOR, none, none, which);
    }

    /** Whether the values are within the limits that the coordinates do not themselves keep. */
    public boolean allows(double[] values) {
        for (Bounded wall : walls) {
            if (!(values[wall.parameter] > wall.bounds.low() && values[wall.parameter] < wall.bounds.high())) {
                return false;
            }
        }
        return true;
    }

    private static Rotation[] rotations(List<Parameters.Group> groups, Set<Integer> open) {
        List<Rotation> rotations = new ArrayList<>();
        for (Parameters.Group whole : groups) {
            Parameters.Group group = whole.only(open::remove);
            rotations.add(new Rotation(group.members(), group.columns().root()));
        }
        open.forEach(i -> rotations.add(new Rotation(new int[] {i}, Cholesky.of(new double[][] {{1}}))));
        return rotations.toArray(Rotation[]::new);
    }

    public Parameters parameters() {
        return parameters;
    }

    /** The least and the greatest value that a parameter takes in these coordinates. */
    public double[] limits(int parameter) {
        return Arrays.stream(bounded)
                .filter(one -> one.parameter == parameter)
                .map(one -> new double[] {one.bounds.low(), one.bounds.high()})
                .findFirst()
                .orElseGet(() -> new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY});
    }

    /** The number of coordinates. The last ones are the levels of random effects, in order. */
    public int dimension() {
        return dimension;
    }

    /** The values of all parameters at the origin, from which searches start. */
    public double[] startingValues() {
        return values(new double[dimension]);
    }

    /** The values of all parameters at a point. */
    public double[] values(double[] point) {
        double[] values = new double[starts.length];
        constrain(point, values, new double[dimension]);
        return values;
    }

    /** Fills {@code values} without allocating. {@code scratch} is as long as a point. */
    public void constrain(double[] point, double[] values, double[] scratch) {
        System.arraycopy(starts, 0, values, 0, starts.length);
        int at = 0;
        for (Rotation rotation : rotations) {
            int[] members = rotation.members;
            System.arraycopy(point, at, scratch, 0, members.length);
            rotation.root.solveTransposed(scratch);
            for (int j = 0; j < members.length; j++) {
                values[members[j]] += scratch[j];
            }
            at += members.length;
        }
        for (Bounded one : bounded) {
            values[one.parameter] = one.bounds.constrain(one.origin + point[at++]);
        }
        randomEffects.constrain(point, at, values, scratch);
    }

    /** The point at which the free parameters have these values. */
    public double[] point(double[] values) {
        double[] point = new double[dimension];
        int at = 0;
        for (Rotation rotation : rotations) {
            double[] part = Doubles.map(rotation.members, i -> values[i] - starts[i]);
            rotation.root.multiplyTransposed(part);
            System.arraycopy(part, 0, point, at, part.length);
            at += part.length;
        }
        for (Bounded one : bounded) {
            point[at++] = one.bounds.unconstrain(values[one.parameter]) - one.origin;
        }
        randomEffects.unconstrain(values, point, at);
        return point;
    }

    /**
     * The term that the {@link Purpose} adds to the log likelihood at a point.
     *
     * @param byValue the likelihood's gradient by parameter value; overwritten
     * @param gradient unless null, receives the gradient of prior and likelihood together, by coordinate
     */
    public double logPrior(
            double[] point, double[] values, double[] byValue, double @Nullable [] gradient, double[] scratch) {
        boolean jacobian = purpose == Purpose.POSTERIOR;
        int at = dimension - randomEffects.prior().count();
        if (gradient != null) {
            Arrays.fill(gradient, 0, at, 0);
        }
        double sum = randomEffects.logDensity(point, at, values, byValue, gradient, scratch);
        for (Prior prior : priors) {
            sum += prior.logDensity(values, gradient == null ? null : byValue, jacobian);
        }
        at -= bounded.length;
        for (Bounded one : bounded) {
            double u = one.origin + point[at];
            sum += jacobian ? one.bounds.logSlope(u) : 0;
            if (gradient != null) {
                gradient[at] += byValue[one.parameter] * one.bounds.slope(u)
                        + (jacobian ? one.bounds.logSlopeDerivative(u) : 0);
            }
            at++;
        }
        if (gradient != null) {
            rotateBack(byValue, gradient, scratch);
        }
        return sum;
    }

    private void rotateBack(double[] byValue, double[] gradient, double[] scratch) {
        int at = 0;
        for (Rotation rotation : rotations) {
            int[] members = rotation.members;
            for (int j = 0; j < members.length; j++) {
                scratch[j] = byValue[members[j]];
            }
            rotation.root.solve(scratch);
            for (int j = 0; j < members.length; j++) {
                gradient[at + j] += scratch[j];
            }
            at += members.length;
        }
    }
}
